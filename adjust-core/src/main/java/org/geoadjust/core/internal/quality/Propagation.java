package org.geoadjust.core.internal.quality;

import java.util.Arrays;
import java.util.List;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.estimation.Decisions;
import org.geoadjust.core.internal.estimation.RobustFit;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.Summary;
import org.geoadjust.core.internal.system.Unknowns;

/**
 * The standard deviation of any linear function of the adjusted positions, such as an area, from their full covariance.
 * It is scaled, and widened after a robust run, as those of the stations are. Thread-safe.
 */
public final class Propagation {
    private final Solution solution;
    private final Unknowns unknowns;
    private final double scale;
    private final RobustScatter scatter;

    /** @param solution the one that gave the summary, with its factor still valid */
    public Propagation(Summary summary, Solution solution, Decisions decisions, Progress progress) {
        this.solution = solution;
        Fit fit = solution.fit();
        unknowns = fit.layout().unknowns();
        scale = summary.variance() == QualityOptions.Variance.APRIORI ? 1 : fit.sigma0();
        RobustFit robust = decisions.robust();
        scatter = robust == null
                ? RobustScatter.NONE
                : RobustScatter.of(robust.loss(), robust.fit().solution(progress), fit.solution(progress), unknowns);
    }

    /**
     * A linear function of some stations.
     *
     * @param stations by index, each once
     * @param partials for each of them, the derivatives by metres east, north and up
     */
    public record Linear(int[] stations, Vec3[] partials) {}

    /** Of each function. Those of one neighbourhood are quickest together. */
    public double[] sds(List<Linear> functions) {
        int[][] columns = new int[functions.size()][];
        double[][] values = new double[columns.length][];
        for (int f = 0; f < columns.length; f++) {
            Linear function = functions.get(f);
            IntList found = new IntList();
            values[f] = new double[3 * function.stations().length];
            for (int k = 0; k < values[f].length; k++) {
                int column = unknowns.column(function.stations()[k / 3], k % 3);
                double partial = function.partials()[k / 3].get(k % 3);
                if (column >= 0 && partial != 0) {
                    values[f][found.size()] = partial;
                    found.add(column);
                }
            }
            columns[f] = found.toArray();
            values[f] = Arrays.copyOf(values[f], found.size());
        }
        double[] sds = solution.cofactorOfEach(columns, values);
        Arrays.setAll(
                sds,
                f -> scatter.ofFunction(
                        functions.get(f).stations(), functions.get(f).partials(), scale * Math.sqrt(sds[f])));
        return sds;
    }
}
