package org.geoadjust.jobs.internal.input;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.jobs.internal.crs.Frame;

/**
 * Warns where the columns X and Y may be north and east, as in much of Europe. Read the other way they give a mirror
 * image, which on two control points fits perfectly.
 */
final class AxisNames {
    /** Many State Plane grids in feet have eastings up to here, and small northings. */
    private static final double LARGEST_USUAL_EASTING = 4e6;

    private AxisNames() {}

    /** Call it at the first row whose position is taken from the columns. */
    static void warn(Columns columns, Row row, Vec3 written, Frame frame, InputProblems findings) {
        if (frame.geocentric()
                || frame.geographic()
                || columns.table().isTranslated()
                || !isLettered(columns, Column.X)
                || !isLettered(columns, Column.Y)) {
            return;
        }
        String x = columns.name(Column.X);
        String y = columns.name(Column.Y);
        String reason = "";
        String northing = twin(columns, row, written.x(), Column.Y);
        if (!northing.isEmpty() && twin(columns, row, written.x(), Column.X).isEmpty()) {
            reason = x + " has the same value as the column " + northing;
        } else if (columns.index(Column.Y) < columns.index(Column.X)) {
            reason = "the column " + y + " comes before " + x + ", as where " + y + " is the easting";
        } else if (frame.callsNorthX() && columns.index("ecef_x") < 0) {
            // A table with ecef_x is a result of ours, whose x is east.
            reason = frame.describe() + " calls its north axis X";
        } else if (frame.layerCrs() == null
                && ColumnOrder.looksLikeUtm(new Vec3(written.y(), written.x(), 0))
                && written.x() > LARGEST_USUAL_EASTING) {
            reason = x + " has the size of a UTM northing and " + y + " that of an easting";
        }
        if (!reason.isEmpty()) {
            findings.warn(
                    "axis-names",
                    columns.table().name() + ": " + reason + ", but " + x + " is read as east and " + y + " as north."
                            + " If " + y + " is east, the result is a mirror image: give " + option(y, x)
                            + ". If it is north, " + option(x, y) + " says so.");
        }
    }

    private static String option(String east, String north) {
        String pairs = "x=" + east + ",y=" + north;
        return "--field " + (pairs.matches("[\\w=,.-]*") ? pairs : '"' + pairs + '"');
    }

    /** A column that names this axis in a word and holds this coordinate, or nothing. */
    private static String twin(Columns columns, Row row, double coordinate, Column axis) {
        List<String> names = columns.table().columns();
        for (int i = 0; i < names.size(); i++) {
            if (i != columns.index(Column.X)
                    && i != columns.index(Column.Y)
                    && Headings.names(names.get(i), axis)
                    && Math.abs(Decimals.parse(Cells.text(row.cell(i)).replace(',', '.')) - coordinate) < 0.01) {
                return names.get(i);
            }
        }
        return "";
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
