package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.FaultFinder;
import org.geoadjust.core.internal.fault.Pattern;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.system.Components;
import org.jspecify.annotations.Nullable;

/**
 * The blunders, wrong heights and moved marks that the search for faults finds, as hypotheses. Under {@code --snoop search}
 * they are the very faults that it repaired. Once another cause is taken out, the rest of the misfit is searched anew.
 */
final class SoughtFaults {
    /** A rival is named if its probability is this share of the likeliest's: the odds at which {@link Prices} tells none apart. */
    private static final double AS_LIKELY = Math.exp(-Prices.AS_GOOD / 2);

    /** The search thinks a height or a mark up to so much rarer than a blunder. That is no reason not to check it. */
    private static final double RARER = 5;

    /** A fault that was not chosen is worth a caution from this probability. */
    private static final double WORTH_A_CAUTION = 0.05;

    /** So many more faults are kept than can be named as causes, to be mentioned after those. */
    private static final int BEYOND = 8;

    private final Evidence evidence;
    private final Progress progress;
    private final int most;
    private final Findings first;
    private final long marks;
    private final List<Hypothesis> open = new ArrayList<>();

    /** By the number of causes that were taken out, the faults that were then open. */
    private final List<List<Hypothesis>> history = new ArrayList<>();

    private @Nullable FaultFinder finder;

    /** @param most how many faults can be named */
    SoughtFaults(Evidence evidence, Remainder whole, int most, Progress progress) {
        this.evidence = evidence;
        this.most = most;
        this.progress = progress;
        first = evidence.repaired == null ? find(whole) : evidence.repaired;
        marks = first.faults().stream()
                .filter(fault -> fault.mark(evidence.network) >= 0)
                .count();
        offer(first);
        history.add(List.copyOf(open));
    }

    private Findings find(Remainder left) {
        if (finder == null) {
            finder = new FaultFinder(evidence.solution, FaultFinder.ALPHA, true).forTheWorst(most);
        }
        return finder.beside(left.taken()).find(left.residue(), false, progress).findings(progress);
    }

    /** Two faults in one observation or of one mark are told as one. */
    private void offer(Findings findings) {
        Map<Object, List<Fault>> places = new LinkedHashMap<>();
        for (Fault fault : findings.faults()) {
            Object place = fault.kind().rejects()
                    ? fault.observations()
                    : fault.kind() == FaultKind.HELD_MARK ? (Object) fault.station() : fault;
            places.computeIfAbsent(place, each -> new ArrayList<>()).add(fault);
        }
        open.clear();
        places.values().stream().limit(most + BEYOND).forEach(faults -> open.add(hypothesis(faults)));
    }

    /** Those that are not taken out yet, the clearest first. */
    List<Hypothesis> open() {
        return open.stream().limit(evidence.isLarge() ? 1 : most).toList();
    }

    /** Those that so many causes leave, the clearest first. */
    List<Hypothesis> leftBy(int causes) {
        return history.get(causes);
    }

    /**
     * Notes that a cause was taken out, and left some misfit.
     *
     * @param again whether that misfit is worth a new search
     */
    void taken(Hypothesis cause, Remainder left, boolean again) {
        if (!open.remove(cause)) {
            open.clear();
            if (again) {
                offer(find(left));
            }
        }
        history.add(List.copyOf(open));
    }

    /** Whether more marks have moved than can be named. The misfit that the others leave then looks like many things. */
    boolean blamesManyMarks() {
        return marks > most;
    }

    /** Whether a control mark is among the faults that were first found, or among their rivals. */
    boolean suspectsControl() {
        return first.faults().stream()
                .flatMap(fault -> Stream.concat(Stream.of(fault), fault.rivals().stream()))
                .anyMatch(fault -> fault.kind() == FaultKind.HELD_MARK
                        || evidence.observation(fault.observations().get(0)).ends() == 1);
    }

    /** The likeliest blunder that the search did not choose, if it is likely enough to mention. */
    Optional<String> runnerUp() {
        Set<Integer> chosen = first.faults().stream()
                .flatMap(fault -> Stream.concat(Stream.of(fault), fault.rivals().stream()))
                .flatMap(fault -> fault.observations().stream())
                .collect(Collectors.toSet());
        return first.observations().entrySet().stream()
                .filter(each -> each.getValue() >= WORTH_A_CAUTION && !chosen.contains(each.getKey()))
                .max(Map.Entry.<Integer, Double>comparingByValue().thenComparing(each -> -each.getKey()))
                .map(each -> "a blunder in "
                        + evidence.observation(each.getKey()).describe() + Words.chance(each.getValue()));
    }

    /** The faults that could stand in the place of one that the search chose; none for any other cause. */
    List<Hypothesis> rivals(Hypothesis cause) {
        Fault fault = cause.fault();
        return fault == null
                ? List.of()
                : fault.rivals().stream()
                        .filter(rival -> rival.probability() * (rival.kind().rejects() ? 1 : RARER)
                                >= AS_LIKELY * fault.probability())
                        .map(rival -> hypothesis(List.of(rival)))
                        .toList();
    }

    private Hypothesis hypothesis(List<Fault> faults) {
        Fault fault = faults.get(0);
        int[] spoilt = fault.observations().stream().mapToInt(index -> index).toArray();
        Hypothesis hypothesis =
                switch (fault.kind()) {
                    case COMPONENT, VECTOR -> blunder(spoilt[0], faults.size() == 1 ? fault.axis() : -1);
                    case ANTENNA_HEIGHT, INSTRUMENT_HEIGHT ->
                        new HeightFaults(evidence).ofSetup(fault.station(), spoilt);
                    case TARGET_HEIGHT -> new HeightFaults(evidence).ofTarget(spoilt);
                    case HELD_MARK ->
                        heldMark(
                                fault.station(),
                                faults.stream()
                                        .mapToInt(each -> Axes.known(each.shift()))
                                        .reduce(0, (a, b) -> a | b),
                                fault);
                };
        return hypothesis.found(fault);
    }

    /** @param axis -1 for the whole vector */
    private Hypothesis blunder(int observation, int axis) {
        Components components = evidence.components;
        int[] rows = axis < 0 ? evidence.rows(observation).toArray() : new int[] {components.row(observation, axis)};
        Observation row = evidence.observation(observation);
        if (row.type() != ObservationType.CONTROL) {
            return new Blunders(evidence).in(rows);
        }
        // Weighted control is observed to be where it was given, so its error is the opposite of its move.
        List<Pattern> patterns = new ArrayList<>();
        for (int each : rows) {
            patterns.add(new Pattern());
            patterns.get(patterns.size() - 1).add(each, -1);
        }
        return moved(row.from(), Arrays.stream(rows).map(components::axis).toArray(), patterns, "", sizes -> sizes);
    }

    private Hypothesis heldMark(int station, int released, Fault fault) {
        int[] axes =
                IntStream.range(0, 3).filter(axis -> Axes.has(released, axis)).toArray();
        int held = evidence.network.stations().get(station).fix();
        boolean partly = Integer.bitCount(released & Axes.XY) == 1 && (held & Axes.XY) == Axes.XY;
        // The marks that go unnamed would bias its size here. The search has estimated them all together.
        double[] joint = Arrays.stream(axes).mapToDouble(fault.shift()::get).toArray();
        boolean jointly = blamesManyMarks() && Axes.known(fault.shift()) == released;
        return moved(
                station,
                axes,
                Arrays.stream(axes)
                        .mapToObj(axis -> evidence.displacements.ofMark(station, axis))
                        .toList(),
                partly ? " (as far as they show it)" : "",
                sizes -> jointly ? joint : sizes);
    }

    private Hypothesis moved(
            int station, int[] axes, List<Pattern> patterns, String caveat, UnaryOperator<double[]> stated) {
        String id = evidence.id(station);
        return new Hypothesis(
                Cause.CONTROL_MOVED,
                "a move of control station " + id,
                patterns,
                evidence.solution.fit().used(),
                List.of(id),
                List.of(),
                sizes -> "Control station " + id
                        + " has moved, or its coordinates are wrong: the observations put it about "
                        + evidence.shift(axes, stated.apply(sizes)) + caveat
                        + " from them. Run with --free to see the observations fit without the"
                        + " control; then correct its coordinates, or clear its fix, sx, sy and sz.");
    }
}
