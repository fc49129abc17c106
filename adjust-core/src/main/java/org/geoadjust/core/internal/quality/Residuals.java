package org.geoadjust.core.internal.quality;

import java.util.List;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.estimation.Decisions;
import org.geoadjust.core.internal.estimation.RobustFit;
import org.geoadjust.core.internal.estimation.WeightIncrease;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.result.Glance;
import org.geoadjust.core.internal.result.ObservationResult;
import org.geoadjust.core.internal.result.ResidualResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Components;

/**
 * The figures and the verdict of every component and every observation. After a robust run, its own adjustment gives the
 * residual, the factor and the reliability, and least squares without the outliers gives the tests and the status.
 */
final class Residuals implements Glance {
    private final Basis basis;
    private final Reliability reliability;
    private final Fit fit;
    private final Fit weightedFit;
    private final Reliability weighted;
    private final double[] wholeV;
    private final Components components;
    private final Decisions decisions;

    Residuals(Basis basis, Reliability reliability, Decisions decisions) {
        this.basis = basis;
        this.reliability = reliability;
        this.decisions = decisions;
        fit = reliability.fit();
        RobustFit robust = decisions.robust();
        weightedFit = robust == null ? fit : robust.fit();
        weighted = robust == null ? reliability : robust.reliability();
        wholeV = weightedFit.wholeV();
        components = fit.layout().components();
    }

    List<ResidualResult> ofComponents() {
        return Rows.of(components.count(), this::component);
    }

    List<ObservationResult> ofObservations() {
        return Rows.of(basis.network().observations().size(), this::observation);
    }

    @Override
    public Status ofComponent(int row) {
        Clusters clusters = fit.layout().clusters();
        if (!clusters.isMeasured(row)) {
            return clusters.of(row) < 0 ? Status.UNUSED : Status.OK;
        }
        if (decisions.outliers().get(row)) {
            return Status.OUTLIER;
        }
        if (!reliability.isChecked(row)) {
            return Status.NO_CHECK;
        }
        return reliability.wholeR(row) < basis.weakBelow() ? Status.WEAK : Status.OK;
    }

    @Override
    public Status ofObservation(int index) {
        Status status = Status.UNUSED;
        for (int row = components.first(index); row < components.first(index + 1); row++) {
            status = status.worse(ofComponent(row));
        }
        return status;
    }

    private ResidualResult component(int row) {
        Observation observation = basis.network().observations().get(components.owner(row));
        return new ResidualResult(
                observation, components.axis(row), value(row), weighting(row), check(row), ofComponent(row));
    }

    private ResidualResult.Value value(int row) {
        double sdV = fit.weightMatrix().uses(row) ? basis.scale() * Math.sqrt(reliability.wholeQv(row)) : Double.NaN;
        return new ResidualResult.Value(basis.measured(components.observed(row)), v(row), sdV);
    }

    private ResidualResult.Weighting weighting(int row) {
        boolean measured = fit.layout().clusters().isMeasured(row);
        double variance = (measured ? fit.weightMatrix().variance(row) : components.variance(row))
                + fit.equations().setupVariance(row);
        double factor = measured ? weightedFit.weights().factor()[row] : Double.NaN;
        WeightIncrease.Votes votes = decisions.votes();
        return new ResidualResult.Weighting(
                variance > 0 ? Math.sqrt(variance) : Double.NaN, factor, votes == null ? -1 : votes.counts()[row]);
    }

    private ResidualResult.Check check(int row) {
        return new ResidualResult.Check(
                r(row), weighted.mdb(row, basis.delta()), weighted.bnr(row, basis.delta()), statistics(row));
    }

    private ResidualResult.Statistics statistics(int row) {
        double w = w(row);
        double tau = fit.vtpv() > 0 ? w / fit.sigma0() : Double.NaN;
        return new ResidualResult.Statistics(w, tau, Double.isNaN(w) ? Double.NaN : reliability.blunder(row));
    }

    private double v(int row) {
        if (fit.layout().clusters().of(row) >= 0) {
            return basis.measured(wholeV[row]);
        }
        Observation observation = components.observation(row);
        for (int end = 0; end < observation.ends(); end++) {
            int station = observation.station(end);
            if (station < 0
                    || (observation.touches() & ~basis.known(station)) != 0
                    || basis.reasons().containsKey(station)) {
                return Double.NaN;
            }
        }
        return basis.measured(-basis.equations().misclosure(basis.solved(), row));
    }

    /** What rounding leaves of an unchecked row's redundancy is not shown. */
    private double r(int row) {
        return !weightedFit.weightMatrix().uses(row) ? Double.NaN : weighted.isChecked(row) ? weighted.wholeR(row) : 0;
    }

    @Override
    public double w(int row) {
        boolean tested = reliability.isChecked(row) || fit.weights().isRejected(row);
        return tested ? basis.measured(reliability.w(row)) : Double.NaN;
    }

    private ObservationResult observation(int index) {
        Observation observation = basis.network().observations().get(index);
        int first = components.first(index);
        int end = components.first(index + 1);
        double rMin = Double.NaN;
        double wMax = Double.NaN;
        double mdbMax = Double.NaN;
        double[] v = {Double.NaN, Double.NaN, Double.NaN};
        for (int row = first; row < end; row++) {
            rMin = -greater(-rMin, -r(row));
            wMax = greater(wMax, Math.abs(w(row)));
            mdbMax = greater(mdbMax, weighted.mdb(row, basis.delta()));
            v[components.axis(row)] = observation.reading().size() == 3 ? v(row) : Double.NaN;
        }
        Vec3 residual = new Vec3(v[0], v[1], v[2]);
        if (Axes.known(residual) == Axes.XYZ && observation.type() != ObservationType.CONTROL) {
            residual = basis.solved().sites()[observation.from()].horizon().toLocal(residual);
        }
        return new ObservationResult(
                observation, first, end - first, rMin, wMax, mdbMax, residual, ofObservation(index));
    }

    /** Passes over a figure that does not exist. */
    private static double greater(double a, double b) {
        return Double.isNaN(a) || b > a ? b : a;
    }
}
