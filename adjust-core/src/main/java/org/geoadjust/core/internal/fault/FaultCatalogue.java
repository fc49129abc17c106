package org.geoadjust.core.internal.fault;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Components;

/**
 * All the faults that a network could have, by number: first each row as a component, then each observation as a whole
 * vector, then the {@link SharedSuspects}. A number that stands for nothing that is checked is in no part.
 */
public final class FaultCatalogue {
    private final Reliability reliability;
    private final Fit fit;
    private final Components components;
    private final int firstVector;
    private final int firstShared;
    private final List<SuspectedFault> shared;
    private final double[] sharedWeights;
    private final int[] partOf;
    private final Buckets byPart;

    FaultCatalogue(Reliability reliability, Parts parts, boolean marks) {
        this.reliability = reliability;
        fit = reliability.fit();
        components = fit.layout().components();
        firstVector = components.count();
        firstShared = firstVector + fit.layout().network().observations().size();
        shared = SharedSuspects.of(fit, firstShared, marks);
        sharedWeights = FaultWeights.of(shared, reliability, parts);
        partOf = new int[firstShared + shared.size()];
        Arrays.fill(partOf, -1);
        for (int row = 0; row < firstVector; row++) {
            if (reliability.isChecked(row)) {
                int owner = components.owner(row);
                partOf[row] = parts.of(row);
                boolean vector = components.first(owner + 1) - components.first(owner) > 1;
                partOf[firstVector + owner] = vector ? parts.of(row) : -1;
            }
        }
        for (SuspectedFault suspect : shared) {
            partOf[suspect.id()] = redundancy(suspect.patterns().get(0)) > 0
                    ? parts.of(suspect.patterns().get(0).row(0))
                    : -1;
        }
        byPart = new Buckets(partOf, parts.count());
    }

    /** Whether it is a sight that depends on the heights of the instrument and the target. */
    public static boolean needsHeights(Observation row) {
        return row.role() == Role.SLOPE_DISTANCE || row.role().isVerticalAngle();
    }

    int count() {
        return partOf.length;
    }

    /** -1 for a number that stands for nothing. */
    int part(int id) {
        return partOf[id];
    }

    /** Ascending. */
    int[] in(int part) {
        return byPart.members(part);
    }

    /** The numbers of an observation's components, and of it as a vector. */
    IntStream of(int observation) {
        return IntStream.concat(
                        IntStream.range(components.first(observation), components.first(observation + 1)),
                        IntStream.of(firstVector + observation))
                .filter(id -> partOf[id] >= 0);
    }

    List<SuspectedFault> shared() {
        return shared;
    }

    SuspectedFault get(int id) {
        if (id >= firstShared) {
            return shared.get(id - firstShared);
        }
        boolean vector = id >= firstVector;
        int[] rows = vector ? rows(id - firstVector) : new int[] {id};
        int[] axes = new int[rows.length];
        Pattern[] patterns = new Pattern[rows.length];
        for (int k = 0; k < rows.length; k++) {
            axes[k] = components.axis(rows[k]);
            patterns[k] = Pattern.unit(rows[k]);
        }
        return new SuspectedFault(
                id,
                vector ? FaultKind.VECTOR : FaultKind.COMPONENT,
                -1,
                "",
                new int[] {components.owner(rows[0])},
                axes,
                List.of(patterns),
                choleskyFactor(rows));
    }

    private int[] rows(int observation) {
        return IntStream.range(components.first(observation), components.first(observation + 1))
                .filter(fit.weightMatrix()::uses)
                .toArray();
    }

    /** The upper triangle U, by rows, for which UᵀU is the covariance of some rows of one observation. */
    private double[] choleskyFactor(int[] rows) {
        Clusters clusters = fit.layout().clusters();
        int q = rows.length;
        double[] factor = new double[q * q];
        for (int i = 0; i < q; i++) {
            for (int j = i; j < q; j++) {
                double left = fit.weightMatrix()
                        .covariance(clusters.of(rows[i]), clusters.slot(rows[i]), clusters.slot(rows[j]));
                for (int k = 0; k < i; k++) {
                    left -= factor[k * q + i] * factor[k * q + j];
                }
                factor[i * q + j] = i == j ? Math.sqrt(left) : left / factor[i * q + i];
            }
        }
        return factor;
    }

    /** Weighted control is as likely to be wrong whole as in one component. */
    double weight(int id) {
        if (id >= firstShared) {
            return sharedWeights[id - firstShared];
        }
        return id < firstVector || isWeighted(id - firstVector) ? FaultWeights.COMPONENT : FaultWeights.VECTOR;
    }

    /** Whether it is the move of a held mark, or an error of weighted control. */
    boolean isControl(int id) {
        return id >= firstShared
                ? get(id).kind() == FaultKind.HELD_MARK
                : isWeighted(id < firstVector ? components.owner(id) : id - firstVector);
    }

    private boolean isWeighted(int observation) {
        return fit.layout().network().observations().get(observation).type() == ObservationType.CONTROL;
    }

    boolean isComponent(int id) {
        return id < firstVector;
    }

    int sizes(int id) {
        if (id >= firstShared) {
            return get(id).sizes();
        }
        return id < firstVector ? 1 : components.first(id - firstVector + 1) - components.first(id - firstVector);
    }

    /** Roughly the mean diagonal of BᵀMB, with no solve; exact for a component. */
    double roughlyShown(int id) {
        if (id < firstVector) {
            return reliability.m(id) * fit.weightMatrix().variance(id);
        }
        if (id < firstShared) {
            double sum = 0;
            for (int row = components.first(id - firstVector); row < components.first(id - firstVector + 1); row++) {
                sum += redundancy(row);
            }
            return sum / sizes(id);
        }
        SuspectedFault suspect = get(id);
        Pattern first = suspect.patterns().get(0);
        return first.size() * redundancy(first) / 2;
    }

    /**
     * Roughly what it would take off vtpv, with no solve. It is exact for a component. For a shared fault it supposes half the
     * redundancy of the rows, so as to err upwards.
     */
    double roughTest(int id, double[] g) {
        if (id < firstVector) {
            return g[id] * g[id] / reliability.m(id);
        }
        if (id < firstShared) {
            return vectorTest(id - firstVector, g);
        }
        SuspectedFault suspect = get(id);
        int q = suspect.sizes();
        double sum = 0;
        for (int column = 0; column < q; column++) {
            double pull = 0;
            for (int k = 0; k < q; k++) {
                pull += suspect.spread()[column * q + k]
                        * suspect.patterns().get(k).dot(g);
            }
            sum += pull * pull;
        }
        return sum / roughlyShown(id);
    }

    /** gᵀCg over the mean redundancy, which is the test itself where all directions are checked alike. */
    private double vectorTest(int observation, double[] g) {
        Clusters clusters = fit.layout().clusters();
        int first = components.first(observation);
        int end = components.first(observation + 1);
        double sum = 0;
        double shown = 0;
        double worst = 0;
        for (int a = first; a < end; a++) {
            for (int b = first; b < end; b++) {
                sum += g[a] * g[b] * fit.weightMatrix().covariance(clusters.of(a), clusters.slot(a), clusters.slot(b));
            }
            if (partOf[a] >= 0) {
                shown += reliability.m(a) * fit.weightMatrix().variance(a) / ownInflation(a, first, end);
                worst = Math.max(worst, roughTest(a, g));
            }
        }
        return Math.max(worst, sum * (end - first) / shown);
    }

    /** Cᵢᵢ·Pᵢᵢ, as the correlations within its own vector make it. */
    private double ownInflation(int row, int first, int end) {
        Clusters clusters = fit.layout().clusters();
        return clusters.size(clusters.of(row)) == end - first
                ? fit.weightMatrix().variance(row) * fit.weightMatrix().diagonal(row)
                : 1;
    }

    private double redundancy(int row) {
        return reliability.isChecked(row)
                ? reliability.m(row) / fit.weightMatrix().diagonal(row)
                : 0;
    }

    private double redundancy(Pattern pattern) {
        double sum = 0;
        for (int k = 0; k < pattern.size(); k++) {
            sum += redundancy(pattern.row(k)) * pattern.weight(k, fit.weightMatrix());
        }
        return sum / pattern.weight(fit.weightMatrix());
    }
}
