package org.geoadjust.jobs.internal.input;

import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.jobs.internal.frames.FrameRoute;
import org.geoadjust.jobs.internal.frames.Plate;
import org.jspecify.annotations.Nullable;

/**
 * How a station moves in its frame.
 *
 * @param local its own velocity east, north and up in metres a year, which counts where it has no plate
 */
public record Drift(Vec3 local, @Nullable Plate plate) {
    /** No mark moves this fast, in metres a year, so such a figure is in millimetres. */
    private static final double TOO_FAST = 1;

    /**
     * A velocity goes before a plate. Null where the row has neither.
     *
     * @param metres in the length unit
     */
    public static @Nullable Drift read(Row row, double metres) {
        Drift own = readVelocity(row, metres);
        return own == null ? readPlate(row) : own;
    }

    /** Null where the row has no velocity of its own. */
    public static @Nullable Drift readVelocity(Row row, double metres) {
        Vec3 written = new Vec3(row.number(Column.VE), row.number(Column.VN), row.number(Column.VU));
        if (Axes.known(written) != Axes.NONE) {
            Vec3 local = Axes.pick(Axes.known(written), written.times(metres), Vec3.ZERO);
            for (int axis = 0; axis < 3; axis++) {
                if (Math.abs(local.get(axis)) >= TOO_FAST) {
                    row.fault(
                            axis == 0 ? Column.VE : axis == 1 ? Column.VN : Column.VU,
                            "that is a metre a year or more. Give it in the length unit a year, not in millimetres.");
                }
            }
            return new Drift(local, null);
        }
        return null;
    }

    private static @Nullable Drift readPlate(Row row) {
        String name = FrameColumns.text(row, Column.PLATE);
        Plate plate = Plate.named(name);
        if (plate == null && !name.isEmpty()) {
            row.fault(Column.PLATE, "'" + Cells.shown(name) + "' is no plate. Write one of " + Plate.known() + ".");
        }
        return plate == null ? null : new Drift(Vec3.ZERO, plate);
    }

    /**
     * Geocentric, in metres a year.
     *
     * @param route from ITRF2020 to the station's frame
     */
    public Vec3 velocity(Vec3 point, FrameRoute route) {
        if (plate != null) {
            return plate.velocity(point, route);
        }
        Vec3 geodetic = Ellipsoid.GRS80.toGeodetic(point);
        return Horizon.at(geodetic.x(), geodetic.y()).toCartesian(local);
    }
}
