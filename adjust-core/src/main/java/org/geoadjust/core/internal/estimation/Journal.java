package org.geoadjust.core.internal.estimation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.result.TraceStep;

/** What a search for outliers notes on its way: warnings, whether it converged, and the trace if one is wanted. */
final class Journal {
    /** Steps times components. A row costs 32 bytes here and a line of the output. */
    private static final long MOST_TRACE_ROWS = 10_000_000;

    static final int TIES_LISTED = 20;

    private final Criteria criteria;
    private final boolean tracing;
    private final List<TraceStep> trace = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();
    private final List<Tie> ties = new ArrayList<>();

    /** The rows that were taken for the outlier in a tie. */
    private final BitSet blamed = new BitSet();

    /** The ids of the observations in all further ties. */
    private final Set<String> unlisted = new LinkedHashSet<>();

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

    /** One that has a single row is none. */
    void tie(Tie tie) {
        if (tie.rows().length < 2) {
            return;
        }
        blamed.set(tie.rows()[0]);
        if (ties.size() < TIES_LISTED) {
            ties.add(tie);
        } else {
            unlisted.addAll(tie.ids());
        }
    }

    /** For ties beyond those that are put into words. */
    void moreTies(IntStream outliers, List<String> ids) {
        outliers.forEach(blamed::set);
        unlisted.addAll(ids);
    }

    boolean hasTie(int outlier) {
        return blamed.get(outlier);
    }

    boolean converged() {
        return converged;
    }

    List<TraceStep> trace() {
        return List.copyOf(trace);
    }

    List<Problem> warnings() {
        List<Problem> all = new ArrayList<>(warnings);
        ties.forEach(tie -> all.add(tie.warning()));
        int more = blamed.cardinality() - ties.size();
        if (more > 0) {
            all.add(Problem.atObservations(
                    Estimator.INDISTINGUISHABLE,
                    Words.count(more, "more outlier") + " cannot be told apart from other observations. With"
                            + " --snoop search, each has its chance in p_blunder.",
                    List.copyOf(unlisted)));
        }
        return all;
    }
}
