package org.geoadjust.jobs.internal.input;

import org.geoadjust.jobs.internal.crs.Frame;

/**
 * Warns where the columns X and Y may be north and east, as in much of Europe. Read the other way they give a mirror
 * image, which on two control points fits perfectly.
 */
final class AxisNames {
    private AxisNames() {}

    /** Call it where positions are taken from the columns. */
    static void warn(Columns columns, Frame frame, InputProblems findings) {
        if (frame.geocentric()
                || frame.geographic()
                || !isLettered(columns, Column.X)
                || !isLettered(columns, Column.Y)) {
            return;
        }
        String x = columns.name(Column.X);
        String y = columns.name(Column.Y);
        String reason = "";
        if (columns.index(Column.Y) < columns.index(Column.X)) {
            reason = "the column " + y + " comes before " + x + ", as where " + y + " is the easting";
        } else if (frame.callsNorthX() && columns.index("ecef_x") < 0) {
            // A table with ecef_x is a result of ours, whose x is east.
            reason = frame.describe() + " calls its north axis X";
        }
        if (!reason.isEmpty()) {
            findings.warn(
                    "axis-names",
                    columns.table().name() + ": " + reason + ", but " + x + " is read as east and " + y + " as north."
                            + " If " + y + " is east, the result is a mirror image: give --field x=" + y + ",y=" + x
                            + ". If it is north, --field x=" + x + ",y=" + y + " says so.");
        }
    }

    /** Whether only its letter says which axis the column holds. */
    private static boolean isLettered(Columns columns, Column field) {
        String key = Headings.parts(columns.name(field)).key();
        return columns.has(field)
                && !columns.isChosen(field)
                && !columns.isOrdered()
                && (key.startsWith(field.label()) || key.endsWith(field.label()));
    }
}
