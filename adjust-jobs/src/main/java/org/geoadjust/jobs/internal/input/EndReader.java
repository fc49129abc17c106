package org.geoadjust.jobs.internal.input;

import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Role;

/** Reads the stations that an observation names. */
final class EndReader {
    private static final int[] UNUSABLE = {};

    private EndReader() {}

    /** The station at each of four ends, with −1 beyond the figure's; none at all if a name is at fault. */
    static int[] read(Row row, ObservationType type, StationReader stations) {
        Figure figure = type.traits().figure();
        int[] at = {-1, -1, -1, -1};
        boolean usable = true;
        for (int end = 0; end < figure.ends().size(); end++) {
            at[end] = stations.named(row, column(figure, end));
            usable &= at[end] >= 0 && (isEndMeasure(type, at, end) || differs(row, figure, at, end));
        }
        if (usable
                && figure == Figure.TWO_LINES
                && Math.min(at[0], at[1]) == Math.min(at[2], at[3])
                && Math.max(at[0], at[1]) == Math.max(at[2], at[3])) {
            row.fault(Column.TO2, "the second line is the same as the first. Correct one of them.");
            return UNUSABLE;
        }
        return usable ? at : UNUSABLE;
    }

    /** The chainage of a line's own far end is its taped length. */
    private static boolean isEndMeasure(ObservationType type, int[] at, int end) {
        return type.role() == Role.CHAINAGE && end == 2 && at[2] == at[1] && at[2] != at[0];
    }

    private static boolean differs(Row row, Figure figure, int[] at, int end) {
        for (int earlier = 0; earlier < end; earlier++) {
            if (at[earlier] == at[end] && !figure.mayShare(earlier, end)) {
                Column column = column(figure, end);
                row.fault(
                        column,
                        "it is the same station as " + column(figure, earlier).label() + ", " + row.text(column)
                                + (figure == Figure.CORNER
                                        ? ". An angle needs three stations."
                                        : figure == Figure.LINE_AND_POINT && (earlier == 1 || end == 1)
                                                ? ". An end of a line has no offset from it, and its start no chainage: correct the row, or set active to 0."
                                                : ". Correct one of them."));
                return false;
            }
        }
        return true;
    }

    private static Column column(Figure figure, int end) {
        return switch (figure.ends().get(end)) {
            case FROM -> Column.FROM;
            case TO -> Column.TO;
            case BACK -> Column.BACK;
            case FROM2 -> Column.FROM2;
            case TO2 -> Column.TO2;
        };
    }
}
