package org.geoadjust.core.internal.system;

import java.util.Arrays;

/** The clusters and the blocks of unknowns that a GNSS setup's baselines reach. One thread uses it for setup after setup. */
public final class SetupReach {

    private final SystemLayout layout;
    private int[] reached = new int[8];
    private int clusterCount;
    private int[] blocks = new int[16];
    private int blockCount;

    /** Where the columns of each block begin among those of all, and the number of columns last. */
    private int[] places = new int[17];

    public SetupReach(SystemLayout layout) {
        this.layout = layout;
    }

    /** Turns to a setup. Its blocks are in the order of its cluster if it has only one, and else ascending. */
    public void find(int setup) {
        Clusters clusters = layout.clusters();
        int baselines = layout.setups().baselines(setup);
        reached = atLeast(reached, baselines);
        for (int k = 0; k < baselines; k++) {
            reached[k] = clusters.of(layout.components().first(layout.setups().baseline(setup, k)));
        }
        clusterCount = sortDistinct(reached, baselines);
        blockCount = 0;
        for (int k = 0; k < clusterCount; k++) {
            add(clusters, reached[k]);
        }
        if (clusterCount > 1) {
            blockCount = sortDistinct(blocks, blockCount);
        }
        places = atLeast(places, blockCount + 1);
        for (int k = 0; k < blockCount; k++) {
            places[k + 1] = places[k] + layout.unknowns().width(blocks[k]);
        }
    }

    private void add(Clusters clusters, int cluster) {
        int count = clusters.blockCount(cluster);
        blocks = atLeast(blocks, blockCount + count);
        for (int k = 0; k < count; k++) {
            blocks[blockCount++] = clusters.block(cluster, k);
        }
    }

    private static int[] atLeast(int[] values, int length) {
        return values.length >= length ? values : Arrays.copyOf(values, 2 * length);
    }

    private static int sortDistinct(int[] values, int length) {
        if (length < 2) {
            return length;
        }
        Arrays.sort(values, 0, length);
        int count = 1;
        for (int k = 1; k < length; k++) {
            if (values[k] != values[count - 1]) {
                values[count++] = values[k];
            }
        }
        return count;
    }

    public int clusterCount() {
        return clusterCount;
    }

    /** The first {@link #blockCount} entries hold until the next setup; not to be changed. */
    public int[] blocks() {
        return blocks;
    }

    public int blockCount() {
        return blockCount;
    }

    /** The number of columns in its blocks. */
    public int width() {
        return places[blockCount];
    }

    /** Where the columns of the k-th block of one of its clusters begin among its own. */
    public int place(int cluster, int k) {
        return places[
                clusterCount == 1
                        ? k
                        : Arrays.binarySearch(
                                blocks, 0, blockCount, layout.clusters().block(cluster, k))];
    }
}
