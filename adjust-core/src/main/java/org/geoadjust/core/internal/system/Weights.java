package org.geoadjust.core.internal.system;

import java.util.BitSet;
import org.geoadjust.core.internal.Doubles;
import org.jspecify.annotations.Nullable;

/**
 * How estimation has changed the given covariance C, row by row: C̄ᵢᵢ = Cᵢᵢ·θᵢ/fᵢ, and C̄ᵢⱼ = Cᵢⱼ·√(θᵢθⱼ) times what the
 * coupling makes of f. Nobody changes the arrays.
 *
 * @param variance θ, from variance components
 * @param factor f, from reweighting; 0 deletes the row and column from C
 * @param relaxed rows whose variance is raised by {@link #RELAXATION} times itself, while their covariances stay
 * @param stretch what changes C first, if the heights of vectors have variance components of their own
 */
public record Weights(
        double[] variance, double[] factor, BitSet relaxed, Coupling coupling, @Nullable UpStretch stretch) {
    public static final double RELAXATION = 1e6;

    /** What the factors f do to the covariance of two rows. */
    public enum Coupling {
        /** It stays, so a row that loses its weight loses its correlations too. No f may exceed 1. */
        KEPT,

        /** It is divided by √(fᵢfⱼ), which keeps the correlation. Through that, a blunder pulls without limit. */
        BIFACTOR,

        /** It is taken as zero. */
        IGNORED
    }

    public static Weights unit(int rows) {
        double[] ones = Doubles.filled(rows, 1);
        return new Weights(ones, ones, new BitSet(), Coupling.KEPT, null);
    }

    public Weights withVariance(double[] other) {
        return new Weights(other, factor, relaxed, coupling, stretch);
    }

    public Weights withFactor(double[] other) {
        return new Weights(variance, other, relaxed, coupling, stretch);
    }

    public Weights withRelaxed(BitSet other) {
        return new Weights(variance, factor, (BitSet) other.clone(), coupling, stretch);
    }

    public Weights withCoupling(Coupling other) {
        return new Weights(variance, factor, relaxed, other, stretch);
    }

    public Weights withStretch(@Nullable UpStretch other) {
        return new Weights(variance, factor, relaxed, coupling, other);
    }

    /** These weights with the variance factors of others. */
    public Weights scaledLike(Weights other) {
        return withVariance(other.variance).withStretch(other.stretch);
    }

    /** A row's variance factor for heights; the same as for east and north unless it is stretched. */
    public double upVariance(int row) {
        return stretch == null ? variance[row] : variance[row] * stretch.ratio()[row];
    }

    /** The largest share by which a variance factor differs from that of other weights. */
    public double scaleChange(Weights other) {
        double change = 0;
        for (int row = 0; row < variance.length; row++) {
            change = Math.max(change, Math.abs(variance[row] / other.variance[row] - 1));
            change = Math.max(change, Math.abs(upVariance(row) / other.upVariance(row) - 1));
        }
        return change;
    }

    /** Whether C̄ is C. */
    boolean changeNothing() {
        for (int row = 0; row < factor.length; row++) {
            if (variance[row] != 1 || factor[row] != 1) {
                return false;
            }
        }
        return relaxed.isEmpty() && coupling != Coupling.IGNORED;
    }

    /** C, before θ and f. */
    BlockCovariances covariances(SystemLayout layout) {
        return stretch == null ? layout.covariances() : stretch.covariances();
    }

    public Weights rejecting(int[] rows) {
        double[] fewer = rows.length == 0 ? factor : factor.clone();
        for (int row : rows) {
            fewer[row] = 0;
        }
        return withFactor(fewer);
    }

    public boolean isRejected(int row) {
        return factor[row] == 0;
    }

    /** What multiplies a row's variance; for a rejected row, what would if it were back. */
    double inflation(int row) {
        return isRejected(row) ? variance[row] : variance[row] / factor[row];
    }

    /** The covariance of two different rows is multiplied by the product of their spreads. */
    double spread(int row) {
        return switch (coupling) {
            case KEPT -> Math.sqrt(variance[row]);
            case BIFACTOR -> Math.sqrt(inflation(row));
            case IGNORED -> 0;
        };
    }
}
