package org.geoadjust.core.internal.fault;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * How likely a fault of some scale is before the residuals are seen. It is θ·share·p·(1 + min(j, dof/10)/2): the share
 * of its weight among all in the part, the chance p of its scale, and a factor by which j other faults of its class make
 * one more likely. The stated probabilities take θ = 1, or less among many parts. The search itself takes the θ at which a clean part
 * raises a false alarm as often as the user allows.
 *
 * @param total the sum of the weights in the part
 */
record Prior(double theta, double total, int dof) {
    /** The standard deviations τ of a fault's columns. Small faults, of the first scale, are a class of their own. */
    private static final double[] SCALES = {4, 12, 50, 250, 2000, 1e5, 1e7};

    private static final double[] CHANCES = {0.4, 0.25, 0.15, 0.1, 0.05, 0.03, 0.02};
    private static final double[] LOG_CHANCES =
            Arrays.stream(CHANCES).map(Math::log).toArray();

    /** FaultCatalogue whose BᵀMB differ by less than this share raise alarms alike. */
    private static final double ALIKE = 0.05;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private record Kind(double weight, int sizes, long shown) {}

    /** Counts the suspects of a part, to find its θ. */
    static final class Census {
        private final Map<Kind, int[]> counts = new LinkedHashMap<>();
        private double total;

        /**
         * @param shown the mean diagonal of its BᵀMB
         * @param count how many it stands for
         */
        void add(double weight, int sizes, double shown, int count) {
            total += weight * count;
            Kind kind = new Kind(weight, sizes, Math.round(Math.log(shown) / ALIKE));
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

        /** The sum of the chances that each suspect alone, at the first scale, scores over 0 in a clean part. */
        private double alarms(double logTheta) {
            double sum = 0;
            for (Map.Entry<Kind, int[]> each : counts.entrySet()) {
                Kind kind = each.getKey();
                double signal = SCALES[0] * SCALES[0] * Math.exp(kind.shown() * ALIKE);
                double price = kind.sizes() * Math.log1p(signal)
                        - 2 * (logTheta + Math.log(CHANCES[0] * kind.weight() / total));
                sum += each.getValue()[0] * exceeds(kind.sizes(), Math.max(0, price * (1 + 1 / signal)));
            }
            return sum;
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

    Prior believed(double other) {
        return new Prior(other, total, dof);
    }

    /** ln(θ·share). */
    double ofWeight(double weight) {
        return Math.log(theta * weight / total);
    }

    /** By scale, the logarithm of the other factors, beside so many small and large faults. */
    double[] ofScales(int small, int large) {
        double[] logs = LOG_CHANCES.clone();
        double crowd = Math.log1p(Math.min(large, dof / 10.0) / 2);
        logs[0] += Math.log1p(Math.min(small, dof / 10.0) / 2);
        for (int scale = 1; scale < logs.length; scale++) {
            logs[scale] += crowd;
        }
        return logs;
    }
}
