package org.geoadjust.jobs.internal.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.jobs.internal.command.Job;
import org.junit.jupiter.api.Test;

class CentringFieldTest {
    private static Reads reads(String a, String b) {
        return new Reads()
                .stations("id,x,y,fix,centring\nA,0,0,xy," + a + "\nB,100,0,y," + b)
                .observations("type,from,to,value,sigma\ndistance,A,B,100,0.001");
    }

    /** The variance of B along its only distance, in the square of the length unit. */
    private static double variance(Reads reads, LengthUnit unit) {
        Job job = reads.with(ModelOptions.CENTRING, "0.002")
                .with(Units.LENGTH_UNIT, ValueTypes.word(unit))
                .job();
        Network network = NetworkReader.read(job).network();
        return Adjuster.adjust(network, job.settings(), Progress.NONE)
                        .points()
                        .get(1)
                        .covariance()
                        .xx()
                / Math.pow(unit.metres(), 2);
    }

    @Test
    void theFieldGoesBeforeTheOptionAndZeroMeansNone() {
        assertEquals(1e-6 + 4e-6, variance(reads("0", ""), LengthUnit.M), 1e-12);
        assertEquals(1e-6 + 4e-6 + 25e-6, variance(reads("", "0.005"), LengthUnit.M), 1e-12);
        assertEquals(1e-6 + 25e-6, variance(reads("0", "0.005"), LengthUnit.FT), 1e-12);
    }

    @Test
    void aColumnOfWordsOrCodesStaysUnused() {
        for (String other : List.of("forced", "1")) {
            reads("0", other).warns("the column centring is not used");
            assertEquals(1e-6 + 8e-6, variance(reads("0", other), LengthUnit.M), 1e-12);
        }
    }

    @Test
    void aColumnOfZerosIsWarnedOf() {
        reads("0", "0").warns("--centring has no effect");
    }

    @Test
    void aFaultyValueAmongGoodOnesIsRefused() {
        reads("0.001", "-0.002").refuses("row 3, field centring");
    }
}
