package org.geoadjust.jobs.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.output.Verdict;
import org.geoadjust.jobs.internal.output.VerdictLines;
import org.geoadjust.jobs.internal.output.Version;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.jspecify.annotations.Nullable;

/** A report: one HTML file with no scripts, that needs nothing else. */
public final class Page {
    /** A table shows no more rows than this. */
    public static final int MOST_ROWS = 200;

    private static final int MOST_ITEMS = 40;

    private final String title;

    /** The title and the verdict, whose box stays open until the warnings are known. */
    private final Markup top = new Markup();

    private final Markup body = new Markup();

    /** The verdict comes first. */
    public Page(String title, VerdictLines verdict) {
        this.title = title;
        String tone =
                switch (verdict.standing()) {
                    case FAILED -> "verdict bad";
                    case DOUBTFUL -> "verdict doubtful";
                    case PASSED -> "verdict";
                };
        top.element("h1", title).open("div", "class", tone);
        List<VerdictLines.Line> lines = verdict.ordered();
        for (int k = 0; k < lines.size(); k++) {
            verdictLine(lines.get(k), k == 0);
        }
    }

    /** The first sentence stands out in the headline, in what needs action, and in the likely cause. */
    private void verdictLine(VerdictLines.Line line, boolean first) {
        String text = line.text();
        boolean cause = text.startsWith(Verdict.LIKELY_CAUSE);
        if (cause || first || line.urgency().leads()) {
            int end = text.contains(". ") ? text.indexOf(". ") + 1 : text.length();
            top.open("p", "class", cause ? "cause" : line.urgency().leads() ? "alert" : "lead")
                    .element("strong", text.substring(0, end))
                    .text(text.substring(end))
                    .close("p");
        } else {
            top.element("p", text);
        }
    }

    /** Lists the diagnoses after the first, which is in the verdict. Their numbers are those of the field cause. */
    public Page furtherCauses(List<Problem> diagnoses) {
        return list("Further causes", diagnoses, 1);
    }

    public Page heading(String text) {
        body.element("h2", text);
        return this;
    }

    public Page note(String text) {
        body.element("p", text, "class", "note");
        return this;
    }

    /** A section that lists problems; nothing if there are none. */
    public Page problems(String heading, List<Problem> problems) {
        return list(heading, problems, 0);
    }

    private Page list(String heading, List<Problem> problems, int skipped) {
        if (problems.size() > skipped) {
            heading(heading).body.open("ol", "start", skipped + 1);
            problems.stream().limit(MOST_ITEMS).skip(skipped).forEach(problem -> body.element("li", problem.message()));
            body.close("ol");
            shown(Math.min(problems.size(), MOST_ITEMS), problems.size(), "summary.json");
        }
        return this;
    }

    public Page map(NetworkMap map) {
        return map.isEmpty()
                ? note("There is no map, because the stations have no horizontal positions.")
                : figure(map.svg());
    }

    Page figure(Markup svg) {
        body.add(svg);
        return this;
    }

    /**
     * Some rows of a layer, tinted by their status.
     *
     * @param total how many rows there are of the kind shown
     * @param columns each a field and its heading, and for a number its decimals, as in {@code "sd_e|sd east|4"}; one
     *     that is empty in all these rows is left out
     */
    public <R> Page table(Layer<R> layer, int[] rows, int total, String... columns) {
        Map<String, Field<R>> fields = new HashMap<>();
        layer.fields().forEach(field -> fields.put(field.name(), field));
        List<R> shown =
                Arrays.stream(rows).limit(MOST_ROWS).mapToObj(layer.rows()::get).toList();
        BiFunction<String, R, @Nullable Object> value = (name, row) -> {
            Field<R> field = fields.get(name);
            return field == null ? null : field.value(row);
        };
        List<String[]> filled = Arrays.stream(columns)
                .map(column -> column.split("\\|"))
                .filter(column -> shown.stream().anyMatch(row -> value.apply(column[0], row) != null))
                .toList();
        body.open("div", "class", "scroll").open("table").open("tr");
        filled.forEach(column -> body.element("th", column[1], "class", column.length > 2 ? "number" : "text"));
        body.close("tr");
        for (R row : shown) {
            body.open("tr", "class", Objects.toString(value.apply("status", row), ""));
            filled.forEach(column -> cell(value.apply(column[0], row), column));
            body.close("tr");
        }
        body.close("table").close("div");
        return shown(shown.size(), total, layer.name().equals("faults") ? "summary.json" : "the layer " + layer.name());
    }

    /** The first rows of a layer. */
    public Page table(Layer<?> layer, String... columns) {
        int total = layer.rows().size();
        return table(layer, IntStream.range(0, Math.min(total, MOST_ROWS)).toArray(), total, columns);
    }

    private void cell(@Nullable Object value, String[] column) {
        if (column.length > 2 && value instanceof Number number) {
            String text = BigDecimal.valueOf(number.doubleValue())
                    .setScale(Integer.parseInt(column[2]), RoundingMode.HALF_EVEN)
                    .toPlainString();
            body.element("td", text, "class", "number");
        } else {
            body.element("td", Objects.toString(value, ""));
        }
    }

    private Page shown(int shown, int total, String where) {
        return shown < total ? note(shown + " of " + total + " are shown; " + where + " has them all.") : this;
    }

    /** Ends the page with the warnings and the settings used. */
    public String finish(List<Problem> warnings, List<Option<?>> options, Settings settings) {
        if (!warnings.isEmpty()) {
            top.open("p")
                    .element(
                            "a",
                            "See also " + Words.count(warnings.size(), "warning") + ", at the end.",
                            "href",
                            "#warnings")
                    .close("p");
            body.element("span", "", "id", "warnings");
        }
        top.close("div");
        problems("Warnings", warnings).heading("Settings");
        List<String> given = new ArrayList<>();
        List<String> usual = new ArrayList<>();
        for (Option<?> option : options) {
            String text = settings.text(option);
            if (text != null && !text.isEmpty()) {
                (settings.isGiven(option) ? given : usual).add(option.name() + " " + text);
            }
        }
        body.element("p", "Given: " + (given.isEmpty() ? "none" : String.join("; ", given)) + ".");
        note("By default: " + String.join("; ", usual) + ".").note("GeoAdjust " + Version.current());
        Markup head = new Markup()
                .open("meta", "charset", "utf-8")
                .open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
                .element("title", title);
        return "<!DOCTYPE html>\n<html lang=\"en\"><head>" + head + "<style>" + style() + "</style></head>\n<body>"
                + top + body + "</body></html>\n";
    }

    /** A finished page with one more list of warnings, before its settings. */
    public static String withWarnings(String html, String heading, List<String> warnings) {
        int settings = html.lastIndexOf(new Markup().element("h2", "Settings").toString());
        if (warnings.isEmpty() || settings < 0) {
            return html;
        }
        Markup list = new Markup().element("h2", heading).open("ol");
        warnings.forEach(warning -> list.element("li", warning));
        return html.substring(0, settings) + list.close("ol") + html.substring(settings);
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
