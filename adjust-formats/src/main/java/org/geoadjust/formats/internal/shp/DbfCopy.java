package org.geoadjust.formats.internal.shp;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.ValueKind;

/**
 * An attribute of a source as a column of a .dbf: its type there, and its values spelt out in full. It is printed as
 * text, so that no number is rounded.
 */
record DbfCopy<R>(char type, int decimals, Field.Text<R> spelt) {
    private static final int MOST_DECIMALS = 15;

    /** GDAL and GeoTools take a column of whole numbers for 64 bits from this width on. */
    private static final int LONG_WIDTH = 10;

    /** A number with more digits than this is written with an exponent. */
    private static final int MOST_DIGITS = 40;

    static <R> DbfCopy<R> of(Field.Copied<R> field, List<R> rows) {
        return switch (field.kind()) {
            case TEXT -> spelt('C', 0, field, field::text);
            case BOOLEAN ->
                spelt('L', 0, field, row -> field.value(row) instanceof Boolean flag ? flag ? "T" : "F" : "?");
            case DATE ->
                spelt(
                        'D',
                        0,
                        field,
                        row -> field.value(row) == null
                                ? "00000000"
                                : field.text(row).replace("-", ""));
            default -> numbers(field, rows);
        };
    }

    private static <R> DbfCopy<R> spelt(char type, int decimals, Field<R> field, Function<R, String> text) {
        return new DbfCopy<>(type, decimals, new Field.Text<>(field.name(), text));
    }

    private static <R> DbfCopy<R> numbers(Field.Copied<R> field, List<R> rows) {
        int needed = rows.stream()
                .map(field::text)
                .mapToInt(text -> text.isEmpty() ? 0 : new BigDecimal(text).scale())
                .max()
                .orElse(0);
        int decimals = field.kind() == ValueKind.REAL ? Math.max(1, Math.min(MOST_DECIMALS, needed)) : 0;
        Function<R, String> digits = row -> digits(field.text(row), decimals);
        int width = Math.max(
                field.kind() == ValueKind.LONG ? LONG_WIDTH : decimals + 2,
                rows.stream().map(digits).mapToInt(String::length).max().orElse(0));
        return spelt(
                'N',
                decimals,
                field,
                digits.andThen(text -> (text.isEmpty() ? "*" : " ").repeat(width - text.length()) + text));
    }

    private static String digits(String text, int decimals) {
        if (text.isEmpty()) {
            return text;
        }
        BigDecimal number = new BigDecimal(text);
        String plain = number.setScale(Math.max(decimals, number.scale())).toPlainString();
        return plain.length() > MOST_DIGITS ? text : plain;
    }
}
