package org.geoadjust.core.internal.estimation;

import java.util.Objects;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.jspecify.annotations.Nullable;

/**
 * The test statistics of some components in the linearised model, and how they change when a variance does.
 *
 * <p>Adding d to Cⱼⱼ needs only column mⱼ of M. With k = d/(1 + d·Mⱼⱼ): g ← g − k·gⱼ·mⱼ, M ← M − k·mⱼmⱼᵀ and
 * Ω ← Ω − k·gⱼ². Rejection is the limit k = 1/Mⱼⱼ. Immutable, so runs that begin alike share their work.
 */
final class Misfit {
    /** Statistics that agree within this share cannot be told apart. */
    static final double TIE = 1e-6;

    /** The columns of M before any change, over the same components. Nobody changes them. */
    interface Columns {
        double[] of(int index);
    }

    private record Update(double[] column, double k, @Nullable Update before) {}

    private record Origin(Columns columns, double[] weight) {}

    private final Origin origin;
    private final double[] g;
    private final double[] m;
    private final double vtpv;
    private final int used;
    private final int dof;
    private final @Nullable Update last;

    private Misfit(Origin origin, double[] g, double[] m, double vtpv, int used, int dof, @Nullable Update last) {
        this.origin = origin;
        this.g = g;
        this.m = m;
        this.vtpv = vtpv;
        this.used = used;
        this.dof = dof;
        this.last = last;
    }

    /** Of some used rows; index i stands for {@code rows[i]}. */
    static Misfit of(Reliability reliability, int[] rows, Columns columns) {
        Fit fit = reliability.fit();
        double[] g = new double[rows.length];
        double[] m = new double[rows.length];
        double[] weight = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            g[i] = fit.g()[rows[i]];
            m[i] = reliability.m(rows[i]);
            weight[i] = fit.weightMatrix().diagonal(rows[i]);
        }
        return new Misfit(new Origin(columns, weight), g, m, fit.vtpv(), fit.used(), fit.dof(), null);
    }

    /** The same network with other residuals. */
    Misfit withResiduals(double[] otherG, double otherVtpv) {
        return new Misfit(origin, otherG, m, otherVtpv, used, dof, last);
    }

    int size() {
        return g.length;
    }

    int dof() {
        return dof;
    }

    double vtpv() {
        return vtpv;
    }

    double g(int index) {
        return g[index];
    }

    double m(int index) {
        return m[index];
    }

    /** Pᵢᵢ before any change. */
    double weight(int index) {
        return origin.weight()[index];
    }

    /** |w|, or 0 for a component that nothing checks, as nothing does a rejected one. */
    double statistic(int index) {
        return m[index] > Reliability.NO_CHECK * weight(index) ? Math.abs(g[index]) / Math.sqrt(m[index]) : 0;
    }

    double limit(Criteria criteria) {
        return criteria.limitOnW(used, dof, vtpv);
    }

    /** A column of the current M; a new array. */
    double[] column(int index) {
        double[] column = origin.columns().of(index).clone();
        for (Update update = last; update != null; update = update.before()) {
            double factor = update.k() * update.column()[index];
            if (factor != 0) {
                Doubles.add(column, -factor, update.column());
            }
        }
        return column;
    }

    Misfit without(int index) {
        Misfit next = updated(index, 1 / m[index], 1);
        next.m[index] = 0;
        return next;
    }

    Misfit withAddedVariance(int index, double added) {
        return updated(index, added / (1 + added * m[index]), 0);
    }

    private Misfit updated(int index, double k, int rejected) {
        double[] column = column(index);
        double[] nextG = g.clone();
        Doubles.add(nextG, -k * g[index], column);
        double[] nextM = new double[m.length];
        for (int i = 0; i < m.length; i++) {
            nextM[i] = m[i] - k * column[i] * column[i];
        }
        double nextVtpv = vtpv - k * g[index] * g[index];
        return new Misfit(origin, nextG, nextM, nextVtpv, used - rejected, dof - rejected, new Update(column, k, last));
    }

    /** Carries a column of M from the state before the last change into this one. */
    void advance(double[] column, int index) {
        Update update = Objects.requireNonNull(last);
        Doubles.add(column, -update.k() * update.column()[index], update.column());
    }

    /** The component to reject next: the first of the worst, if it fails the test; else −1. */
    int worst(Criteria criteria) {
        return size() == 0 ? -1 : worstIfAdded(criteria, 0, 0, g);
    }

    /**
     * The same, were a variance added to one component.
     *
     * @param column that component's column of the current M
     */
    int worstIfAdded(Criteria criteria, int index, double added, double[] column) {
        if (dof <= 1) {
            return -1;
        }
        double k = added / (1 + added * m[index]);
        double pull = k * g[index];
        double limit = criteria.limitOnW(used, dof, vtpv - pull * g[index]);
        double toBeat = limit * limit;
        double[] weight = origin.weight();
        int worst = -1;
        for (int i = 0; i < g.length; i++) {
            double gi = g[i] - pull * column[i];
            double mi = m[i] - k * column[i] * column[i];
            if (gi * gi > toBeat * mi && mi > Reliability.NO_CHECK * weight[i]) {
                worst = i;
                toBeat = gi * gi / mi * (1 + 2 * TIE);
            }
        }
        return worst;
    }
}
