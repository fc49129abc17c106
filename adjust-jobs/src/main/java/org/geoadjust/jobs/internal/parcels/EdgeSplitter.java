package org.geoadjust.jobs.internal.parcels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;

/**
 * Inserts each node into the edges that it lies on, so that neighbours share all their vertices.
 *
 * <p>A ring takes a node once, on its nearest edge. Where one ring cannot take a node on an edge, no ring with that edge
 * does: at the tip of a thin parcel, the neighbour would otherwise bend across it.
 */
final class EdgeSplitter {
    /** A node on the edge that starts at a place in a ring. */
    private record Hit(int place, int node, double share, double squaredDistance) {}

    /** A node and an edge, in either direction. */
    private record Meeting(int low, int high, int node) {
        static Meeting of(Ring ring, Hit hit) {
            int from = ring.node(hit.place());
            int to = ring.node(hit.place() + 1);
            return new Meeting(Math.min(from, to), Math.max(from, to), hit.node());
        }
    }

    private final Nodes nodes;
    private final double snap;
    private final PointTree tree;
    private final Set<Meeting> barred = ConcurrentHashMap.newKeySet();

    EdgeSplitter(Nodes nodes, PointTree tree, double snap) {
        this.nodes = nodes;
        this.tree = tree;
        this.snap = snap;
    }

    /** Replaces the rings that gain nodes. The halves of a split edge lie a little aside, and may meet further ones. */
    void split(Ring[] rings, Progress progress) {
        int[] open = IntStream.range(0, rings.length).toArray();
        while (open.length > 0) {
            int[] searched = open;
            Hit[][] hits = new Hit[searched.length][];
            Parallel.ranges(searched.length, progress, (from, to) -> {
                for (int k = from; k < to; k++) {
                    hits[k] = hits(rings[searched[k]]);
                }
            });
            IntList changed = new IntList();
            for (int k = 0; k < searched.length; k++) {
                Ring ring = rings[searched[k]];
                rings[searched[k]] = hits[k].length == 0 ? ring : with(ring, hits[k]);
                if (rings[searched[k]].size() > ring.size()) {
                    changed.add(searched[k]);
                }
            }
            open = changed.toArray();
        }
    }

    /** Those that the ring could take; the others are barred. */
    private Hit[] hits(Ring ring) {
        List<Hit> hits = new ArrayList<>();
        IntList found = new IntList();
        for (int place = 0; place < ring.size(); place++) {
            // Both neighbours must come to the same answer, so an edge is measured from the same end for both.
            int from = Math.min(ring.node(place), ring.node(place + 1));
            int to = Math.max(ring.node(place), ring.node(place + 1));
            Chord edge = nodes.chord(from, to);
            found.clear();
            tree.along(edge, snap, found);
            for (int k = 0; k < found.size(); k++) {
                int node = found.get(k);
                double share = edge.share(nodes.x(node), nodes.y(node));
                if (node != from && node != to && share > 0 && share < 1) {
                    hits.add(new Hit(
                            place,
                            node,
                            from == ring.node(place) ? share : 1 - share,
                            edge.squaredDistance(nodes.x(node), nodes.y(node))));
                }
            }
        }
        if (!hits.isEmpty()) {
            Set<Integer> held = Arrays.stream(ring.nodes()).boxed().collect(Collectors.toCollection(HashSet::new));
            hits.sort(Comparator.comparingDouble(Hit::squaredDistance));
            hits.stream().filter(hit -> !held.add(hit.node())).forEach(hit -> barred.add(Meeting.of(ring, hit)));
        }
        return hits.toArray(Hit[]::new);
    }

    private Ring with(Ring ring, Hit[] hits) {
        List<Hit> taken = Arrays.stream(hits)
                .filter(hit -> !barred.contains(Meeting.of(ring, hit)))
                .sorted(Comparator.comparingInt(Hit::place).thenComparingDouble(Hit::share))
                .toList();
        int[] all = new int[ring.size() + taken.size()];
        double[] heights = new double[all.length];
        for (int place = 0, next = 0, count = 0; place < ring.size(); place++) {
            all[count] = ring.node(place);
            heights[count++] = ring.height(place);
            for (; next < taken.size() && taken.get(next).place() == place; next++) {
                double share = taken.get(next).share();
                all[count] = taken.get(next).node();
                heights[count++] = (1 - share) * ring.height(place) + share * ring.height(place + 1);
            }
        }
        return new Ring(all, ring.heights().length == 0 ? ring.heights() : heights, ring.hole(), ring.anticlockwise());
    }
}
