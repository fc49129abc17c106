package org.geoadjust.core.internal.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.FaultFinder;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.result.TraceStep;
import org.geoadjust.core.internal.system.Components;

/** What a search for outliers notes on its way: warnings, whether it converged, and the trace if one is wanted. */
final class Journal {
    /** Steps times components. A row costs 32 bytes here and a line of the output. */
    private static final long MOST_TRACE_ROWS = 10_000_000;

    private static final int TIES_LISTED = 20;

    private final Criteria criteria;
    private final boolean tracing;
    private final List<TraceStep> trace = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();
    private final List<Problem> ties = new ArrayList<>();
    private boolean converged = true;

    Journal(Criteria criteria, boolean tracing) {
        this.criteria = criteria;
        this.tracing = tracing;
    }

    boolean isTracing() {
        return tracing;
    }

    void step(Solution solution) {
        if (!tracing) {
            return;
        }
        Fit fit = solution.fit();
        int rows = fit.v().length;
        if ((trace.size() + 1L) * rows > MOST_TRACE_ROWS) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "The trace would have over " + MOST_TRACE_ROWS + " rows (" + rows + " for each step). Leave out"
                            + " --trace, trace a part of the network, or limit the steps with --tuning steps=N.");
        }
        Reliability reliability = solution.reliability();
        double delta = criteria.delta(fit.used());
        double[][] columns = new double[4][rows];
        for (int row = 0; row < rows; row++) {
            boolean measured = fit.layout().clusters().isMeasured(row);
            columns[0][row] = measured ? fit.weights().factor()[row] : Double.NaN;
            columns[1][row] = fit.weightMatrix().uses(row) ? reliability.r(row) : Double.NaN;
            columns[2][row] = reliability.mdb(row, delta);
            columns[3][row] = reliability.bnr(row, delta);
        }
        double horizontal = solution.cofactors().trace(Axes.XY);
        double vertical = solution.cofactors().trace(Axes.Z);
        trace.add(new TraceStep(
                trace.size(),
                columns[0],
                columns[1],
                columns[2],
                columns[3],
                root(horizontal),
                root(vertical),
                root(horizontal + vertical)));
    }

    private static double root(double trace) {
        return trace > 0 ? Math.sqrt(trace) : Double.NaN;
    }

    void warn(Problem warning) {
        warnings.add(warning);
    }

    void unsettled(String message) {
        converged = false;
        warn(Problem.of(LeastSquares.NOT_CONVERGED, message));
    }

    /** @param rows the one that was blamed first, then its equals */
    void tie(Components components, int[] rows) {
        tie(components, rows, Arrays.stream(rows).mapToObj(components::name).toList());
    }

    /**
     * The same with the chance of each.
     *
     * @param w the size of their test
     * @param m their diagonals of M
     */
    void tie(Fit fit, int[] rows, double w, double[] m) {
        Components components = fit.layout().components();
        double[] shown = new double[rows.length];
        Arrays.setAll(shown, k -> m[k] * fit.weightMatrix().variance(rows[k]));
        double[] chances = FaultFinder.chancesAmongEquals(w, shown);
        tie(
                components,
                rows,
                IntStream.range(0, rows.length)
                        .mapToObj(k -> components.name(rows[k]) + Words.chance(chances[k]))
                        .toList());
    }

    private void tie(Components components, int[] rows, List<String> names) {
        ties.add(Problem.atObservations(
                Estimator.INDISTINGUISHABLE,
                "Observations " + Words.list(names) + " cannot be told apart: " + components.name(rows[0])
                        + " was taken for the outlier only because it comes first. Measure them again.",
                components.ids(Arrays.stream(rows))));
    }

    /** For a search that starts again, and will meet its ties anew. */
    void forgetTies() {
        ties.clear();
    }

    boolean converged() {
        return converged;
    }

    List<TraceStep> trace() {
        return List.copyOf(trace);
    }

    List<Problem> warnings() {
        List<Problem> all = new ArrayList<>(warnings);
        all.addAll(ties.subList(0, Math.min(ties.size(), TIES_LISTED)));
        if (ties.size() > TIES_LISTED) {
            List<Problem> rest = ties.subList(TIES_LISTED, ties.size());
            all.add(Problem.atObservations(
                    Estimator.INDISTINGUISHABLE,
                    rest.size() + " more outliers cannot be told apart from other observations.",
                    rest.stream().flatMap(tie -> tie.observations().stream()).toList()));
        }
        return all;
    }
}
