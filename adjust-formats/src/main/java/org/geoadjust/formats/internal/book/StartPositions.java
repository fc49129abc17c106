package org.geoadjust.formats.internal.book;

import java.util.HashMap;
import java.util.Map;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * Keeps an instrument's coordinates as start values only where they fit the sights. After a lost setup, or beside
 * control in another system, they would lead the adjustment astray, and computed start values are better.
 */
final class StartPositions {
    private static final double METRES = 0.5;
    private static final double PER_METRE = 0.002;

    private final Places places;
    private final Partition<String> parts = new Partition<>();
    private final Map<String, Integer> misfits = new HashMap<>();

    private StartPositions(Places places) {
        this.places = places;
    }

    static void screen(FieldBook book, Places places) {
        new StartPositions(places).screen(book);
    }

    private void screen(FieldBook book) {
        book.sets.forEach(set -> set.sights.forEach(sight -> parts.join(set.station, sight.target)));
        book.sets.forEach(set -> misfits.merge(parts.of(set.station), misfit(set), (a, b) -> a | b));
        for (InstrumentSet set : book.sets) {
            for (int axes : new int[] {Axes.XY, Axes.Z}) {
                if ((misfits.getOrDefault(parts.of(set.station), Axes.NONE) & axes) != Axes.NONE) {
                    places.distrust(set.station, axes);
                    set.sights.forEach(sight -> places.distrust(sight.target, axes));
                }
            }
        }
    }

    /** The components in which the start values of a set contradict it, or cannot be compared for want of its station's. */
    private int misfit(InstrumentSet set) {
        Vec3 station = places.start(set.station);
        double orientation = set.orientation;
        int misfit = Axes.NONE;
        for (Sight sight : set.sights) {
            Vec3 target = sight.active ? places.start(sight.target) : Vec3.UNKNOWN;
            Vec3 line = target.minus(station);
            double length = Math.hypot(line.x(), line.y());
            double turn = Math.atan2(line.x(), line.y()) - sight.faceOne();
            orientation = Double.isNaN(orientation) ? turn : orientation;
            double limit = METRES + PER_METRE * (Double.isNaN(sight.horizontal()) ? length : sight.horizontal());
            if (Math.abs(length - sight.horizontal()) > limit
                    || Math.abs(Angles.signed(turn - orientation)) * length > limit) {
                misfit |= Axes.XY;
            }
            if (Math.abs(line.z() - (sight.rise() + sight.hi - sight.ht)) > limit) {
                misfit |= Axes.Z;
            }
            misfit |= Axes.known(target) & ~Axes.known(station);
        }
        return misfit;
    }
}
