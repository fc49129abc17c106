package org.geoadjust.formats.internal.gpkg;

import org.geoadjust.jobs.internal.table.Shape;

/** The marks, lines, fills and labels of an SLD rule, as QGIS names them. Sizes stay in pixels. */
final class QmlSymbols {
    private static final String PIXEL = "Pixel";
    private static final String AROUND_A_POINT = "0";
    private static final String OVER_A_POINT = "1";
    private static final String BELOW_RIGHT = "8";
    private static final String ALONG_A_LINE = "2";

    private QmlSymbols() {}

    /**
     * @param pass later passes are drawn over earlier ones
     * @return empty for a rule that draws nothing but labels
     */
    static String symbol(SldNode rule, String name, Shape shape, int pass) {
        StringBuilder layers = new StringBuilder();
        for (SldNode symbolizer : rule.children()) {
            switch (symbolizer.name()) {
                case "PointSymbolizer" -> layers.append(marker(symbolizer, name, shape, pass));
                case "LineSymbolizer" -> layers.append(line(symbolizer, pass));
                case "PolygonSymbolizer" -> {
                    symbolizer.first("Fill").ifPresent(fill -> layers.append(fill(fill, pass)));
                    symbolizer.first("Stroke").ifPresent(stroke -> layers.append(line(stroke, pass)));
                }
                default -> {}
            }
        }
        String type = shape == Shape.POINT ? "marker" : shape == Shape.LINE ? "line" : "fill";
        return layers.isEmpty() ? "" : Qml.element("symbol", layers, "type", type, "name", name);
    }

    static String label(SldNode symbolizer, Shape shape) {
        String halo = symbolizer
                .first("Halo")
                .map(node -> Qml.element(
                        "text-buffer",
                        "",
                        "bufferDraw",
                        "1",
                        "bufferSize",
                        node.text("Radius", "1"),
                        "bufferSizeUnits",
                        PIXEL,
                        "bufferColor",
                        colour(node, "fill", "#FFFFFF")))
                .orElse("");
        String ink = symbolizer.children().stream()
                .filter(child -> child.name().equals("Fill"))
                .findFirst()
                .map(fill -> colour(fill, "fill", "#000000"))
                .orElse("0,0,0,255");
        boolean note = isNote(symbolizer, shape);
        String text = symbolizer.first("Label").map(Qml::expression).orElse("");
        String style = Qml.element(
                "text-style",
                halo,
                "fieldName",
                text,
                "fontItalic",
                note ? "1" : "0",
                "isExpression",
                "1",
                "fontSize",
                symbolizer.css("font-size", "10"),
                "fontSizeUnit",
                PIXEL,
                "fontWeight",
                isUrgent(symbolizer) ? "75" : "50",
                "textColor",
                ink,
                "textOpacity",
                "1");
        // Only the marks of suspects are obstacles: those of the setups lie on the stations, and would drive their
        // names away.
        return Qml.element(
                "settings",
                style
                        + placement(symbolizer, shape)
                        + Qml.element(
                                "rendering",
                                "",
                                "drawLabels",
                                "1",
                                "obstacle",
                                isUrgent(symbolizer) ? "1" : "0",
                                "obstacleFactor",
                                "2"));
    }

    private static boolean isUrgent(SldNode symbolizer) {
        return symbolizer.css("font-weight", "").equals("bold");
    }

    /** A label that hangs below its point, such as a session. */
    private static boolean isNote(SldNode symbolizer, Shape shape) {
        return shape == Shape.POINT && symbolizer.text("AnchorPointY", "0").equals("1");
    }

    /** A note keeps to its corner, and yields to the names of stations. */
    private static String placement(SldNode symbolizer, Shape shape) {
        if (isNote(symbolizer, shape)) {
            return Qml.element(
                    "placement",
                    "",
                    "placement",
                    OVER_A_POINT,
                    "quadOffset",
                    BELOW_RIGHT,
                    "xOffset",
                    "9",
                    "yOffset",
                    "9",
                    "offsetUnits",
                    PIXEL,
                    "priority",
                    "1");
        }
        boolean line = shape == Shape.LINE;
        return Qml.element(
                "placement",
                "",
                "placement",
                line ? ALONG_A_LINE : AROUND_A_POINT,
                "placementFlags",
                "10",
                "dist",
                line ? "6" : isUrgent(symbolizer) ? "14" : "11",
                "distUnits",
                PIXEL,
                "priority",
                isUrgent(symbolizer) ? "10" : shape == Shape.POINT ? "7" : "4");
    }

    /**
     * On a line or a polygon, SLD puts a mark in the middle. One that a field turns along a line is the head of an arrow,
     * which QGIS can put at the end.
     */
    private static String marker(SldNode symbolizer, String name, Shape shape, int pass) {
        String mark = symbolizer.text("WellKnownName", "square");
        boolean head = shape == Shape.LINE && symbolizer.first("PropertyName").isPresent();
        // QGIS's own crosses are strokes without a fill, and its filled one stands upright.
        double angle = head ? 90 : Double.parseDouble(symbolizer.text("Rotation", "0")) + (mark.equals("x") ? 45 : 0);
        String marker = layer(
                "SimpleMarker",
                pass,
                "",
                "name",
                mark.equals("x") || mark.equals("cross") ? "cross_fill" : mark,
                "size",
                symbolizer.text("Size", "6"),
                "size_unit",
                PIXEL,
                "angle",
                String.valueOf(angle),
                "color",
                symbolizer.first("Fill").isPresent() ? colour(symbolizer, "fill", "#808080") : "0,0,0,0",
                "outline_style",
                symbolizer.first("Stroke").isPresent() ? "solid" : "no",
                "outline_color",
                colour(symbolizer, "stroke", "#000000"),
                "outline_width",
                symbolizer.css("stroke-width", "1"),
                "outline_width_unit",
                PIXEL);
        if (shape == Shape.POINT) {
            return marker;
        }
        String inner = Qml.element("symbol", marker, "type", "marker", "name", "@" + name);
        return layer(
                shape == Shape.LINE ? "MarkerLine" : "CentroidFill",
                pass,
                inner,
                "placement",
                head ? "lastvertex" : "centralpoint",
                "rotate",
                head ? "1" : "0");
    }

    private static String line(SldNode stroke, int pass) {
        String dashes = stroke.css("stroke-dasharray", "");
        return layer(
                "SimpleLine",
                pass,
                "",
                "line_color",
                colour(stroke, "stroke", "#000000"),
                "line_width",
                stroke.css("stroke-width", "1"),
                "line_width_unit",
                PIXEL,
                "capstyle",
                stroke.css("stroke-linecap", "butt").replace("butt", "flat"),
                "use_custom_dash",
                dashes.isEmpty() ? "0" : "1",
                "customdash",
                dashes.replaceAll("\\s+", ";"),
                "customdash_unit",
                PIXEL);
    }

    private static String fill(SldNode fill, int pass) {
        return layer("SimpleFill", pass, "", "color", colour(fill, "fill", "#808080"), "outline_style", "no");
    }

    private static String layer(String kind, int pass, String inner, String... properties) {
        StringBuilder options = new StringBuilder();
        for (int i = 0; i < properties.length; i += 2) {
            options.append(
                    Qml.element("Option", "", "type", "QString", "name", properties[i], "value", properties[i + 1]));
        }
        return Qml.element(
                "layer",
                Qml.element("Option", options, "type", "Map") + inner,
                "class",
                kind,
                "pass",
                String.valueOf(pass));
    }

    private static String colour(SldNode node, String parameter, String fallback) {
        int rgb = Integer.decode(node.css(parameter, fallback));
        long alpha = Math.round(255 * Double.parseDouble(node.css(parameter + "-opacity", "1")));
        return (rgb >> 16) + "," + (rgb >> 8 & 0xFF) + "," + (rgb & 0xFF) + "," + alpha;
    }
}
