package org.geoadjust.core.internal.solver;

import static org.geoadjust.core.internal.solver.Indices.NONE;

import java.util.Arrays;

/**
 * Cuts the supernodes into tasks of consecutive ones: whole subtrees at the bottom of the tree, and single supernodes
 * at the top. The cuts depend on the pattern alone.
 */
final class Schedule {
    /** What a supernode costs per row, in floating-point operations, beyond its arithmetic. */
    private static final double ROW_OVERHEAD = 100;

    /** Less work than this is not worth handing from thread to thread. */
    private static final double LIGHTEST_TASK = 1e6;

    /** A task is kept this small so that a cancelled job stops soon. */
    private static final double HEAVIEST_SUBTREE = 2e8;

    private static final int SUBTREES = 128;
    private static final double WORK_PER_THREAD = 1e7;

    /** The first supernode of each task, and the number of supernodes last. */
    final int[] first;
    /** The task of each supernode. */
    final int[] taskOf;
    /** The tasks, each after all that hold its descendants, with independent ones side by side. */
    final int[] upwards;

    final double[] work;
    final double totalWork;

    Schedule(Supernodes shape) {
        double[] subtreeWork = new double[shape.count()];
        double total = 0;
        for (int s = 0; s < shape.count(); s++) {
            total += work(s, shape);
            subtreeWork[s] += work(s, shape);
            if (shape.parent[s] != NONE) {
                subtreeWork[shape.parent[s]] += subtreeWork[s];
            }
        }
        totalWork = total;
        first = cut(shape, subtreeWork, Math.max(LIGHTEST_TASK, Math.min(HEAVIEST_SUBTREE, total / SUBTREES)));
        taskOf = new int[shape.count()];
        work = new double[tasks()];
        for (int task = 0; task < tasks(); task++) {
            for (int s = first[task]; s < first[task + 1]; s++) {
                taskOf[s] = task;
                work[task] += work(s, shape);
            }
        }
        upwards = Indices.sortedBy(levels(shape), tasks());
    }

    int tasks() {
        return first.length - 1;
    }

    /** How many threads the work can keep busy on this machine. */
    int usefulThreads() {
        int useful = (int) Math.min(tasks(), totalWork / WORK_PER_THREAD);
        return useful <= 1 ? 1 : Math.min(useful, Runtime.getRuntime().availableProcessors());
    }

    private static double work(int s, Supernodes shape) {
        return EliminationTree.flops(shape.width(s), shape.height(s)) + ROW_OVERHEAD * shape.height(s);
    }

    /** Joins neighbouring pieces, which are the largest light subtrees and the supernodes above them. */
    private static int[] cut(Supernodes shape, double[] subtreeWork, double light) {
        int[] first = new int[shape.count() + 1];
        int tasks = 0;
        double load = 0;
        boolean subtreesOnly = true;
        for (int s = 0; s < shape.count(); s++) {
            boolean subtree = subtreeWork[s] <= light;
            if (shape.parent[s] != NONE && subtreeWork[shape.parent[s]] <= light) {
                continue;
            }
            double piece = subtree ? subtreeWork[s] : work(s, shape);
            if (tasks == 0 || load + piece > (subtreesOnly && subtree ? light : LIGHTEST_TASK)) {
                tasks++;
                load = 0;
                subtreesOnly = true;
            }
            load += piece;
            subtreesOnly &= subtree;
            first[tasks] = s + 1;
        }
        return Arrays.copyOf(first, tasks + 1);
    }

    private int[] levels(Supernodes shape) {
        int[] level = new int[tasks()];
        for (int s = 0; s < shape.count(); s++) {
            int above = shape.parent[s] == NONE ? taskOf[s] : taskOf[shape.parent[s]];
            if (above != taskOf[s]) {
                level[above] = Math.max(level[above], level[taskOf[s]] + 1);
            }
        }
        return level;
    }
}
