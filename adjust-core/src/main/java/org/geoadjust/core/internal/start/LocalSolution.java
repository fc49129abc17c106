package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;

/** A piece of a network, built in a frame of its own until it reaches placed stations, and then fitted to them. */
final class LocalSolution {
    /** It stops growing once it holds this many placed stations. */
    private static final int ENOUGH_CONTROL = 5;

    private static final int LARGE_PIECE = 10;
    private static final int LONG_RIM = 500;

    /** The length of the first side where nothing gives a scale, in metres. */
    private static final double ARBITRARY_SIDE = 1000;

    private final Board world;
    private final Board board;
    private final Site origin;
    private final List<Integer> control = new ArrayList<>();
    private Set<Integer> failed = Set.of();

    private LocalSolution(Board world, Board.Kind kind, Site origin) {
        this.world = world;
        this.origin = origin;
        board = new Board(world.ties, kind, false);
    }

    /**
     * @param near a placed station of the same part, so that the frame has about the right curvature and north
     * @return nothing if no observation of the station suits the kind
     */
    static Optional<LocalSolution> from(
            int seed, Board.Kind kind, Board world, Site near, Heights heights, Effort effort, Progress progress) {
        return world.ties.at(seed).stream()
                .filter(row -> starts(row, kind, world.ties, seed))
                .findFirst()
                .map(first -> {
                    LocalSolution local = new LocalSolution(world, kind, near);
                    local.grow(seed, first, heights, effort, progress);
                    return local;
                });
    }

    private static boolean starts(Observation row, Board.Kind kind, Ties ties, int seed) {

        return switch (kind) {
            case ORIENTED -> row.role().isAzimuth() || row.role() == Role.VECTOR;
            case SCALED ->
                ties.range(row) > 0 && (sights(ties, row.from(), row.to()) || sights(ties, row.to(), row.from()));
            case ANGULAR -> sights(ties, seed, Ties.other(row, seed)) && sights(ties, Ties.other(row, seed), seed);
            case RANGED -> ties.range(row) > 0;
        };
    }

    private static boolean sights(Ties ties, int from, int to) {
        return ties.bundles(from).stream().anyMatch(bundle -> bundle.readings.has(to));
    }

    private void grow(int seed, Observation first, Heights heights, Effort effort, Progress progress) {
        Growth growth = new Growth(board, heights, effort, progress);
        board.put(seed, origin, Vec3.ZERO);
        growth.placed(seed);
        if (board.kind != Board.Kind.ORIENTED) {
            int second = Ties.other(first, seed);
            double side = board.kind == Board.Kind.ANGULAR ? ARBITRARY_SIDE : world.ties.range(first);
            board.put(second, origin, new Vec3(0, side, 0));
            growth.placed(second);
            isEnough(second);
        }
        growth.grow(this::isEnough);
        if (board.kind == Board.Kind.RANGED) {
            growth.retry(Placer.Nerve.ANY, this::isEnough);
        }
        boolean growing = true;
        // It takes a third placed station to tell a piece from its mirror image.
        int needed = board.kind == Board.Kind.RANGED ? 3 : 2;
        while (growing && control.size() < needed) {
            growing = growth.retry(Placer.Nerve.WEAK, this::isEnough)
                    || (board.stations().size() > 2 && !effort.isSpent() && growth.jointly(false, this::isEnough))
                    || growth.retry(Placer.Nerve.RIVALLED, this::isEnough);
        }
        failed = growth.failed();
    }

    private boolean isEnough(int placed) {
        if (world.has(placed)) {
            control.add(placed);
        }
        return control.size() >= ENOUGH_CONTROL;
    }

    /**
     * The stations from which no other piece should be started. One at the rim of a piece that led nowhere may yet start a
     * better one, unless the piece was large, or the rim so long that trying each would take the square of its length.
     */
    Set<Integer> spent() {
        Set<Integer> spent = new HashSet<>(board.stations().size() > LARGE_PIECE ? board.stations() : Set.of());
        if (failed.size() > LONG_RIM) {
            spent.addAll(failed);
        }
        return spent;
    }

    /**
     * Puts its stations on the world's board, if it can be fitted, and returns those that are new there.
     *
     * @param arbitrary whether one placed station is enough, whatever that leaves open
     */
    List<Integer> fit(boolean arbitrary) {
        if (control.isEmpty()) {
            return List.of();
        }
        Site anchor = world.site(control.get(0));
        Optional<Similarity> fit = control.size() == 1 ? aboutOneStation(arbitrary) : onSeveralStations(anchor);
        List<Integer> added = fit.isEmpty()
                ? List.of()
                : board.stations().stream()
                        .filter(station -> !world.has(station))
                        .toList();
        added.forEach(station -> world.put(station, anchor, fit.orElseThrow().apply(board.offset(origin, station))));
        return added;
    }

    /** The same for a piece that holds fewer than two placed stations, by its ties to others. */
    List<Integer> moor(Effort effort, Consumer<Problem> refusals) {
        List<Integer> added = new ArrayList<>();
        new Mooring(world, board, origin).positions(effort, refusals).forEach((station, position) -> {
            if (!world.has(station)) {
                world.put(station, Axes.pick(Axes.XY, position, origin.position()));
                control.add(station);
                added.add(station);
            }
        });
        return added.isEmpty() ? added : Rows.joined(added, fit(false));
    }

    private Optional<Similarity> onSeveralStations(Site anchor) {
        List<Integer> used = control.subList(0, Math.min(control.size(), 2 * ENOUGH_CONTROL));
        List<Vec3> local =
                used.stream().map(station -> board.offset(origin, station)).toList();
        List<Vec3> placed =
                used.stream().map(station -> world.offset(anchor, station)).toList();
        Optional<Similarity> direct = Similarity.fit(local, placed, false);
        if (board.kind != Board.Kind.RANGED || direct.isEmpty()) {
            return direct;
        }
        Similarity mirrored = Similarity.fit(local, placed, true).orElseThrow();
        double asBuilt = direct.get().misfit(local, placed);
        double flipped = mirrored.misfit(local, placed);
        double noise = used.stream()
                .mapToDouble(station -> Roughness.of(world, station) + Roughness.of(board, station))
                .sum();
        if (Math.max(asBuilt, flipped)
                < 3 * Math.min(asBuilt, flipped) + 1e-3 * placed.get(1).length() + 3 * noise) {
            return Optional.empty();
        }
        return asBuilt < flipped ? direct : Optional.of(mirrored);
    }

    /** The turn and the scale come from those observations between its stations that its frame did not use. */
    private Optional<Similarity> aboutOneStation(boolean arbitrary) {
        List<Double> turns = new ArrayList<>();
        List<Double> scales = new ArrayList<>();
        for (int station : board.stations()) {
            for (Observation row : world.ties.at(station)) {
                if (row.from() == station && board.has(row.to())) {
                    compare(row, turns, scales);
                }
            }
        }
        boolean turned = board.kind != Board.Kind.RANGED && !turns.isEmpty();
        boolean scaled = board.kind != Board.Kind.ANGULAR || !scales.isEmpty();
        if (!arbitrary && !(turned && scaled)) {
            return Optional.empty();
        }
        return Optional.of(new Similarity(
                board.offset(origin, control.get(0)),
                Vec3.ZERO,
                turns.isEmpty()
                        ? 0
                        : Angles.median(turns.stream().mapToDouble(turn -> turn).toArray()),
                scales.isEmpty()
                        ? 1
                        : Medians.of(scales.stream().mapToDouble(scale -> scale).toArray()),
                false));
    }

    private void compare(Observation row, List<Double> turns, List<Double> scales) {
        Vec3 built = board.offset(origin, row.to()).minus(board.offset(origin, row.from()));
        double range = world.ties.range(row);
        if (row.reading() instanceof Reading.Vector vector) {
            Vec3 level = Axes.pick(Axes.XY, origin.horizon().toLocal(vector.value()), Vec3.ZERO);
            turns.add(Loci.azimuth(level) - Loci.azimuth(built));
            range = level.length();
        } else if (row.role().isAzimuth()) {
            turns.add(row.reading().value(0) - Loci.azimuth(built));
        }
        if (range > 0 && built.length() > 0) {
            scales.add(range / built.length());
        }
    }
}
