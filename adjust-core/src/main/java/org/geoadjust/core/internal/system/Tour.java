package org.geoadjust.core.internal.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;

/**
 * An order of the stations and observations that keeps neighbours together. Unknowns and clusters are numbered along it,
 * so that a pass over a large network finds nearly all that it needs in the processor's cache, however the input is
 * sorted. It changes results by rounding only. Nobody changes the arrays.
 *
 * @param stations by index
 * @param observations by index; those from one station keep their order
 * @param scalars the same without the vectors
 */
public record Tour(int[] stations, int[] observations, int[] scalars) {
    /** Up to this many stations all fits the cache, and the order of the input is kept. */
    private static final int FEW = 1500;

    /** The plane is cut into at most 2¹⁰ by 2¹⁰ cells. */
    private static final int MOST_BITS = 10;

    /** Follows a Z-shaped curve (Morton order) through the cells of a grid, with about one station in each. */
    public static Tour of(Network network, Site[] sites) {
        List<Observation> rows = network.observations();
        if (sites.length <= FEW) {
            return of(rows, ascending(sites.length), ascending(rows.size()));
        }
        int bits = Math.min(MOST_BITS, (Integer.SIZE + 1 - Integer.numberOfLeadingZeros(sites.length)) / 2);
        int[] cells = new int[sites.length];
        addCells(sites, 0, bits, cells);
        addCells(sites, 1, bits, cells);
        int[] stations = new Buckets(cells, 1 << 2 * bits).all();
        int[] rank = cells;
        for (int k = 0; k < stations.length; k++) {
            rank[stations[k]] = k;
        }
        int[] keys = new int[rows.size()];
        // An inactive row may lack its station.
        Arrays.setAll(keys, index -> rank[Math.max(0, rows.get(index).from())]);
        return of(rows, stations, new Buckets(keys, stations.length).all());
    }

    private static Tour of(List<Observation> rows, int[] stations, int[] observations) {
        BitSet vectors = new BitSet();
        for (int index = 0; index < rows.size(); index++) {
            if (rows.get(index).type().quantity() == Quantity.VECTOR) {
                vectors.set(index);
            }
        }
        int[] scalars = new int[rows.size() - vectors.cardinality()];
        for (int k = 0, count = 0; count < scalars.length; k++) {
            if (!vectors.get(observations[k])) {
                scalars[count++] = observations[k];
            }
        }
        return new Tour(stations, observations, scalars);
    }

    private static int[] ascending(int count) {
        int[] numbers = new int[count];
        Arrays.setAll(numbers, number -> number);
        return numbers;
    }

    /** Fills every second bit of each station's cell from its place along one axis. */
    private static void addCells(Site[] sites, int axis, int bits, int[] cells) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (Site site : sites) {
            least = Math.min(least, site.position().get(axis));
            most = Math.max(most, site.position().get(axis));
        }
        double scale = ((1 << bits) - 1) / (most - least);
        for (int station = 0; station < sites.length; station++) {
            // Where all stations are in line the product is NaN, which counts as 0.
            cells[station] |=
                    spread((int) Math.min((sites[station].position().get(axis) - least) * scale, (1 << bits) - 1))
                            << axis;
        }
    }

    /** Puts a zero before each of 16 bits. */
    private static int spread(int place) {
        int bits = (place | place << 8) & 0x00ff00ff;
        bits = (bits | bits << 4) & 0x0f0f0f0f;
        bits = (bits | bits << 2) & 0x33333333;
        return (bits | bits << 1) & 0x55555555;
    }
}
