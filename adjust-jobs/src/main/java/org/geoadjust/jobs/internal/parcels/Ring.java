package org.geoadjust.jobs.internal.parcels;

import java.util.Arrays;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;

/**
 * A ring of a parcel, as nodes. The first is not repeated at the end.
 *
 * @param heights the source's Z for each node, or empty where it has none
 * @param anticlockwise how the source's ring turns in x and y
 */
record Ring(int[] nodes, double[] heights, boolean hole, boolean anticlockwise) {
    /** Successive vertices that are one node become one. */
    static Ring of(LinearRing source, boolean hole, Nodes all) {
        Coordinate[] vertices = source.getCoordinates();
        int[] nodes = new int[vertices.length];
        double[] heights = new double[vertices.length];
        int count = 0;
        boolean hasZ = false;
        for (int k = 0; k < vertices.length - 1; k++) {
            nodes[count] = all.of(vertices[k].x, vertices[k].y);
            heights[count] = vertices[k].getZ();
            hasZ |= !Double.isNaN(heights[count]);
            count += count > 0 && nodes[count] == nodes[count - 1] ? 0 : 1;
        }
        count -= count > 1 && nodes[count - 1] == nodes[0] ? 1 : 0;
        return new Ring(
                Arrays.copyOf(nodes, count),
                Arrays.copyOf(heights, hasZ ? count : 0),
                hole,
                Orientation.isCCWArea(vertices));
    }

    int size() {
        return nodes.length;
    }

    /** Counted on round the ring. */
    int node(int place) {
        return nodes[place % nodes.length];
    }

    double height(int place) {
        return heights.length == 0 ? Double.NaN : heights[place % nodes.length];
    }

    /** What makes its shoelace sum a share of the parcel's area. */
    int sign() {
        return hole == anticlockwise ? -1 : 1;
    }
}
