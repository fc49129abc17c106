package org.geoadjust.core.internal.movement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.solver.HalfSolution;

/**
 * What holding a set S of marks together would add to the sum of squares of the two epochs, R(S), and how that changes
 * with each mark that joins or leaves. It needs no adjustment.
 *
 * <p>Let d be the difference of the two free solutions at the marks, C the sum of their cofactors in any datum, and G
 * the {@link RelativeDatum}. R(S) is the weighted sum of squares left when dₛ is fitted by Gₛ with the weights Cₛₛ⁻¹.
 * Sweeping the rows of S and then those of G out of the symmetric matrix [C G d; Gᵀ 0 0; dᵀ 0 0] leaves −R(S) in its
 * corner. The sweep can be undone row by row, and a mark's own block B and its entries e in the last row give the change
 * that it would make, eᵀB⁻¹e, whether it is in S or not.
 */
final class MarkSweep {
    /** This share is added to the diagonal, since conditions can make C singular. */
    private static final double RIDGE = 1e-10;

    private final RelativeDatum datum;

    /** The stations; a mark is a place in this list. */
    private final int[] stations;

    /** The first row of each mark, and then that of G. */
    private final int[] first;

    /** The lower triangle. */
    private final double[][] rows;

    private final BitSet members = new BitSet();
    private RelativeDatum.Hold hold;

    private MarkSweep(RelativeDatum datum, int[] stations, int[] first, double[][] rows) {
        this.datum = datum;
        this.stations = stations;
        this.first = first;
        this.rows = rows;
        hold = datum.hold();
    }

    /** With nothing swept: only a source for {@link #among} and {@link #start}. */
    static MarkSweep of(EpochPair epochs, RelativeDatum datum, int[] stations, Progress progress) {
        int[] first = new int[stations.length + 1];
        IntList entries = new IntList();
        for (int mark = 0; mark < stations.length; mark++) {
            for (int axis = 0; axis < 3; axis++) {
                if (Axes.has(epochs.common()[stations[mark]], axis)) {
                    entries.add(3 * stations[mark] + axis);
                }
            }
            first[mark + 1] = entries.size();
        }
        int n = entries.size();
        double[][] rows = triangle(n + datum.freedoms() + 1);
        addCofactors(epochs.before(), entries, rows, progress);
        addCofactors(epochs.after(), entries, rows, progress);
        double usual =
                IntStream.range(0, n).mapToDouble(k -> rows[k][k]).average().orElse(0);
        for (int k = 0; k < n; k++) {
            int station = entries.get(k) / 3;
            int axis = entries.get(k) % 3;
            rows[k][k] += RIDGE * (rows[k][k] > RIDGE * usual ? rows[k][k] : usual);
            for (int freedom = 0; freedom < datum.freedoms(); freedom++) {
                rows[n + freedom][k] = datum.motion(freedom, station, axis);
            }
            rows[rows.length - 1][k] = epochs.difference(station).get(axis);
        }
        return new MarkSweep(datum, stations, first, rows);
    }

    private static double[][] triangle(int size) {
        return IntStream.range(0, size).mapToObj(row -> new double[row + 1]).toArray(double[][]::new);
    }

    /** Half solutions give the cofactors in the datum of the factor's pins, at a fraction of the cost of whole ones. */
    private static void addCofactors(SolvedEpoch epoch, IntList entries, double[][] rows, Progress progress) {
        HalfSolution[] halves = new HalfSolution[entries.size()];
        for (int a = 0; a < halves.length; a++) {
            progress.checkCancelled();
            int column = epoch.layout().unknowns().column(entries.get(a) / 3, entries.get(a) % 3);
            halves[a] = epoch.kept().solution().half(new int[] {column}, new double[] {1});
            for (int b = 0; b <= a; b++) {
                rows[a][b] += halves[a].dot(halves[b]);
            }
        }
    }

    /** Of an unswept matrix: a copy with only some marks, which are numbered anew. */
    MarkSweep among(BitSet marks) {
        int[] chosen = marks.stream().toArray();
        int[] starts = new int[chosen.length + 1];
        IntList kept = new IntList();
        for (int k = 0; k < chosen.length; k++) {
            IntStream.range(first[chosen[k]], first[chosen[k] + 1]).forEach(kept::add);
            starts[k + 1] = kept.size();
        }
        IntStream.range(first[marks()], rows.length).forEach(kept::add);
        double[][] fewer = triangle(kept.size());
        for (int a = 0; a < fewer.length; a++) {
            for (int b = 0; b <= a; b++) {
                fewer[a][b] = rows[kept.get(a)][kept.get(b)];
            }
        }
        return new MarkSweep(datum, stationsOf(marks), starts, fewer);
    }

    /** Of an unswept matrix: R of marks that tie the epochs, free of the rounding that many sweeps gather. */
    double rise(BitSet marks) {
        MarkSweep own = among(marks);
        own.start(own, own.all());
        return own.rise();
    }

    /** Makes this the sweep of an unswept matrix of the same marks, on a set that ties the epochs. */
    void start(MarkSweep source, BitSet set) {
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(source.rows[row], 0, rows[row], 0, row + 1);
        }
        members.clear();
        hold = datum.hold();
        set.stream().forEach(this::flip);
        for (int row = first[marks()]; row < rows.length - 1; row++) {
            sweep(row, 1);
        }
    }

    /** Adds a mark to the set, or drops it. */
    void flip(int mark) {
        boolean joins = !members.get(mark);
        for (int row = first[mark]; row < first[mark + 1]; row++) {
            sweep(row, joins ? 1 : -1);
        }
        members.flip(mark);
        if (joins) {
            hold.add(stations[mark]);
        } else {
            hold.remove(stations[mark]);
        }
    }

    private void sweep(int k, int sign) {
        double[] column = new double[rows.length];
        Arrays.setAll(column, row -> row < k ? rows[k][row] : rows[row][k]);
        double inverse = 1 / column[k];
        for (int row = 0; row < rows.length; row++) {
            Doubles.add(rows[row], 0, -column[row] * inverse, column, 0, row + 1);
        }
        for (int row = 0; row < rows.length; row++) {
            rows[Math.max(row, k)][Math.min(row, k)] = sign * column[row] * inverse;
        }
        rows[k][k] = -inverse;
    }

    double rise() {
        return -rows[rows.length - 1][rows.length - 1];
    }

    /** What flipping a mark would add to R. It means nothing for a member that the set cannot spare. */
    double change(int mark) {
        int at = first[mark];
        int p = components(mark);
        double[] e = Arrays.copyOfRange(rows[rows.length - 1], at, at + p);
        double[] block = new double[p * p];
        Arrays.setAll(block, k -> rows[at + Math.max(k / p, k % p)][at + Math.min(k / p, k % p)]);
        double sum = 0;
        for (int a = 0; a < p; a++) {
            sum += e[a] * e[a] / block[a * p + a];
            for (int b = a + 1; b < p; b++) {
                double factor = block[b * p + a] / block[a * p + a];
                e[b] -= factor * e[a];
                Doubles.add(block, b * p, -factor, block, a * p, p);
            }
        }
        return sum;
    }

    /** Whether the set would still tie the epochs with this mark flipped. */
    boolean mayFlip(int mark) {
        return !members.get(mark) || hold.tiesWithout(stations[mark]);
    }

    boolean ties(BitSet set) {
        return datum.hold(stationsOf(set)).ties();
    }

    /** The degrees of freedom of a set's congruence test. */
    int spare(BitSet set) {
        return datum.spare(stationsOf(set));
    }

    int marks() {
        return stations.length;
    }

    int components(int mark) {
        return first[mark + 1] - first[mark];
    }

    boolean has(int mark) {
        return members.get(mark);
    }

    BitSet members() {
        return (BitSet) members.clone();
    }

    BitSet all() {
        BitSet all = new BitSet();
        all.set(0, marks());
        return all;
    }

    int[] stationsOf(BitSet set) {
        return set.stream().map(mark -> stations[mark]).toArray();
    }
}
