package org.geoadjust.sld.internal;

import static org.geoadjust.sld.internal.StyleSheet.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * Error ellipses as marks of the points, which any GeoServer can draw. A mark has its size in pixels, so an ellipse is
 * the same at every scale and in every tile.
 *
 * @param large a semi-axis at the confidence, in the length unit, that is drawn {@link #PIXELS} long
 * @param factor from the standard ellipse in the fields to the one at the confidence
 * @param unit the length unit, such as {@code m}
 * @param trueNorth whether azimuths are from true north, and so need turning to the map's grid
 * @param detail the scale denominator from which stations are too close for ellipses
 */
public record ViewEllipses(
        double large, double factor, double confidence, String unit, boolean trueNorth, double detail) {
    static final int PIXELS = 20;

    /** A larger ellipse is drawn this many times the large one, dashed, and with its true size written beside it. */
    private static final int MOST = 3;

    private static final String DASHES = "4 3";
    private static final int VERTICES = 32;
    private static final String A = "<ogc:PropertyName>ell_a</ogc:PropertyName>";

    /**
     * As an SLD FeatureTypeStyle with GeoServer's extensions.
     *
     * @param widened whether the points also have an ellipse that allows for doubt
     */
    String pass(boolean widened) {
        String limit = A + literal(MOST * large / factor);
        String drawn = "<ogc:PropertyIsGreaterThan>" + A + literal(0) + "</ogc:PropertyIsGreaterThan>";
        String fitting = "<ogc:PropertyIsLessThanOrEqualTo>" + limit + "</ogc:PropertyIsLessThanOrEqualTo>";
        String oversized = "<ogc:PropertyIsGreaterThan>" + limit + "</ogc:PropertyIsGreaterThan>";
        String size = "<ogc:Mul>" + A + literal(2 * PIXELS * factor / large) + "</ogc:Mul>";
        String key = number(100 * confidence) + "% ellipse: " + PIXELS + " pixels are " + length(large);
        return "<FeatureTypeStyle>"
                + rule("ellipse_key", key, "", mark("circle", "" + 2 * PIXELS, "0", false), "legendOnly")
                + rule(
                        "oversized_key",
                        "Semi-axis over " + length(MOST * large) + ": not to scale",
                        "",
                        mark("circle", "" + PIXELS, "0", true),
                        "legendOnly")
                + rule("ellipse", "Ellipse", drawn + fitting, mark(shape(), size, rotation(), false), "mapOnly")
                // GeoServer reads as far beyond a tile as the largest size that it finds written out, which is this.
                + rule(
                        "oversized",
                        "Large ellipse",
                        drawn + oversized,
                        mark(shape(), "" + 2 * MOST * PIXELS, rotation(), true) + trueSize(),
                        "mapOnly")
                + (widened ? wideRules(fitting, oversized, size) : "")
                + "</FeatureTypeStyle>";
    }

    /** The same rules for the other fields, dotted and unfilled, where a semi-axis has grown noticeably. */
    private String wideRules(String fitting, String oversized, String size) {
        String grown = "<ogc:PropertyIsGreaterThan>" + A + literal(0) + "</ogc:PropertyIsGreaterThan><ogc:Or>"
                + grown("a") + grown("b") + "</ogc:Or>";
        return rule(
                        "wide_key",
                        "Widened by doubt about the faults",
                        "",
                        dotted(mark("circle", "" + PIXELS, "0", true)),
                        "legendOnly")
                + rule(
                        "wide",
                        "Widened ellipse",
                        grown + wide(fitting),
                        dotted(wide(mark(shape(), size, rotation(), true))),
                        "mapOnly")
                + rule(
                        "wide_oversized",
                        "Large widened ellipse",
                        grown + wide(oversized),
                        dotted(wide(mark(shape(), "" + 2 * MOST * PIXELS, rotation(), true) + trueSize())),
                        "mapOnly");
    }

    private static String grown(String axis) {
        return "<ogc:PropertyIsGreaterThan><ogc:PropertyName>wide_" + axis
                + "</ogc:PropertyName><ogc:Mul><ogc:PropertyName>ell_" + axis + "</ogc:PropertyName>"
                + literal(Styles.NOTICEABLE) + "</ogc:Mul></ogc:PropertyIsGreaterThan>";
    }

    private static String wide(String sld) {
        return sld.replace("ell_", "wide_");
    }

    private static String dotted(String mark) {
        return mark.replace(css("stroke-dasharray", DASHES), css("stroke-dasharray", "2 4"))
                .replace(css("stroke-width", "1"), css("stroke-width", "2"))
                .replace(css("stroke", "#33566B"), css("stroke", "#000000"));
    }

    private String length(double size) {
        return unit.equals("m") && size < 1 ? number(1000 * size) + " mm" : number(size) + " " + unit;
    }

    private String rule(String name, String title, String conditions, String symbolizers, String inclusion) {
        return "<Rule><Name>" + name + "</Name><Title>" + title + "</Title>"
                + (conditions.isEmpty() ? "" : "<ogc:Filter><ogc:And>" + conditions + "</ogc:And></ogc:Filter>")
                + "<MaxScaleDenominator>" + number(detail) + "</MaxScaleDenominator>" + symbolizers
                + ServerStyles.inclusion(inclusion) + "</Rule>";
    }

    private static String mark(String shape, String size, String rotation, boolean dashed) {
        return "<PointSymbolizer><Graphic><Mark><WellKnownName>" + shape + "</WellKnownName>"
                + (dashed ? "" : "<Fill>" + css("fill", "#56B4E9") + css("fill-opacity", "0.18") + "</Fill>")
                + "<Stroke>" + css("stroke", "#33566B") + css("stroke-width", "1")
                + (dashed ? css("stroke-dasharray", DASHES) : "") + "</Stroke></Mark><Size>" + size
                + "</Size><Rotation>"
                + rotation + "</Rotation></Graphic></PointSymbolizer>";
    }

    /** Upright and of height 2, since GeoServer scales a mark to its height. */
    private static String shape() {
        StringJoiner ring = new StringJoiner(",", "wkt://POLYGON((", "))");
        for (int k = 0; k <= VERTICES; k++) {
            double angle = 2 * Math.PI * (k % VERTICES) / VERTICES;
            ring.add(String.format(Locale.ROOT, "${ell_b / ell_a * %.4f} %.4f", Math.sin(angle), Math.cos(angle)));
        }
        return ring.toString();
    }

    private String rotation() {
        String azimuth = "<ogc:PropertyName>ell_az</ogc:PropertyName>";
        return trueNorth
                ? "<ogc:Function name=\"northFix\"><ogc:Function name=\"env\"><ogc:Literal>wms_crs</ogc:Literal>"
                        + "</ogc:Function><ogc:PropertyName>geom</ogc:PropertyName>" + azimuth + "</ogc:Function>"
                : azimuth;
    }

    private String trueSize() {
        return "<TextSymbolizer><Label><ogc:Function name=\"numberFormat\"><ogc:Literal>'a = '0.000' " + unit
                + "'</ogc:Literal><ogc:Mul>" + A + literal(factor) + "</ogc:Mul></ogc:Function></Label><Font>"
                + css("font-family", "SansSerif") + css("font-size", "10") + "</Font><LabelPlacement><PointPlacement>"
                + "<Displacement><DisplacementX>7</DisplacementX><DisplacementY>-20</DisplacementY></Displacement>"
                + "</PointPlacement></LabelPlacement><Halo><Radius>1.5</Radius></Halo><Fill>" + css("fill", "#33566B")
                + "</Fill></TextSymbolizer>";
    }

    private static String css(String name, String value) {
        return "<CssParameter name=\"" + name + "\">" + value + "</CssParameter>";
    }

    private static String literal(double value) {
        return "<ogc:Literal>" + new BigDecimal(value, MathContext.DECIMAL32).toPlainString() + "</ogc:Literal>";
    }
}
