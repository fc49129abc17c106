package org.geoadjust.formats.internal.gpkg;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.jobs.internal.input.Decimals;
import org.geoadjust.jobs.internal.table.Shape;

/** Translates our styles from SLD to QML, the only form that QGIS reads from a GeoPackage. */
final class Qml {
    private static final Map<String, String> OPERATORS = Map.of(
            "And", "AND",
            "Or", "OR",
            "PropertyIsEqualTo", "=",
            "PropertyIsNotEqualTo", "<>",
            "PropertyIsLessThan", "<",
            "PropertyIsLessThanOrEqualTo", "<=",
            "PropertyIsGreaterThan", ">",
            "PropertyIsGreaterThanOrEqualTo", ">=");

    private Qml() {}

    /** @param fields the elements that describe the fields */
    static String ofTable(String fields) {
        return element("qgis", fields, "version", "3.22.0", "styleCategories", "Fields|MapTips");
    }

    static String of(String sld, Shape shape, String fields) {
        StringBuilder rules = new StringBuilder();
        StringBuilder symbols = new StringBuilder();
        StringBuilder labels = new StringBuilder();
        int count = 0;
        List<SldNode> styles = SldNode.parse(sld).all("FeatureTypeStyle");
        for (int pass = 0; pass < styles.size(); pass++) {
            for (SldNode rule : styles.get(pass).all("Rule")) {
                String name = String.valueOf(count++);
                String symbol = QmlSymbols.symbol(rule, name, shape, pass);
                if (!symbol.isEmpty()) {
                    symbols.append(symbol);
                    rules.append(rule(rule, "", "symbol", name, "label", rule.text("Title", "")));
                }
                for (SldNode text : rule.all("TextSymbolizer")) {
                    labels.append(rule(rule, QmlSymbols.label(text, shape)));
                }
            }
        }
        String renderer = element("rules", rules) + element("symbols", symbols);
        return element(
                "qgis",
                element("renderer-v2", renderer, "type", "RuleRenderer")
                        + element("labeling", element("rules", labels), "type", "rule-based")
                        + fields,
                "version",
                "3.22.0",
                "styleCategories",
                "Symbology|Labeling|Fields|MapTips",
                "labelsEnabled",
                labels.isEmpty() ? "0" : "1");
    }

    /** @param attributes names and values in turn; those with an empty value are left out */
    static String element(String name, CharSequence content, String... attributes) {
        StringBuilder xml = new StringBuilder("<").append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            String value = escaped(attributes[i + 1]);
            xml.append(value.isEmpty() ? "" : " " + attributes[i] + "=\"" + value + "\"");
        }
        return xml + ">" + content + "</" + name + ">";
    }

    static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }

    /** A filter or a label as a QGIS expression. */
    static String expression(SldNode node) {
        List<String> operands = node.children().stream().map(Qml::expression).toList();
        return switch (node.name()) {
            case "PropertyName" -> Sql.quote(node.text());
            case "Literal" ->
                Double.isNaN(Decimals.parse(node.text())) ? "'" + node.text().replace("'", "''") + "'" : node.text();
            case "Filter" -> operands.get(0);
            case "Label" -> "concat(" + String.join(", ' ', ", operands).replace("' ', ':", "':") + ")";
            case "Not" -> "NOT " + operands.get(0);
            case "PropertyIsNull" -> "(" + operands.get(0) + " IS NULL)";
            default ->
                "(" + String.join(" " + Objects.requireNonNull(OPERATORS.get(node.name()), node.name()) + " ", operands)
                        + ")";
        };
    }

    private static String rule(SldNode rule, String content, String... attributes) {
        String otherwise = rule.first("ElseFilter").isPresent() ? "ELSE" : "";
        List<String> all = new ArrayList<>(List.of(attributes));
        all.addAll(List.of("filter", rule.first("Filter").map(Qml::expression).orElse(otherwise)));
        all.addAll(List.of("scalemindenom", denominator(rule, "MinScaleDenominator")));
        all.addAll(List.of("scalemaxdenom", denominator(rule, "MaxScaleDenominator")));
        return element("rule", content, all.toArray(new String[0]));
    }

    /** QGIS takes only a whole number. */
    private static String denominator(SldNode rule, String name) {
        return rule.first(name)
                .map(scale -> String.valueOf((int) Double.parseDouble(scale.text())))
                .orElse("");
    }
}
