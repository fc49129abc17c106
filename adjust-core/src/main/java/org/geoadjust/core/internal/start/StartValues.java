package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.datum.Part;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Station;
import org.jspecify.annotations.Nullable;

/**
 * Approximate positions for the stations that have none. They spread from the known stations, each from the consensus
 * of its observations. Where that stalls, a piece is built in a frame of its own and fitted in, or a cluster is solved jointly. A free part that has
 * too few positions gets an arbitrary frame; the datum's warning says so.
 */
public final class StartValues {
    private static final IntPredicate NEVER = station -> false;

    private static final String ADVICE = ". Give it an approximate one, or add an observation that ties it.";
    private static final String TWO_POSITIONS = "has two mirror positions that its observations cannot tell apart";

    /** Some seconds' worth: enough for hundreds of clusters, and a bound for a large network that is hopeless. */
    private static final long CLUSTER_WORK = 100_000_000;

    /** For each observation of a tape survey in a trial. In most trials no cluster fits, and any ration is used up. */
    private static final long TRIAL_WORK = 5_000;

    /** How a piece that was built in its own frame is to get its place. */
    private enum Fitting {
        /** By the placed stations in it. */
        ON_STATIONS,
        /** By its ties to placed stations. */
        MOORED,
        /** With any orientation and scale, in a part that has one placed station. */
        ARBITRARY
    }

    private final Effort localEffort;
    private final Effort effort;
    /** Whether this is the small network of a {@link Mooring}. */
    private final boolean nested;

    private final Network network;
    private final List<Vec3> given;
    private final Progress progress;
    private final Board world;
    private final Heights heights;
    private final Growth growth;
    /** By station id, why a piece could not be moored there. */
    private final Map<String, Problem> unmoored = new HashMap<>();

    private @Nullable HeightLines heightLines;
    private final List<Problem> warnings = new ArrayList<>();

    private StartValues(Network network, List<Vec3> given, Effort effort, boolean nested, Progress progress) {
        this.nested = nested;
        this.effort = effort;
        localEffort = new Effort(nested || effort.isSpent() ? 0 : Math.min(effort.left() / 5, CLUSTER_WORK / 20));
        this.network = network;
        this.given = given;
        this.progress = progress;
        world = new Board(new Ties(network), Board.Kind.ORIENTED, true);
        heights = new Heights(world, given, progress);
        growth = new Growth(world, heights, effort, progress);
    }

    public static Start find(Network network, Progress progress) {
        return find(network, new Effort(CLUSTER_WORK), false, progress);
    }

    /** For trials by the dozen, or with other values to fall back on. A tape survey is all clusters, so its search is cut short. */
    public static Start briefly(Network network, Progress progress) {
        long work = isTaped(network)
                ? Math.min(CLUSTER_WORK, TRIAL_WORK * network.observations().size())
                : CLUSTER_WORK;
        return find(network, new Effort(work), false, progress);
    }

    /** Whether it has offsets or crossings, whose start values are dear where the observations disagree. */
    public static boolean isTaped(Network network) {
        return network.observations().stream()
                .anyMatch(row -> row.role() == Role.CROSSING || row.role() == Role.OFFSET);
    }

    /** Without the search for clusters, for trials that are made by the hundred. */
    public static Start hastily(Network network) {
        return find(network, new Effort(0), false, Progress.NONE);
    }

    /** A warning for each station of a start that has two positions, where its own given one was set aside as far out. */
    public static List<Problem> chosenByChance(Start afresh) {
        return afresh.unplaced().stream()
                .filter(problem -> problem.message().contains(TWO_POSITIONS)
                        && problem.message().contains(ADVICE))
                .map(problem -> Problem.atStations(
                        "mirror",
                        problem.message().substring(0, problem.message().indexOf(ADVICE))
                                + ". Its given position chose between them, but fits the observations so badly that the"
                                + " choice may be wrong. Give it one near the right place.",
                        problem.stations()))
                .toList();
    }

    /** For a {@link Mooring}, at the cost of the search that it serves. */
    static Start within(Network network, Effort effort) {
        return find(network, effort, true, Progress.NONE);
    }

    private static Start find(Network network, Effort effort, boolean nested, Progress progress) {
        List<Vec3> given = ObservedPositions.of(network);
        int[] touched = network.touched();
        for (int station = 0; station < touched.length; station++) {
            if ((touched[station] & ~Axes.known(given.get(station))) != 0) {
                Network reduced = AzimuthMarks.reduced(network);
                return new StartValues(reduced, given, effort, nested, progress)
                        .compute(reduced == network ? touched : reduced.touched());
            }
        }
        return new Start(given, List.of(), List.of());
    }

    private Start compute(int[] touched) {
        List<Part> parts = Part.all(network);
        for (int station = 0; station < given.size(); station++) {
            Vec3 position = given.get(station);
            if ((Axes.known(position) & Axes.XY) == Axes.XY && (touched[station] & Axes.XY) != 0) {
                world.put(station, Axes.pick(Axes.known(position), position, Vec3.ZERO));
            }
        }
        parts.forEach(this::giveOrigin);
        List.copyOf(world.stations()).forEach(growth::placed);
        heights.spread();
        growth.grow(NEVER);
        List<Integer> between = new ArrayList<>();
        boolean progressing = true;
        while (progressing) {
            progressing = (heights.spread() && growth.retry(Placer.Nerve.FIRM, NEVER))
                    || buildLocally(parts, Fitting.ON_STATIONS)
                    || growth.retry(Placer.Nerve.WEAK, NEVER)
                    || growth.jointly(false, NEVER)
                    || (!nested && !effort.isSpent() && buildLocally(parts, Fitting.MOORED))
                    || buildLocally(parts, Fitting.ARBITRARY)
                    || growth.retry(Placer.Nerve.RIVALLED, NEVER)
                    || growth.jointly(true, NEVER)
                    || between.addAll(growth.betweenEnds());
        }
        if (!between.isEmpty()) {
            List<String> ids = network.stationIds(between.stream().mapToInt(station -> station));
            warnings.add(Problem.atStations(
                    "mirror",
                    "The observations leave two places along the line for " + Words.list(ids)
                            + ", and the one between the line's ends was taken. If that is wrong, give a chainage or an approximate position.",
                    ids));
        }
        return result(touched);
    }

    /** A part with no position at all starts from zero; on the Earth, only its heights can. */
    private void giveOrigin(Part part) {
        int[] placeable = stationsWith(part, Axes.XY);
        if (placeable.length > 0
                && !isLevelling(part, placeable)
                && network.surface() instanceof Surface.Plane
                && Arrays.stream(placeable).noneMatch(world::has)) {
            world.put(placeable[0], Vec3.ZERO);
        }
        int[] levelled = stationsWith(part, Axes.Z);
        if (levelled.length > 0 && Arrays.stream(levelled).allMatch(station -> Double.isNaN(heights.of(station)))) {
            heights.set(levelled[0], 0);
        }
    }

    /** Whether a part is trigonometric levelling alone, for which an arbitrary frame would add nothing. */
    private boolean isLevelling(Part part, int[] stations) {
        return Arrays.stream(part.observations())
                        .mapToObj(network.observations()::get)
                        .noneMatch(row -> row.role().isHorizontalSight() || row.role() == Role.VECTOR)
                && heightLines().areAllOf(network, part, stations);
    }

    private HeightLines heightLines() {
        if (heightLines == null) {
            heightLines = new HeightLines(network);
        }
        return heightLines;
    }

    private static int[] stationsWith(Part part, int axes) {
        return IntStream.range(0, part.stations().length)
                .filter(k -> (part.axes()[k] & axes) != 0)
                .map(k -> part.stations()[k])
                .toArray();
    }

    private boolean buildLocally(List<Part> parts, Fitting fitting) {
        boolean any = false;
        for (Part part : parts) {
            int[] stations = stationsWith(part, Axes.XY);
            int[] placed = Arrays.stream(stations).filter(world::has).limit(2).toArray();
            if (placed.length == 1 && isLevelling(part, stations)) {
                continue;
            }
            for (Board.Kind kind : Board.Kind.values()) {
                boolean suits =
                        switch (fitting) {
                            case ON_STATIONS -> placed.length > 0;
                            case MOORED -> placed.length == 2 && kind == Board.Kind.SCALED;
                            case ARBITRARY -> placed.length == 1;
                        };
                if (suits) {
                    boolean built = buildLocally(stations, kind, world.site(placed[0]), fitting);
                    any |= built;
                    if (built) {
                        break;
                    }
                }
            }
        }
        return any;
    }

    private boolean buildLocally(int[] stations, Board.Kind kind, Site near, Fitting fitting) {
        boolean arbitrary = fitting == Fitting.ARBITRARY;
        Set<Integer> tried = new HashSet<>();
        boolean any = false;
        for (int seed : stations) {
            if (world.has(seed) || tried.contains(seed) || (any && arbitrary)) {
                continue;
            }
            Optional<LocalSolution> local = LocalSolution.from(seed, kind, world, near, heights, localEffort, progress);
            List<Integer> added = local.map(piece -> fitting == Fitting.MOORED
                            ? piece.moor(
                                    effort,
                                    problem -> unmoored.put(problem.stations().get(0), problem))
                            : piece.fit(arbitrary))
                    .orElse(List.of());
            local.ifPresent(piece -> tried.addAll(piece.spent()));
            added.forEach(growth::placed);
            growth.grow(NEVER);
            any |= !added.isEmpty();
            if (arbitrary && kind == Board.Kind.RANGED && added.size() > 1) {
                warnings.add(mirrorWarning(added));
            }
        }
        return any;
    }

    private Problem mirrorWarning(List<Integer> stations) {
        List<String> ids = network.stationIds(stations.stream().mapToInt(station -> station));
        return Problem.atStations(
                "mirror",
                "Distances alone cannot tell stations " + Words.list(ids)
                        + " from their mirror image, and one of the two was"
                        + " taken. Give three of them approximate positions.",
                ids);
    }

    private Start result(int[] touched) {
        List<Vec3> positions = new ArrayList<>();
        List<Problem> unplaced = new ArrayList<>();
        for (int station = 0; station < touched.length; station++) {
            Vec3 level = world.has(station) ? world.site(station).position() : Vec3.UNKNOWN;
            Vec3 found = new Vec3(level.x(), level.y(), heights.of(station));
            Vec3 position = Axes.pick(Axes.known(given.get(station)), given.get(station), found);
            positions.add(position);
            int missing = touched[station] & ~Axes.known(position);
            if ((missing & Axes.XY) != 0
                    && growth.candidates(station).isEmpty()
                    && heightLines().suffice(station)) {
                missing &= Axes.Z;
            }
            if (missing != Axes.NONE) {
                unplaced.add(unplaced(station, missing));
            }
        }
        return new Start(positions, unplaced, List.copyOf(warnings));
    }

    private Problem unplaced(int index, int missing) {
        Station station = network.stations().get(index);
        List<String> places =
                growth.candidates(index).stream().map(this::describe).toList();
        Problem inPiece = unmoored.get(station.id());
        if (inPiece != null && places.isEmpty() && missing != Axes.Z) {
            return inPiece;
        }
        double[] levels = heights.candidates(index);
        String why = !places.isEmpty()
                ? TWO_POSITIONS + ", " + String.join(" and ", places)
                : missing == Axes.Z && levels.length > 0
                        ? Words.format(
                                "has two mirror heights that its slope distances cannot tell apart, %.2f m and %.2f m",
                                levels[0], levels[1])
                        : "has no " + (missing == Axes.Z ? "height (z)" : "position (x, y)")
                                + ", and its observations do not give one";
        return Problem.atStations(
                "undetermined",
                "Station " + station.id() + " (" + station.origin() + ") " + why
                        + ADVICE
                        + (places.isEmpty()
                                        && missing != Axes.Z
                                        && heightLines().reach(index)
                                ? " For heights alone, leave out the directions."
                                : ""),
                List.of(station.id()));
    }

    private String describe(Vec3 position) {
        return network.surface() instanceof Surface.Plane
                ? Words.format("(%.2f, %.2f)", position.x(), position.y())
                : Words.format("(lon %.7f, lat %.7f)", Math.toDegrees(position.x()), Math.toDegrees(position.y()));
    }
}
