package org.geoadjust.jobs.internal.proof;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * A plain run's diagnosis names what {@code --snoop search} repairs in the same job. The property {@code agreement.jobs} sets
 * the number of jobs for each mix of faults, and prints the counts that docs/diagnosis.md has.
 */
class SearchAgreementTest {
    private static final int JOBS = Integer.getInteger("agreement.jobs", 2);

    private static final List<String> OF_THE_SEARCH = List.of(
            "blunder",
            "indistinguishable",
            "control_moved",
            "antenna_height",
            "instrument_height",
            "target_height",
            "optimistic_sigmas",
            "inconclusive");

    private static final Consumer<Mishaps> SMALL = faults -> faults.blunder(4, 8);
    private static final Consumer<Mishaps> LARGE = faults -> faults.blunder(8, 60);
    private static final Consumer<Mishaps> MARK = faults -> faults.movedMark(0.02, 0.3);
    private static final Consumer<Mishaps> HEIGHT = Mishaps::height;

    private static final List<Consumer<Mishaps>> MIXES = List.of(
            SMALL,
            LARGE.andThen(SMALL),
            LARGE.andThen(LARGE).andThen(SMALL),
            HEIGHT,
            HEIGHT.andThen(SMALL),
            MARK,
            MARK.andThen(SMALL),
            Mishaps::halvedSigmas,
            LARGE.andThen(Mishaps::halvedSigmas));

    private enum Agreement {
        /** Both runs have the same causes, and they name every fault that the search chose. */
        WHOLE,
        /** All the faults are so slight that the plain run has no diagnosis. */
        TOO_SLIGHT,
        /** Both prefer a cause that the search cannot repair. */
        OTHER_CAUSE,
        NONE
    }

    private static FieldJob job(int seed) {
        int kind = seed % (JobKind.values().length + 2) - 2;
        Ground ground = Ground.values()[seed / 8 % 2];
        return kind < 0 ? FieldJob.taped(kind == -1, ground, seed) : FieldJob.of(JobKind.values()[kind], ground, seed);
    }

    private static Agreement agreement(JobResult plain, JobResult searched) {
        String words = String.join("\n", plain.listed("diagnoses"));
        List<String> chosen = searched.chosen();
        if (words.isEmpty()) {
            return chosen.isEmpty() ? Agreement.WHOLE : Agreement.TOO_SLIGHT;
        }
        if (!plain.causes().equals(searched.causes())) {
            return Agreement.NONE;
        }
        if (chosen.stream()
                .allMatch(
                        id -> Pattern.compile("\\b" + id + "\\b").matcher(words).find())) {
            return Agreement.WHOLE;
        }
        return OF_THE_SEARCH.containsAll(plain.causes()) ? Agreement.NONE : Agreement.OTHER_CAUSE;
    }

    /** A marginal fault can fall either way, since the two runs linearise at different shapes. */
    @Test
    void theWordsAndTheRepairAgree() {
        Map<Agreement, Integer> counts = new EnumMap<>(Agreement.class);
        List<String> differing = new ArrayList<>();
        int jobs = JOBS * MIXES.size();
        for (int seed = 0; seed < jobs; seed++) {
            FieldJob job = job(seed);
            MIXES.get(seed / JOBS).accept(new Mishaps(job));
            JobResult plain = job.adjust();
            JobResult searched = job.option("snoop", "search").adjust();
            Agreement agreement = agreement(plain, searched);
            counts.merge(agreement, 1, Integer::sum);
            if (agreement == Agreement.NONE) {
                differing.add("\n" + seed + ":\n" + plain.listed("diagnoses") + "\n" + searched.listed("diagnoses")
                        + "\n" + searched.chosen());
            }
        }
        if (System.getProperty("agreement.jobs") != null) {
            System.out.println(counts + "\n" + differing);
        }
        assertTrue(differing.size() <= Math.max(1, jobs / 100), differing::toString);
        assertTrue(counts.getOrDefault(Agreement.WHOLE, 0) > 0.8 * jobs, counts::toString);
    }
}
