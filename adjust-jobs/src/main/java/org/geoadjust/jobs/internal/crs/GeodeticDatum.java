package org.geoadjust.jobs.internal.crs;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Ellipsoid;

/**
 * A geodetic datum.
 *
 * @param epsg its code, or 0
 * @param crsName the name of its geographic CRS
 * @param inverseFlattening 0 for a sphere
 * @param meridian longitude of the prime meridian, degrees east of Greenwich
 * @param aliases other names for it
 */
record GeodeticDatum(
        int epsg,
        String name,
        String crsName,
        String ellipsoidName,
        double semiMajor,
        double inverseFlattening,
        String meridianName,
        double meridian,
        List<String> aliases) {

    /** Tells GRS 80 from WGS 84, which differ by 1.5e-6, and still bears the rounding of a written definition. */
    private static final double INVERSE_FLATTENING_TOLERANCE = 5e-7;

    Ellipsoid ellipsoid() {
        return new Ellipsoid(semiMajor, inverseFlattening == 0 ? 0 : 1 / inverseFlattening);
    }

    boolean hasFigureOf(GeodeticDatum other) {
        return Math.abs(semiMajor - other.semiMajor) < 1e-3
                && Math.abs(inverseFlattening - other.inverseFlattening) < INVERSE_FLATTENING_TOLERANCE
                && Math.abs(meridian - other.meridian) < 1e-7;
    }

    /** 3 if they go by the same name, 2 if by an alias or without the meridian, 1 if the other is named by the first word alone, else 0. */
    int likeness(GeodeticDatum other) {
        List<String> keys = List.of(Names.datumKey(other.name), Names.datumKey(other.crsName));
        if (keys.contains(Names.datumKey(name)) || keys.contains(Names.datumKey(crsName))) {
            return 3;
        }
        if (keys.contains(Names.datumKey(onGreenwich().name))) {
            return 2;
        }
        for (String alias : aliases) {
            if (keys.contains(Names.datumKey(alias))) {
                return 2;
            }
        }
        return keys.contains(Names.key(crsName.replace('-', ' ').split(" ")[0])) ? 1 : 0;
    }

    /** Whether a point has the same geocentric coordinates in both; the prime meridian makes no difference to them. */
    boolean isSameAs(GeodeticDatum other) {
        if (epsg != 0 && epsg == other.epsg) {
            return true;
        }
        GeodeticDatum one = onGreenwich();
        GeodeticDatum another = other.onGreenwich();
        if (!one.hasFigureOf(another)) {
            return false;
        }
        return epsg != 0 && other.epsg != 0
                ? Names.datumKey(one.name).equals(Names.datumKey(another.name))
                : Math.max(one.likeness(another), another.likeness(one)) > 1;
    }

    private GeodeticDatum onGreenwich() {
        String bare = name.replace(" (" + meridianName + ")", "");
        return new GeodeticDatum(
                epsg, bare, crsName, ellipsoidName, semiMajor, inverseFlattening, "Greenwich", 0, aliases);
    }
}
