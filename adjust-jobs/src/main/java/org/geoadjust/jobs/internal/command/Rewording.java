package org.geoadjust.jobs.internal.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.option.OptionNames;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.jspecify.annotations.Nullable;

/** Names the options in all that an {@link Outcome} says as the caller knows them. */
public final class Rewording {
    /** The entries of the summary and the fields of layers that hold sentences. The others may hold the user's names. */
    private static final Set<String> SENTENCES =
            Set.of("verdict", "warnings", "diagnoses", "faults", "message", "reason");

    private final OptionNames names;

    private Rewording(OptionNames names) {
        this.names = names;
    }

    /** @param usual the names of the front that was called, which hold unless the settings ask for others */
    public static Outcome of(Outcome outcome, Settings settings, OptionNames usual) {
        OptionNames names = settings.find(OptionNames.OPTION).orElse(usual);
        return names == OptionNames.COMMAND ? outcome : new Rewording(names).outcome(outcome);
    }

    private Outcome outcome(Outcome outcome) {
        Map<String, @Nullable Object> summary = new LinkedHashMap<>(outcome.summary());
        summary.replaceAll((key, value) -> SENTENCES.contains(key) && value instanceof List<?> items
                ? items.stream()
                        .map(item -> item instanceof String text ? names.reword(text) : item)
                        .toList()
                : value);
        return new Outcome(
                outcome.layers().stream().<Layer<?>>map(this::layer).toList(),
                summary,
                outcome.verdict().stream().map(names::reword).toList(),
                outcome.report() == null ? null : () -> page(outcome.html()),
                outcome.failed());
    }

    /** The head is left alone, because a style sheet has its own use for two hyphens. */
    private String page(String html) {
        int body = Math.max(0, html.indexOf("<body>"));
        return html.substring(0, body) + names.reword(html.substring(body));
    }

    private <R> Layer<R> layer(Layer<R> layer) {
        return layer.withFields(layer.fields().stream().map(this::field).toList());
    }

    private <R> Field<R> field(Field<R> field) {
        return SENTENCES.contains(field.name()) && field instanceof Field.Text<R> text
                ? new Field.Text<>(text.name(), text.getter().andThen(names::reword))
                : field;
    }
}
