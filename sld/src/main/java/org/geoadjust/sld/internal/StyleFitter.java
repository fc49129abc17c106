package org.geoadjust.sld.internal;

import static org.geoadjust.sld.internal.StyleSheet.all;
import static org.geoadjust.sld.internal.StyleSheet.first;
import static org.geoadjust.sld.internal.StyleSheet.number;
import static org.geoadjust.sld.internal.StyleSheet.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.w3c.dom.Element;

/**
 * Fits a style to one result. It goes by the names of the rules, which are the states that they draw, and leaves a
 * state that it does not know visible at every scale.
 */
final class StyleFitter {
    /** Ends the name of a rule that draws a state smaller, from afar. */
    static final String AFAR = "_afar";

    /** States that need no attention. */
    private static final Set<String> QUIET =
            Set.of("ok", "pass", "likely", "weak", "uncertain", "unused", "unmoved", "side");

    /** Quiet stations stay on as specks up to this many times the scale of detail. */
    private static final double SPECKS = 3;

    private static final String IS_SIDE =
            "<ogc:PropertyIsEqualTo><ogc:PropertyName>side</ogc:PropertyName><ogc:Literal>1</ogc:Literal>"
                    + "</ogc:PropertyIsEqualTo>";
    private static final String SIDE_POINT =
            "<PointSymbolizer><Graphic><Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name=\"fill\">"
                    + "#555555</CssParameter></Fill></Mark><Size>5</Size></Graphic></PointSymbolizer>";
    private static final String SIDE_LINE =
            "<LineSymbolizer><Stroke><CssParameter name=\"stroke\">#AAAAAA</CssParameter>"
                    + "<CssParameter name=\"stroke-width\">0.6</CssParameter></Stroke></LineSymbolizer>";

    private final StyleSheet sheet;
    private final Fitting fitting;

    StyleFitter(StyleSheet sheet, Fitting fitting) {
        this.sheet = sheet;
        this.fitting = fitting;
    }

    /** Whether the layer has every field that the style names. A server refuses a style that names another. */
    boolean suits() {
        return sheet.all("ogc:PropertyName").stream().allMatch(name -> fitting.fields()
                .contains(name.getTextContent().strip()));
    }

    void fit() {
        if (fitting.fields().contains("side") && sheet.all("PolygonSymbolizer").isEmpty()) {
            quietenSideShots();
        }
        for (Element rule : sheet.all("Rule")) {
            if (!StyleSheet.isLabel(rule) && fitting.enlargement() > 0) {
                String times = BigDecimal.valueOf(fitting.enlargement())
                        .stripTrailingZeros()
                        .toPlainString();
                sheet.set(rule, "Title", text(rule, "Title") + " (enlarged " + times + " times)");
            }
            if (fitting.flooded() > 0) {
                sheet.set(rule, "MinScaleDenominator", whole(fitting.flooded()));
            }
            if (Double.isFinite(fitting.detail())) {
                limit(rule);
            }
        }
        new Emphasis(sheet, fitting).add();
    }

    /** A side shot has the status no_check by design, so it gets a rule of its own, under all others. */
    private void quietenSideShots() {
        List<Element> rules = sheet.all("Rule");
        for (Element rule : rules) {
            Element filter = first(rule, "ogc:Filter").orElse(null);
            if (filter == null || !text(rule, "Name").endsWith("no_check")) {
                continue;
            }
            Element unchecked = all(filter, "*").get(0);
            if (!StyleSheet.isLabel(rule)) {
                Element side = sheet.element("<Rule><Name>side</Name><Title>Side shot</Title><ogc:Filter><ogc:And>"
                        + IS_SIDE + "</ogc:And></ogc:Filter>"
                        + (first(rule, "LineSymbolizer").isPresent() ? SIDE_LINE : SIDE_POINT) + "</Rule>");
                all(side, "ogc:And").get(0).appendChild(unchecked.cloneNode(true));
                Element lowest = rules.stream()
                        .filter(other -> !StyleSheet.isLabel(other))
                        .findFirst()
                        .orElseThrow();
                lowest.getParentNode().insertBefore(side, lowest);
            }
            Element both = sheet.element("<ogc:And><ogc:Not>" + IS_SIDE + "</ogc:Not></ogc:And>");
            both.appendChild(unchecked);
            filter.appendChild(both);
        }
    }

    private void limit(Element rule) {
        double detail = fitting.detail();
        String state = text(rule, "Name");
        boolean quiet = QUIET.contains(state) || fitting.numerous().contains(state);
        boolean marks = first(rule, "PointSymbolizer").isPresent()
                && first(rule, "LineSymbolizer").isEmpty()
                && first(rule, "PolygonSymbolizer").isEmpty();
        if (StyleSheet.isLabel(rule)) {
            showUpTo(rule, first(rule, "ogc:Filter").isPresent() && !state.equals("label") ? detail / 2 : detail / 3);
        } else if (state.equals("side")) {
            showUpTo(rule, detail);
        } else if (marks) {
            Element afar = StyleSheet.copy(rule);
            showUpTo(rule, detail);
            shrink(afar, quiet || isGraded(state) ? 0.4 : 0.55);
            fromAfar(afar);
            if (quiet) {
                showUpTo(afar, SPECKS * detail);
            }
        } else if (quiet || (fitting.flooded() > 0 && !state.equals("fail"))) {
            showUpTo(rule, detail);
        } else if (isGraded(state)) {
            Element afar = StyleSheet.copy(rule);
            showUpTo(rule, detail);
            shrink(afar, 0.4);
            fromAfar(afar);
        }
    }

    /** Whether its bad cases get larger marks from {@link Emphasis}, so that it may be faint from afar. */
    private boolean isGraded(String state) {
        return state.equals("suspect")
                ? fitting.fields().contains("severity")
                : state.equals("outlier")
                        && (fitting.fields().contains("cause")
                                || fitting.fields().contains("err_u"));
    }

    private void fromAfar(Element rule) {
        sheet.set(rule, "Name", text(rule, "Name") + AFAR);
        sheet.set(rule, "Title", text(rule, "Title") + ", from afar");
        sheet.set(rule, "MinScaleDenominator", whole(fitting.detail()));
    }

    private void showUpTo(Element rule, double scale) {
        sheet.set(rule, "MaxScaleDenominator", whole(scale));
    }

    static String whole(double scale) {
        return number(Math.max(1, Math.rint(scale)));
    }

    private static void shrink(Element rule, double factor) {
        for (Element part : all(rule, "*")) {
            if (part.getTagName().equals("Size") || part.getAttribute("name").equals("stroke-width")) {
                part.setTextContent(number(factor * Double.parseDouble(part.getTextContent())));
            }
        }
    }
}
