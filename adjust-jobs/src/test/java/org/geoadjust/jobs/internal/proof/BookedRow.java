package org.geoadjust.jobs.internal.proof;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A row of an input table, as text by field name. A test may change it. */
public final class BookedRow {
    private final Map<String, String> cells = new LinkedHashMap<>();

    /** Empty where the row has no such cell. */
    public String text(String field) {
        return cells.getOrDefault(field, "");
    }

    public boolean has(String field) {
        return !text(field).isEmpty();
    }

    public double number(String field) {
        return Double.parseDouble(text(field));
    }

    public String id() {
        return text("id");
    }

    /** Whether its type is one of these. */
    public boolean is(String... types) {
        return List.of(types).contains(text("type"));
    }

    public BookedRow set(String field, String text) {
        cells.put(field, text);
        return this;
    }

    public BookedRow set(String field, double number) {
        return set(field, BigDecimal.valueOf(number).toPlainString());
    }

    public BookedRow add(String field, double amount) {
        return set(field, number(field) + amount);
    }

    /** The rows as comma-separated text, under a heading of all their fields. */
    static String csv(List<BookedRow> rows) {
        List<String> fields = rows.stream()
                .flatMap(row -> row.cells.keySet().stream())
                .distinct()
                .toList();
        return rows.stream()
                .map(row -> fields.stream().map(row::text).collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n", String.join(",", fields) + "\n", "\n"));
    }
}
