package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.fault.Pattern;
import org.geoadjust.core.internal.fault.Residue;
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

    /** Chance gives a small network this much vtpv: the 0.1% point of χ²(3). */
    private static final double GOOD_VTPV = 16;

    /**
     * @param unit Mc over the root of cᵀMc, with the M of that moment
     * @param pull cᵀg over the same root
     */
    private record Step(Pattern pattern, double[] unit, double pull) {}

    private final Solution solution;

    /** v, g and vtpv before the steps, but without the faults of known size. */
    private final double[] v;

    private final double[] g;

    private final double vtpv;
    private final List<Step> steps;

    private Remainder(Solution solution, double[] v, double[] g, double vtpv, List<Step> steps) {
        this.v = v;
        this.solution = solution;
        this.g = g;
        this.vtpv = vtpv;
        this.steps = steps;
    }

    static Remainder of(Evidence evidence) {
        return new Remainder(evidence.solution, evidence.residue.v(), evidence.residue.g(), evidence.vtpv, List.of());
    }

    /** One solve for each pattern. */
    Remainder without(Hypothesis hypothesis) {
        if (hypothesis.exact()) {
            return corrected(hypothesis.patterns().get(0));
        }
        List<Step> more = new ArrayList<>(steps);
        for (Pattern pattern : hypothesis.patterns()) {
            double[] column = solution.misfitOf(pattern.dense(rows()));
            double pull = pattern.dot(g);
            for (Step step : more) {
                double overlap = pattern.dot(step.unit());
                Doubles.add(column, -overlap, step.unit());
                pull -= overlap * step.pull();
            }
            double shown = pattern.dot(column);
            if (shown > INVISIBLE * pattern.weight(solution.fit().weightMatrix())) {
                Doubles.scale(column, 1 / Math.sqrt(shown));
                more.add(new Step(pattern, column, pull / Math.sqrt(shown)));
            }
        }
        return new Remainder(solution, v, g, vtpv, more);
    }

    /** Taking known errors c out of the observations adds Mc to g, and 2·cᵀg + cᵀMc to vtpv. */
    private Remainder corrected(Pattern errors) {
        double[] column = solution.misfitOf(errors.dense(rows()));
        double changed = vtpv + 2 * errors.dot(g) + errors.dot(column);
        Doubles.add(column, 1, g);
        List<Step> moved = steps.stream()
                .map(step -> new Step(step.pattern(), step.unit(), step.pull() + errors.dot(step.unit())))
                .toList();
        double[] residuals = v.clone();
        errors.addTo(residuals, 1);
        return new Remainder(solution, residuals, column, changed, moved);
    }

    /** For each size that was estimated, the vector u by which M has lost u·uᵀ. */
    List<double[]> taken() {
        return steps.stream().map(Step::unit).toList();
    }

    Residue residue() {
        double[] left = g.clone();
        steps.forEach(step -> Doubles.add(left, -step.pull(), step.unit()));
        return new Residue(v, left);
    }

    int rows() {
        return g.length;
    }

    int dof() {
        return solution.fit().dof() - steps.size();
    }

    double vtpv() {
        return Math.max(
                0,
                vtpv
                        - steps.stream()
                                .mapToDouble(step -> step.pull() * step.pull())
                                .sum());
    }

    /** Whether it is so little that no other cause could do much better. */
    boolean fits() {
        return vtpv() < Math.max(GOOD_VTPV, 2 * dof());
    }

    /** Infinite at no degrees of freedom, where nothing is proved. */
    double sigma0() {
        return dof() == 0 ? Double.POSITIVE_INFINITY : Math.sqrt(vtpv() / dof());
    }

    double g(int row) {
        double left = g[row];
        for (Step step : steps) {
            left -= step.pull() * step.unit()[row];
        }
        return left;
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

    double[] tests() {
        return IntStream.range(0, rows()).mapToDouble(this::test).toArray();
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
