package org.geoadjust.jobs.internal.input;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.frames.Epochs;
import org.geoadjust.jobs.internal.frames.Plate;
import org.geoadjust.jobs.internal.frames.Realisation;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Table;

/**
 * Tables also use the names of these fields for other things, such as the frame of a photo or the number of a campaign.
 * A column that has the name but none of the values is not the field.
 */
public final class FrameColumns {
    static final List<Column> FIELDS =
            List.of(Column.FRAME, Column.EPOCH, Column.PLATE, Column.VE, Column.VN, Column.VU);

    private FrameColumns() {}

    /** The wanted fields, but for those whose columns in this table are something else. */
    public static Set<Column> narrowed(Table table, Input input, Set<Column> wanted, FieldMap map) {
        if (table.isTranslated()) {
            return wanted;
        }
        Columns columns = new Columns(table, input, wanted, map, new InputProblems());
        Set<Column> fields = EnumSet.copyOf(wanted);
        for (Column field : FIELDS) {
            if (columns.has(field) && !columns.isChosen(field) && !holds(table, columns.index(field), field)) {
                fields.remove(field);
            }
        }
        return fields;
    }

    /** Whether the column has a value of the field, or is empty. */
    private static boolean holds(Table table, int column, Column field) {
        boolean empty = true;
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                String text = Cells.text(cursor.value(column));
                if (!isNothing(text) && fits(field, text)) {
                    return true;
                }
                empty &= isNothing(text);
            }
        } catch (GeoAdjustException e) {
            // Faulty rows are reported once the columns are known.
            return true;
        }
        return empty;
    }

    /** Empty where the row has no value. */
    static String text(Row row, Column field) {
        String text = row.remark(field);
        return isNothing(text) ? "" : text;
    }

    private static boolean isNothing(String text) {
        return text.isEmpty() || text.equalsIgnoreCase("null");
    }

    private static boolean fits(Column field, String text) {
        return switch (field) {
            case FRAME -> Realisation.soundsLikeOne(text);
            case EPOCH -> !Double.isNaN(Epochs.parse(text));
            case PLATE -> Plate.named(text) != null;
            default -> !Double.isNaN(Decimals.parse(text.replace(',', '.')));
        };
    }
}
