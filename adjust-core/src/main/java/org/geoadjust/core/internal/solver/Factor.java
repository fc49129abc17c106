package org.geoadjust.core.internal.solver;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.geoadjust.core.internal.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The factorisation L·D·Lᵀ of a matrix K. Columns are in the caller's numbering. Any number of threads may use it
 * until its matrix is cleared.
 */
public final class Factor {
    private final SparseMatrix matrix;
    private final int clearings;
    private final Symbolic symbolic;
    private final Supernodes shape;

    /** The work array of the last solve, for the next one. */
    private final AtomicReference<double @Nullable []> spare = new AtomicReference<>();

    Factor(SparseMatrix matrix) {
        this.matrix = matrix;
        clearings = matrix.clearings();
        symbolic = matrix.symbolic;
        shape = symbolic.shape;
    }

    /**
     * The columns, ascending, that depend on those eliminated before them. The factor is that of K with a weight added
     * to their diagonals, so solving for a unit vector at one of them gives a null vector of K.
     */
    public int[] deficientColumns() {
        requireCurrent();
        int[] columns = {};
        int count = 0;
        for (int column = 0; column < shape.size(); column++) {
            if (matrix.pivots.deficient[symbolic.position[column]]) {
                columns = Capacity.atLeast(columns, count + 1L);
                columns[count++] = column;
            }
        }
        return Arrays.copyOf(columns, count);
    }

    /** Replaces b by K⁻¹b. */
    public void solve(double[] rightHandSide) {
        requireCurrent();
        int[] position = symbolic.position;
        double[] spared = spare.getAndSet(null);
        double[] x = spared != null ? spared : new double[position.length];
        for (int column = 0; column < x.length; column++) {
            x[position[column]] = rightHandSide[column];
        }
        double[] local = new double[shape.tallest];
        for (int s = 0; s < shape.count(); s++) {
            forward(s, x, local);
        }
        for (int s = shape.count() - 1; s >= 0; s--) {
            backward(s, x, local);
        }
        for (int column = 0; column < x.length; column++) {
            rightHandSide[column] = x[position[column]];
        }
        spare.set(x);
    }

    /** The forward half of solving for a sparse vector. A column may be repeated, and its values then add up. */
    public HalfSolution halfSolve(int[] columns, double[] values) {
        requireCurrent();
        return new PathSolver(this, symbolic, columns).solve(values, matrix.pivots.values);
    }

    /**
     * aᵀ·K⁻¹·b for each two of some sparse vectors, row after row. They share their columns, each named once. It is cheap
     * where those are near each other in the network.
     *
     * @param inverse from this factor
     */
    public double[] forms(SelectedInverse inverse, int[] columns, double[]... vectors) {
        requireCurrent();
        return new QuadraticForm(this, inverse, symbolic, matrix.pivots.values, columns, vectors).values();
    }

    /** aᵀ·K⁻¹·a for each of many sparse vectors with columns of their own. Neighbours in the network share work. */
    public double[] formOfEach(SelectedInverse inverse, int[][] columns, double[][] vectors) {
        requireCurrent();
        QuadraticForm[] forms = new QuadraticForm[columns.length];
        Arrays.setAll(
                forms,
                k -> new QuadraticForm(
                        this, inverse, symbolic, matrix.pivots.values, columns[k], new double[][] {vectors[k]}));
        return new FormBatch(inverse, shape, forms).values();
    }

    /** The entries of K⁻¹ within the pattern. They stay valid when the matrix is cleared. */
    public SelectedInverse invert(Progress progress) {
        return invert(progress, symbolic.schedule.usefulThreads());
    }

    SelectedInverse invert(Progress progress, int threads) {
        requireCurrent();
        progress.enter(Progress.Stage.INVERT);
        double[][] inverse = symbolic.layout.newPages();
        PanelInverter[] workers = new PanelInverter[threads];
        for (int i = 0; i < threads; i++) {
            workers[i] = new PanelInverter(matrix, inverse);
        }
        Sweep.fromRoots(symbolic.schedule, Progress.Stage.INVERT, progress).run(workers);
        return new SelectedInverse(symbolic, inverse, matrix.places);
    }

    /** Forward substitution with a panel's columns from one on, in a vector that has an entry for each of its rows. */
    void substitute(int s, int firstColumn, double[] local) {
        double[] panel = matrix.pages[symbolic.layout.page[s]];
        int width = shape.width(s);
        int height = shape.height(s);
        int j = firstColumn;
        for (; j + 3 <= width; j += 3) {
            int c0 = symbolic.layout.offset[s] + j * height;
            int c1 = c0 + height;
            int c2 = c1 + height;
            double x0 = local[j];
            double x1 = local[j + 1] - panel[c0 + j + 1] * x0;
            double x2 = local[j + 2] - panel[c0 + j + 2] * x0 - panel[c1 + j + 2] * x1;
            local[j + 1] = x1;
            local[j + 2] = x2;
            for (int i = j + 3; i < height; i++) {
                local[i] -= panel[c0 + i] * x0 + panel[c1 + i] * x1 + panel[c2 + i] * x2;
            }
        }
        for (; j < width; j++) {
            int below = symbolic.layout.offset[s] + j * height + j + 1;
            Vectors.subtractMultiple(local, j + 1, panel, below, height - j - 1, local[j]);
        }
    }

    private void forward(int s, double[] x, double[] local) {
        int first = shape.firstColumn[s];
        int end = shape.firstColumn[s + 1];
        while (first < end && x[first] == 0) {
            first++;
        }
        if (first == end) {
            return;
        }
        gather(s, x, local);
        substitute(s, first - shape.firstColumn[s], local);
        for (int p = shape.rowStart[s]; p < shape.rowStart[s + 1]; p++) {
            x[shape.rows[p]] = local[p - shape.rowStart[s]];
        }
    }

    private void backward(int s, double[] x, double[] local) {
        double[] panel = matrix.pages[symbolic.layout.page[s]];
        int height = shape.height(s);
        gather(s, x, local);
        for (int j = shape.width(s) - 1; j >= 0; j--) {
            int column = shape.firstColumn[s] + j;
            int below = symbolic.layout.offset[s] + j * height + j + 1;
            local[j] =
                    local[j] / matrix.pivots.values[column] - Vectors.dot(panel, below, local, j + 1, height - j - 1);
            x[column] = local[j];
        }
    }

    private void gather(int s, double[] x, double[] local) {
        for (int p = shape.rowStart[s]; p < shape.rowStart[s + 1]; p++) {
            local[p - shape.rowStart[s]] = x[shape.rows[p]];
        }
    }

    private void requireCurrent() {
        if (clearings != matrix.clearings()) {
            throw new IllegalStateException("This factor is void, because its matrix has been cleared.");
        }
    }
}
