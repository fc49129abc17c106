package org.geoadjust.core.internal.movement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.Settings;

/** Finds the marks that stayed between two epochs, and measures every station against them. */
public final class Comparer {
    /** The stable marks are chosen from at most this many, since that work is dense. */
    private static final int MOST_SEARCHED = 200;

    /** A stable mark that moved further than this, in metres, is beyond the linear model where sights are short. */
    private static final double LINEAR_UP_TO = 0.02;

    /** Such a mark gets a joint adjustment of its own in a network of up to this many stations. */
    private static final int SMALL = 500;

    private final EpochPair epochs;
    private final RelativeDatum datum;
    private final Significance significance;
    private final Settings settings;
    private final Progress progress;
    private final List<Problem> warnings = new ArrayList<>();

    private Comparer(EpochPair epochs, Settings settings, Progress progress) {
        this.epochs = epochs;
        this.settings = settings;
        this.progress = progress;
        datum = new RelativeDatum(epochs);
        significance = new Significance(epochs.pooled(), settings);
    }

    /**
     * Both networks have the same stations, whose control is ignored.
     *
     * @param named the stations that may be taken as stable; if there are none, all may
     * @throws GeoAdjustException if an epoch cannot be adjusted, or the reference marks do not tie the two
     */
    public static Comparison compare(
            Network before, Network after, BitSet named, Settings settings, Progress progress) {
        return new Comparer(EpochPair.of(before, after, settings, progress), settings, progress).compare(named);
    }

    private Comparison compare(BitSet named) {
        Localisation localisation = settings.get(Localisation.OPTION);
        int[] references = references(named);
        StableSearch.Choice choice = new StableSearch.Choice(references, new int[0]);
        Comparison.Congruence congruence = null;
        if (localisation != Localisation.NONE) {
            references = thinned(references);
            progress.enter(Progress.Stage.STATISTICS);
            MarkSweep sweep = MarkSweep.of(epochs, datum, references, progress);
            congruence = significance.congruence(sweep.rise(sweep.all()), datum.spare(references));
            StableSearch search = new StableSearch(sweep, significance, progress);
            choice = localisation == Localisation.SEARCH ? search.search() : search.iterative();
        }
        int[] stable = choice.stable();
        JointSolution joint = joint(
                stable, IntStream.of(epochs.compared()).filter(station -> Arrays.binarySearch(stable, station) < 0));
        Comparison.Squares pooled = epochs.pooled();
        Comparison.Congruence stableTest = significance.congruence(
                joint.squares().vtpv() - pooled.vtpv(), joint.squares().dof() - pooled.dof());
        return new Comparison(
                epochs.before().kept().adjustment(),
                epochs.after().kept().adjustment(),
                displacements(joint, stable),
                references.length,
                epochs.ids(IntStream.of(stable)),
                epochs.ids(IntStream.of(choice.rival())),
                stable.length == references.length ? stableTest : congruence,
                stableTest,
                significance.scaled(),
                pooled,
                joint.squares(),
                Rows.joined(
                        new ComparisonDoubts(epochs, significance, settings).of(choice, references.length, stableTest),
                        warnings,
                        epochs.before().warnings(),
                        epochs.after().warnings()));
    }

    /** Those that both epochs observe. */
    private int[] references(BitSet named) {
        int[] compared = epochs.compared();
        if (compared.length == 0) {
            throw untied(
                    "No station is observed in both epochs in the same component, so there is nothing to compare. A mark"
                            + " must have the same name in --before and --after.",
                    List.of());
        }
        int[] references = IntStream.of(compared)
                .filter(station -> named.isEmpty() || named.get(station))
                .toArray();
        RelativeDatum.Hold hold = datum.hold(references);
        if (hold.ties()) {
            return references;
        }
        List<String> ids = epochs.ids(IntStream.of(references));
        List<String> enough = epochs.ids(completing(hold, compared).stream());
        throw untied(
                (ids.isEmpty()
                                ? "No reference mark is observed in both epochs"
                                : "The reference marks that both epochs observe (" + Words.list(ids) + ") are too few")
                        + ", so nothing ties the epochs together: one can still shift, turn or change its scale against"
                        + " the other. Set reference to 1 for more marks; " + Words.list(enough) + " would be enough.",
                Rows.joined(ids, enough));
    }

    private static GeoAdjustException untied(String message, List<String> stations) {
        return new GeoAdjustException(
                GeoAdjustException.Kind.UNSOLVABLE, List.of(Problem.atStations("untied", message, stations)));
    }

    /** Adds to a hold those of some candidates that stop another freedom, and returns them. */
    private static IntList completing(RelativeDatum.Hold hold, int[] candidates) {
        IntList added = new IntList();
        int loose = hold.loose();
        for (int k = 0; k < candidates.length && loose > 0; k++) {
            hold.add(candidates[k]);
            if (hold.loose() < loose) {
                loose = hold.loose();
                added.add(candidates[k]);
            } else {
                hold.remove(candidates[k]);
            }
        }
        return added;
    }

    /** Evenly spaced in input order, with any others that are needed to tie a part which those miss. */
    private int[] thinned(int[] references) {
        if (references.length <= MOST_SEARCHED) {
            return references;
        }
        int[] spaced = IntStream.range(0, MOST_SEARCHED)
                .map(k -> references[(int) ((long) k * references.length / MOST_SEARCHED)])
                .toArray();
        int[] chosen = IntStream.concat(IntStream.of(spaced), completing(datum.hold(spaced), references).stream())
                .sorted()
                .distinct()
                .toArray();
        warnings.add(Problem.of(
                "many_references",
                "Of " + references.length + " reference marks, " + chosen.length + " evenly spaced in input order were"
                        + " used to test congruence and find the stable ones. The others are tested like any station. To"
                        + " choose them yourself, use the station field reference."));
        return chosen;
    }

    private JointSolution joint(int[] stable, IntStream wanted) {
        try {
            return new JointNetwork(epochs, stable).solve(wanted.toArray(), settings, progress);
        } catch (GeoAdjustException e) {
            if (e.kind() != GeoAdjustException.Kind.UNSOLVABLE) {
                throw e;
            }
            List<String> ids = epochs.ids(IntStream.of(stable));
            Problem cause = Problem.atStations(
                    "untied",
                    "Each epoch can be adjusted alone, but not both together on the marks " + Words.list(ids)
                            + ". Observe more marks in both epochs, take a mark that moved far out of the reference"
                            + " marks, and hold no condition between stable marks in both epochs.",
                    ids);
            throw new GeoAdjustException(e.kind(), Rows.joined(List.of(cause), e.problems()));
        }
    }

    private List<Displacement> displacements(JointSolution joint, int[] stable) {
        Map<Integer, IntList> rows = joint.laterRowsOfMarks();
        RelativeDatum.Hold hold = datum.hold(stable);
        List<Displacement> all = new ArrayList<>();
        for (int index = 0; index < epochs.common().length; index++) {
            progress.checkCancelled();
            Station station = epochs.stations().get(index);
            Vec3 position = joint.position(index);
            IntList own = rows.get(index);
            if (epochs.common()[index] == Axes.NONE) {
                all.add(Displacement.without(station, position, Displacement.State.MISSING));
                continue;
            }
            Optional<StationShift> shift = own == null
                    ? Optional.of(joint.ofTwoPositions(index))
                    : hold.tiesWithout(index) ? againstOthers(joint, index, own, stable) : Optional.empty();
            all.add(shift.filter(found -> !Double.isNaN(found.square()))
                    .map(found -> significance.judge(station, position, found, own != null))
                    .orElseGet(() -> Displacement.without(station, position, Displacement.State.NO_CHECK)));
        }
        return List.copyOf(all);
    }

    /** Where the shortcut does not hold, the epochs are joined anew without this mark. */
    private Optional<StationShift> againstOthers(JointSolution joint, int mark, IntList rows, int[] stable) {
        Optional<StationShift> linear = joint.ofStableMark(mark, rows.toArray());
        if (linear.isPresent() && (linear.get().shift().length() <= LINEAR_UP_TO || epochs.common().length > SMALL)) {
            return linear;
        }
        int[] others = IntStream.of(stable).filter(other -> other != mark).toArray();
        try {
            return Optional.of(joint(others, IntStream.of(mark)).ofTwoPositions(mark));
        } catch (GeoAdjustException e) {
            if (e.kind() != GeoAdjustException.Kind.UNSOLVABLE) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
