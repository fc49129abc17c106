package org.geoadjust.sld.internal;

import static org.geoadjust.sld.internal.StyleSheet.first;
import static org.geoadjust.sld.internal.StyleSheet.text;

import java.util.List;
import org.w3c.dom.Element;

/**
 * Adds the rules that lead the eye to the faults of an adjustment. They need fields that other results lack, so they
 * are not in the styles as they are stored.
 */
record Emphasis(StyleSheet sheet, Fitting fitting) {
    static final String RELEASED = "released";

    private static final String FIX_CHECK = "fix_check";
    private static final String VERMILION = "#D55E00";
    private static final String YELLOW = "#F0E442";

    /** After the other rules have got their scales, since these have their own. */
    void add() {
        boolean lines = !sheet.all("LineSymbolizer").isEmpty();
        if (!lines && sheet.all("PointSymbolizer").isEmpty()) {
            return;
        }
        if (fitting.fields().contains("severity") && !lines) {
            markSuspectShots();
            if (Double.isFinite(fitting.detail())) {
                gradeFromAfar();
            }
        }
        if (fitting.fields().contains(FIX_CHECK) && !lines) {
            rimPoorControl();
        }
        if (fitting.fields().contains("cause")) {
            highlightCauses(lines);
        }
        if (fitting.fields().contains(RELEASED) && !lines) {
            markReleased();
        }
    }

    private void markSuspectShots() {
        for (Element side : named("side")) {
            Element rule = sheet.element(rule(
                    "side_suspect",
                    "Side shot from a suspect",
                    both(is("EqualTo", "side", 1), is("GreaterThan", "severity", 0)),
                    mark("circle", 9, fill("#FFFFFF", 1) + stroke(VERMILION, 2.5))));
            first(side, "MaxScaleDenominator")
                    .ifPresent(scale -> sheet.set(rule, "MaxScaleDenominator", scale.getTextContent()));
            side.getParentNode().insertBefore(rule, side.getNextSibling());
        }
    }

    /** Chance makes hundreds of suspects in a large network, which would hide the few that matter. */
    private void gradeFromAfar() {
        String network = is("EqualTo", "side", 0);
        Element pass = pass(rule(
                        "clear",
                        "Outlier beyond chance (w from " + Styles.CLEAR + ")",
                        both(
                                network,
                                is("GreaterThanOrEqualTo", "severity", Styles.CLEAR)
                                        + is("LessThan", "severity", Styles.GROSS)),
                        mark("x", 9, fill(VERMILION, 1) + stroke(VERMILION, 1)))
                + rule(
                        "gross",
                        "Gross outlier (w from " + Styles.GROSS + ")",
                        both(network, is("GreaterThanOrEqualTo", "severity", Styles.GROSS)),
                        mark("x", 16, fill(VERMILION, 1) + stroke("#000000", 1))));
        StyleSheet.all(pass, "Rule")
                .forEach(rule -> sheet.set(rule, "MinScaleDenominator", StyleFitter.whole(fitting.detail())));
        onTop(pass);
    }

    /** A larger triangle under the mark's own symbol, so that its status still shows. At every scale, as control is. */
    private void rimPoorControl() {
        Element lowest = sheet.all("FeatureTypeStyle").get(0);
        lowest.getParentNode()
                .insertBefore(
                        pass(rim("weak", "Held mark, weakly checked", "#56B4E9")
                                + rim("no_check", "Held mark that nothing checks", "#CC79A7")),
                        lowest);
    }

    private static String rim(String check, String title, String colour) {
        return rule(
                "held_" + check,
                title,
                is("EqualTo", FIX_CHECK, check),
                mark("triangle", 26, fill(colour, 1) + stroke(colour, 1)));
    }

    /** Round ends keep a short line visible from afar. */
    private void highlightCauses(boolean lines) {
        String symbolizer = lines
                ? "<LineSymbolizer><Stroke>" + css("stroke", YELLOW) + css("stroke-opacity", 0.7)
                        + css("stroke-width", 15) + css("stroke-linecap", "round") + "</Stroke></LineSymbolizer>"
                : mark("circle", 30, fill(YELLOW, 0.7));
        Element lowest = sheet.all("FeatureTypeStyle").get(0);
        lowest.getParentNode()
                .insertBefore(pass(rule("cause", "Likely cause", is("GreaterThan", "cause", 0), symbolizer)), lowest);
    }

    /** At every scale, and with its name. */
    private void markReleased() {
        String released = is("EqualTo", RELEASED, 1);
        onTop(pass(rule(
                RELEASED,
                "Held mark RELEASED: it does not fit",
                released,
                mark("triangle", 28, fill(VERMILION, 1) + stroke("#000000", 2)))));
        for (Element suspect : named("label_suspect")) {
            Element label = (Element) suspect.getParentNode().insertBefore(suspect.cloneNode(true), suspect);
            sheet.set(label, "Name", "label_released");
            first(label, "MaxScaleDenominator").ifPresent(label::removeChild);
            first(label, "Label").orElseThrow().appendChild(sheet.element("<ogc:Literal>: RELEASED</ogc:Literal>"));
            first(label, "DisplacementX").orElseThrow().setTextContent("16");
            label.replaceChild(filter(released), first(label, "ogc:Filter").orElseThrow());
        }
        for (Element rule : sheet.all("Rule")) {
            if (text(rule, "Name").matches("(label_)?suspect.*")) {
                Element filter = first(rule, "ogc:Filter").orElseThrow();
                Element others = sheet.element("<ogc:And><ogc:Not>" + released + "</ogc:Not></ogc:And>");
                others.appendChild(StyleSheet.all(filter, "*").get(0));
                filter.appendChild(others);
            }
        }
    }

    private List<Element> named(String name) {
        return sheet.all("Rule").stream()
                .filter(rule -> text(rule, "Name").equals(name))
                .toList();
    }

    private void onTop(Element pass) {
        sheet.all("UserStyle").get(0).appendChild(pass);
    }

    private Element pass(String rules) {
        return sheet.element("<FeatureTypeStyle>" + rules + "</FeatureTypeStyle>");
    }

    private Element filter(String condition) {
        return sheet.element("<ogc:Filter>" + condition + "</ogc:Filter>");
    }

    private static String rule(String name, String title, String condition, String symbolizer) {
        return "<Rule><Name>" + name + "</Name><Title>" + title + "</Title><ogc:Filter>" + condition + "</ogc:Filter>"
                + symbolizer + "</Rule>";
    }

    private static String is(String comparison, String field, Object value) {
        return "<ogc:PropertyIs" + comparison + "><ogc:PropertyName>" + field + "</ogc:PropertyName><ogc:Literal>"
                + value + "</ogc:Literal></ogc:PropertyIs" + comparison + ">";
    }

    private static String both(String first, String second) {
        return "<ogc:And>" + first + second + "</ogc:And>";
    }

    private static String mark(String shape, int size, String paint) {
        return "<PointSymbolizer><Graphic><Mark><WellKnownName>" + shape + "</WellKnownName>" + paint + "</Mark><Size>"
                + size + "</Size></Graphic></PointSymbolizer>";
    }

    private static String fill(String colour, double opacity) {
        return "<Fill>" + css("fill", colour) + css("fill-opacity", opacity) + "</Fill>";
    }

    private static String stroke(String colour, double width) {
        return "<Stroke>" + css("stroke", colour) + css("stroke-width", width) + "</Stroke>";
    }

    private static String css(String name, Object value) {
        return "<CssParameter name=\"" + name + "\">" + value + "</CssParameter>";
    }
}
