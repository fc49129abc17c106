package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.IntList;

/**
 * Some suspects that are searched together, with the matrix BᵀMB among them. It knows no residuals, so the samples of a
 * simulation share it. Thread-safe.
 *
 * <p>A <i>term</i> is one pattern, in metres or radians; a vector shares its terms with its components. A <i>column</i>
 * is a column of B: a mix of one suspect's terms, scaled by its spread.
 */
final class SearchWindow {
    /** A pattern that shows less than this share of its weight in the residuals goes wholly into the coordinates. */
    static final double UNCHECKED = 1e-7;

    private final Products products;
    private final List<SuspectedFault> suspects = new ArrayList<>();
    private final List<Pattern> patterns = new ArrayList<>();

    /** By suspect, its first column; then the number of columns. */
    private final int[] first;

    /** By column, the term that has the same place in its suspect. */
    private final int[] term;

    /** By column, the next of the same suspect, in a ring. */
    private final int[] partner;

    private final int[] owner;
    private final double[] diagonal;
    private final double[] beside;
    private final double[] least;
    private final AtomicReferenceArray<double[]> ofTerms;
    private final AtomicReferenceArray<double[]> ofColumns;
    private List<Products.Half> halves = new ArrayList<>();

    /** Leaves out those of the suspects that nothing checks. */
    SearchWindow(Products products, List<SuspectedFault> all) {
        this.products = products;
        Map<Integer, Integer> termOfRow = new HashMap<>();
        IntList terms = new IntList();
        List<double[]> blocks = new ArrayList<>();
        for (SuspectedFault suspect : all) {
            int[] own = new int[suspect.sizes()];
            for (int k = 0; k < own.length; k++) {
                Pattern pattern = suspect.patterns().get(k);
                own[k] = suspect.kind().rejects()
                        ? termOfRow.computeIfAbsent(pattern.row(0), row -> addTerm(pattern))
                        : addTerm(pattern);
            }
            double[] block = block(suspect, own);
            if (block.length > 0) {
                suspects.add(suspect);
                blocks.add(block);
                Arrays.stream(own).forEach(terms::add);
            }
        }
        term = terms.toArray();
        first = new int[suspects.size() + 1];
        partner = new int[term.length];
        owner = new int[term.length];
        diagonal = new double[term.length];
        beside = new double[term.length];
        least = new double[term.length];
        for (int f = 0; f < suspects.size(); f++) {
            int q = suspects.get(f).sizes();
            first[f + 1] = first[f] + q;
            for (int k = 0; k < q; k++) {
                int column = first[f] + k;
                owner[column] = f;
                partner[column] = first[f] + (k + 1) % q;
                diagonal[column] = blocks.get(f)[k * q + k];
                beside[column] = blocks.get(f)[k * q + (k + 1) % q];
                least[column] = blocks.get(f)[q * q];
            }
        }
        ofTerms = new AtomicReferenceArray<>(patterns.size());
        ofColumns = new AtomicReferenceArray<>(term.length);
    }

    private int addTerm(Pattern pattern) {
        patterns.add(pattern);
        halves.add(products.half(pattern));
        return patterns.size() - 1;
    }

    /** A suspect's own BᵀMB by rows, and then the diagonal under which a column is unchecked; empty if all are. */
    private double[] block(SuspectedFault suspect, int[] own) {
        int q = own.length;
        double[] spread = suspect.spread();
        double[] block = new double[q * q + 1];
        for (int a = 0; a < q; a++) {
            for (int b = 0; b < q; b++) {
                double shown = products.of(halves.get(own[a]), halves.get(own[b]));
                for (int k = 0; k < q * q; k++) {
                    block[k] += spread[k / q * q + a] * shown * spread[k % q * q + b];
                }
                block[q * q] += UNCHECKED
                        * spread[a]
                        * spread[b]
                        * products.weighted(patterns.get(own[a]), patterns.get(own[b]));
            }
        }
        for (int k = 0; k < q; k++) {
            if (block[k * q + k] > block[q * q]) {
                return block;
            }
        }
        return new double[0];
    }

    /** Computes all the products and lets go of the half solutions, which are long in a large network. For one thread. */
    void complete() {
        IntStream.range(0, patterns.size()).forEach(this::ofTerm);
        halves = List.of();
    }

    /** Only before {@link #complete}. */
    Products.Half half(int number) {
        return halves.get(number);
    }

    int size() {
        return suspects.size();
    }

    SuspectedFault suspect(int f) {
        return suspects.get(f);
    }

    int first(int f) {
        return first[f];
    }

    int terms() {
        return patterns.size();
    }

    Pattern pattern(int number) {
        return patterns.get(number);
    }

    /** The term of the k-th size of a suspect. */
    int term(int f, int k) {
        return term[first[f] + k];
    }

    /** bᵀPb of a term. */
    double weight(int number) {
        return products.weighted(patterns.get(number), patterns.get(number));
    }

    /** This and the next three are by column, and not to be changed. */
    int[] partners() {
        return partner;
    }

    double[] diagonal() {
        return diagonal;
    }

    /** The product of each column with its partner. */
    double[] beside() {
        return beside;
    }

    /** The diagonal under which a column is unchecked. */
    double[] least() {
        return least;
    }

    /** bᵀg for each term. */
    double[] pulls(double[] g) {
        double[] pulls = new double[patterns.size()];
        Arrays.setAll(pulls, number -> patterns.get(number).dot(g));
        return pulls;
    }

    /** Turns products with the terms into products with the columns. */
    double[] mixed(double[] byTerm) {
        double[] mixed = new double[term.length];
        for (int column = 0; column < mixed.length; column++) {
            int from = first[owner[column]];
            int q = first[owner[column] + 1] - from;
            double[] spread = suspects.get(owner[column]).spread();
            for (int k = 0; k < q; k++) {
                mixed[column] += spread[(column - from) * q + k] * byTerm[term[from + k]];
            }
        }
        return mixed;
    }

    /** Adds an amount of a column to amounts of the terms. */
    void addTo(double[] byTerm, int column, double amount) {
        int from = first[owner[column]];
        int q = first[owner[column] + 1] - from;
        for (int k = 0; k < q; k++) {
            byTerm[term[from + k]] += amount * suspects.get(owner[column]).spread()[(column - from) * q + k];
        }
    }

    /** The products of one term with all; not to be changed. */
    double[] ofTerm(int number) {
        double[] known = ofTerms.get(number);
        if (known == null) {
            known = new double[patterns.size()];
            for (int other = 0; other < known.length; other++) {
                double[] mirrored = ofTerms.get(other);
                // The operands keep one order, so that the result does not depend on what was asked for first.
                known[other] = mirrored != null
                        ? mirrored[number]
                        : products.of(halves.get(Math.min(number, other)), halves.get(Math.max(number, other)));
            }
            ofTerms.set(number, known);
        }
        return known;
    }

    /** The products of one column with all; not to be changed. */
    double[] ofColumn(int column) {
        double[] known = ofColumns.get(column);
        if (known == null) {
            double[] amounts = new double[patterns.size()];
            addTo(amounts, column, 1);
            known = mixed(times(amounts));
            ofColumns.set(column, known);
        }
        return known;
    }

    /** The products of all terms with a mix of a few. */
    double[] times(double[] amounts) {
        double[] product = new double[amounts.length];
        for (int number = 0; number < amounts.length; number++) {
            if (amounts[number] != 0) {
                Doubles.add(product, amounts[number], ofTerm(number));
            }
        }
        return product;
    }
}
