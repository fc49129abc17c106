package org.geoadjust.core.internal.system;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.network.Covariance;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Reading;
import org.jspecify.annotations.Nullable;

/** The covariance matrix C of the measurements and its inverse, as one dense block for each cluster. */
public final class BlockCovariances {
    private final Clusters clusters;
    private final double[] inverse;

    /** Makes C anew. A plain run never asks for it, and so is spared its memory. */
    private final Supplier<double[]> source;

    private volatile double @Nullable [] values;

    BlockCovariances(Network network, Components components, Clusters clusters) {
        this.clusters = clusters;
        source = () -> assemble(network, components);
        inverse = source.get();
        IntList faulty = new IntList();
        for (int cluster = 0; cluster < clusters.measured(); cluster++) {
            if (!SmallInverse.invert(inverse, clusters.matrixAt(cluster, 0), clusters.size(cluster))) {
                faulty.add(clusters.row(cluster, 0));
            }
        }
        if (!faulty.isEmpty()) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    faulty.stream()
                            .sorted()
                            .mapToObj(row -> notPositiveDefinite(components, clusters.of(row)))
                            .toList());
        }
    }

    private double[] assemble(Network network, Components components) {
        double[] blocks = new double[clusters.matricesLength()];

        for (int index = 0; index < network.observations().size(); index++) {
            enter(blocks, components, index, network.observations().get(index).reading());
        }

        for (Covariance link : network.covariances()) {
            int a = components.row(link.a(), link.componentA());
            int b = components.row(link.b(), link.componentB());
            if (a >= 0 && b >= 0 && link.value() != 0 && clusters.isMeasured(a) && clusters.isMeasured(b)) {
                add(blocks, a, b, link.value());
            }
        }
        return blocks;
    }

    /** Enters the covariances among an observation's own components. */
    private void enter(double[] blocks, Components components, int observation, Reading reading) {
        int first = components.first(observation);
        int end = components.first(observation + 1);
        for (int row = first; row < end && clusters.isMeasured(row); row++) {
            int at = clusters.matrixAt(clusters.of(row), clusters.slot(row)) + clusters.slot(first);
            for (int other = first; other < end; other++) {
                blocks[at++] = reading.covariance(components.axis(row), components.axis(other));
            }
        }
    }

    private BlockCovariances(Clusters clusters, double[] values, double[] inverse) {
        this.clusters = clusters;
        source = () -> values;
        this.inverse = inverse;
    }

    /** Other blocks of the same sizes, which must be positive definite. */
    BlockCovariances replaced(double[] others) {
        double[] inverted = others.clone();
        for (int cluster = 0; cluster < clusters.measured(); cluster++) {
            if (!SmallInverse.invert(inverted, clusters.matrixAt(cluster, 0), clusters.size(cluster))) {
                throw new GeoAdjustException(
                        GeoAdjustException.Kind.UNSOLVABLE,
                        "The variance factors for heights and for positions are too far apart. Leave out --vce-up.");
            }
        }
        return new BlockCovariances(clusters, others, inverted);
    }

    private void add(double[] blocks, int a, int b, double value) {
        int cluster = clusters.of(a);
        blocks[clusters.matrixAt(cluster, clusters.slot(a)) + clusters.slot(b)] += value;
        if (a != b) {
            blocks[clusters.matrixAt(cluster, clusters.slot(b)) + clusters.slot(a)] += value;
        }
    }

    private Problem notPositiveDefinite(Components components, int cluster) {
        List<String> ids =
                components.ids(IntStream.range(0, clusters.size(cluster)).map(slot -> clusters.row(cluster, slot)));
        return Problem.atObservations(
                "covariance",
                "The covariance matrix of observations " + Words.list(ids) + " (from "
                        + components.observation(clusters.row(cluster, 0)).origin()
                        + ") is not positive definite. Check the covariances between them and their units.",
                ids);
    }

    /** Between two rows of a cluster. */
    public double get(int cluster, int slotA, int slotB) {
        double[] blocks = values;
        return (blocks == null ? made() : blocks)[clusters.matrixAt(cluster, slotA) + slotB];
    }

    private synchronized double[] made() {
        double[] blocks = values == null ? source.get() : values;
        values = blocks;
        return blocks;
    }

    double[] inverse() {
        return inverse;
    }
}
