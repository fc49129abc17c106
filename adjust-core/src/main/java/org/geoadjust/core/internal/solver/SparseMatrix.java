package org.geoadjust.core.internal.solver;

import java.util.Arrays;
import org.geoadjust.core.internal.Progress;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric matrix that is assembled where its factor will stand. One thread fills it, factorises it, clears it and
 * fills it again, with no large allocation after the second time.
 */
public final class SparseMatrix {
    final Symbolic symbolic;
    final double[][] pages;
    final Pivots pivots;

    private final PanelLayout layout;
    private PanelFactoriser[] workers = {};
    private boolean factorised;
    private int clearings;

    /** Found when the matrix is filled for the second time. */
    @Nullable
    CliquePlaces places;

    SparseMatrix(Symbolic symbolic) {
        this.symbolic = symbolic;
        layout = symbolic.layout;
        pages = layout.newPages();
        pivots = new Pivots(symbolic.shape.size());
    }

    /** Sets every entry to 0. The last {@link Factor} is void from now on. */
    public void clear() {
        if (factorised && places == null) {
            places = CliquePlaces.of(symbolic, pages);
        }
        for (double[] page : pages) {
            Arrays.fill(page, 0);
        }
        factorised = false;
        clearings++;
    }

    /** Adds a full symmetric matrix, given row after row, over the clique's blocks in the clique's order. */
    public void addClique(int clique, double[] dense) {
        requireAssembling();
        if (places != null) {
            places.add(clique, dense, pages);
            return;
        }
        int[] blocks = symbolic.pattern.cliqueBlocks();
        int from = symbolic.pattern.cliqueStart()[clique];
        int to = symbolic.pattern.cliqueStart()[clique + 1];
        int size = layout.width(blocks, from, to);
        int line = 0;
        for (int p = from; p < to; p++) {
            int at = line * size;
            for (int q = from; q < to; q++) {
                if (layout.column(blocks[q]) >= layout.column(blocks[p])) {
                    addBlock(blocks[q], blocks[p], dense, at, size);
                }
                at += layout.width(blocks[q]);
            }
            line += layout.width(blocks[p]);
        }
    }

    public void addDiagonal(int column, double value) {
        requireAssembling();
        int position = symbolic.position[column];
        pages[layout.pageOfColumn(position)][layout.diagonalOfColumn(position)] += value;
    }

    /** A diagonal entry as it was assembled, also after factorising. */
    public double diagonal(int column) {
        int position = symbolic.position[column];
        return pages[layout.pageOfColumn(position)][layout.diagonalOfColumn(position)];
    }

    /**
     * Factorises in place, as L·D·Lᵀ without pivoting. Nothing more can be added until the matrix is cleared.
     *
     * @param pivotTolerance a pivot is deficient if it is at most this times its assembled diagonal; a multiplier's, if
     *     it is not negative beyond this times the magnitudes that were subtracted from it
     */
    public Factor factorise(double pivotTolerance, Progress progress) {
        return factorise(pivotTolerance, progress, symbolic.schedule.usefulThreads());
    }

    Factor factorise(double pivotTolerance, Progress progress, int threads) {
        requireAssembling();
        progress.enter(Progress.Stage.FACTORISE);
        factorised = true;
        pivots.setTolerance(pivotTolerance);
        if (workers.length != threads) {
            PanelFactoriser[] fresh = new PanelFactoriser[threads];
            for (int i = 0; i < threads; i++) {
                fresh[i] = new PanelFactoriser(symbolic, pages, pivots);
            }
            workers = fresh;
        }
        Sweep.fromLeaves(symbolic.schedule, Progress.Stage.FACTORISE, progress).run(workers);
        return new Factor(this);
    }

    int clearings() {
        return clearings;
    }

    private void addBlock(int rowBlock, int columnBlock, double[] dense, int corner, int size) {
        double[] page = pages[layout.pageOfBlock(columnBlock)];
        int at = layout.find(layout.column(rowBlock), columnBlock);
        int rows = layout.width(rowBlock);
        int from = corner;
        for (int j = layout.width(columnBlock); j > 0; j--) {
            if (rows == 3) {
                page[at] += dense[from];
                page[at + 1] += dense[from + 1];
                page[at + 2] += dense[from + 2];
            } else {
                for (int i = 0; i < rows; i++) {
                    page[at + i] += dense[from + i];
                }
            }
            at += layout.stride(columnBlock);
            from += size;
        }
    }

    private void requireAssembling() {
        if (factorised) {
            throw new IllegalStateException("The matrix holds its factor; clear it first.");
        }
    }
}
