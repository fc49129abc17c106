package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.FaultCatalogue;
import org.geoadjust.core.internal.fault.Pattern;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.system.Clusters;

/** Hypotheses of one error in many observations: of the instrument, the air, north, or the height of a pole. */
record Systematics(Evidence evidence) {
    /** No prism constant is wrong by more metres than this. */
    static final double LARGEST_CONSTANT = 0.5;

    /** A tenth of a degree. */
    private static final double LARGEST_INDEX = Math.toRadians(0.1);

    /** Sights that graze the ground can have such a coefficient. */
    private static final double LARGEST_REFRACTION = 4;

    /** With more groups than this, only the effect common to all is tried. */
    private static final int MOST_GROUPS = LineFaults.FEW_GROUPS;

    /**
     * The observations of some groups.
     *
     * @param alternatives among how many such choices it is one
     */
    private record Members(List<String> groups, int[] observations, int alternatives) {
        String of(String noun) {
            return "the " + noun + " of group " + Words.list(groups);
        }

        String option(String effect) {
            if (groups.size() > MOST_GROUPS) {
                // The groups are sorted, so what the first and the last share, all do.
                String first = groups.get(0);
                int shared = Arrays.mismatch(
                        first.toCharArray(), groups.get(groups.size() - 1).toCharArray());
                return "--estimate " + effect + "=" + first.substring(0, shared) + "*";
            }
            return "--estimate "
                    + groups.stream().map(group -> effect + "=" + group).collect(Collectors.joining(","));
        }
    }

    List<Hypothesis> all() {
        List<Hypothesis> all = new ArrayList<>();
        List<Members> lengths =
                members(row -> row.role().isDistance() || row.role().isOrthogonal());
        List<Members> distances = members(row -> row.role().isDistance());
        for (int k = 0; k < Math.max(lengths.size(), distances.size()); k++) {
            if (k < lengths.size()) {
                all.add(scale(lengths.get(k)));
            }
            if (k < distances.size()) {
                all.add(constant(distances.get(k)));
            }
        }
        members(row -> row.role().isAzimuth()).forEach(azimuths -> all.add(north(azimuths)));
        members(FaultCatalogue::needsHeights).stream()
                .limit(1)
                .forEach(sights -> all.add(pole(sights, Cause.TARGET_HEIGHT, "target", "instrument")));
        members(row -> row.role().isVerticalAngle()).stream()
                .limit(1)
                .forEach(angles -> all.addAll(List.of(refraction(angles), index(angles))));
        members(row -> row.role() == Role.VECTOR && row.ht() != 0).stream()
                .limit(1)
                .forEach(vectors -> all.add(pole(vectors, Cause.ANTENNA_HEIGHT, "rover antenna", "base antenna")));
        return all;
    }

    /** All the groups together, then each alone. An error in a single observation is a blunder, whatever caused it. */
    private List<Members> members(Predicate<Observation> affected) {
        Map<String, IntList> groups = new TreeMap<>();
        for (int index = 0; index < evidence.network.observations().size(); index++) {
            Observation row = evidence.observation(index);
            if (Clusters.isMeasurement(row) && affected.test(row)) {
                groups.computeIfAbsent(row.group(), group -> new IntList()).add(index);
            }
        }
        List<Members> found = new ArrayList<>();
        found.add(new Members(
                List.copyOf(groups.keySet()),
                groups.values().stream().flatMapToInt(IntList::stream).toArray(),
                1));
        if (groups.size() > 1 && groups.size() <= MOST_GROUPS) {
            groups.forEach((name, each) -> found.add(new Members(List.of(name), each.toArray(), groups.size())));
        }
        return found.stream().filter(each -> each.observations().length > 1).toList();
    }

    /** @param error by row, what one unit of the fault adds to it */
    private Hypothesis common(
            Cause cause, String name, Members members, IntToDoubleFunction error, DoubleFunction<String> words) {
        Pattern pattern = new Pattern();
        Arrays.stream(members.observations())
                .flatMap(evidence::rows)
                .forEach(row -> pattern.add(row, error.applyAsDouble(row)));
        return new Hypothesis(
                cause,
                name,
                List.of(pattern),
                members.alternatives(),
                List.of(),
                List.of(),
                sizes -> words.apply(sizes[0]));
    }

    private Hypothesis scale(Members distances) {
        String which = distances.of("distances");
        return common(
                Cause.SCALE,
                "a scale error in " + which + (lacksHeights(distances) ? ", as the missing heights would cause" : ""),
                distances,
                // With the observed lengths, a loop that has no scale would seem to close by shrinking to nothing.
                row -> evidence.geometry
                        .equation(evidence.components.observation(row), 0)
                        .value(),
                size -> scaleWords(which, size, distances.option(Effect.SCALE.label()))
                        + (lacksHeights(distances) ? heightWords(size) : ""));
    }

    /** Whether distances were reduced to the ellipsoid from a height that was only assumed. */
    private boolean lacksHeights(Members distances) {
        return evidence.network.surface() instanceof Surface.Curved
                && Arrays.stream(distances.observations())
                        .mapToObj(evidence::observation)
                        .allMatch(row -> (row.type() == ObservationType.DISTANCE || row.type() == ObservationType.SLOPE)
                                && Double.isNaN(evidence.network
                                        .stations()
                                        .get(row.from())
                                        .position()
                                        .z()));
    }

    private static String heightWords(double scale) {
        return Words.format(
                " Their stations have no height: ground about %.0f m %s than assumed has this effect, so give z first.",
                Math.abs(scale) * Surface.MEAN_RADIUS, scale > 0 ? "higher" : "lower");
    }

    /** By how much a reading grows with its zenith angle. */
    private double downwards(int row) {
        return evidence.components.observation(row).role() == Role.ZENITH_ANGLE ? 1 : -1;
    }

    private Hypothesis index(Members angles) {
        String which = angles.of("vertical angles");
        return common(
                        Cause.INDEX_ERROR,
                        "an index error in " + which,
                        angles,
                        row -> evidence.components.observation(row).faceTwo() ? -downwards(row) : downwards(row),
                        size -> "An index error: " + which + " all point about "
                                + evidence.amount(Quantity.ANGLE, Math.abs(size)) + " too "
                                + (size > 0 ? "low" : "high")
                                + " in face one. Correct them, or add readings in both faces, from which it is estimated.")
                .upTo(LARGEST_INDEX);
    }

    /** A coefficient k takes k·L/2R off the zenith angle of a sight of length L. */
    private Hypothesis refraction(Members angles) {
        String which = angles.of("vertical angles");
        return common(
                        Cause.REFRACTION,
                        (onPlane() ? "curvature or " : "") + "refraction in " + which,
                        angles,
                        row -> -downwards(row)
                                * length(evidence.components.observation(row))
                                / (2 * Surface.MEAN_RADIUS),
                        size -> Words.format(
                                        "The sights are bent: %s fit with a coefficient of refraction about %.2f %s. ",
                                        which, Math.abs(size), size > 0 ? "larger" : "smaller")
                                + (onPlane()
                                        ? "The plane ignores the Earth's curvature, which counts as 1 smaller: use --model local and --refraction."
                                        : "Give --refraction, or run with " + angles.option(Effect.REFRACTION.label())
                                                + "."))
                .upTo(LARGEST_REFRACTION);
    }

    private double length(Observation sight) {
        return evidence.geometry
                .site(sight.to())
                .cartesian()
                .minus(evidence.geometry.site(sight.from()).cartesian())
                .length();
    }

    private Hypothesis constant(Members distances) {
        String which = distances.of("distances");
        return common(
                        Cause.ADDITIVE_CONSTANT,
                        "a wrong prism constant in " + which,
                        distances,
                        row -> 1,
                        size -> "A wrong prism constant: " + which + " are all about " + evidence.length(Math.abs(size))
                                + (size > 0 ? " too long" : " too short")
                                + ", whatever their length. Check the prism and"
                                + " the constant set in the instrument; correct the distances, or run with "
                                + distances.option("constant") + ".")
                .upTo(LARGEST_CONSTANT);
    }

    private Hypothesis north(Members azimuths) {
        String which = azimuths.of("azimuths");
        return common(
                Cause.NORTH,
                "an offset in " + which,
                azimuths,
                row -> 1,
                size -> northWords(which, size, azimuths.option(Effect.ROTATION.label())));
    }

    private Hypothesis pole(Members members, Cause cause, String far, String near) {
        return common(
                        cause,
                        "one error in all " + far + " heights",
                        members,
                        row -> evidence.geometry
                                .equation(evidence.components.observation(row), evidence.components.axis(row))
                                .byEnd(1)
                                .z(),
                        size -> "All " + far + " heights share one error: each " + far + " stood about "
                                + evidence.height(size) + " than recorded, or each " + near + " as much the other way."
                                + " Check the pole and its adapter, and correct ht or hi throughout.")
                .upTo(HeightFaults.TALLEST);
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
