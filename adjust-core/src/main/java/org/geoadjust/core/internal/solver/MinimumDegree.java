package org.geoadjust.core.internal.solver;

import static org.geoadjust.core.internal.solver.Indices.NONE;

import java.util.Arrays;
import org.geoadjust.core.internal.Progress;

/**
 * Orders a graph by approximate minimum degree, after Amestoy, Davis and Duff.
 *
 * <p>Fill is never stored. An eliminated node becomes an <i>element</i>, which stands for the clique among its
 * neighbours; a node still to be eliminated is a <i>variable</i>, and lists its elements first and then the variables
 * that no element joins it to. Variables with equal lists are merged and eliminated together. The next pivot is chosen by
 * the fill that follows from its degree.
 */
final class MinimumDegree {
    private static final int PIVOTS_BETWEEN_CHECKS = 1024;

    private final int[] start;
    private final int[] length;
    private final int[] elementCount;
    private int[] lists;
    private int listsEnd;

    /** The columns that a variable stands for; 0 once it is merged or eliminated. */
    private final int[] weight;
    /** An upper bound on the weight of a variable's neighbours. */
    private final int[] degree;
    /** The weight of an element's variables; 0 once a later element has absorbed it. */
    private final int[] elementWeight;
    /** The weight of an element's variables that are not in the newest element. */
    private final int[] outside;
    /** The last pivot that reached a variable or an element. */
    private final int[] reachedBy;
    /** Merged variables form a ring. */
    private final int[] nextMerged;

    private final int[] firstWithHash;
    private final int[] nextWithHash;
    private final int[] hash;
    private final int[] listedBy;

    private final BucketQueue queue;
    private final int[] order;
    private int ordered;
    private int remainingWeight;
    private int comparisons;

    private MinimumDegree(Graph graph) {
        int nodes = graph.nodes();
        start = Arrays.copyOf(graph.start, nodes);
        length = new int[nodes];
        elementCount = new int[nodes];
        listsEnd = graph.links();
        lists = Arrays.copyOf(graph.neighbours, Capacity.arrayLength(listsEnd + 6L * nodes));
        weight = graph.weight.clone();
        degree = new int[nodes];
        elementWeight = new int[nodes];
        outside = new int[nodes];
        reachedBy = Indices.none(nodes);
        nextMerged = new int[nodes];
        firstWithHash = Indices.none(Integer.highestOneBit(Math.min(nodes, 1 << 13) + 1));
        nextWithHash = new int[nodes];
        hash = new int[nodes];
        listedBy = new int[nodes];
        remainingWeight = graph.totalWeight();
        queue = new BucketQueue(nodes, remainingWeight);
        order = new int[nodes];
        for (int node = 0; node < nodes; node++) {
            begin(node, graph.degree(node));
        }
    }

    /** The nodes in their order of elimination. */
    static int[] order(Graph graph, Progress progress) {
        return new MinimumDegree(graph).run(progress);
    }

    private void begin(int node, int neighbours) {
        length[node] = neighbours;
        nextMerged[node] = node;
        for (int p = start[node]; p < start[node] + neighbours; p++) {
            degree[node] += weight[lists[p]];
        }
    }

    private int[] run(Progress progress) {
        for (int node = 0; node < order.length; node++) {
            queue.add(node, cost(node, 0));
        }
        for (int pivots = 1; ordered < order.length; pivots++) {
            eliminate(queue.removeLowest());
            if (pivots % PIVOTS_BETWEEN_CHECKS == 0) {
                progress.checkCancelled();
            }
        }
        return order;
    }

    private void eliminate(int pivot) {
        emit(pivot);
        formElement(pivot);
        int from = start[pivot];
        int to = listsEnd;
        for (int p = from; p < to; p++) {
            measureElementsOf(lists[p], pivot);
        }
        for (int p = from; p < to; p++) {
            prune(lists[p], pivot);
        }
        for (int p = from; p < to; p++) {
            mergeTwinsOf(lists[p]);
        }
        requeueVariablesOf(pivot);
    }

    /** Appends a variable to the order, with all that were merged into it. */
    private void emit(int variable) {
        remainingWeight -= weight[variable];
        weight[variable] = 0;
        int node = variable;
        do {
            order[ordered++] = node;
            node = nextMerged[node];
        } while (node != variable);
    }

    /** Gathers the pivot's neighbours in a new list, which absorbs the pivot's elements. */
    private void formElement(int pivot) {
        int from = listsEnd;
        int firstVariable = start[pivot] + elementCount[pivot];
        for (int p = start[pivot]; p < firstVariable; p++) {
            int element = lists[p];
            if (elementWeight[element] > 0) {
                elementWeight[element] = 0;
                collect(start[element], start[element] + length[element], pivot);
            }
        }
        collect(firstVariable, start[pivot] + length[pivot], pivot);
        start[pivot] = from;
    }

    private void collect(int from, int to, int pivot) {
        lists = Capacity.atLeast(lists, (long) listsEnd + to - from);
        for (int p = from; p < to; p++) {
            int variable = lists[p];
            if (weight[variable] > 0 && reachedBy[variable] != pivot) {
                reachedBy[variable] = pivot;
                lists[listsEnd++] = variable;
                elementWeight[pivot] += weight[variable];
                queue.remove(variable);
            }
        }
    }

    private void measureElementsOf(int variable, int pivot) {
        int end = start[variable] + elementCount[variable];
        for (int p = start[variable]; p < end; p++) {
            int element = lists[p];
            int before = reachedBy[element] == pivot ? outside[element] : elementWeight[element];
            outside[element] = before - weight[variable];
            reachedBy[element] = pivot;
        }
    }

    /** Drops from a variable's list all that the pivot's element covers, and enters that element instead. */
    private void prune(int variable, int pivot) {
        int from = start[variable];
        int firstVariable = from + elementCount[variable];
        int kept = from;
        long beyond = 0;
        int sum = 0;
        for (int p = from; p < firstVariable; p++) {
            int element = lists[p];
            if (outside[element] > 0) {
                beyond += outside[element];
                sum += element;
                lists[kept++] = element;
            } else {
                elementWeight[element] = 0;
            }
        }
        int elementsEnd = kept;
        for (int p = firstVariable; p < from + length[variable]; p++) {
            int neighbour = lists[p];
            if (weight[neighbour] > 0 && reachedBy[neighbour] != pivot) {
                beyond += weight[neighbour];
                sum += neighbour;
                lists[kept++] = neighbour;
            }
        }
        // There is room, because the list has lost the pivot or one of the pivot's elements.
        lists[kept] = lists[elementsEnd];
        lists[elementsEnd] = pivot;
        elementCount[variable] = elementsEnd + 1 - from;
        length[variable] = kept + 1 - from;
        degree[variable] = (int) Math.min(degree[variable], beyond);
        hash[variable] = sum;
        if (beyond == 0) {
            elementWeight[pivot] -= weight[variable];
            emit(variable);
        } else {
            int slot = sum & (firstWithHash.length - 1);
            nextWithHash[variable] = firstWithHash[slot];
            firstWithHash[slot] = variable;
        }
    }

    /** Merges the variables with equal lists among those that share this one's slot of the hash table. */
    private void mergeTwinsOf(int variable) {
        int slot = hash[variable] & (firstWithHash.length - 1);
        for (int kept = firstWithHash[slot]; kept != NONE; kept = nextWithHash[kept]) {
            for (int other = nextWithHash[kept]; other != NONE && weight[kept] > 0; other = nextWithHash[other]) {
                if (hash[other] == hash[kept] && weight[other] > 0 && areTwins(kept, other)) {
                    weight[kept] += weight[other];
                    weight[other] = 0;
                    int follower = nextMerged[kept];
                    nextMerged[kept] = nextMerged[other];
                    nextMerged[other] = follower;
                }
            }
        }
        firstWithHash[slot] = NONE;
    }

    private boolean areTwins(int a, int b) {
        if (length[a] != length[b]) {
            return false;
        }
        comparisons++;
        for (int p = start[a]; p < start[a] + length[a]; p++) {
            listedBy[lists[p]] = comparisons;
        }
        for (int p = start[b]; p < start[b] + length[b]; p++) {
            if (listedBy[lists[p]] != comparisons) {
                return false;
            }
        }
        return true;
    }

    private void requeueVariablesOf(int pivot) {
        int kept = start[pivot];
        for (int p = kept; p < listsEnd; p++) {
            int variable = lists[p];
            if (weight[variable] > 0) {
                lists[kept++] = variable;
                long reach = Math.min((long) degree[variable] + elementWeight[pivot], remainingWeight);
                degree[variable] = (int) reach - weight[variable];
                queue.add(variable, cost(variable, elementWeight[pivot] - weight[variable]));
            }
        }
        length[pivot] = kept - start[pivot];
        listsEnd = kept;
    }

    /**
     * Grows with the fill that eliminating a variable would make, and is at most its degree. The neighbours in its newest
     * element are joined already. Dividing by the root of its weight favours merged variables; on survey networks that
     * gives up to a third less arithmetic than the degree itself.
     */
    private int cost(int variable, double joined) {
        double neighbours = degree[variable];
        return (int) Math.sqrt(Math.max(0, neighbours * neighbours - joined * joined) / Math.sqrt(weight[variable]));
    }
}
