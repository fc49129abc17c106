package org.geoadjust.core.internal.solver;

import org.geoadjust.core.internal.Progress;

/**
 * All that follows from a pattern alone: the order of elimination, the shape of the factor and the plan of work. It
 * is immutable, and serves any number of matrices and threads. The pattern's arrays must not change afterwards.
 */
public final class Symbolic {
    final BlockPattern pattern;
    final Supernodes shape;
    final Descendants descendants;
    final PanelLayout layout;
    final Schedule schedule;
    /** The place of each of the caller's columns in the order of elimination. */
    final int[] position;
    /** Whether a column, in the order of elimination, is a multiplier. */
    final boolean[] multiplier;

    private Symbolic(BlockPattern pattern, Supernodes shape) {
        this.pattern = pattern;
        this.shape = shape;
        descendants = new Descendants(shape);
        layout = new PanelLayout(shape, pattern);
        schedule = new Schedule(shape);
        position = new int[pattern.size()];
        multiplier = new boolean[pattern.size()];
        for (int block = 0; block < pattern.blocks(); block++) {
            placeColumnsOf(block);
        }
    }

    public static Symbolic analyse(BlockPattern pattern, Progress progress) {
        progress.enter(Progress.Stage.ORDER);
        Graph graph = Graph.of(pattern, progress);
        progress.at(Progress.Stage.ORDER, 0.2);
        EliminationTree tree = Ordering.choose(graph, Math.min(pattern.firstMultiplier(), graph.nodes()), progress);
        progress.checkCancelled();
        progress.at(Progress.Stage.ORDER, 0.8);
        Supernodes shape = new Supernodes(tree);
        progress.checkCancelled();
        return new Symbolic(pattern, shape);
    }

    /** A matrix of zeros with this pattern. */
    public SparseMatrix newMatrix() {
        return new SparseMatrix(this);
    }

    /** The entries of the triangular factor, with its diagonal and the few zeros that are stored for speed. */
    public long nonZeros() {
        long count = 0;
        for (int s = 0; s < shape.count(); s++) {
            long width = shape.width(s);
            count += width * shape.height(s) - width * (width - 1) / 2;
        }
        return count;
    }

    /** The floating-point operations of one factorisation. */
    public double flops() {
        double flops = 0;
        for (int s = 0; s < shape.count(); s++) {
            flops += EliminationTree.flops(shape.width(s), shape.height(s));
        }
        return flops;
    }

    private void placeColumnsOf(int block) {
        for (int i = 0; i < pattern.width(block); i++) {
            int column = shape.columnOfBlock[block] + i;
            position[pattern.blockStart()[block] + i] = column;
            multiplier[column] = block >= pattern.firstMultiplier();
        }
    }
}
