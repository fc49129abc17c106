package org.geoadjust.core.internal.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.Pattern;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.EstimationOptions;

/** Hypotheses of one wrong observation. */
record Blunders(Evidence evidence) {
    /** In one component, or in all those of a vector. */
    Hypothesis in(int... rows) {
        Observation row = evidence.components.observation(rows[0]);
        List<String> ends = evidence.ends(row);
        String between = row.role().isOrthogonal()
                ? " of " + evidence.id(row.to()) + " on the line " + evidence.id(row.from()) + " to "
                        + evidence.id(row.third())
                : row.role() == Role.CROSSING
                        ? " among " + Words.list(ends)
                        : ends.size() == 1 ? " at " + ends.get(0) : " from " + ends.get(0) + " to " + ends.get(1);
        return new Hypothesis(
                Cause.BLUNDER,
                "a blunder in " + row.describe(),
                Arrays.stream(rows).mapToObj(Pattern::unit).toList(),
                evidence.solution.fit().used(),
                ends,
                List.of(row.id()),
                sizes -> "A blunder in " + row.describe() + between + ": it is " + size(row, rows, sizes) + ". "
                        + nextStep());
    }

    private String size(Observation row, int[] rows, double[] sizes) {
        if (rows.length == 1) {
            return "about " + evidence.amount(row.type().quantity(), Math.abs(sizes[0])) + " too "
                    + (sizes[0] > 0 ? "large" : "small") + (row.reading().size() == 1 ? "" : " in " + column(rows[0]));
        }
        return "off by about "
                + Words.list(IntStream.range(0, rows.length)
                        .mapToObj(k -> evidence.length(sizes[k]) + " in " + column(rows[k]))
                        .toList());
    }

    private String column(int row) {
        return "d" + Axes.letters(1 << evidence.components.axis(row));
    }

    private String nextStep() {
        return "Compare it with the field record; correct it, or set its active to 0"
                + (EstimationOptions.treatOutliers(evidence.settings) ? "." : ", or run with --snoop iterative.");
    }
}
