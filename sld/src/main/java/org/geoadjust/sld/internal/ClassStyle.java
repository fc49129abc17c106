package org.geoadjust.sld.internal;

import java.util.List;
import org.w3c.dom.Element;

/** The style of points by their accuracy class. The classes are the user's, so it is made rather than stored. */
public final class ClassStyle {
    public static final String NAME = "classes";

    /** Colours of Okabe and Ito's palette, from the tightest class on. None is warm, so that only failures are. */
    private static final List<String> MARKS =
            List.of("circle #009E73", "square #0072B2", "circle #56B4E9", "square #009E73", "star #0072B2");

    private ClassStyle() {}

    /** @param classes their names, the tightest first, without none */
    public static String of(List<String> classes, Fitting fitting) {
        StyleSheet sheet = new StyleSheet(Styles.forLayer("points").orElseThrow());
        sheet.all("Name").get(1).setTextContent(NAME);
        sheet.all("Title").get(0).setTextContent("Accuracy classes");
        List<Element> old = sheet.all("Rule");
        Element pass = (Element) old.get(0).getParentNode();
        pass.appendChild(rule(
                sheet,
                "unused",
                "No class stated",
                "<ogc:And><ogc:PropertyIsNull><ogc:PropertyName>acc_class</ogc:PropertyName></ogc:PropertyIsNull><ogc:Not>"
                        + equal("status", "fixed") + "</ogc:Not></ogc:And>",
                "cross #888888",
                9));
        for (int k = 0; k < classes.size(); k++) {
            // Later classes are larger, so that no two look alike in grey.
            Element rule =
                    rule(sheet, "ok", "", equal("acc_class", ""), MARKS.get(k % MARKS.size()), 8 + Math.min(k, 8));
            sheet.set(rule, "Title", "Class " + classes.get(k));
            StyleSheet.all(rule, "ogc:Literal").get(0).setTextContent(classes.get(k));
            pass.appendChild(rule);
        }
        pass.appendChild(rule(sheet, "fail", "Meets no class", equal("acc_class", "none"), "x #D55E00", 18));
        old.stream()
                .filter(rule -> !StyleSheet.isLabel(rule)
                        && !StyleSheet.text(rule, "Name").equals("fixed"))
                .forEach(StyleSheet::remove);
        new StyleFitter(sheet, fitting).fit();
        return sheet.text();
    }

    private static String equal(String field, String value) {
        return "<ogc:PropertyIsEqualTo><ogc:PropertyName>" + field + "</ogc:PropertyName><ogc:Literal>" + value
                + "</ogc:Literal></ogc:PropertyIsEqualTo>";
    }

    /** @param state the name by which {@link StyleFitter} knows how far off to show it */
    private static Element rule(StyleSheet sheet, String state, String title, String filter, String mark, int size) {
        String[] parts = mark.split(" ", -1);
        return sheet.element("<Rule><Name>" + state + "</Name><Title>" + title + "</Title><ogc:Filter>" + filter
                + "</ogc:Filter><PointSymbolizer><Graphic><Mark><WellKnownName>" + parts[0]
                + "</WellKnownName><Fill><CssParameter name=\"fill\">" + parts[1]
                + "</CssParameter></Fill><Stroke><CssParameter name=\"stroke\">"
                + (state.equals("unused") ? parts[1] : "#222222")
                + "</CssParameter></Stroke></Mark><Size>" + size + "</Size></Graphic></PointSymbolizer></Rule>");
    }
}
