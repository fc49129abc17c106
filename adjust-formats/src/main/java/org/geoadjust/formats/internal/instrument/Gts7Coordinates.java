package org.geoadjust.formats.internal.instrument;

import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.book.Sight;
import org.jspecify.annotations.Nullable;

/**
 * The XYZ records of a GTS-7 file. They are defined as east first, but are also written north first, and the file does
 * not say which. One is the mirror image of the other, so the circle readings tell.
 */
final class Gts7Coordinates {
    /** Radians within which a reading fits a line between stored coordinates. */
    private static final double FITS = 0.01;

    private record Stored(Origin origin, String name, Vec3 written, @Nullable Sight sight) {}

    private final FieldBook book;
    private final List<Stored> records = new ArrayList<>();
    private Vec3 station = Vec3.UNKNOWN;
    private boolean atStation;

    /** The reading that belongs to the next record, if that is a backsight's; else NaN. */
    private double backReading = Double.NaN;

    /** The azimuth of the circle's zero: as stated, and by the set's last line if east or if north comes first. */
    private double statedZero = Double.NaN;

    private double zeroIfEast = Double.NaN;
    private double zeroIfNorth = Double.NaN;

    /** The readings that fit east first alone, less those that fit north first alone. */
    private int votes;

    Gts7Coordinates(FieldBook book) {
        this.book = book;
    }

    void occupy() {
        backsight(Double.NaN, Double.NaN);
        station = Vec3.UNKNOWN;
        atStation = true;
    }

    void backsight(double azimuth, double reading) {
        atStation = false;
        backReading = reading;
        statedZero = azimuth - reading;
        zeroIfEast = Double.NaN;
        zeroIfNorth = Double.NaN;
    }

    void aim() {
        atStation = false;
        backReading = Double.NaN;
    }

    /** @param sight the one that the coordinates were computed from, if any */
    void add(Origin origin, String name, Vec3 written, @Nullable Sight sight) {
        records.add(new Stored(origin, name, written, sight));
        station = atStation ? written : station;
        Vec3 line = written.minus(station);
        double reading = sight == null ? backReading : sight.faceOne();
        if (Math.hypot(line.x(), line.y()) > 1 && !Double.isNaN(reading)) {
            double ifEast = Math.atan2(line.x(), line.y()) - reading;
            double ifNorth = Math.atan2(line.y(), line.x()) - reading;
            votes += fits(ifEast, statedZero) - fits(ifNorth, statedZero);
            votes += fits(ifEast, zeroIfEast) - fits(ifNorth, zeroIfNorth);
            zeroIfEast = ifEast;
            zeroIfNorth = ifNorth;
        }
    }

    /** Enters them all in the book, once the file has been read. */
    void enter() {
        boolean told = false;
        for (Stored each : records) {
            Vec3 written = each.written();
            Vec3 position = votes < 0 ? new Vec3(written.y(), written.x(), written.z()) : written;
            book.list(Mark.of(each.origin(), each.name(), Mark.Kind.COMPUTED, position));
            if (each.sight() != null) {
                each.sight().stored(position);
            }
            if (votes <= 0 && !told && Math.abs(written.x() - written.y()) > 0) {
                told = true;
                book.note(
                        each.origin(),
                        "axis-order",
                        votes < 0
                                ? "XYZ is read north first, as the circle readings show."
                                : "XYZ is read east first. Some files have north first, and the readings do not show which.");
            }
        }
    }

    private static int fits(double a, double b) {
        return Math.abs(Math.IEEEremainder(a - b, Angles.CIRCLE)) < FITS ? 1 : 0;
    }
}
