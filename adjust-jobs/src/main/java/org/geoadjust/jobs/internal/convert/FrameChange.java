package org.geoadjust.jobs.internal.convert;

import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.frames.CrsRealisation;
import org.geoadjust.jobs.internal.frames.Epochs;
import org.geoadjust.jobs.internal.frames.FrameOptions;
import org.geoadjust.jobs.internal.frames.FrameRoute;
import org.geoadjust.jobs.internal.frames.Realisation;
import org.geoadjust.jobs.internal.frames.Shifts;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Drift;
import org.geoadjust.jobs.internal.input.Row;
import org.jspecify.annotations.Nullable;

/** Moves points to another date in their own frame, and then transforms them into another frame at that date. */
final class FrameChange {
    static final Option<Realisation> TO_FRAME = new Option<>(
            "to-frame",
            FrameOptions.FRAMES,
            null,
            "Reference frame to transform to. By default the datum of the new CRS.");

    static final Option<Double> TO_EPOCH = new Option<>(
            "to-epoch",
            FrameOptions.DATES,
            null,
            "When the converted coordinates are to hold. By default the points are not moved in time.");

    static final List<Option<?>> OPTIONS = Rows.joined(FrameOptions.ALL, List.of(TO_FRAME, TO_EPOCH));

    /**
     * A position on the new datum, with the geoid height there.
     *
     * @param velocity east, north and up in metres a year; NaN unless the point has its own and the frames drift apart
     */
    record Place(Vec3 position, Plumb plumb, Vec3 velocity) {}

    private final Frame source;
    private final Frame target;
    private final CrsRealisation from;
    private final double epoch;
    private final double toEpoch;
    private final double metres;
    private final @Nullable Drift usual;
    private final FrameRoute route;
    private final FrameRoute fromGlobal;
    private final Shifts shifts;

    private FrameChange(Frame source, Frame target, Settings settings) {
        this.source = source;
        this.target = target;
        from = CrsRealisation.of(source, settings, FrameOptions.FRAME);
        boolean stays = !settings.isGiven(TO_FRAME) && source.hasDatumOf(target);
        CrsRealisation to = stays ? from : CrsRealisation.of(target, settings, TO_FRAME);
        epoch = settings.find(FrameOptions.EPOCH).orElse(Double.NaN);
        toEpoch = settings.find(TO_EPOCH).orElse(epoch);
        metres = settings.get(Units.LENGTH_UNIT).metres();
        usual = settings.find(FrameOptions.PLATE)
                .map(plate -> new Drift(Vec3.ZERO, plate))
                .orElse(null);
        route = stays
                ? FrameRoute.NONE
                : FrameRoute.between(named(from, source, FrameOptions.FRAME), named(to, target, TO_FRAME));
        Realisation known = from.known();
        fromGlobal = known == null ? FrameRoute.NONE : FrameRoute.between(Realisation.ITRF2020, known);
        shifts = new Shifts("point", to.label(), toEpoch);
        if (Double.isNaN(epoch) && (route.hasRates() || settings.isGiven(TO_EPOCH))) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    (route.hasRates() ? "The way from " + from.label() + " to " + to.label() : "--to-epoch")
                            + " needs the date for which the points' coordinates hold. Give it with --epoch.");
        }
    }

    /** Null unless an option asks for one. */
    static @Nullable FrameChange of(Frame source, Frame target, Settings settings) {
        return OPTIONS.stream().anyMatch(settings::isGiven) ? new FrameChange(source, target, settings) : null;
    }

    private static Realisation named(CrsRealisation frame, Frame crs, Option<?> option) {
        Realisation known = frame.known();
        if (known == null) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    crs.describe() + " names no frame that can be transformed. Give its frame with --" + option.name()
                            + ": one of " + Realisation.known() + ".");
        }
        return known;
    }

    Shifts shifts() {
        return shifts;
    }

    /** What all points are taken to be in, for a message. */
    String assumed() {
        return from.label() + (Double.isNaN(epoch) ? "" : " at " + Epochs.show(epoch));
    }

    /**
     * A height above the geoid follows the mark's own rise alone, since a change of frame moves the ellipsoid and not
     * the geoid. A point without a height is taken on the ellipsoid, and gets none.
     */
    Place apply(Row row, String id, Vec3 position, Plumb plumb) {
        boolean moves = Epochs.differ(epoch, toEpoch);
        if (Double.isNaN(position.x()) || (!moves && route.isEmpty())) {
            return new Place(position, plumb, Vec3.UNKNOWN);
        }
        Vec3 given = Axes.pick(Axes.known(position), position, Vec3.ZERO);
        Vec3 point = source.surface().site(given, plumb).cartesian();
        Vec3 move = moves ? velocity(row, point).times(toEpoch - epoch) : Vec3.ZERO;
        Vec3 change = route.shift(point.plus(move), toEpoch);
        shifts.count();
        if (moves) {
            shifts.moved(id, epoch, move);
        }
        if (!route.isEmpty()) {
            shifts.transformed(id, route, toEpoch, change);
        }
        Vec3 moved = source.surface().position(point.plus(move), plumb);
        Vec3 result = target.surface().position(point.plus(move).plus(change), plumb);
        boolean aboveGeoid = source.hasHeightSystem() || plumb.hasGeoid();
        double height = position.z() + (aboveGeoid ? moved.z() : result.z()) - given.z();
        return new Place(
                new Vec3(result.x(), result.y(), height),
                new Plumb(plumb.geoid() + result.z() - moved.z(), 0, 0),
                newVelocity(row, point, result));
    }

    /** A velocity gains the rates of the transformation. A plate holds in every frame, and so needs no change. */
    private Vec3 newVelocity(Row row, Vec3 point, Vec3 position) {
        Drift own = route.hasRates() && !row.isFaulty() ? Drift.readVelocity(row, metres) : null;
        return own == null
                ? Vec3.UNKNOWN
                : own.local().plus(Horizon.at(position.x(), position.y()).toLocal(route.rate(point)));
    }

    private Vec3 velocity(Row row, Vec3 point) {
        Drift own = Drift.read(row, metres);
        Drift drift = own == null ? usual : own;
        if (drift == null && from.isGlobal() && !row.isFaulty()) {
            row.fault(
                    Column.VE,
                    "the point has no velocity in " + from.label()
                            + ". Give it ve, vn and vu or a plate, or give --plate.");
        }
        if (drift != null && drift.plate() != null) {
            named(from, source, FrameOptions.FRAME);
        }
        return drift == null ? Vec3.ZERO : drift.velocity(point, fromGlobal);
    }
}
