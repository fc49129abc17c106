package org.geoadjust.jobs.internal.crs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.jobs.internal.crs.CrsDefinition.Vertical;

/** Writes a definition as WKT 1, with x first. */
final class WktWriter {
    private WktWriter() {}

    static String write(CrsDefinition crs) {
        Vertical heights = crs.vertical();
        if (heights == null) {
            return horizontal(crs, crs.name(), crs.epsg());
        }
        int plus = crs.name().indexOf(" + ");
        String name = plus < 0 ? crs.name() : crs.name().substring(0, plus);
        int code = crs.epsg() == 0 ? 0 : EpsgIndex.horizontalCode(crs.epsg());
        return element(
                "COMPD_CS",
                crs.name(),
                code == crs.epsg() ? 0 : crs.epsg(),
                horizontal(crs, name, code),
                element(
                        "VERT_CS",
                        heights.name(),
                        heights.epsg(),
                        element("VERT_DATUM", heights.datumName(), 0, "2005"),
                        unit(heights.unit()),
                        element("AXIS", "Up", 0, "UP")));
    }

    /** GeoTools takes GDAL's way to write a polar stereographic with a standard parallel for one without. */
    static String forGeoTools(CrsDefinition crs) {
        return projected(crs, Objects.requireNonNull(crs.conversion()), crs.name(), 0);
    }

    private static String horizontal(CrsDefinition crs, String name, int code) {
        return switch (crs.kind()) {
            case LOCAL ->
                element("LOCAL_CS", name, code, element("LOCAL_DATUM", name, 0, "32767"), unit(crs.unit()), axes(crs));
            case GEOCENTRIC ->
                element(
                        "GEOCCS",
                        name,
                        code,
                        datum(crs.geodeticDatum(), Unit.DEGREE),
                        unit(crs.unit()),
                        "AXIS[\"Geocentric X\",OTHER],AXIS[\"Geocentric Y\",OTHER],AXIS[\"Geocentric Z\",NORTH]");
            case GEOGRAPHIC -> element("GEOGCS", name, code, datum(crs.geodeticDatum(), crs.unit()), unit(crs.unit()));
            case PROJECTED ->
                projected(crs, Objects.requireNonNull(crs.conversion()).inWktForm(), name, code);
        };
    }

    private static String projected(CrsDefinition crs, Conversion conversion, String name, int code) {
        GeodeticDatum datum = crs.geodeticDatum();

        ProjectionMethod method = conversion.method();
        List<String> parts = new ArrayList<>();
        parts.add(element("GEOGCS", datum.crsName(), 0, datum(datum, Unit.DEGREE), unit(Unit.DEGREE)));
        parts.add(element("PROJECTION", methodName(crs, conversion), 0));
        for (Map.Entry<Parameter, Double> entry : conversion.parameters().entrySet()) {
            Parameter parameter = entry.getKey();
            double value = entry.getValue() / (parameter.isLength() ? crs.unit().size() : 1);
            parts.add(element("PARAMETER", parameter.wktName(method != null && method.centred()), 0, number(value)));
        }
        parts.add(unit(crs.unit()));
        parts.add(axes(crs));
        return element("PROJCS", name, code, parts.toArray(new String[0]));
    }

    /** WKT 1 has no name for these two methods, so they go by the ones that PROJ understands. */
    private static String methodName(CrsDefinition crs, Conversion conversion) {
        if (conversion.method() == ProjectionMethod.KROVAK_MODIFIED && !crs.westward()) {
            return "Krovak_Modified_(North_Orientated)";
        }
        return conversion.method() == ProjectionMethod.LAMBERT_MICHIGAN
                ? "Lambert_Conformal_Conic"
                : conversion.methodName();
    }

    private static String axes(CrsDefinition crs) {
        return (crs.westward() ? "AXIS[\"Westing\",WEST]," : "AXIS[\"Easting\",EAST],")
                + (crs.southward() ? "AXIS[\"Southing\",SOUTH]" : "AXIS[\"Northing\",NORTH]");
    }

    private static String datum(GeodeticDatum datum, Unit angles) {
        String figure = element(
                "SPHEROID", datum.ellipsoidName(), 0, number(datum.semiMajor()), number(datum.inverseFlattening()));
        double meridian = datum.meridian() * Unit.DEGREE.size() / angles.size();
        return element("DATUM", datum.name(), datum.epsg(), figure) + ","
                + element("PRIMEM", datum.meridianName(), 0, number(meridian));
    }

    private static String unit(Unit unit) {
        return element("UNIT", unit.name(), 0, number(unit.size()));
    }

    private static String element(String keyword, String name, int code, String... parts) {
        StringBuilder text = new StringBuilder(keyword)
                .append("[\"")
                .append(name.replace('"', '\''))
                .append('"');
        for (String part : parts) {
            text.append(',').append(part);
        }
        return text.append(code == 0 ? "]" : ",AUTHORITY[\"EPSG\",\"" + code + "\"]]")
                .toString();
    }

    private static String number(double value) {
        return new BigDecimal(value, new MathContext(15)).stripTrailingZeros().toPlainString();
    }
}
