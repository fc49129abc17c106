package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.FaultCatalogue;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Observation;

/** Hypotheses of a wrong height of one antenna, instrument or target. */
record HeightFaults(Evidence evidence) {
    /** No such height is wrong by more metres than this, which allows for a slipped point. */
    static final double TALLEST = 20;

    /**
     * The heights that enter nothing but one baseline or one sight. The search for faults does not suspect these, since it
     * repairs them as a blunder or as a target height, but they are where to look in the field record.
     */
    List<Hypothesis> behind(int observation) {
        Observation row = evidence.observation(observation);
        List<Hypothesis> found = new ArrayList<>();
        if (row.type() == ObservationType.GNSS && !row.session().isEmpty()) {
            for (int station : new int[] {row.from(), row.to()}) {
                int[] setup = inSession(station, row, each -> each.type() == ObservationType.GNSS);
                if (setup.length == 1) {
                    found.add(ofSetup(station, setup));
                }
            }
        } else if (FaultCatalogue.needsHeights(row)) {
            int[] setup =
                    inSession(row.from(), row, each -> each.from() == row.from() && FaultCatalogue.needsHeights(each));
            int[] sight = Arrays.stream(setup)
                    .filter(index -> evidence.observation(index).to() == row.to())
                    .toArray();
            if (sight.length == setup.length) {
                found.add(ofSetup(row.from(), setup));
            }
            if (sight.length == 1) {
                found.add(ofTarget(sight));
            }
        }
        return found.stream().map(each -> each.upTo(TALLEST)).toList();
    }

    private int[] inSession(int station, Observation row, Predicate<Observation> test) {
        return evidence.at(station)
                .filter(index -> evidence.observation(index).session().equals(row.session())
                        && test.test(evidence.observation(index)))
                .toArray();
    }

    Hypothesis ofSetup(int station, int[] spoilt) {
        Observation first = evidence.observation(spoilt[0]);
        boolean antenna = first.type() == ObservationType.GNSS;
        String device = antenna ? "antenna" : "instrument";
        String where = "station " + evidence.id(station) + Evidence.inSession(first.session());
        return new Hypothesis(
                antenna ? Cause.ANTENNA_HEIGHT : Cause.INSTRUMENT_HEIGHT,
                "a wrong " + device + " height at " + where,
                List.of(evidence.displacements.of(station, 2, spoilt)),
                evidence.solution.fit().used(),
                List.of(evidence.id(station)),
                evidence.ids(spoilt),
                sizes -> "The " + device + " height at " + where + " is wrong: the " + device + " stood about "
                        + evidence.height(sizes[0])
                        + " than recorded. Check the field record, and correct that height in observations "
                        + Words.list(evidence.ids(spoilt)) + ".");
    }

    Hypothesis ofTarget(int[] sight) {
        Observation row = evidence.observation(sight[0]);
        return new Hypothesis(
                Cause.TARGET_HEIGHT,
                "a wrong target height in " + evidence.sight(row),
                List.of(evidence.displacements.of(row.to(), 2, sight)),
                evidence.solution.fit().used(),
                evidence.ends(row),
                evidence.ids(sight),
                sizes -> "The target height in " + evidence.sight(row) + " is wrong: the target stood about "
                        + evidence.height(sizes[0])
                        + " than recorded. Check the field record, and correct ht in observations "
                        + Words.list(evidence.ids(sight)) + ".");
    }
}
