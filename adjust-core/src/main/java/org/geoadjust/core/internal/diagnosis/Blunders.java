package org.geoadjust.core.internal.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.Pattern;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.system.Components;

/** Hypotheses of one wrong observation. */
record Blunders(Evidence evidence) {
    /** The share of a test that may be rounding. */
    private static final double ROUNDING = 1e-6;

    /** In one component, and in the whole vector if it is part of one. */
    List<Hypothesis> at(int row) {
        int[] all = evidence.rows(evidence.components.owner(row)).toArray();
        return all.length == 1 ? List.of(in(row)) : List.of(in(row), in(all));
    }

    private Hypothesis in(int... rows) {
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

    /** The other observations that fail as badly as a blamed one, and that nothing is left to blame once it is excused. */
    List<String> equalsOf(Hypothesis blunder, Remainder before) {
        Components components = evidence.components;
        Remainder after = before.without(blunder);
        double[] tests = before.tests();
        double worst = blunder.patterns().stream()
                .mapToDouble(pattern -> pattern.dot(tests))
                .max()
                .orElseThrow();
        double noise = after.dof() == 0 ? 1 : Math.max(1, after.vtpv() / after.dof());
        double least = Math.max(worst / 2, worst * (1 - ROUNDING) - Prices.AS_GOOD * noise);
        boolean scalar = before.dof() - after.dof() == 1;
        return components.ids(IntStream.range(0, tests.length)
                .filter(row -> tests[row] >= least && after.test(row) < tests[row] / 4)
                .filter(row -> scalar || evidence.rows(components.owner(row)).allMatch(each -> after.m(each) == 0))
                .filter(row -> components.observation(row).type() != ObservationType.CONTROL));
    }

    /** A blunder that could be in any of some observations; the sizes are those that it has in the first. */
    Problem amongEquals(Hypothesis blunder, double[] sizes, List<String> ids) {
        Observation first =
                evidence.components.observation(blunder.patterns().get(0).row(0));
        double size = Math.sqrt(Doubles.dot(sizes, sizes));
        return Cause.INDISTINGUISHABLE.problem(
                "There is a blunder in one of the observations " + Words.list(ids) + ", which cannot be told apart."
                        + " If it is in " + first.describe() + ", it is about "
                        + evidence.amount(first.type().quantity(), size)
                        + ". Compare them all with the field record, and measure them again or add an observation"
                        + " that separates them; do not just drop the first.",
                List.of(),
                ids);
    }
}
