package org.geoadjust.core.internal.solver;

import java.util.Arrays;
import org.geoadjust.core.internal.Progress;

/** Chooses the order in which blocks are eliminated: little fill, hubs last, and multipliers as early as is safe. */
final class Ordering {
    /** A node with more neighbours than this times the root of the number of nodes would slow every step down. */
    private static final int HUB_FACTOR = 10;

    private final Graph graph;
    private final int firstMultiplier;
    /** The nodes that are neither hubs nor multipliers. */
    private final int[] ordinary;

    private Ordering(Graph graph, int firstMultiplier) {
        this.graph = graph;
        this.firstMultiplier = firstMultiplier;
        ordinary = ordinaryNodes();
    }

    static EliminationTree choose(Graph graph, int firstMultiplier, Progress progress) {
        return new Ordering(graph, firstMultiplier).choose(progress);
    }

    private EliminationTree choose(Progress progress) {
        Graph core = graph.among(ordinary, Indices.none(graph.nodes()));
        return complete(MinimumDegree.order(core, progress));
    }

    /** Lists them breadth first, which brings neighbours close together in memory. */
    private int[] ordinaryNodes() {
        boolean[] closed = new boolean[graph.nodes()];
        for (int node = 0; node < closed.length; node++) {
            closed[node] = node >= firstMultiplier || isHub(node);
        }
        int[] nodes = new int[firstMultiplier];
        int count = 0;
        for (int seed = 0; seed < firstMultiplier; seed++) {
            if (!closed[seed]) {
                closed[seed] = true;
                nodes[count++] = seed;
                for (int next = count - 1; next < count; next++) {
                    count = appendNeighbours(nodes[next], closed, nodes, count);
                }
            }
        }
        return Arrays.copyOf(nodes, count);
    }

    private int appendNeighbours(int node, boolean[] closed, int[] nodes, int from) {
        int count = from;
        for (int p = graph.start[node]; p < graph.start[node + 1]; p++) {
            int neighbour = graph.neighbours[p];
            if (!closed[neighbour]) {
                closed[neighbour] = true;
                nodes[count++] = neighbour;
            }
        }
        return count;
    }

    private boolean isHub(int node) {
        long degree = graph.degree(node);
        return degree * degree > (long) HUB_FACTOR * HUB_FACTOR * graph.nodes();
    }

    /** Adds the hubs and the multipliers to an order of the ordinary nodes. */
    private EliminationTree complete(int[] coreOrder) {
        int[] rank = new int[graph.nodes()];
        int next = 0;
        for (int node : coreOrder) {
            rank[ordinary[node]] = next++;
        }
        for (int node = 0; next < firstMultiplier; node++) {
            if (isHub(node)) {
                rank[node] = next++;
            }
        }
        // A multiplier shares the rank of its last neighbour, and follows it because its own number is higher.
        for (int multiplier = firstMultiplier; multiplier < rank.length; multiplier++) {
            for (int p = graph.start[multiplier]; p < graph.start[multiplier + 1]; p++) {
                if (graph.neighbours[p] < firstMultiplier) {
                    rank[multiplier] = Math.max(rank[multiplier], rank[graph.neighbours[p]]);
                }
            }
        }
        return new EliminationTree(graph, Indices.sortedBy(rank, rank.length));
    }
}
