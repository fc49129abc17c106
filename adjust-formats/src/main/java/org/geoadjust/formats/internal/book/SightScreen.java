package org.geoadjust.formats.internal.book;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;

/** Leaves out the sights that cannot be used, and completes the sets. */
final class SightScreen {
    /** Two readings of one target that are this near to half a turn apart are its two faces. */
    private static final double OPPOSITE = Math.toRadians(2);

    private SightScreen() {}

    static void apply(FieldBook book) {
        for (InstrumentSet set : book.sets) {
            for (Sight sight : set.sights) {
                screen(set, sight);
                if (!sight.active) {
                    book.leaveOut(sight.origin, sight.objection);
                }
            }
            set.sights.removeIf(sight -> sight.target.isEmpty() || sight.target.equals(set.station));
            turnBearingsOntoCircle(set);
            findFaces(book, set);
            RepeatedSights.compare(book, set);
            addBacksight(set);
            weightFacesEqually(set);
        }
        book.sets.removeIf(set -> set.sights.isEmpty());
    }

    private static void screen(InstrumentSet set, Sight sight) {
        if (sight.target.isEmpty()) {
            sight.reject("a sight without a target's name");
        } else if (sight.target.equals(set.station)) {
            sight.reject("a sight that bears its own station's name");
        } else if (sight.isImpossible()) {
            sight.reject("impossible (an angle or a distance is out of range)");
        } else if (Double.isNaN(sight.hi + sight.ht)) {
            sight.faceTwo(sight.isFaceTwo()).level(sight.horizontal()).slope(0);
            sight.angles(sight.direction, Double.NaN).heights(0, 0);
        }
    }

    /** Bearings that were computed from the backsight's azimuth must turn with it when control orients the set. */
    private static void turnBearingsOntoCircle(InstrumentSet set) {
        for (Sight sight : set.sights) {
            if (sight.isBearing && !Double.isNaN(set.reading - set.azimuth)) {
                sight.turn(set.reading - set.azimuth).isBearing = false;
            }
        }
    }

    /** A reading that does not show its face is compared with one of its target that does, else with the first. */
    private static void findFaces(FieldBook book, InstrumentSet set) {
        if (set.sights.stream().allMatch(Sight::showsFace)) {
            return;
        }
        Map<String, Sight> models = new HashMap<>();
        List<Sight> readings = set.sights.stream()
                .filter(sight -> sight.hasDirection() && !sight.isBearing)
                .toList();
        readings.forEach(sight -> models.merge(
                sight.target, sight, (first, later) -> first.showsFace() || !later.showsFace() ? first : later));
        for (Sight sight : readings) {
            Sight model = models.getOrDefault(sight.target, sight);
            if (!sight.showsFace() && Math.abs(Angles.signed(sight.direction - model.faceOne() - Math.PI)) < OPPOSITE) {
                sight.takeAsFaceTwo();
                if (!model.showsFace()) {
                    book.note(
                            sight.origin,
                            "face",
                            "nothing shows the face. The reading is half a turn from its target's first, and is taken for face two.");
                }
            }
        }
    }

    /** Setting the circle on a backsight is a pointing too, and the only one where no sight to it follows. */
    private static void addBacksight(InstrumentSet set) {
        if (!set.backsight.isEmpty()
                && Math.abs(set.reading) <= 2 * Angles.CIRCLE
                && Double.isNaN(set.readingTo(set.backsight))
                && set.sights.stream().anyMatch(Sight::hasDirection)) {
            Sight other =
                    set.sights.stream().filter(Sight::hasDirection).findFirst().orElseThrow();
            set.sights.add(
                    0,
                    new Sight(set.origin, set.backsight, 0, 0)
                            .angles(set.reading, Double.NaN)
                            .sigmas(other.sigmas.x(), Double.NaN, Double.NaN));
        }
    }

    /** The index and collimation errors cancel only between faces of equal weight, so a target's sigmas are pooled. */
    private static void weightFacesEqually(InstrumentSet set) {
        Map<String, List<Sight>> byTarget = new HashMap<>();
        for (Sight sight : set.sights) {
            if (sight.active && Axes.known(sight.sigmas) != Axes.NONE) {
                byTarget.computeIfAbsent(sight.target, target -> new ArrayList<>())
                        .add(sight);
            }
        }
        for (List<Sight> sights : byTarget.values()) {
            if (sights.stream().anyMatch(Sight::isFaceTwo)) {
                Vec3 pooled = new Vec3(pooled(sights, 0), pooled(sights, 1), pooled(sights, 2));
                sights.forEach(sight -> sight.sigmas = pooled);
            }
        }
    }

    private static double pooled(List<Sight> sights, int which) {
        return Math.sqrt(sights.stream()
                .mapToDouble(sight -> sight.sigmas.get(which))
                .filter(sigma -> sigma > 0)
                .map(sigma -> sigma * sigma)
                .average()
                .orElse(Double.NaN));
    }
}
