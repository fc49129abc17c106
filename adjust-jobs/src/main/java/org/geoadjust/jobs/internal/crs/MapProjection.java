package org.geoadjust.jobs.internal.crs;

import java.util.Objects;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Projection;
import org.geoadjust.core.internal.geodesy.Vec3;

/** A map projection both ways, between radians from the datum's prime meridian and grid east and north in metres. */
public interface MapProjection extends Projection {
    /** Longitude and latitude, with z = 0; NaN where the point is off the map. */
    Vec3 unproject(double east, double north);

    /** @throws GeoAdjustException if the method cannot be computed */
    static MapProjection of(CrsDefinition crs) {
        Conversion conversion = Objects.requireNonNull(crs.conversion());
        Ellipsoid ellipsoid = crs.geodeticDatum().ellipsoid();
        ProjectionMethod method = conversion.method();
        if (method == null) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "The projection of " + crs.describe() + ", " + conversion.methodName() + ", is not supported."
                            + " Use --model plane, or give the stations in the geographic CRS of the same datum.");
        }
        return switch (method) {
            case TRANSVERSE_MERCATOR -> new TransverseMercator(ellipsoid, conversion);
            case TRANSVERSE_MERCATOR_SOUTH ->
                new TransverseMercator(
                        ellipsoid,
                        conversion
                                .with(Parameter.EASTING, -conversion.get(Parameter.EASTING))
                                .with(Parameter.NORTHING, -conversion.get(Parameter.NORTHING)));
            case LAMBERT_1SP, LAMBERT_2SP, LAMBERT_BELGIUM, LAMBERT_MICHIGAN -> new LambertConic(ellipsoid, conversion);
            case MERCATOR_1SP, MERCATOR_2SP, WEB_MERCATOR -> new NormalMercator(ellipsoid, conversion);
            case OBLIQUE_STEREOGRAPHIC -> new ObliqueStereographic(ellipsoid, conversion);
            case POLAR_STEREOGRAPHIC, POLAR_STEREOGRAPHIC_B -> new PolarStereographic(ellipsoid, conversion);
            case HOTINE_A, HOTINE_B -> new ObliqueMercator(ellipsoid, conversion);
            case KROVAK, KROVAK_MODIFIED -> new Krovak(ellipsoid, conversion);
            case ALBERS -> new AlbersConic(ellipsoid, conversion);
            case LAMBERT_AZIMUTHAL -> new LambertAzimuthal(ellipsoid, conversion);
            case CASSINI -> SeriesProjections.cassini(ellipsoid, conversion);
            case POLYCONIC -> SeriesProjections.polyconic(ellipsoid, conversion);
            case COLOMBIA_URBAN -> SeriesProjections.colombiaUrban(ellipsoid, conversion);
            case NEW_ZEALAND -> SeriesProjections.newZealand(ellipsoid, conversion);
        };
    }
}
