package org.geoadjust.jobs.internal.table;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A column of a {@link Layer}, and how to get it from a row. Its name has at most ten characters. */
public sealed interface Field<R> {
    String name();

    /** A {@link String}, {@link Double} or {@link Integer}, or of the {@link ValueKind} of a copy; null for what does not exist. */
    @Nullable
    Object value(R row);

    default ValueKind kind() {
        return this instanceof Text ? ValueKind.TEXT : this instanceof Real ? ValueKind.REAL : ValueKind.INTEGER;
    }

    /** Text; empty stands for null. */
    record Text<R>(String name, Function<R, String> getter) implements Field<R> {
        @Override
        public @Nullable String value(R row) {
            String text = getter.apply(row);
            return text.isEmpty() ? null : text;
        }
    }

    /**
     * A real number; one that is not finite stands for null.
     *
     * @param decimals for a format that stores text: how many decimals lose nothing that matters
     */
    record Real<R>(String name, int decimals, ToDoubleFunction<R> getter) implements Field<R> {
        @Override
        public @Nullable Double value(R row) {
            double number = getter.applyAsDouble(row);
            return Double.isFinite(number) ? number : null;
        }
    }

    /** An attribute of a source, which keeps its name, however long, and its type. */
    record Copied<R>(String name, ValueKind kind, Function<R, @Nullable Object> getter) implements Field<R> {
        @Override
        public @Nullable Object value(R row) {
            return getter.apply(row);
        }

        /** With every digit of a number, a date as in ISO 8601, and a boolean as 1 or 0; empty for null. */
        public String text(R row) {
            Object value = value(row);
            return value instanceof Boolean flag ? flag ? "1" : "0" : Objects.toString(value, "");
        }
    }

    /** A whole number, never null. */
    record Whole<R>(String name, ToIntFunction<R> getter) implements Field<R> {
        @Override
        public Integer value(R row) {
            return getter.applyAsInt(row);
        }
    }
}
