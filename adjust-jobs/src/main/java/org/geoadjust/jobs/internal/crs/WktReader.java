package org.geoadjust.jobs.internal.crs;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.jobs.internal.crs.CrsDefinition.Kind;
import org.geoadjust.jobs.internal.crs.CrsDefinition.Vertical;

/**
 * Makes a definition of WKT 1 as GDAL, ESRI and GeoTools write it, or of WKT 2. A definition that makes no sense is an
 * {@link IllegalArgumentException} with the reason.
 */
final class WktReader {
    static final String[] COMPOUND = {"COMPD_CS", "COMPOUNDCRS"};
    static final String[] VERTICAL = {"VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS"};
    private static final String[] GEODETIC = {
        "GEOGCS", "GEOCCS", "GEOGCRS", "GEODCRS", "GEOGRAPHICCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS"
    };
    private static final String[] UNIT = {"UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"};
    private static final double PARIS_DEGREES = 2.33722917;

    private WktReader() {}

    /** Of an element that is not compound. The code is the one that the text claims. */
    static CrsDefinition read(WktNode node) {
        if (node.is("BOUNDCRS")) {
            List<WktNode> source = node.get("SOURCECRS").children();
            return read(source.isEmpty() ? node.get("SOURCECRS") : source.get(0));
        }
        if (node.is("PROJCS", "PROJCRS", "PROJECTEDCRS")) {
            return projected(node);
        }
        if (node.is(GEODETIC)) {
            return geodetic(node);
        }
        if (node.is("LOCAL_CS", "ENGCRS", "ENGINEERINGCRS")) {
            return CrsDefinition.local(code(node), node.name(), unit(node, Unit.METRE));
        }
        if (node.is(VERTICAL)) {
            Vertical heights = vertical(node);
            return CrsDefinition.local(0, node.name(), heights.unit()).withVertical(0, node.name(), heights);
        }
        throw new IllegalArgumentException(node.keyword() + " is not a kind of CRS that stations can be in");
    }

    static Vertical vertical(WktNode node) {
        WktNode datum = node.find("VERT_DATUM", "VDATUM", "VERTICALDATUM", "DATUM", "ENSEMBLE");
        boolean depth = points(node, "down") || esriParameter(node, "direction") < 0;
        return new Vertical(
                code(node), node.name(), (datum == null ? node : datum).name(), unit(node, Unit.METRE), depth);
    }

    static int code(WktNode node) {
        for (WktNode authority : node.all("AUTHORITY", "ID")) {
            if (authority.name().equalsIgnoreCase("EPSG")) {
                return (int) authority.number(1);
            }
        }
        return 0;
    }

    private static CrsDefinition geodetic(WktNode node) {
        WktNode system = node.find("CS");
        boolean geocentric =
                node.is("GEOCCS") || (system != null && system.name().equalsIgnoreCase("Cartesian"));
        if (node.find("DERIVINGCONVERSION") != null) {
            throw new IllegalArgumentException("a derived geographic CRS is not supported");
        }
        return new CrsDefinition(
                geocentric ? Kind.GEOCENTRIC : Kind.GEOGRAPHIC,
                code(node),
                node.name(),
                datum(node),
                null,
                unit(node, geocentric ? Unit.METRE : Unit.DEGREE),
                !geocentric && points(node, "west"),
                !geocentric && points(node, "south"),
                null,
                null);
    }

    private static CrsDefinition projected(WktNode node) {
        WktNode base = node.get(GEODETIC);
        Unit unit = unit(node, Unit.METRE);
        WktNode holder = node.is("PROJCS") ? node : node.get("CONVERSION");
        Conversion conversion = Conversion.of(methodName(holder), parameters(holder, unit(base, Unit.DEGREE), unit));
        ProjectionMethod method = conversion.method();
        boolean southWest = method == ProjectionMethod.TRANSVERSE_MERCATOR_SOUTH
                || (method != null
                        && method.isKrovak()
                        && !Names.key(methodName(holder)).endsWith("northorientated")
                        && node.find("AXIS") == null
                        && esriParameter(node, "x_scale") >= 0);
        // The axes of a polar grid both point north, or both south, along different meridians.
        boolean polar = !points(node, "east") && !points(node, "west");
        return new CrsDefinition(
                Kind.PROJECTED,
                code(node),
                node.name(),
                datum(base),
                conversion,
                unit,
                southWest || points(node, "west"),
                southWest || (!polar && points(node, "south")),
                null,
                null);
    }

    /** GDAL has no WKT 1 name for Web Mercator, and marks its sphere in an extension. */
    private static String methodName(WktNode holder) {
        String name = holder.get("PROJECTION", "METHOD").name();
        WktNode extension = holder.find("EXTENSION");
        boolean sphere = extension != null && extension.text(1).contains("+proj=merc +a=6378137 +b=6378137");
        return sphere ? ProjectionMethod.WEB_MERCATOR.wktName() : name;
    }

    private static Map<Parameter, Double> parameters(WktNode holder, Unit angles, Unit lengths) {
        Map<Parameter, Double> parameters = new EnumMap<>(Parameter.class);
        for (WktNode written : holder.all("PARAMETER")) {
            Parameter parameter = Parameter.named(written.name());
            if (parameter != null) {
                double size = parameter.isAngle()
                        ? unit(written, angles).size() / Unit.DEGREE.size()
                        : unit(written, parameter.isLength() ? lengths : Unit.METRE)
                                .size();
                parameters.put(parameter, likely(written.number(1) * size, written.name()));
            }
        }
        return parameters;
    }

    private static GeodeticDatum datum(WktNode crs) {
        WktNode datum = crs.get("DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE");
        WktNode figure = datum.get("SPHEROID", "ELLIPSOID");
        double semiMajor = figure.number(1) * unit(figure, Unit.METRE).size();
        double inverseFlattening = figure.number(2);
        if (!(semiMajor > 1e3 && semiMajor < 1e9) || !(inverseFlattening == 0 || inverseFlattening > 10)) {
            throw new IllegalArgumentException("its ellipsoid has no likely size or shape");
        }
        WktNode meridian = crs.find("PRIMEM", "PRIMEMERIDIAN");
        return new GeodeticDatum(
                code(datum),
                datum.name(),
                crs.name(),
                figure.name(),
                semiMajor,
                inverseFlattening,
                meridian == null ? "Greenwich" : meridian.name(),
                meridian == null ? 0 : likely(meridianDegrees(meridian), "its prime meridian"),
                List.of());
    }

    /** Writers disagree on whether Paris is in degrees or, like its CRSs, in grads. */
    private static double meridianDegrees(WktNode meridian) {
        return meridian.name().equalsIgnoreCase("Paris")
                ? PARIS_DEGREES
                : meridian.number(1) * unit(meridian, Unit.DEGREE).size() / Unit.DEGREE.size();
    }

    private static Unit unit(WktNode node, Unit fallback) {
        WktNode unit = node.find(UNIT);
        WktNode axis = node.find("AXIS");
        if (unit == null) {
            return axis == null ? fallback : unit(axis, fallback);
        }
        likely(unit.number(1) + 1 / unit.number(1), "the unit " + unit.name());
        return Unit.of(unit.name(), unit.number(1));
    }

    /** Refuses a number so large that what is computed from it might not be finite. */
    private static double likely(double value, String name) {
        if (!(Math.abs(value) < 1e12)) {
            throw new IllegalArgumentException(name + " has no likely value");
        }
        return value;
    }

    private static boolean points(WktNode crs, String direction) {
        for (WktNode axis : crs.all("AXIS")) {
            if (axis.text(1).equalsIgnoreCase(direction)) {
                return true;
            }
        }
        return false;
    }

    private static double esriParameter(WktNode crs, String name) {
        for (WktNode parameter : crs.all("PARAMETER")) {
            if (parameter.name().equalsIgnoreCase(name)) {
                return parameter.number(1);
            }
        }
        return 0;
    }
}
