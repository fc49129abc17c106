package org.geoadjust.sld.internal;

import static org.geoadjust.sld.internal.StyleSheet.first;
import static org.geoadjust.sld.internal.StyleSheet.text;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** Turns styles into those of a GeoServer's layers and layer group. They use its extensions, so are no plain SLD. */
public final class ServerStyles {
    private static final String DISC = "<Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name=\"fill\">"
            + "#FFFFFF</CssParameter><CssParameter name=\"fill-opacity\">0.02</CssParameter></Fill></Mark>";

    private ServerStyles() {}

    /** The same map, with a legend that has one row for each state at any scale, and none for labels. */
    public static String withLegend(String sld) {
        return withLegend(new StyleSheet(sld));
    }

    /**
     * Only the setups that fail their test or were rejected. A failing one is a tag beside its station, since a frame around
     * a held mark would seem to blame the mark.
     */
    public static String failing(String sld) {
        StyleSheet sheet = new StyleSheet(sld);
        for (Element rule : sheet.all("Rule")) {
            if (!text(rule, "Name").matches("(label_outlier|outlier|unused)(" + StyleFitter.AFAR + ")?")) {
                StyleSheet.remove(rule);
            } else if (text(rule, "Name").equals("outlier")) {
                first(rule, "Size").orElseThrow().setTextContent("9");
            } else if (StyleSheet.isLabel(rule)) {
                first(rule, "DisplacementX").orElseThrow().setTextContent("22");
            }
        }
        return aside(new StyleSheet(withLegend(sheet)));
    }

    /** Moves the tag down and to the right on the map. In the legend that would push it out of its box. */
    private static String aside(StyleSheet sheet) {
        for (Element rule : sheet.all("Rule")) {
            if (text(rule, "Name").equals("outlier")) {
                if (first(rule, "VendorOption").isEmpty()) {
                    Element key = StyleSheet.copy(rule);
                    sheet.set(key, "Name", "outlier_key");
                    key.appendChild(sheet.element(inclusion("legendOnly")));
                    rule.appendChild(sheet.element(inclusion("mapOnly")));
                }
                first(rule, "Graphic")
                        .orElseThrow()
                        .appendChild(
                                sheet.element(
                                        "<Displacement><DisplacementX>12</DisplacementX><DisplacementY>12</DisplacementY></Displacement>"));
            }
        }
        return sheet.text();
    }

    /**
     * The lowest layer of a group. GeoServer answers a click from the bottom up, so each station that is drawn on top has an
     * all but invisible disc here, by which it is found first.
     */
    public static String underlay(String points, @Nullable ViewEllipses ellipses) {
        StyleSheet sheet = new StyleSheet(points);
        // Only a result of the search for faults has this rule, and only it has the fields of the wider ellipse.
        boolean searched =
                sheet.all("Rule").stream().anyMatch(rule -> text(rule, "Name").equals(Emphasis.RELEASED));
        for (Element rule : sheet.all("Rule")) {
            if (StyleSheet.isLabel(rule)) {
                StyleSheet.remove(rule);
            } else {
                StyleSheet.all(rule, "Mark")
                        .forEach(mark -> mark.getParentNode().replaceChild(sheet.element(DISC), mark));
                rule.appendChild(sheet.element(inclusion("mapOnly")));
            }
        }
        if (ellipses != null) {
            Element lowest = sheet.all("FeatureTypeStyle").get(0);
            lowest.getParentNode().insertBefore(sheet.element(ellipses.pass(searched)), lowest);
        }
        return sheet.text();
    }

    private static String withLegend(StyleSheet sheet) {
        Element near = null;
        for (Element rule : sheet.all("Rule")) {
            if (near != null && text(rule, "Name").endsWith(StyleFitter.AFAR)) {
                Element key = StyleSheet.copy(near);
                Optional<Element> farthest = first(rule, "MaxScaleDenominator");
                first(key, "MaxScaleDenominator").ifPresent(key::removeChild);
                farthest.ifPresent(scale -> sheet.set(key, "MaxScaleDenominator", scale.getTextContent()));
                sheet.set(key, "Name", text(near, "Name") + "_key");
                key.appendChild(sheet.element(inclusion("legendOnly")));
                near.appendChild(sheet.element(inclusion("mapOnly")));
                rule.appendChild(sheet.element(inclusion("mapOnly")));
            } else if (StyleSheet.isLabel(rule)) {
                rule.appendChild(sheet.element(inclusion("mapOnly")));
            }
            protect(sheet, rule);
            near = rule;
        }
        return sheet.text();
    }

    /** The names of suspects are placed first and may give way a little, and no name covers the mark of one. */
    private static void protect(StyleSheet sheet, Element rule) {
        String name = text(rule, "Name");
        if (name.equals("suspect") || name.equals(Emphasis.RELEASED)) {
            first(rule, "PointSymbolizer")
                    .ifPresent(mark -> mark.appendChild(sheet.element(option("labelObstacle", "true"))));
        } else if (name.equals("label_suspect") || name.equals("label_released")) {
            Element label = first(rule, "TextSymbolizer").orElseThrow();
            label.appendChild(
                    sheet.element("<Priority>" + (name.equals("label_suspect") ? 2000 : 3000) + "</Priority>"));
            label.appendChild(sheet.element(option("maxDisplacement", "30")));
        }
    }

    private static String option(String name, String value) {
        return "<VendorOption name=\"" + name + "\">" + value + "</VendorOption>";
    }

    static String inclusion(String where) {
        return option("inclusion", where);
    }
}
