package org.geoadjust.jobs.internal.parcels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Progress;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** A parcel map whose neighbours share their vertices, before anything has moved. */
final class Fabric {
    private final Nodes nodes;
    private final PointTree tree;
    private final Ring[] rings;
    private final int[] firstRing;

    /** @param polygons each a valid polygon or multipolygon */
    Fabric(List<Geometry> polygons, Nodes nodes, double snap, Progress progress) {
        this.nodes = nodes;
        List<Ring> all = new ArrayList<>();
        firstRing = new int[polygons.size() + 1];
        for (int parcel = 0; parcel < polygons.size(); parcel++) {
            progress.checkCancelled();
            for (int part = 0; part < polygons.get(parcel).getNumGeometries(); part++) {
                Polygon polygon = (Polygon) polygons.get(parcel).getGeometryN(part);
                for (int k = -1; !polygon.isEmpty() && k < polygon.getNumInteriorRing(); k++) {
                    LinearRing ring = k < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(k);
                    if (!ring.isEmpty()) {
                        all.add(Ring.of(ring, k >= 0, nodes));
                    }
                }
            }
            firstRing[parcel + 1] = all.size();
        }
        rings = all.toArray(Ring[]::new);
        tree = nodes.tree(IntStream.range(0, nodes.count()).toArray());
        new EdgeSplitter(nodes, tree, snap).split(rings, progress);
    }

    Nodes nodes() {
        return nodes;
    }

    /** Of all nodes. */
    PointTree tree() {
        return tree;
    }

    List<Ring> rings() {
        return Arrays.asList(rings);
    }

    /** Each outer ring, followed by its holes. */
    List<Ring> rings(int parcel) {
        return rings().subList(firstRing[parcel], firstRing[parcel + 1]);
    }
}
