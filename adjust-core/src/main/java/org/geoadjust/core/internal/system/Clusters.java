package org.geoadjust.core.internal.system;

import java.util.Arrays;
import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.DisjointSets;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.network.Covariance;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;

/**
 * The active rows, grouped so that no covariance crosses from one cluster to another. A cluster of m rows reaches n
 * columns, and everything the engine does with observations is done on these small dense pieces. The clusters of
 * measurements come first, along the {@link Tour}; then each condition is a cluster of one row, whose last column is its multiplier.
 */
public final class Clusters {
    /** Rows in one cluster. Its work grows with the cube of this. */
    public static final int LARGEST = 3000;

    private final Buckets rows;
    private final int measured;
    private final int[] clusterOf;
    private final int[] slotOf;
    private final int[] blockStart;
    private final int[] blocks;
    private final int[] columnStart;
    private final int[] columns;
    private final int[] partialStart;
    private final int[] matrixStart;

    /** Per cluster, whether all its rows belong to one observation. */
    private final boolean[] single;

    Clusters(Network network, Tour tour, Components components, Unknowns unknowns, SharedErrors shared) {
        clusterOf = new int[components.count()];
        measured = numberMeasurements(network, tour, components, clusterOf);
        int count = measured;
        for (int row = 0; count < measured + components.conditions(); row++) {
            Observation observation = components.observation(row);
            if (observation.active() && observation.hold()) {
                clusterOf[row] = count++;
            }
        }
        rows = new Buckets(clusterOf, count);
        slotOf = new int[clusterOf.length];
        single = new boolean[count];
        blockStart = new int[count + 1];
        columnStart = new int[count + 1];
        partialStart = new int[count + 1];
        matrixStart = new int[count + 1];
        BlockCollector collector = new BlockCollector(unknowns, shared, count);
        for (int cluster = 0; cluster < count; cluster++) {
            describe(cluster, components, collector);
        }
        blocks = collector.blocks.toArray();
        columns = unknowns.columnsOf(blocks);
    }

    private void describe(int cluster, Components components, BlockCollector collector) {
        int m = refuseLarge(components, cluster);
        int latest = -1;
        for (int slot = 0; slot < m; slot++) {
            int row = row(cluster, slot);
            slotOf[row] = slot;
            if (components.owner(row) != latest) {
                single[cluster] = latest < 0;
                latest = components.owner(row);
                collector.addObservation(cluster, latest, components);
            }
        }
        if (cluster >= measured) {
            collector.add(cluster, collector.unknowns.firstMultiplierBlock() + cluster - measured);
        }
        blockStart[cluster + 1] = collector.blocks.size();
        columnStart[cluster + 1] = collector.columns;
        partialStart[cluster + 1] = Math.addExact(partialStart[cluster], m * width(cluster));
        matrixStart[cluster + 1] = Math.addExact(matrixStart[cluster], m * m);
    }

    /** Whether an observation takes part in the solution with a weight. */
    public static boolean isMeasurement(Observation observation) {
        return observation.active() && !observation.hold();
    }

    private static int numberMeasurements(Network network, Tour tour, Components components, int[] clusterOf) {
        List<Observation> observations = network.observations();
        DisjointSets correlated = new DisjointSets(observations.size());
        for (Covariance link : network.covariances()) {
            if (link.value() != 0
                    && isMeasurement(observations.get(link.a()))
                    && isMeasurement(observations.get(link.b()))) {
                correlated.join(link.a(), link.b());
            }
        }
        int count = 0;
        int[] numbers = new int[observations.size()];
        Arrays.fill(numbers, -1);
        for (int index : tour.observations()) {
            int root = correlated.root(index);
            if (numbers[root] < 0 && components.isMeasurement(index)) {
                numbers[root] = count++;
            }
        }
        Arrays.setAll(clusterOf, row -> numbers[correlated.root(components.owner(row))]);
        return count;
    }

    private int refuseLarge(Components components, int cluster) {
        if (size(cluster) > LARGEST) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "Covariances join " + size(cluster) + " components into one block, starting at "
                            + components.observation(row(cluster, 0)).describe() + "; the limit is " + LARGEST
                            + ". Split the block, or the GNSS session if --centring or --height-sigma joins it.");
        }
        return size(cluster);
    }

    public int count() {
        return rows.count();
    }

    /** The clusters before this one are measurements, and the rest conditions. */
    public int measured() {
        return measured;
    }

    public int conditions() {
        return count() - measured;
    }

    /** The number of rows in the clusters of measurements. */
    public int measuredRows() {
        return rows.all().length - conditions();
    }

    /** Whether all its rows belong to one observation. */
    public boolean isSingle(int cluster) {
        return single[cluster];
    }

    /** −1 for an inactive row. */
    public int of(int row) {
        return clusterOf[row];
    }

    /** Whether a row is active and no condition. */
    public boolean isMeasured(int row) {
        return clusterOf[row] >= 0 && clusterOf[row] < measured;
    }

    /** The place of a row in its cluster. */
    public int slot(int row) {
        return slotOf[row];
    }

    /** Its m. */
    public int size(int cluster) {
        return rows.size(cluster);
    }

    public int row(int cluster, int slot) {
        return rows.member(cluster, slot);
    }

    /** The entries of a vector over the rows that belong to a run of clusters, one cluster after another. */
    double[] gather(double[] vector, int from, int to, ClusterBuffer buffer) {
        int first = rows.start(from);
        int count = rows.start(to) - first;
        double[] gathered = buffer.of(count);
        for (int k = 0; k < count; k++) {
            gathered[k] = vector[rows.all()[first + k]];
        }
        return gathered;
    }

    /** Its n. */
    public int width(int cluster) {
        return columnStart[cluster + 1] - columnStart[cluster];
    }

    public int column(int cluster, int place) {
        return columns[columnStart[cluster] + place];
    }

    public int[] columns(int cluster) {
        return Arrays.copyOfRange(columns, columnStart[cluster], columnStart[cluster + 1]);
    }

    /** The place of one of its columns among them. */
    public int place(int cluster, int column) {
        int at = columnStart[cluster];
        while (columns[at] != column) {
            at++;
        }
        return at - columnStart[cluster];
    }

    public int[] blocks(int cluster) {
        return Arrays.copyOfRange(blocks, blockStart[cluster], blockStart[cluster + 1]);
    }

    public int blockCount(int cluster) {
        return blockStart[cluster + 1] - blockStart[cluster];
    }

    /** Its k-th block. Those of an observation's stations come before its others. */
    public int block(int cluster, int k) {
        return blocks[blockStart[cluster] + k];
    }

    /** Where the blocks of each cluster begin among {@link #allBlocks}, and their number last; not to be changed. */
    int[] blockStarts() {
        return blockStart;
    }

    /** The blocks of one cluster after another; not to be changed. */
    int[] allBlocks() {
        return blocks;
    }

    /** Where a row's n derivatives begin, in an array of all clusters' m by n matrices. */
    public int partialsAt(int cluster, int slot) {
        return partialStart[cluster] + slot * width(cluster);
    }

    /** One row of A, from the array of all derivatives, times a vector over the columns. */
    double dot(double[] partials, int cluster, int slot, double[] vector) {
        double sum = 0;
        for (int k = columnStart[cluster], at = partialsAt(cluster, slot); k < columnStart[cluster + 1]; k++) {
            sum += partials[at++] * vector[columns[k]];
        }
        return sum;
    }

    /** Adds a multiple of that row to a vector over the columns. */
    void addRow(double[] partials, int cluster, int slot, double factor, double[] vector) {
        for (int k = columnStart[cluster], at = partialsAt(cluster, slot); k < columnStart[cluster + 1]; k++) {
            vector[columns[k]] += partials[at++] * factor;
        }
    }

    int partialsLength() {
        return partialStart[count()];
    }

    /** Where a row of its m by m matrix begins, in an array of such matrices for all measurements. */
    public int matrixAt(int cluster, int slot) {
        return matrixStart[cluster] + slot * size(cluster);
    }

    int matricesLength() {
        return matrixStart[measured];
    }

    /** Lists the blocks of one cluster after another, each once per cluster, and counts their columns. */
    private static final class BlockCollector {
        final IntList blocks;
        int columns;
        final Unknowns unknowns;
        private final SharedErrors shared;
        private final int[] lastCluster;

        BlockCollector(Unknowns unknowns, SharedErrors shared, int clusters) {
            blocks = new IntList(2 * clusters);
            this.shared = shared;
            this.unknowns = unknowns;
            lastCluster = new int[unknowns.blocks()];
            Arrays.fill(lastCluster, -1);
        }

        void addObservation(int cluster, int index, Components components) {
            for (int end = 0; end < components.ends(index); end++) {
                add(cluster, unknowns.stationBlock(components.station(index, end)));
            }
            if (unknowns.setOf(index) >= 0) {
                add(cluster, unknowns.setBlock(unknowns.setOf(index)));
            }
            for (int parameter : unknowns.parametersOf(index)) {
                add(cluster, unknowns.parameterBlock(parameter));
            }
            for (int k = 0; k < shared.entering(index); k++) {
                add(cluster, unknowns.sharedBlock(shared.error(index, k)));
            }
        }

        void add(int cluster, int block) {
            if (block >= 0 && lastCluster[block] != cluster) {
                lastCluster[block] = cluster;
                blocks.add(block);
                columns = Math.addExact(columns, unknowns.width(block));
            }
        }
    }
}
