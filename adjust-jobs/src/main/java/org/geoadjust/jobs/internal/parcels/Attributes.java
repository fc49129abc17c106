package org.geoadjust.jobs.internal.parcels;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.jobs.internal.table.ValueKind;
import org.jspecify.annotations.Nullable;

/** The attributes of a source as fields of its result, with their names, types and values. */
final class Attributes {
    /** Targets keep these for their own key and geometry. */
    private static final List<String> RESERVED = List.of("fid", "geom", "the_geom", "wkt");

    /** What readers give for a value that they do not read. */
    private static final Set<String> STAND_INS = Set.of("(binary)", "{...}", "[...]");

    private static final String PREFIX = "src_";

    private record Copy(int column, String name, ValueKind kind) {}

    private final List<Copy> copies = new ArrayList<>();

    /**
     * @param own the names of the result's own fields; an attribute of such a name gets a prefix
     * @param omitted the columns that those fields repeat
     */
    Attributes(SourceLayer source, List<String> own, Set<Integer> omitted, InputProblems findings) {
        Table table = source.columns().table();
        Set<String> taken = new HashSet<>(Rows.joined(RESERVED, own));
        Set<String> present = table.columns().stream().map(Attributes::folded).collect(Collectors.toSet());
        List<String> renamed = new ArrayList<>();
        List<String> unread = new ArrayList<>();
        for (int column = 0; column < table.columns().size(); column++) {
            if (omitted.contains(column)) {
                continue;
            }
            String given = table.columns().get(column);
            String name = given;
            for (int attempt = 1;
                    name.isBlank() || taken.contains(folded(name)) || (attempt > 1 && present.contains(folded(name)));
                    attempt++) {
                name = PREFIX + given.strip() + (attempt == 1 ? "" : attempt);
            }
            taken.add(folded(name));
            if (!name.equals(given) && !folded(given).equals("fid")) {
                renamed.add("'" + given + "' is " + name);
            }
            List<Object> values = values(source, column);
            if (values.stream().anyMatch(value -> value instanceof String && STAND_INS.contains(value))) {
                unread.add(given);
            }
            copies.add(new Copy(column, name, kind(table.kind(column), values)));
        }
        if (!renamed.isEmpty()) {
            findings.warn(
                    "attributes",
                    table.name() + " has attributes whose names the result needs. There " + Words.list(renamed) + ".");
        }
        if (!unread.isEmpty()) {
            findings.warn(
                    "attributes",
                    table.name() + ": the binary or nested values of " + Words.list(unread)
                            + " do not pass into the result. Join them from the source.");
        }
    }

    /** Databases and shapefiles tell no letter cases apart. */
    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    private static List<Object> values(SourceLayer source, int column) {
        return source.features().stream()
                .<Object>mapMulti((feature, values) ->
                        Optional.ofNullable(feature.cells().get(column)).ifPresent(values))
                .toList();
    }

    /** The declared kind if it holds every value exactly, else the narrowest that does. */
    private static ValueKind kind(@Nullable ValueKind declared, List<Object> values) {
        if (declared != null && holds(declared, values)) {
            return declared;
        }
        if (!values.isEmpty() && values.stream().allMatch(Boolean.class::isInstance)) {
            return ValueKind.BOOLEAN;
        }
        List<ValueKind> numbers = declared == ValueKind.REAL || values.isEmpty()
                ? List.of()
                : List.of(ValueKind.INTEGER, ValueKind.LONG, ValueKind.REAL);
        return numbers.stream().filter(kind -> holds(kind, values)).findFirst().orElse(ValueKind.TEXT);
    }

    private static boolean holds(ValueKind kind, List<Object> values) {
        return values.stream().allMatch(value -> isNoNumber(value) || converted(kind, value) != null);
    }

    private static boolean isNoNumber(Object value) {
        return value instanceof Number number
                && !(value instanceof BigDecimal)
                && !Double.isFinite(number.doubleValue());
    }

    /** Null if the kind cannot hold it exactly. */
    private static @Nullable Object converted(ValueKind kind, Object value) {
        if (isNoNumber(value)) {
            return null;
        }
        if (kind.type().isInstance(value)) {
            return value;
        }
        try {
            return switch (kind) {
                case TEXT -> Cells.text(value);
                case INTEGER -> value instanceof Number ? decimal(value).intValueExact() : null;
                case LONG -> value instanceof Number ? decimal(value).longValueExact() : null;
                case REAL -> value instanceof Number ? real(decimal(value)) : null;
                case BOOLEAN -> value.equals(1) ? Boolean.TRUE : value.equals(0) ? Boolean.FALSE : null;
                case DATE -> date(value.toString());
            };
        } catch (ArithmeticException | DateTimeException e) {
            return null;
        }
    }

    private static BigDecimal decimal(Object number) {
        return new BigDecimal(number.toString());
    }

    private static @Nullable Double real(BigDecimal number) {
        double rounded = number.doubleValue();
        return Double.isFinite(rounded) && BigDecimal.valueOf(rounded).compareTo(number) == 0 ? rounded : null;
    }

    /** A shapefile writes a date without hyphens. */
    private static @Nullable LocalDate date(String text) {
        LocalDate date = LocalDate.parse(
                text, text.contains("-") ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.BASIC_ISO_DATE);
        return date.getYear() > 0 && date.getYear() < 10_000 ? date : null;
    }

    /** @param feature gives the source's feature of a row */
    <R> List<Field<R>> fields(Function<R, SourceFeature> feature) {
        return copies.stream()
                .<Field<R>>map(copy -> new Field.Copied<>(copy.name(), copy.kind(), row -> {
                    Object cell = feature.apply(row).cells().get(copy.column());
                    return cell == null ? null : converted(copy.kind(), cell);
                }))
                .toList();
    }
}
