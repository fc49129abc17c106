package org.geoadjust.core.internal.system;

import java.util.List;
import java.util.function.Supplier;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.network.Network;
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
        Tour tour,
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
            Network network,
            Tour tour,
            SharedErrors shared,
            List<ModelOptions.Estimated> parameters,
            List<Pair> pairs) {

        Supplier<Setups> setups = Parallel.beside(network.observations().size(), () -> new Setups(network));
        Components components = new Components(network.observations());
        Unknowns unknowns = new Unknowns(network, tour, parameters, shared, components.conditions());
        Clusters clusters = new Clusters(network, tour, components, unknowns, shared);
        BlockCovariances covariances = new BlockCovariances(network, components, clusters);

        return new SystemLayout(
                network, tour, components, unknowns, clusters, covariances, setups.get(), shared, pairs);
    }

    /** The weight with which a column is known to be zero: 0 unless it is the error of a setup. */
    public double setupWeight(int column) {
        int own = column - unknowns.firstShared();
        return own >= 0 && own < shared.columns() ? shared.weight(own) : 0;
    }

    /** Clique i is cluster i. After those come cliques that only make room for the cofactors of pairs. */
    public BlockPattern pattern() {
        if (pairs.isEmpty()) {
            return pattern(clusters.blockStarts(), clusters.allBlocks());
        }
        IntList starts = new IntList();
        IntList members = new IntList();
        starts.addAll(clusters.blockStarts(), clusters.blockStarts().length);
        members.addAll(clusters.allBlocks(), clusters.allBlocks().length);
        for (Pair pair : pairs) {
            int[] blocks = blocksOf(pair);
            members.addAll(blocks, blocks.length);
            starts.add(members.size());
        }
        return pattern(starts.toArray(), members.toArray());
    }

    private BlockPattern pattern(int[] cliqueStart, int[] cliqueBlocks) {
        return new BlockPattern(unknowns.blockStart(), unknowns.firstMultiplierBlock(), cliqueStart, cliqueBlocks);
    }

    /** The blocks of those of the two stations that have unknowns, in the pair's order. */
    public int[] blocksOf(Pair pair) {
        int from = unknowns.stationBlock(pair.from());
        int to = unknowns.stationBlock(pair.to());
        return from >= 0 && to >= 0
                ? new int[] {from, to}
                : from < 0 && to < 0 ? new int[0] : new int[] {Math.max(from, to)};
    }
}
