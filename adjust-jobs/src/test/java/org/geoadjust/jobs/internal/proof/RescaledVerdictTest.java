package org.geoadjust.jobs.internal.proof;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** The verdict says when a passed test proves little. */
class RescaledVerdictTest {
    private static String said(FieldJob job) {
        job.blunder(job.observations().get(5), 100);
        return job.adjust().said();
    }

    @Test
    void afterVarianceComponentsTheTestPassesByConstruction() {
        String said = said(FieldJob.of(JobKind.LEVELLING, Ground.PLANE, 1).option("vce", "before"));
        assertTrue(said.startsWith("1 outlier, still in the solution"), said);
        assertTrue(said.contains("\nGlobal test passed by construction"), said);
        assertTrue(said.contains("multiplied to fit the residuals (dh "), said);
        assertTrue(said.contains("Likely cause: A blunder in dh o6"), said);
    }

    @Test
    void aRobustMethodThatBreaksDownIsInTheVerdict() {
        String said = said(FieldJob.of(JobKind.LEVELLING, Ground.PLANE, 1)
                .option("robust", "residual")
                .option("permissible", "dh=0.04"));
        assertTrue(said.contains("The robust method BROKE DOWN at "), said);
        assertTrue(said.indexOf("BROKE DOWN") < said.indexOf("Global test"), said);
    }
}
