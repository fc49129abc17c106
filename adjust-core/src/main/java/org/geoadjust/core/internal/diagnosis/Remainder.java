package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;

/**
 * What is left of a solution's misfit once some faults are estimated too. With g = Pv and M = P − PAQAᵀP, a pattern c
 * takes (cᵀg)²/cᵀMc off vtpv; then g and M lose their share along Mc. This is Gram-Schmidt in the metric M, and equals
 * an adjustment with more unknowns. Immutable.
 */
final class Remainder {
    /** A pattern that shows less than this share of itself in the residuals goes wholly into the coordinates. */
    private static final double INVISIBLE = 1e-7;

    /**
     * @param unit Mc over the root of cᵀMc, with the M of that moment
     * @param pull cᵀg over the same root
     */
    private record Step(Pattern pattern, double[] unit, double pull) {}

    private final Solution solution;
    private final List<Step> steps;

    Remainder(Solution solution) {
        this(solution, List.of());
    }

    private Remainder(Solution solution, List<Step> steps) {
        this.solution = solution;
        this.steps = steps;
    }

    /** One solve for each pattern. */
    Remainder without(Hypothesis hypothesis) {
        Fit fit = solution.fit();
        List<Step> more = new ArrayList<>(steps);
        for (Pattern pattern : hypothesis.patterns()) {
            double[] column = solution.misfitOf(pattern.dense(rows()));
            double pull = pattern.dot(fit.g());
            for (Step step : more) {
                double overlap = pattern.dot(step.unit());
                Doubles.add(column, -overlap, step.unit());
                pull -= overlap * step.pull();
            }
            double shown = pattern.dot(column);
            if (shown > INVISIBLE * pattern.weight(fit.weightMatrix())) {
                Doubles.scale(column, 1 / Math.sqrt(shown));
                more.add(new Step(pattern, column, pull / Math.sqrt(shown)));
            }
        }
        return new Remainder(solution, more);
    }

    int rows() {
        return solution.fit().g().length;
    }

    int dof() {
        return solution.fit().dof() - steps.size();
    }

    double vtpv() {
        return Math.max(
                0,
                solution.fit().vtpv()
                        - steps.stream()
                                .mapToDouble(step -> step.pull() * step.pull())
                                .sum());
    }

    double g(int row) {
        double g = solution.fit().g()[row];
        for (Step step : steps) {
            g -= step.pull() * step.unit()[row];
        }
        return g;
    }

    /** The diagonal of M; 0 for a component that nothing checks any more. */
    double m(int row) {
        Reliability reliability = solution.reliability();
        if (!reliability.isChecked(row)) {
            return 0;
        }
        double m = reliability.m(row);
        for (Step step : steps) {
            m -= step.unit()[row] * step.unit()[row];
        }
        return m > INVISIBLE * weight(row) ? m : 0;
    }

    double weight(int row) {
        return solution.fit().weightMatrix().diagonal(row);
    }

    /** w², which is what a blunder in this component alone would take off vtpv. */
    double test(int row) {
        double m = m(row);
        return m > 0 ? Math.pow(g(row), 2) / m : 0;
    }

    /** The sizes of one of the faults, estimated together with all others; 0 for a size that cannot be seen. */
    double[] sizes(Hypothesis hypothesis) {
        double[] all = new double[steps.size()];
        double[] sizes = new double[hypothesis.patterns().size()];
        for (int k = all.length - 1; k >= 0; k--) {
            Step step = steps.get(k);
            double left = -step.pull();
            for (int later = k + 1; later < all.length; later++) {
                left -= all[later] * steps.get(later).pattern().dot(step.unit());
            }
            all[k] = left / step.pattern().dot(step.unit());
            int place = hypothesis.patterns().indexOf(step.pattern());
            if (place >= 0) {
                sizes[place] = all[k];
            }
        }
        return sizes;
    }
}
