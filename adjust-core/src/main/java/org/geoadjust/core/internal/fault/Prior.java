package org.geoadjust.core.internal.fault;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * How likely a fault of some scale is before the residuals are seen. It is θ·share·p·c: the share of its weight among all in
 * the part, the chance p of its scale, and a factor c by which other faults of its class make one more likely. The search
 * takes the θ at which a clean part raises a false alarm as often as the user allows. The stated probabilities take θ = 1, or
 * less among many parts.
 *
 * @param total the sum of the weights in the part
 */
record Prior(double theta, double total, int dof) {
    /**
     * At the first scale a component is wrong by about this many sigmas, either way, with a τ of 1. A smaller error is noise, and
     * a prior that peaked at zero would spend most of its weight there.
     */
    static final double SMALL_BLUNDER = 4;

    /**
     * The standard deviations τ of a fault's columns. Small faults, of the first scale, are a class of their own. Wider steps would
     * leave sizes between them that seem unlikely, and so favour one of two rivals for no reason.
     */
    private static final double[] SCALES = {4, 12, 50, 250, 1250, 6000, 3e4, 2e5, 1.5e6, 1e7};

    private static final double[] CHANCES = {0.45, 0.2, 0.15, 0.1, 0.04, 0.02, 0.015, 0.01, 0.008, 0.007};
    private static final double[] LOG_CHANCES =
            Arrays.stream(CHANCES).map(Math::log).toArray();

    /** Suspects whose BᵀMB differ by less than this share raise alarms alike. */
    private static final double ALIKE = 0.05;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private record Kind(double weight, int sizes, boolean component, long shown) {
        // Written out, since setting up a record's own methods takes a hundredth of a second.
        @Override
        public boolean equals(Object other) {
            return other instanceof Kind kind
                    && weight == kind.weight
                    && sizes == kind.sizes
                    && component == kind.component
                    && shown == kind.shown;
        }

        @Override
        public int hashCode() {
            return 31 * Long.hashCode(shown) + Double.hashCode(weight);
        }
    }

    /** Counts the suspects of a part, to find its θ. */
    static final class Census {
        private final Map<Kind, int[]> counts = new LinkedHashMap<>();
        private double total;

        /**
         * @param shown the mean diagonal of its BᵀMB
         * @param count how many it stands for
         */
        void add(double weight, int sizes, boolean component, double shown, int count) {
            total += weight * count;
            Kind kind = new Kind(weight, sizes, component, Math.round(Math.log(shown) / ALIKE));
            counts.computeIfAbsent(kind, each -> new int[1])[0] += count;
        }

        /** The logarithm of the expected alarms is nearly a straight line in ln θ, with a slope a little over 1. */
        Prior prior(double alpha, int dof) {
            double target = Math.log(-Math.log1p(-alpha));
            double low = -60;
            double high = Math.log(Math.max(1, total) / CHANCES[0]);
            double at = Math.min(high, target + 4);
            for (int step = 0; step < 40 && !counts.isEmpty(); step++) {
                double excess = Math.log(alarms(at)) - target;
                if (Math.abs(excess) < 1e-3) {
                    break;
                }
                low = excess < 0 ? at : low;
                high = excess > 0 ? at : high;
                double next = at - excess / 1.2;
                at = next > low && next < high ? next : (low + high) / 2;
            }
            return new Prior(Math.exp(at), total, dof);
        }

        /** The sum of the chances that each suspect alone, at one of the first two scales, scores over 0 in a clean part. */
        private double alarms(double logTheta) {
            double sum = 0;
            for (Map.Entry<Kind, int[]> each : counts.entrySet()) {
                Kind kind = each.getKey();
                double m = Math.exp(kind.shown() * ALIKE);
                double odds = logTheta + Math.log(kind.weight() / total);
                double first = kind.component() ? limitOfSmall(m, odds) : limit(kind.sizes(), m, odds, 0);
                sum += each.getValue()[0] * exceeds(kind.sizes(), Math.min(first, limit(kind.sizes(), m, odds, 1)));
            }
            return sum;
        }

        /** The test γ²/m at which a suspect scores 0. */
        private static double limit(int sizes, double m, double odds, int scale) {
            double signal = variance(scale) * m;
            return Math.max(0, (sizes * Math.log1p(signal) - 2 * (odds + LOG_CHANCES[scale])) * (1 + 1 / signal));
        }

        /** The same for a small blunder of μ, whose score is (γ²/m − (γ − μm)²/(m(1 + m)) − ln(4(1 + m)))/2, a parabola in γ. */
        private static double limitOfSmall(double m, double odds) {
            double price = Math.log(4 * (1 + m)) - 2 * (odds + LOG_CHANCES[0]);
            double root = Math.sqrt(Math.max(0, (1 + m) * (SMALL_BLUNDER * SMALL_BLUNDER + price)));
            return Math.pow(Math.max(0, root - SMALL_BLUNDER), 2) / m;
        }

        /** The tail of χ² with one to three degrees of freedom, in closed form. */
        private static double exceeds(int degrees, double x) {
            if (degrees == 2) {
                return Math.exp(-x / 2);
            }
            return 2 * NORMAL.survivalProbability(Math.sqrt(x))
                    + (degrees == 1 ? 0 : Math.sqrt(2 * x / Math.PI) * Math.exp(-x / 2));
        }
    }

    static int scales() {
        return SCALES.length;
    }

    /** τ². */
    static double variance(int scale) {
        return SCALES[scale] * SCALES[scale];
    }

    /** Twice the logarithm of the likelihood ratio of a small blunder, whose sign had the chance ½; γ is positive if it agrees. */
    static double explainedIfSmall(double pull, double m) {
        double rest = pull - SMALL_BLUNDER * m;
        return SMALL_BLUNDER * (pull + rest) + rest * rest / (1 + m) - Math.log(4 * (1 + m));
    }

    /** The likelihood of a lone blunder over all scales, as a share of that at its best size, which is the same for equal tests. */
    static double ofBlunder(double w, double m) {
        double sum = CHANCES[0] * Math.exp((explainedIfSmall(w * Math.sqrt(m), m) - w * w) / 2);
        for (int scale = 1; scale < scales(); scale++) {
            double growth = 1 + variance(scale) * m;
            sum += CHANCES[scale] * Math.exp(-w * w / (2 * growth)) / Math.sqrt(growth);
        }
        return sum;
    }

    Prior believed(double other) {
        return new Prior(other, total, dof);
    }

    /** ln(θ·share). */
    double ofWeight(double weight) {
        return Math.log(theta * weight / total);
    }

    /**
     * By scale, the logarithm of p·c beside so many small and large faults. One small fault doubles the odds of the next, and from
     * the third each adds a half; each large one adds a quarter. Few degrees of freedom allow less of that, or
     * faults would be taken until none is left.
     */
    double[] ofScales(int small, int large) {
        double[] logs = LOG_CHANCES.clone();
        double crowd = Math.log1p(Math.min(large, dof / 10.0) / 4);
        logs[0] +=
                Math.log1p(Math.min(Math.min(1, small), dof / 20.0) + Math.max(0, Math.min(small, dof / 10.0) - 2) / 2);
        for (int scale = 1; scale < logs.length; scale++) {
            logs[scale] += crowd;
        }
        return logs;
    }
}
