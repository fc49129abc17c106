package org.geoadjust.core.internal.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.start.StartValues;
import org.junit.jupiter.api.Test;

class SuspectTestTest {
    /** A round takes 2,000 suspects. The blunders alone would fill it, so it must take the least doubtful first. */
    @Test
    void soundSuspectsAreClearedAmongMoreBlundersThanARoundTakes() {
        double[] errors = new double[2200];
        for (int row = 0; row < errors.length; row++) {
            errors[row] = (row < 2050 ? 20 : 1) * (row % 2 * 2 - 1);
        }
        Network network = RobustPrecisionTest.repeated(errors).network();
        Solved solved = Adjuster.solve(
                network, StartValues.find(network, Progress.NONE), Settings.DEFAULTS, false, Progress.NONE);
        BitSet suspects = new BitSet();
        suspects.set(0, 2060);
        SuspectTest test = new SuspectTest(
                solved.adjuster(), solved.solution().fit().weights(), 3.29, new Rounds(0), Progress.NONE);

        assertEquals(suspects.get(0, 2050), test.test(suspects).outliers());
    }
}
