package org.geoadjust.jobs.internal.parcels;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.IntList;
import org.jspecify.annotations.Nullable;

/**
 * How every place on the map follows the corners. With places and shifts as complex numbers, each shift is a sum
 * Σ cᵢ·δᵢ over the shifts δᵢ of some corners.
 *
 * <p>A line point keeps its share of the chord between two corners. Any other place follows a locally weighted
 * similarity: the moving least squares of Schaefer, McPhail and Warren (2006), with weights that vanish at a radius.
 */
final class Warp {
    /** The radius is this multiple of the distance of the corner of that rank. */
    private static final double RADIUS = 1.5;

    private static final int RANK = 8;

    /** From afar that radius takes in a whole survey, which would cost its size for every vertex. It stops at so many. */
    private static final int MOST_CORNERS = 400;

    /** Takes the terms of a shift. */
    interface Terms {
        /** A corner's node, and the real and imaginary part of its coefficient. */
        void add(int corner, double real, double imaginary);
    }

    private final Nodes nodes;
    private final int[] corners;
    private final PointTree tree;

    /** For a line point, the corners at the ends of its chord; else −1. */
    private final int[] lineStart;

    private final int[] lineEnd;

    /** The fabric must have a corner. */
    Warp(Fabric fabric, double snap) {
        nodes = fabric.nodes();
        corners = IntStream.range(0, nodes.count()).filter(nodes::isCorner).toArray();
        tree = nodes.tree(corners);
        lineStart = new int[nodes.count()];
        lineEnd = new int[nodes.count()];
        Arrays.fill(lineStart, -1);
        fabric.rings().forEach(ring -> findLinePoints(ring, snap));
    }

    private void findLinePoints(Ring ring, double snap) {
        int first = 0;
        while (first < ring.size() && !nodes.isCorner(ring.node(first))) {
            first++;
        }
        for (int from = first, to = first + 1; first < ring.size() && to <= first + ring.size(); to++) {
            if (nodes.isCorner(ring.node(to))) {
                if (to > from + 1) {
                    joinIfStraight(ring, from, to, snap);
                }
                from = to;
            }
        }
    }

    private void joinIfStraight(Ring ring, int from, int to, double snap) {
        Chord chord = nodes.chord(ring.node(from), ring.node(to));
        for (int place = from + 1; place < to; place++) {
            if (chord.squaredDistance(nodes.x(ring.node(place)), nodes.y(ring.node(place))) > snap * snap) {
                return;
            }
        }
        for (int place = from + 1; place < to; place++) {
            int node = ring.node(place);
            Chord earlier = line(node);
            if (earlier == null || chord.length() < earlier.length()) {
                lineStart[node] = ring.node(from);
                lineEnd[node] = ring.node(to);
            }
        }
    }

    /** The nodes that are corners. */
    int[] corners() {
        return corners;
    }

    /** The chord of a line point; null for any other node. */
    @Nullable
    Chord line(int node) {
        return lineStart[node] < 0 ? null : nodes.chord(lineStart[node], lineEnd[node]);
    }

    /** The corner at the start or the end of a line point's chord; negative at the start for any other node. */
    int lineCorner(int node, boolean start) {
        return start ? lineStart[node] : lineEnd[node];
    }

    void ofNode(int node, Terms terms) {
        Chord chord = line(node);
        if (nodes.isCorner(node)) {
            terms.add(node, 1, 0);
        } else if (chord != null) {
            double share = chord.share(nodes.x(node), nodes.y(node));
            terms.add(lineStart[node], 1 - share, 0);
            terms.add(lineEnd[node], share, 0);
        } else {
            ofPlace(nodes.x(node), nodes.y(node), terms);
        }
    }

    /**
     * With the weights wᵢ = ((ρ − dᵢ)/dᵢ)², their mean place p̄ and qᵢ = pᵢ − p̄, the coefficients are
     * cᵢ = wᵢ/Σw + (p − p̄)·wᵢ·conj(qᵢ)/Σw|q|². The place must not be that of a corner.
     */
    void ofPlace(double x, double y, Terms terms) {
        double ranked = tree.distanceOf(RANK, x, y);
        double radius = RADIUS * ranked;
        IntList near = tree.around(x, y, radius, MOST_CORNERS);
        if (near.size() > MOST_CORNERS) {
            radius = Math.max(tree.distanceOf(MOST_CORNERS, x, y), ranked * (1 + 1e-9));
            near = tree.around(x, y, radius, Integer.MAX_VALUE);
        }
        double[] weights = new double[near.size()];
        double[] east = new double[weights.length];
        double[] north = new double[weights.length];
        double total = 0;
        for (int k = 0; k < weights.length; k++) {
            east[k] = nodes.x(corners[near.get(k)]) - x;
            north[k] = nodes.y(corners[near.get(k)]) - y;
            double root = Math.max(0, radius / Math.sqrt(PointTree.squared(east[k], north[k])) - 1);
            weights[k] = root * root;
            total += weights[k];
        }
        double meanEast = Doubles.dot(weights, east) / total;
        double meanNorth = Doubles.dot(weights, north) / total;
        double spread = 0;
        for (int k = 0; k < weights.length; k++) {
            east[k] -= meanEast;
            north[k] -= meanNorth;
            spread += weights[k] * PointTree.squared(east[k], north[k]);
        }
        for (int k = 0; k < weights.length; k++) {
            double factor = weights.length == 1 ? 0 : weights[k] / spread;
            terms.add(
                    corners[near.get(k)],
                    weights[k] / total - factor * (meanEast * east[k] + meanNorth * north[k]),
                    factor * (meanEast * north[k] - meanNorth * east[k]));
        }
    }
}
