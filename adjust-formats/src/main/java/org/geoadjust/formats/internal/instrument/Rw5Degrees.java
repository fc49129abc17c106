package org.geoadjust.formats.internal.instrument;

import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.jobs.internal.input.Decimals;

/**
 * Tells decimal latitudes and longitudes from packed ones. RW5 prescribes packed degrees, but several programs write
 * decimal ones and do not say so. The distance between two points shows it, since 0.0001 is 11 m or 31 m of latitude.
 */
final class Rw5Degrees {
    /** Metres by which a vector may miss its position, since either may run to an antenna. */
    private static final double ANTENNAS = 5;

    /** Metres of the shortest line that is compared with the grid. */
    private static final double SHORTEST = 1;

    /** The part by which a grid's scale, and the rounding of its coordinates, may change a distance. */
    private static final double SCALE = 0.02;

    private Rw5Degrees() {}

    /** By the geocentric vector between two points, which are given as longitude, latitude and height as written. */
    static boolean areDecimal(Vec3 from, Vec3 to, Vec3 vector) {
        double miss = between(decimal(from), decimal(to)).minus(vector).length();
        return miss < ANTENNAS
                && miss < between(unpacked(from), unpacked(to)).minus(vector).length();
    }

    /** By the first two points of a file whose grid coordinates, in GS, fit one of the forms. */
    static boolean areDecimal(TextLines lines, double unit) {
        String name = "";
        Vec3 written = Vec3.UNKNOWN;
        Vec3 writtenBefore = Vec3.UNKNOWN;
        Vec3 gridBefore = Vec3.UNKNOWN;
        while (lines.next()) {
            String text = lines.text().strip();
            if (text.startsWith("GPS,") || text.startsWith("BP,")) {
                Rw5Record record = new Rw5Record(lines, text);
                name = record.text("PN");
                written = record.has("HT") ? Vec3.UNKNOWN : pair(record, "LN", "LA");
            } else if (text.startsWith("GS,") || text.startsWith("--GS,")) {
                Rw5Record record = new Rw5Record(lines, text);
                Vec3 grid = pair(record, "E ", "N ").times(unit);
                double length = grid.minus(gridBefore).length();
                if (!record.text("PN").equals(name) || Double.isNaN(written.length()) || length < SHORTEST) {
                    continue;
                }
                if (fits(unpacked(writtenBefore), unpacked(written), length)) {
                    return false;
                }
                if (fits(decimal(writtenBefore), decimal(written), length)) {
                    return true;
                }
                writtenBefore = written;
                gridBefore = grid;
            }
        }
        return false;
    }

    /** Radians of decimal degrees; the height stays. */
    static Vec3 decimal(Vec3 written) {
        return new Vec3(Math.toRadians(written.x()), Math.toRadians(written.y()), written.z());
    }

    private static Vec3 pair(Rw5Record record, String east, String north) {
        return new Vec3(Decimals.parse(record.text(east)), Decimals.parse(record.text(north)), 0);
    }

    private static boolean fits(Vec3 from, Vec3 to, double length) {
        return Math.abs(between(from, to).length() - length) < SCALE * length;
    }

    private static Vec3 between(Vec3 from, Vec3 to) {
        return FieldBook.WGS_84.toGeocentric(to).minus(FieldBook.WGS_84.toGeocentric(from));
    }

    private static Vec3 unpacked(Vec3 written) {
        return decimal(new Vec3(unpacked(written.x()), unpacked(written.y()), written.z()));
    }

    /** Takes minutes and seconds over 60 too. */
    private static double unpacked(double written) {
        double digits = Math.abs(written) * 1e4 + 1e-8;
        return Math.copySign(
                Math.floor(digits / 1e4) + Math.floor(digits % 1e4 / 100) / 60 + digits % 100 / 3600, written);
    }
}
