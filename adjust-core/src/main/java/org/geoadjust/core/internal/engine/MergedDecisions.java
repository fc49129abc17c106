package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.estimation.Decisions;
import org.geoadjust.core.internal.estimation.RobustFit;
import org.geoadjust.core.internal.estimation.WeightIncrease;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.system.Weights;
import org.jspecify.annotations.Nullable;

/** The decisions of many separate fixes as those of one job, with one warning of each kind. */
final class MergedDecisions {
    private record Warned(Problem first, List<String> stations, List<String> observations) {}

    private final BitSet outliers = new BitSet();
    private final int[] counts;
    private final double[] robustFactors;
    private final Map<String, Warned> warned = new LinkedHashMap<>();
    private Decisions.Precision baseline = new Decisions.Precision(0, 0, 0);
    private final List<Findings> findings = new ArrayList<>();
    private boolean converged = true;
    private double loss = 1;
    private Weights.@Nullable Coupling coupling;

    MergedDecisions(int rows) {
        counts = new int[rows];
        Arrays.fill(counts, -1);
        robustFactors = Doubles.filled(rows, 1);
    }

    /** @param rows for each of the fix's own rows, that in the whole job */
    void add(String station, int[] rows, Decisions decisions) {
        WeightIncrease.Votes votes = decisions.votes();
        for (int own = 0; own < rows.length; own++) {
            outliers.set(rows[own], decisions.outliers().get(own));
            counts[rows[own]] = votes == null ? -1 : votes.counts()[own];
        }
        RobustFit robust = decisions.robust();
        if (robust != null) {
            loss = Math.max(loss, robust.loss());
            coupling = robust.fit().weights().coupling();
            for (int own = 0; own < rows.length; own++) {
                robustFactors[rows[own]] = robust.fit().weights().factor()[own];
            }
        }
        baseline = baseline.plus(decisions.baseline());
        converged &= decisions.converged();
        for (Problem warning : decisions.warnings()) {
            Warned kind = warned.computeIfAbsent(
                    warning.code(), code -> new Warned(warning, new ArrayList<>(), new ArrayList<>()));
            kind.stations().add(station);
            kind.observations().addAll(warning.observations());
        }
    }

    /**
     * Adds what the search for faults found in a fix, whose own first station is the one that is fixed.
     *
     * @param observations for each of the fix's own, its index in the whole job
     */
    void add(int station, int[] observations, @Nullable Findings own) {
        if (own != null) {
            Map<Integer, Double> probabilities = new HashMap<>();
            own.observations().forEach((index, probability) -> probabilities.put(observations[index], probability));
            Sym3 widening = own.widening().get(0);
            findings.add(new Findings(
                    own.faults().stream()
                            .map(fault -> renumbered(fault, observations))
                            .toList(),
                    probabilities,
                    Map.of(),
                    widening == null ? Map.of() : Map.of(station, widening),
                    Set.of(),
                    Collections.emptySortedMap(),
                    own.parts(),
                    own.alpha(),
                    own.sigmaFactor()));
        }
    }

    private static Fault renumbered(Fault fault, int[] observations) {
        return new Fault(
                fault.kind(),
                fault.station(),
                fault.session(),
                fault.observations().stream().map(index -> observations[index]).toList(),
                fault.axis(),
                fault.size(),
                fault.shift(),
                fault.probability(),
                fault.test(),
                fault.repaired(),
                fault.rivals().stream()
                        .map(rival -> renumbered(rival, observations))
                        .toList());
    }

    private @Nullable Findings findings() {
        if (findings.isEmpty()) {
            return null;
        }
        Map<Integer, Double> probabilities = new HashMap<>();
        Map<Integer, Sym3> widening = new HashMap<>();
        for (Findings own : findings) {
            probabilities.putAll(own.observations());
            widening.putAll(own.widening());
        }
        return new Findings(
                findings.stream()
                        .flatMap(own -> own.faults().stream())
                        .sorted(Comparator.comparingDouble(fault -> -fault.probability()))
                        .toList(),
                probabilities,
                Map.of(),
                widening,
                Set.of(),
                Collections.emptySortedMap(),
                findings.stream().mapToInt(Findings::parts).sum(),
                findings.get(0).alpha(),
                findings.stream().mapToDouble(Findings::sigmaFactor).max().orElse(1));
    }

    /** Solves all fixes together with their robust weights, if they have any. */
    @Nullable
    RobustFit robust(LeastSquares adjuster) {
        return coupling == null
                ? null
                : RobustFit.of(
                        adjuster.solve(Weights.unit(counts.length)
                                .withFactor(robustFactors)
                                .withCoupling(coupling)),
                        loss);
    }

    /** Each fix has a boost threshold of its own, so there is none to give. */
    Decisions decisions(@Nullable RobustFit robust) {
        List<Problem> warnings = new ArrayList<>();
        warned.forEach((code, kind) -> {
            List<String> stations = kind.stations();
            String others = stations.size() == 1
                    ? ""
                    : " The same holds for " + Words.list(stations.subList(1, stations.size())) + ".";
            String message = "Fix " + stations.get(0) + ": " + kind.first().message() + others;
            warnings.add(new Problem(code, message, stations, kind.observations()));
        });
        return new Decisions(
                outliers,
                baseline,
                robust,
                new WeightIncrease.Votes(counts, Double.NaN),
                findings(),
                converged,
                List.of(),
                warnings);
    }
}
