package org.geoadjust.formats.internal.draft;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.geoadjust.jobs.internal.input.Column;
import org.jspecify.annotations.Nullable;

/**
 * Which fields a {@link DraftRow} has, and where it keeps each. Rows that were given the same fields in the same order
 * share one of these, so that a row can hold any field of the input and pays only for those that it has.
 */
final class FieldOrder {
    private static final int FIELDS = Column.values().length;

    private final int[] textSlots = new int[FIELDS];
    private final int[] numberSlots = new int[FIELDS];
    private final @Nullable FieldOrder[] withText = new FieldOrder[FIELDS];
    private final @Nullable FieldOrder[] withNumber = new FieldOrder[FIELDS];
    private final Set<Column> fields = EnumSet.noneOf(Column.class);
    private int texts;
    private int numbers;

    /** That of a row with no fields. */
    FieldOrder() {
        Arrays.fill(textSlots, -1);
        Arrays.fill(numberSlots, -1);
    }

    Set<Column> fields() {
        return fields;
    }

    /** −1 where the field holds no text. */
    int textSlot(Column field) {
        return textSlots[field.ordinal()];
    }

    /** −1 where the field holds no number. */
    int numberSlot(Column field) {
        return numberSlots[field.ordinal()];
    }

    FieldOrder withText(Column field) {
        FieldOrder next = textSlot(field) < 0 ? withText[field.ordinal()] : this;
        if (next == null) {
            next = copyWith(field);
            next.textSlots[field.ordinal()] = next.texts++;
            withText[field.ordinal()] = next;
        }
        return next;
    }

    FieldOrder withNumber(Column field) {
        FieldOrder next = numberSlot(field) < 0 ? withNumber[field.ordinal()] : this;
        if (next == null) {
            next = copyWith(field);
            next.numberSlots[field.ordinal()] = next.numbers++;
            withNumber[field.ordinal()] = next;
        }
        return next;
    }

    private FieldOrder copyWith(Column field) {
        FieldOrder copy = new FieldOrder();
        System.arraycopy(textSlots, 0, copy.textSlots, 0, FIELDS);
        System.arraycopy(numberSlots, 0, copy.numberSlots, 0, FIELDS);
        copy.texts = texts;
        copy.numbers = numbers;
        copy.fields.addAll(fields);
        copy.fields.add(field);
        return copy;
    }
}
