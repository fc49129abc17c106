package org.geoadjust.formats.internal.shp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.jobs.internal.table.Shape;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/** Makes polygons of a record's rings. They may come in any order; outer rings turn clockwise, and holes the other way. */
final class RingNesting {
    /** Beyond this many pairs of an outer ring and a hole, a hole belongs to the outer ring before it, as is usual. */
    private static final int MOST_PAIRS = 1_000_000;

    private RingNesting() {}

    /** A hole that lies in no outer ring was meant for one, by a writer that does not mind directions. */
    static List<Geometry> polygons(List<Coordinate[]> rings) {
        Map<Integer, List<Coordinate[]>> parts = new TreeMap<>();
        for (int k = 0; k < rings.size(); k++) {
            if (!Orientation.isCCWArea(rings.get(k))) {
                parts.put(k, new ArrayList<>(rings.subList(k, k + 1)));
            }
        }
        List<Integer> outer = new ArrayList<>(parts.keySet());
        boolean searched = (long) outer.size() * (rings.size() - outer.size()) <= MOST_PAIRS;
        List<Envelope> boxes = rings.stream().map(CoordinateArrays::envelope).toList();
        for (int k = 0, before = -1; k < rings.size(); k++) {
            if (parts.containsKey(k)) {
                before = k;
            } else {
                int owner = searched ? owner(k, outer, rings, boxes) : before;
                parts.computeIfAbsent(owner < 0 ? k : owner, key -> new ArrayList<>())
                        .add(rings.get(k));
            }
        }
        return parts.values().stream()
                .map(paths -> Geometries.part(Shape.POLYGON, paths))
                .toList();
    }

    /** The smallest outer ring around a hole, or −1. */
    private static int owner(int hole, List<Integer> outer, List<Coordinate[]> rings, List<Envelope> boxes) {
        int owner = -1;
        for (int k : outer) {
            if (boxes.get(k).covers(boxes.get(hole))
                    && (owner < 0 || Area.ofRing(rings.get(k)) < Area.ofRing(rings.get(owner)))
                    && surrounds(rings.get(k), rings.get(hole))) {
                owner = k;
            }
        }
        return owner;
    }

    private static boolean surrounds(Coordinate[] ring, Coordinate[] hole) {
        for (Coordinate vertex : hole) {
            int place = PointLocation.locateInRing(vertex, ring);
            if (place != Location.BOUNDARY) {
                return place == Location.INTERIOR;
            }
        }
        return true;
    }
}
