package org.geoadjust.jobs.internal.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FieldJobTest {
    /** The sum of vtpv over clean jobs is chi-squared, so its mean is the degrees of freedom and its variance twice that. */
    @ParameterizedTest
    @EnumSource
    void cleanJobsFitAsTheirSigmasSay(JobKind kind) {
        for (Ground ground : Ground.values()) {
            double vtpv = 0;
            double dof = 0;
            for (int seed = 0; seed < 15; seed++) {
                FieldJob job = FieldJob.of(kind, ground, seed).option("variance", "apriori");
                JobResult result = job.adjust();
                assertFalse(result.refused(), () -> result.said() + "\n" + job);
                assertFalse(result.misses().isEmpty());
                result.misses().forEach(miss -> assertTrue(miss.sigmas() < 5, miss::toString));
                vtpv += ((Number) result.summary().get("vtpv")).doubleValue();
                dof += ((Number) result.summary().get("dof")).doubleValue();
            }
            assertEquals(dof, vtpv, 4 * Math.sqrt(2 * dof), ground::name);
        }
    }
}
