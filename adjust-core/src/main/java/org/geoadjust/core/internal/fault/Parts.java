package org.geoadjust.core.internal.fault;

import java.util.Arrays;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.DisjointSets;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.SystemLayout;

/** The parts of a network that share no station, no unknown and no covariance. A held mark joins what it is seen from. */
final class Parts {
    /** By row; -1 for a row without weight. */
    private final int[] partOf;

    private final Buckets rows;
    private final int[] dof;

    Parts(Reliability reliability) {
        Fit fit = reliability.fit();
        SystemLayout layout = fit.layout();
        Clusters clusters = layout.clusters();
        int firstBlock = clusters.count();
        int firstStation = firstBlock + layout.unknowns().blocks();
        DisjointSets joined =
                new DisjointSets(firstStation + layout.network().stations().size());
        for (int cluster = 0; cluster < clusters.count(); cluster++) {
            for (int block : clusters.blocks(cluster)) {
                joined.join(cluster, firstBlock + block);
            }
            for (int slot = 0; slot < clusters.size(cluster); slot++) {
                Observation observation = layout.components().observation(clusters.row(cluster, slot));
                for (int end = 0; end < observation.ends(); end++) {
                    joined.join(cluster, firstStation + observation.station(end));
                }
            }
        }
        int[] numbers = new int[clusters.count()];
        int count = 0;
        for (int cluster = 0; cluster < clusters.measured(); cluster++) {
            int root = joined.root(cluster);
            numbers[cluster] = root == cluster ? count++ : numbers[root];
        }
        partOf = new int[fit.v().length];
        double[] redundancy = new double[count];
        for (int row = 0; row < partOf.length; row++) {
            partOf[row] = fit.weightMatrix().uses(row) ? numbers[clusters.of(row)] : -1;
            if (partOf[row] >= 0) {
                redundancy[partOf[row]] += reliability.wholeR(row);
            }
        }
        rows = new Buckets(partOf, count);
        dof = Arrays.stream(redundancy).mapToInt(sum -> (int) Math.round(sum)).toArray();
    }

    int count() {
        return dof.length;
    }

    int of(int row) {
        return partOf[row];
    }

    int size(int part) {
        return rows.size(part);
    }

    int row(int part, int k) {
        return rows.member(part, k);
    }

    int dof(int part) {
        return dof[part];
    }
}
