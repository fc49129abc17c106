package org.geoadjust.jobs.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.Unknowns;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.junit.jupiter.api.Test;

/** What a command that compares surveys needs: two networks from one job, and the covariance of any stations. */
class TwoNetworksTest {
    private static final Input AFTER = new Input("after", true, true, "The later observations.");

    /** Along a line of levels from a held mark, two heights share the variance of the sections before the nearer. */
    @Test
    void eachSetOfObservationsGivesItsOwnCovariances() {
        String heading = "type,from_id,to_id,value,sigma\n";
        String line = "dh,A,B,1,S\ndh,B,C,1,S\ndh,C,D,1,S\n";
        Job job = new Job(
                Map.of(
                        "stations", List.of(TextTable.of("stations", "id,z,fix\nA,0,z\nB,,\nC,,\nD,,\n")),
                        "observations", List.of(TextTable.of("before", heading + line.replace("S", "0.002"))),
                        "after", List.of(TextTable.of("after", heading + line.replace("S", "0.003")))),
                Settings.DEFAULTS,
                List.of(),
                Progress.NONE);
        for (Job epoch : List.of(job, job.taking(AFTER, Input.OBSERVATIONS))) {
            double variance = epoch == job ? 4e-6 : 9e-6;
            Solution solution = Adjuster.plan(NetworkReader.read(epoch).network(), epoch.settings(), Progress.NONE)
                    .solution();
            Unknowns unknowns = solution.fit().layout().unknowns();
            int[] heights = {unknowns.column(1, 2), unknowns.column(3, 2)};
            assertArrayEquals(
                    new double[] {3 * variance, 2 * variance},
                    solution.cofactorOfEach(new int[][] {heights, heights}, new double[][] {{0, 1}, {-1, 1}}),
                    1e-15);
        }
    }
}
