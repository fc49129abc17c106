package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.engine.LeaveOneOut.Gap;
import org.geoadjust.core.internal.estimation.Estimator;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.start.Start;
import org.geoadjust.core.internal.start.StartValues;
import org.geoadjust.core.internal.system.Components;
import org.geoadjust.core.internal.system.Linearisation;

/**
 * A slipped decimal point or a wrong target can keep least squares from converging, or bend the network so far that the
 * linear tests blame good observations. This finds such blunders first, and gives the search for outliers a solution
 * without them. Where outliers are only to be flagged, it names them.
 */
final class GrossRejection {
    /** If more than this share of the observations seems gross, the fault is not in single values. */
    private static final double MOST_SHARE = 0.2;

    private static final int MOST_REGIONS = 12;
    /** Up to this many observations, every distorted solution is searched. */
    private static final int SMALL = 150;
    /** In a larger network, the linear test is trusted if the row that it blames has this much redundancy. */
    private static final double WELL_CHECKED = 0.4;

    /** @param tied whether another observation might as well be one of the blunders */
    private record Located(Solved without, List<Problem> findings, boolean tied) {}

    private final Network network;
    private final Start start;
    private final Settings settings;
    private final Progress progress;
    private final boolean rejecting;

    GrossRejection(Network network, Start start, Settings settings, Progress progress) {
        this.network = network;
        this.start = start;
        this.settings = settings;
        this.progress = progress;
        rejecting = EstimationOptions.treatOutliers(settings);
    }

    /** The first solution of the network. */
    Solved solve() {
        Solved plain;
        try {
            plain = Solved.converged(network, start, settings, new int[0], progress);
        } catch (GeoAdjustException e) {
            if (!LeastSquares.diverged(e)) {
                throw e;
            }
            return despite(e);
        }
        int[] bent = Distortion.rows(plain.solution().fit());
        if (bent.length == 0
                || (network.observations().size() > SMALL
                        && isWellChecked(plain.solution().reliability()))) {
            return plain;
        }
        return locate(plain.prepared(), bent)
                .map(located -> (rejecting ? located.without() : plain).warned(located.findings()))
                .orElse(plain);
    }

    private static boolean isWellChecked(Reliability reliability) {
        int worst = -1;
        for (int row = 0; row < reliability.fit().v().length; row++) {
            if (reliability.isChecked(row)
                    && (worst < 0 || Math.abs(reliability.w(row)) > Math.abs(reliability.w(worst)))) {
                worst = row;
            }
        }
        if (worst < 0) {
            return true;
        }
        // Repeats check each other, but not a blunder that they share: n equal ones have n·r − (n − 1) together.
        Components components = reliability.fit().layout().components();
        Observation blamed = components.observation(worst);
        long repeats = IntStream.range(0, components.count())
                .filter(row -> reliability.isChecked(row) && Omissible.repeats(blamed, components.observation(row)))
                .count();
        return 1 - Math.max(1, repeats) * (1 - reliability.r(worst)) >= WELL_CHECKED;
    }

    /** Stations that will not settle are set aside only if no blunder accounts for it. */
    private Solved despite(GeoAdjustException failure) {
        boolean lenient = settings.get(ModelOptions.SET_ASIDE);
        if (!lenient && !start.unplaced().isEmpty()) {
            throw failure;
        }
        SetAside aside = new SetAside(network);
        aside.add(start.unplaced());
        Prepared prepared = Prepared.of(aside.remaining(), start.positions(), settings, false, progress);
        Located located = locate(
                        prepared, Distortion.rows(prepared.layout().components(), misclosures(prepared, progress)))
                .filter(found -> !(lenient && found.tied()))
                .or(() -> rejecting || lenient ? farFromStart(prepared) : Optional.empty())
                .orElse(null);
        if (located != null && rejecting) {
            return located.without().warned(located.findings());
        }
        if (located != null) {
            throw Solved.refusal(
                    Rows.joined(
                            located.findings(),
                            List.of(Problem.of(
                                    LeastSquares.NOT_CONVERGED,
                                    "The adjustment does not converge with such a blunder in it."))),
                    false);
        }
        if (lenient) {
            return Solved.of(network, start, settings, false, progress);
        }
        throw failure;
    }

    /** @param bent the rows around which to search */
    private Optional<Located> locate(Prepared prepared, int[] bent) {
        List<Observation> rows = prepared.reported()
                .observations()
                .subList(0, network.observations().size());
        Region.Cutter cutter = new Region.Cutter(network.withObservations(rows), start.positions());
        List<Station> stations = new ArrayList<>(network.stations());
        List<List<Gap>> suspects = new ArrayList<>();
        BitSet searched = new BitSet();
        int regions = 0;
        for (int k = 0; k < bent.length && regions < MOST_REGIONS && searched.cardinality() < 10 * SMALL; k++) {
            int seed = prepared.layout().components().owner(bent[k]);
            if (searched.get(seed)) {
                continue;
            }
            regions++;
            Region region = cutter.around(seed);
            Arrays.stream(region.observations()).forEach(searched::set);
            List<Gap> found = new LeaveOneOut(progress)
                    .suspects(region.network()).stream()
                            .map(gap -> new Gap(
                                    Arrays.stream(gap.observations())
                                            .map(index -> region.observations()[index])
                                            .toArray(),
                                    gap.chance()))
                            .toList();
            // Regions share the sights that orient their control, so two may come upon one blunder.
            if (!found.isEmpty() && suspects.stream().noneMatch(earlier -> overlap(earlier, found))) {
                suspects.add(found);
                for (int own = 0; region.isControlled() && own < region.stations().length; own++) {
                    stations.set(
                            region.stations()[own], region.network().stations().get(own));
                }
            }
        }
        return suspects.isEmpty() ? Optional.empty() : confirmed(suspects, stations);
    }

    private static boolean overlap(List<Gap> some, List<Gap> others) {
        return members(some).anyMatch(one -> members(others).anyMatch(other -> one == other));
    }

    private static IntStream members(List<Gap> groups) {
        return groups.stream().map(Gap::observations).flatMapToInt(Arrays::stream);
    }

    /** Empty unless the whole network converges without the first of each set of suspects, and is far from those. */
    private Optional<Located> confirmed(List<List<Gap>> suspects, List<Station> stations) {
        List<Gap> first = suspects.stream().map(found -> found.get(0)).toList();
        int[] blunders = members(first).toArray();
        List<Observation> rows = new ArrayList<>(network.observations());
        Arrays.stream(blunders).forEach(index -> rows.set(index, rows.get(index).deactivated()));
        Network rest = network.withObservations(rows);
        Start afresh = StartValues.find(rest.withStations(stations), progress);
        Start better = afresh.unplaced().size() > start.unplaced().size() ? StartValues.find(rest, progress) : afresh;
        if (better.unplaced().size() > start.unplaced().size()) {
            return Optional.empty();
        }
        return attempt(() -> Solved.converged(network, better, settings, blunders, progress))
                .filter(solved -> first.stream().allMatch(gap -> isFar(solved, gap.observations())))
                .map(solved -> new Located(
                        solved,
                        suspects.stream().map(found -> finding(solved, found)).toList(),
                        suspects.stream().anyMatch(found -> found.size() > 1)));
    }

    /** Whether each distance and horizontal sight of a group misses a solution grossly; of a whole sight, any one. */
    private boolean isFar(Solved solved, int[] group) {
        BitSet far = new BitSet();
        Arrays.stream(Distortion.rows(solved.solution().fit()))
                .map(solved.prepared().layout().components()::owner)
                .forEach(far::set);
        return isOfOneType(group)
                ? Arrays.stream(group).allMatch(far::get)
                : Arrays.stream(group).anyMatch(far::get);
    }

    private boolean isOfOneType(int[] group) {
        return Arrays.stream(group)
                        .mapToObj(index -> network.observations().get(index).type())
                        .distinct()
                        .count()
                == 1;
    }

    private List<String> ids(IntStream indices) {
        return indices.mapToObj(index -> network.observations().get(index).id()).toList();
    }

    /** A sentence on the control marks that only the suspects observe, since wrong coordinates look the same. */
    private String controlCaveat(IntStream suspects) {
        BitSet suspected = new BitSet();
        suspects.forEach(suspected::set);
        BitSet ends = new BitSet();
        BitSet checked = new BitSet();
        for (int index = 0; index < network.observations().size(); index++) {
            Observation row = network.observations().get(index);
            for (int end = 0; row.active() && row.type() != ObservationType.CONTROL && end < row.ends(); end++) {
                (suspected.get(index) ? ends : checked).set(row.station(end));
            }
        }
        ends.andNot(checked);
        List<String> marks = network.stationIds(
                ends.stream().filter(station -> network.stations().get(station).controlled() != Axes.NONE));
        return marks.isEmpty() ? "" : "Wrong coordinates of " + Words.list(marks) + " would look the same. ";
    }

    /** For a blunder that several readings share. */
    private Problem sharedFinding(List<Gap> suspects) {
        boolean tied = suspects.size() > 1;
        List<String> names = suspects.stream()
                .map(gap -> {
                    int[] group = gap.observations();
                    Observation row = network.observations().get(group[0]);
                    return "the " + (isOfOneType(group) ? row.type().label() : "sight") + " from "
                            + String.join(" to ", network.stationIds(IntStream.of(row.from(), row.to())))
                            + " (" + Words.list(ids(Arrays.stream(group))) + ")"
                            + (tied ? Words.chance(gap.chance()) : "");
                })
                .toList();
        return Problem.atObservations(
                tied ? Estimator.INDISTINGUISHABLE : Adjuster.GROSS,
                "There is a gross blunder in " + String.join(", or in ", names)
                        + ". Computed from all sides without those readings, the network closes. "
                        + controlCaveat(members(suspects))
                        + (!rejecting
                                ? "Check the target, and correct them, set their active to 0, or run with --snoop iterative."
                                : tied
                                        ? "The first were rejected; if it is another, positions may be far out. Check them all."
                                        : "They were rejected at the start."),
                ids(members(suspects)));
    }

    private Problem finding(Solved without, List<Gap> groups) {
        if (groups.stream().anyMatch(gap -> gap.observations().length > 1)) {
            return sharedFinding(groups);
        }
        int[] suspects = members(groups).toArray();
        List<String> ids = ids(Arrays.stream(suspects));
        if (suspects.length > 1) {
            return Problem.atObservations(
                    Estimator.INDISTINGUISHABLE,
                    "There is a gross blunder in observation "
                            + Words.either(IntStream.range(0, suspects.length)
                                    .mapToObj(k -> ids.get(k)
                                            + Words.chance(groups.get(k).chance()))
                                    .toList())
                            + ", and the network fits without any one of them."
                            + (rejecting
                                    ? " Observation " + ids.get(0)
                                            + " was rejected; if it is another, positions are far out."
                                    : "")
                            + " " + controlCaveat(Arrays.stream(suspects)) + "Check them all, or add an observation.",
                    ids);
        }
        Observation row = network.observations().get(suspects[0]);
        double error = -without.solution()
                .fit()
                .v()[without.prepared().layout().components().first(suspects[0])];
        Units units = Units.of(settings);
        String size = row.type().quantity() == Quantity.LENGTH
                ? units.describe(Quantity.LENGTH, Math.abs(error))
                : Words.format(
                        "%.3f %s",
                        Math.abs(error) / units.angle().radians(), units.angle() == AngleUnit.GON ? "gon" : "degrees");
        return Problem.atObservations(
                Adjuster.GROSS,
                "The " + row.describe() + " is about " + size + " too " + (error > 0 ? "large" : "small")
                        + ". Computed from all sides without it, the network closes, and without any other it does not. "
                        + controlCaveat(Arrays.stream(suspects))
                        + (rejecting
                                ? "It was rejected at the start."
                                : "Correct it, set its active to 0, or run with --snoop iterative."),
                ids);
    }

    /** For many blunders: empty unless the rest converges, and the same sights are as far from that solution. */
    private Optional<Located> farFromStart(Prepared prepared) {
        Components components = prepared.layout().components();
        int[] rows = prepared.adjuster(progress).grossRows();
        if (rows.length == 0 || rows.length > MOST_SHARE * components.count()) {
            return Optional.empty();
        }
        List<String> ids = components.ids(Arrays.stream(rows));
        Problem finding = Problem.atObservations(
                Adjuster.GROSS,
                "The adjustment does not converge with observations " + Words.list(ids)
                        + ", which are far from what the others imply"
                        + (rejecting
                                ? ", so they were rejected at the start."
                                : ". Correct them, or run with --snoop iterative."),
                ids);
        return attempt(() -> Solved.converged(
                        network,
                        start,
                        settings,
                        Arrays.stream(rows).map(components::owner).toArray(),
                        progress))
                .filter(solved -> Arrays.equals(rows, solved.adjuster().grossRows()))
                .map(solved -> new Located(solved, List.of(finding), false));
    }

    /** At the start values, by row. */
    static double[] misclosures(Prepared prepared, Progress progress) {
        return new Linearisation(prepared.equations(), prepared.equations().start(prepared.sites()), progress)
                .misclosures();
    }

    /** A trial that cannot be solved says nothing. */
    static <T> Optional<T> attempt(Supplier<T> trial) {
        try {
            return Optional.of(trial.get());
        } catch (GeoAdjustException e) {
            if (e.kind() != GeoAdjustException.Kind.UNSOLVABLE) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
