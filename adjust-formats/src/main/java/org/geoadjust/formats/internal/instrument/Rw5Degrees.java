package org.geoadjust.formats.internal.instrument;

import java.util.stream.DoubleStream;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.formats.internal.book.FieldBook;

/**
 * Tells decimal latitudes and longitudes from packed ones. RW5 prescribes packed degrees, but several programs write
 * decimal ones and do not say so. The distance between two points shows it, since 0.0001 is 11 m or 31 m of latitude.
 */
final class Rw5Degrees {
    /** Metres by which a vector may miss its position, since either may run to an antenna. */
    private static final double ANTENNAS = 5;

    /** The part by which a grid's scale, and the rounding of its coordinates, may change a distance. */
    private static final double SCALE = 0.02;

    private Rw5Degrees() {}

    /** By the geocentric vector between two points, which are given as longitude, latitude and height as written. */
    static boolean areDecimal(Vec3 from, Vec3 to, Vec3 vector) {
        double miss = between(decimal(from), decimal(to)).minus(vector).length();
        return miss < ANTENNAS
                && miss < between(unpacked(from), unpacked(to)).minus(vector).length();
    }

    /** Whether two points, read as decimal degrees, are as far apart as on the grid. */
    static boolean fitAsDecimal(Vec3 from, Vec3 to, double length) {
        return fits(decimal(from), decimal(to), length);
    }

    /** The same for packed degrees. */
    static boolean fitAsPacked(Vec3 from, Vec3 to, double length) {
        return fits(unpacked(from), unpacked(to), length);
    }

    /** Whether the minutes are under 60 and the seconds at most 60, in both longitude and latitude. */
    static boolean canBePacked(Vec3 written) {
        return DoubleStream.of(written.x(), written.y())
                .map(degrees -> Math.abs(degrees) * 1e4 + 1e-8)
                .allMatch(digits -> digits % 1e4 < 6000 && digits % 100 < 60 + 1e-6);
    }

    /** Metres between the two places that a position may mean. */
    static double doubt(Vec3 written) {
        return between(decimal(written), unpacked(written)).length();
    }

    /** Radians of decimal degrees; the height stays. */
    static Vec3 decimal(Vec3 written) {
        return new Vec3(Math.toRadians(written.x()), Math.toRadians(written.y()), written.z());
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
