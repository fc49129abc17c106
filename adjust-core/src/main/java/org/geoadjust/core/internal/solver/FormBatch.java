package org.geoadjust.core.internal.solver;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.geoadjust.core.internal.IntList;

/**
 * The {@link QuadraticForm} of each of many sparse vectors that lie near each other in the network.
 *
 * <p>Most are done after a few small supernodes. Those that straddle a cut of the network climb to large ones, which
 * cost more to fetch than to use. They wait there for each other, so that each is fetched once for all of them.
 */
final class FormBatch {
    /** A supernode with up to this many rows stays in the processor's cache anyway. */
    private static final int SMALL = 64;

    private final SelectedInverse inverse;
    private final Supernodes shape;
    private final QuadraticForm[] forms;
    private final double[] results;

    /** The indices of the forms, by the supernode that they wait at. */
    private final NavigableMap<Integer, IntList> waiting = new TreeMap<>();

    /** @param forms each of one vector */
    FormBatch(SelectedInverse inverse, Supernodes shape, QuadraticForm[] forms) {
        this.inverse = inverse;
        this.shape = shape;
        this.forms = forms;
        results = new double[forms.length];
    }

    double[] values() {
        for (int k = 0; k < forms.length; k++) {
            climb(k);
        }
        while (!waiting.isEmpty()) {
            IntList arrived = new IntList();
            for (int k : waiting.pollFirstEntry().getValue().toArray()) {
                if (forms[k].hasArrived()) {
                    arrived.add(k);
                } else {
                    forms[k].step();
                    climb(k);
                }
            }
            finish(arrived.toArray());
        }
        return results;
    }

    /** Goes on until the form is done, or must wait. */
    private void climb(int k) {
        QuadraticForm form = forms[k];
        boolean arrived = form.hasArrived();
        while (!arrived && shape.height(form.supernode()) <= SMALL) {
            form.step();
            arrived = form.hasArrived();
        }
        if (arrived && form.size() <= SMALL) {
            results[k] = form.values()[0];
        } else {
            waiting.computeIfAbsent(form.supernode(), s -> new IntList()).add(k);
        }
    }

    /** Of forms that have arrived at one supernode, over all the rows that any of them has. */
    private void finish(int[] arrived) {
        int[] rows = {};
        for (int k : arrived) {
            rows = forms[k].withOwnRows(rows);
        }
        double[][] vectors = new double[arrived.length][];
        for (int a = 0; a < arrived.length; a++) {
            vectors[a] = forms[arrived[a]].spreadOver(rows);
        }
        double[][] products = inverse.timesLowerHalf(rows, vectors, rows.length);
        for (int a = 0; a < arrived.length; a++) {
            results[arrived[a]] =
                    forms[arrived[a]].eliminated() + 2 * Vectors.dot(vectors[a], 0, products[a], 0, rows.length);
        }
    }
}
