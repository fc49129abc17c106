package org.geoadjust.jobs.internal.proof;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The stated standard deviations hold the truth, whatever the estimator. Everyday jobs run end to end, clean and with
 * one gross blunder. The property {@code coverage.jobs} sets how many there are of each kind; with it, the figures of
 * docs/choosing-a-method.md are printed.
 */
class CoverageTest {
    private static final String JOBS = "coverage.jobs";

    /** Counts coordinates by their error in stated standard deviations. */
    private static final class Tally {
        private int coordinates;
        private int within;
        private int beyondSix;

        void add(JobResult.Miss miss) {
            coordinates++;
            within += miss.sigmas() <= 1.96 ? 1 : 0;
            beyondSix += miss.sigmas() > 6 ? 1 : 0;
        }

        boolean holds() {
            return within >= 0.92 * coordinates && within <= 0.98 * coordinates && beyondSix < 0.01 * coordinates;
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT, "%.1f/%.2f", 100.0 * within / coordinates, 100.0 * beyondSix / coordinates);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snoop none",
                "snoop iterative",
                "snoop boost",
                "robust huber",
                "robust danish",
                "robust l1",
                "robust geman-mcclure",
                "robust damped",
                "robust igg3",
                "robust residual"
            })
    void cleanJobsAreCovered(String estimator) {
        check(estimator, false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snoop iterative",
                "snoop boost",
                "robust huber",
                "robust danish",
                "robust l1",
                "robust geman-mcclure",
                "robust damped",
                "robust igg3",
                "robust residual"
            })
    void jobsWithAGrossBlunderAreCovered(String estimator) {
        check(estimator, true);
    }

    private static void check(String estimator, boolean spoilt) {
        Tally all = new Tally();
        Map<JobKind, Tally> byKind = new EnumMap<>(JobKind.class);
        for (JobKind kind : JobKind.values()) {
            Tally own = byKind.computeIfAbsent(kind, each -> new Tally());
            for (int seed = 0; seed < Integer.getInteger(JOBS, 16); seed++) {
                FieldJob job = job(kind, seed, estimator, spoilt);
                JobResult result = job.adjust();
                assertFalse(result.refused(), () -> result.said() + "\n" + job);
                assertTrue(Boolean.TRUE.equals(result.summary().get("converged")), () -> result.said() + "\n" + job);
                result.misses().forEach(all::add);
                result.misses().forEach(own::add);
            }
        }
        String figures = estimator + (spoilt ? ", blunder: " : ", clean: ") + all + " of " + all.coordinates + "; "
                + byKind.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
        if (System.getProperty(JOBS) != null) {
            System.out.println(figures);
        }
        assertTrue(all.holds(), figures);
    }

    /**
     * The blunder is 20 to 2000 sigma, evenly on a logarithmic scale. At the three degrees of freedom of a traverse, 1.96
     * times a deviation that is scaled by sigma0 holds only 86% (Student's t), so there the given sigmas are used.
     */
    private static FieldJob job(JobKind kind, int seed, String estimator, boolean spoilt) {
        FieldJob job = FieldJob.of(kind, seed % 2 == 0 ? Ground.PLANE : Ground.PROJECTED, seed);
        job.option(estimator.substring(0, estimator.indexOf(' ')), estimator.substring(estimator.indexOf(' ') + 1));
        if (kind == JobKind.TRAVERSE) {
            job.option("variance", "apriori");
        }
        if (spoilt) {
            job.blunder(
                    job.pick(job.observations()),
                    20 * Math.pow(100, job.random().nextDouble()));
        }
        return job;
    }
}
