package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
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

    /** Some seconds' worth: enough for hundreds of clusters, and a bound for a large network that is hopeless. */
    private static final long CLUSTER_WORK = 100_000_000;

    private final Effort localEffort;
    private final Network network;
    private final List<Vec3> given;
    private final Progress progress;
    private final Board world;
    private final Heights heights;
    private final Growth growth;
    private @Nullable HeightLines heightLines;
    private final List<Problem> warnings = new ArrayList<>();

    private StartValues(Network network, List<Vec3> given, long work, Progress progress) {
        localEffort = new Effort(work / 20);
        this.network = network;
        this.given = given;
        this.progress = progress;
        world = new Board(new Ties(network), Board.Kind.ORIENTED, true);
        heights = new Heights(world, given, progress);
        growth = new Growth(world, heights, new Effort(work), progress);
    }

    public static Start find(Network network, Progress progress) {
        return find(network, CLUSTER_WORK, progress);
    }

    /** Without the search for clusters, for trials that are made by the hundred. */
    public static Start hastily(Network network) {
        return find(network, 0, Progress.NONE);
    }

    private static Start find(Network network, long work, Progress progress) {
        List<Vec3> given = ObservedPositions.of(network);
        int[] touched = network.touched();
        for (int station = 0; station < touched.length; station++) {
            if ((touched[station] & ~Axes.known(given.get(station))) != 0) {
                Network reduced = AzimuthMarks.reduced(network);
                return new StartValues(reduced, given, work, progress)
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
        boolean progressing = true;
        while (progressing) {
            progressing = (heights.spread() && growth.retry(Placer.Nerve.FIRM, NEVER))
                    || buildLocally(parts, false)
                    || growth.retry(Placer.Nerve.WEAK, NEVER)
                    || growth.jointly(false, NEVER)
                    || buildLocally(parts, true)
                    || growth.retry(Placer.Nerve.RIVALLED, NEVER)
                    || growth.jointly(true, NEVER);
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

    /** @param arbitrary whether to settle for any orientation and scale in a part that has one placed station */
    private boolean buildLocally(List<Part> parts, boolean arbitrary) {
        boolean any = false;
        for (Part part : parts) {
            int[] stations = stationsWith(part, Axes.XY);
            int[] placed = Arrays.stream(stations).filter(world::has).limit(2).toArray();
            if (placed.length == 1 && isLevelling(part, stations)) {
                continue;
            }
            for (Board.Kind kind : Board.Kind.values()) {
                if (placed.length == 1 || (placed.length == 2 && !arbitrary)) {
                    boolean built = buildLocally(stations, kind, world.site(placed[0]), arbitrary);
                    any |= built;
                    if (built) {
                        break;
                    }
                }
            }
        }
        return any;
    }

    private boolean buildLocally(int[] stations, Board.Kind kind, Site near, boolean arbitrary) {
        Set<Integer> tried = new HashSet<>();
        boolean any = false;
        for (int seed : stations) {
            if (world.has(seed) || tried.contains(seed) || (any && arbitrary)) {
                continue;
            }
            Optional<LocalSolution> local = LocalSolution.from(seed, kind, world, near, heights, localEffort, progress);
            List<Integer> added = local.map(piece -> piece.fit(arbitrary)).orElse(List.of());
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
        String why = !places.isEmpty()
                ? "has two mirror positions that its observations cannot tell apart, " + String.join(" and ", places)
                : "has no " + (missing == Axes.Z ? "height (z)" : "position (x, y)")
                        + ", and its observations do not give one";
        return Problem.atStations(
                "undetermined",
                "Station " + station.id() + " (" + station.origin() + ") " + why
                        + ". Give it an approximate one, or add an observation that ties it.",
                List.of(station.id()));
    }

    private String describe(Vec3 position) {
        return network.surface() instanceof Surface.Plane
                ? Words.format("(%.2f, %.2f)", position.x(), position.y())
                : Words.format("(lon %.7f, lat %.7f)", Math.toDegrees(position.x()), Math.toDegrees(position.y()));
    }
}
