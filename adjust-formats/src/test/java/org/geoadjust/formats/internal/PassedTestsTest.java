package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.update.UpdateRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What counts as a passed global test, once outliers were taken out or variances estimated. */
class PassedTestsTest {
    @TempDir
    Path folder;

    /** Repeats one levelling of 1 mm, each time off by so many millimetres. */
    private Outcome adjust(int count, IntToDoubleFunction error, Settings settings) throws IOException {
        StringBuilder lines = new StringBuilder("type,from_id,to_id,value,sigma\n");
        for (int i = 0; i < count; i++) {
            lines.append("dh,A,B,").append(1 + error.applyAsDouble(i) / 1000).append(",0.001\n");
        }
        return Fixtures.adjust(
                Files.writeString(folder.resolve("stations.csv"), "id,z,fix\nA,10,z\nB,11,\n"),
                Files.writeString(folder.resolve("levels.csv"), lines),
                settings);
    }

    /** The errors are the quantiles of a normal distribution, whose outer 1% holds 8.4% of the sum of squares. */
    @ParameterizedTest
    @CsvSource({"1, true", "0.9, false"})
    void chanceOutliersThatWereTakenOutFailNoNetwork(double sigma, boolean fits) throws IOException {
        NormalDistribution normal = NormalDistribution.of(0, sigma);
        Settings settings = Fixtures.settings(
                UpdateRule.IF_PASSED, true, EstimationOptions.SNOOP, "iterative", QualityOptions.ALPHA, 0.01);
        Outcome outcome = adjust(2400, i -> normal.inverseCumulativeProbability((i + 0.5) / 2400), settings);
        assertTrue(outcome.summary().get("global_test") instanceof Map<?, ?> test
                && Boolean.FALSE.equals(test.get("passed"))
                && Boolean.valueOf(fits).equals(test.get("trimmed")));
        assertEquals(fits, UpdateRule.objection(outcome, settings) == null);
        assertEquals(!fits, outcome.verdict().get(0).contains("FAILED"));
    }

    /**
     * P lies at 11 by levellings from three marks, but A is given 5 m too high. A has most of the lines, so snooping keeps
     * those of a held A, and rejects the good ones. A weighted A is rejected itself.
     */
    @ParameterizedTest
    @CsvSource({"'z,', false", "',0.001', true"})
    void aWrongMarkThatOutvotesTheGoodOnesIsSaidFirst(String control, boolean mended) throws IOException {
        StringBuilder lines = new StringBuilder("type,from_id,to_id,value,sigma\n");
        for (int i = 0; i < 12; i++) {
            lines.append("dh,%s,P,%s,0.001\n".formatted("AAAAAAAABBCC".charAt(i), i % 2 == 0 ? "1.001" : "0.999"));
        }
        Settings settings = Fixtures.settings(UpdateRule.IF_PASSED, true, EstimationOptions.SNOOP, "iterative");
        Outcome outcome = Fixtures.adjust(
                Files.writeString(
                        folder.resolve("stations.csv"),
                        "id,z,fix,sz\nP,11,,\nA,15," + control + "\nB,10,z,\nC,10,z,\n"),
                Files.writeString(folder.resolve("levels.csv"), lines),
                settings);
        assertEquals(
                mended ? List.of("control:A") : List.of("9", "10", "11", "12"),
                outcome.summary().get("outliers"));
        assertEquals(!mended, outcome.verdict().get(0).startsWith("DO NOT TRUST"), outcome.verdict()::toString);
        assertEquals(mended, UpdateRule.objection(outcome, settings) == null);
    }

    @Test
    void aTestThatPassesOnlyByItsFactorsAllowsNoUpdate() throws IOException {
        Settings settings = Fixtures.settings(UpdateRule.IF_PASSED, true, EstimationOptions.VCE, "before");
        assertNull(UpdateRule.objection(adjust(8, i -> i % 2 == 0 ? 1 : -1, settings), settings));
        Outcome spoilt = adjust(8, i -> i == 0 ? 20 : i % 2 == 0 ? 1 : -1, settings);
        assertTrue(String.valueOf(UpdateRule.objection(spoilt, settings)).contains("--vce raised"));
    }
}
