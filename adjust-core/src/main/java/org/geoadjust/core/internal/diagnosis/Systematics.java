package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.system.Clusters;

/** Hypotheses of one error in many observations: a scale on distances, or a turn of azimuths. */
record Systematics(Evidence evidence) {
    /** With more groups than this, only the effect common to all is tried. */
    private static final int MOST_GROUPS = 6;

    List<Hypothesis> all() {
        return Rows.joined(of(Effect.SCALE, row -> row.role().isDistance()), of(Effect.ROTATION, row -> row.role()
                .isAzimuth()));
    }

    private List<Hypothesis> of(Effect effect, Predicate<Observation> affected) {
        Map<String, IntList> groups = new TreeMap<>();
        for (int index = 0; index < evidence.network.observations().size(); index++) {
            Observation row = evidence.observation(index);
            if (Clusters.isMeasurement(row) && affected.test(row)) {
                groups.computeIfAbsent(row.group(), group -> new IntList()).add(index);
            }
        }
        List<Hypothesis> found = new ArrayList<>();
        // An error in a single observation is a blunder, whatever caused it.
        if (groups.values().stream().mapToInt(IntList::size).sum() > 1) {
            found.add(common(effect, groups, 1));
        }
        groups.forEach((name, members) -> {
            if (groups.size() > 1 && groups.size() <= MOST_GROUPS && members.size() > 1) {
                found.add(common(effect, Map.of(name, members), groups.size()));
            }
        });
        return found;
    }

    private Hypothesis common(Effect effect, Map<String, IntList> groups, int alternatives) {
        boolean scale = effect == Effect.SCALE;
        Pattern pattern = new Pattern();
        groups.values().stream()
                .flatMapToInt(IntList::stream)
                .flatMap(evidence::rows)
                .forEach(row -> pattern.add(row, scale ? evidence.components.observed(row) : 1));
        String which =
                (scale ? "the distances" : "the azimuths") + " of group " + Words.list(List.copyOf(groups.keySet()));
        String option = "--estimate "
                + groups.keySet().stream()
                        .map(group -> effect.label() + "=" + group)
                        .collect(Collectors.joining(","));
        return new Hypothesis(
                scale ? Cause.SCALE : Cause.NORTH,
                (scale ? "a scale error in " : "an offset in ") + which,
                List.of(pattern),
                alternatives,
                List.of(),
                List.of(),
                sizes -> scale ? scaleWords(which, sizes[0], option) : northWords(which, sizes[0], option));
    }

    private boolean onPlane() {
        return evidence.network.surface() instanceof Surface.Plane;
    }

    private String scaleWords(String which, double scale, String option) {
        return Words.format(
                        "A common scale error: %s are about %.1f ppm too %s for the rest of the network. ",
                        which, 1e6 * Math.abs(scale), scale > 0 ? "long" : "short")
                + (onPlane()
                        ? "This is what ground distances do on grid coordinates. Give the stations' CRS and use --model"
                                + " ellipsoid, or reduce the distances to the grid"
                        : "Check whether they are ground distances (type distance) or grid distances (type grid), and"
                                + " the heights and the length unit")
                + ", or run with " + option + ".";
    }

    private String northWords(String which, double turn, String option) {
        return "A common offset: " + which + " are about " + evidence.amount(Quantity.ANGLE, Math.abs(turn)) + " too "
                + (turn > 0 ? "large" : "small") + ", as when grid north is taken for true north or the reverse. "
                + (onPlane()
                        ? "On the plane they count from +y: give the stations' CRS and use --model ellipsoid"
                        : "Use type azimuth for true north and bearing for grid north")
                + ", or run with " + option + ".";
    }
}
