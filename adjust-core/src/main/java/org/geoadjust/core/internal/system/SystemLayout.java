package org.geoadjust.core.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.solver.BlockPattern;

/**
 * The structure of an adjustment: what stays the same whatever the coordinates and the weights.
 *
 * @param covariances of the measurements, without the shared errors
 * @param pairs stations whose relative precision is wanted although no observation may join them
 */
public record SystemLayout(
        Network network,
        Components components,
        Unknowns unknowns,
        Clusters clusters,
        BlockCovariances covariances,
        Setups setups,
        SharedErrors shared,
        List<Pair> pairs) {

    /**
     * Two stations, by index.
     *
     * @param within the pair is wanted only if they turn out closer than this, in metres
     */
    public record Pair(int from, int to, double within) {
        public Pair(int from, int to) {
            this(from, to, Double.POSITIVE_INFINITY);
        }
    }

    public static SystemLayout of(
            Network network, SharedErrors shared, List<ModelOptions.Estimated> parameters, List<Pair> pairs) {
        Components components = new Components(network.observations());
        int conditions = 0;
        for (int row = 0; row < components.count(); row++) {
            Observation observation = components.observation(row);
            conditions += observation.active() && observation.hold() ? 1 : 0;
        }
        Unknowns unknowns = new Unknowns(network, parameters, shared, conditions);
        Clusters clusters = new Clusters(network, components, unknowns, shared);
        BlockCovariances covariances = new BlockCovariances(network, components, clusters);
        return new SystemLayout(
                network, components, unknowns, clusters, covariances, new Setups(network), shared, pairs);
    }

    /** The weight with which a column is known to be zero: 0 unless it is the error of a setup. */
    public double setupWeight(int column) {
        int own = column - unknowns.firstShared();
        return own >= 0 && own < shared.columns() ? shared.weight(own) : 0;
    }

    /** Clique i is cluster i. After those come cliques that only make room for cofactors: setups and pairs. */
    public BlockPattern pattern() {
        IntList starts = new IntList();
        IntList members = new IntList();
        Consumer<int[]> clique = blocks -> {
            starts.add(members.size());
            for (int block : blocks) {
                members.add(block);
            }
        };
        for (int cluster = 0; cluster < clusters.count(); cluster++) {
            clique.accept(clusters.blocks(cluster));
        }
        for (int setup = 0; setup < setups.count(); setup++) {
            if (setups.baselines(setup) > 1) {
                int[] reached = clustersOf(setup);
                int[] blocks = blocksOf(reached);
                if (reached.length > 1 && Setups.inPattern(blocks, reached.length)) {
                    clique.accept(blocks);
                }
            }
        }
        for (Pair pair : pairs) {
            clique.accept(blocksOf(pair));
        }
        starts.add(members.size());
        return new BlockPattern(
                unknowns.blockStart(), unknowns.firstMultiplierBlock(), starts.toArray(), members.toArray());
    }

    /** The clusters that hold a setup's baselines, ascending. */
    public int[] clustersOf(int setup) {
        int[] found = new int[setups.baselines(setup)];
        for (int k = 0; k < found.length; k++) {
            found[k] = clusters.of(components.first(setups.baseline(setup, k)));
        }
        return sortedDistinct(found);
    }

    /** The blocks that some clusters reach, ascending. */
    public int[] blocksOf(int[] reached) {
        IntList found = new IntList();
        for (int cluster : reached) {
            for (int block : clusters.blocks(cluster)) {
                found.add(block);
            }
        }
        return sortedDistinct(found.toArray());
    }

    /** The blocks of those of the two stations that have unknowns, in the pair's order. */
    public int[] blocksOf(Pair pair) {
        int from = unknowns.stationBlock(pair.from());
        int to = unknowns.stationBlock(pair.to());
        return from >= 0 && to >= 0
                ? new int[] {from, to}
                : from < 0 && to < 0 ? new int[0] : new int[] {Math.max(from, to)};
    }

    private static int[] sortedDistinct(int[] values) {
        Arrays.sort(values);
        int count = 0;
        for (int value : values) {
            if (count == 0 || values[count - 1] != value) {
                values[count++] = value;
            }
        }
        return count == values.length ? values : Arrays.copyOf(values, count);
    }
}
