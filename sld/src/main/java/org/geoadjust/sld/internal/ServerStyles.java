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

    /** Only the rows that fail their test or were rejected. */
    public static String failing(String sld) {
        StyleSheet sheet = new StyleSheet(sld);
        for (Element rule : sheet.all("Rule")) {
            if (!text(rule, "Name").matches("(outlier|unused)(" + StyleFitter.AFAR + ")?")) {
                StyleSheet.remove(rule);
            }
        }
        return withLegend(sheet);
    }

    /**
     * The lowest layer of a group. GeoServer answers a click from the bottom up, so each station that is drawn on top has an
     * all but invisible disc here, by which it is found first.
     */
    public static String underlay(String points, @Nullable ViewEllipses ellipses) {
        StyleSheet sheet = new StyleSheet(points);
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
            lowest.getParentNode().insertBefore(sheet.element(ellipses.pass()), lowest);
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
            near = rule;
        }
        return sheet.text();
    }

    static String inclusion(String where) {
        return "<VendorOption name=\"inclusion\">" + where + "</VendorOption>";
    }
}
