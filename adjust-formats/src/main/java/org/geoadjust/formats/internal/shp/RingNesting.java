package org.geoadjust.formats.internal.shp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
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

/** Makes polygons of a record's rings, which may come in any order. Outer rings should turn clockwise and holes the other
 * way, but GDAL does not see to that in a multipolygon with heights. So a hole is a ring inside an odd number of others. */
final class RingNesting {
    /** With more rings than this, the usual order and directions are trusted. */
    private static final int MOST_RINGS = 2000;

    private RingNesting() {}

    static List<Geometry> polygons(List<Coordinate[]> rings) {
        int[] outer = rings.size() < 2 || rings.size() > MOST_RINGS ? byDirection(rings) : byPlace(rings);
        Map<Integer, List<Coordinate[]>> parts = new TreeMap<>();
        for (int k = 0; k < rings.size(); k++) {
            List<Coordinate[]> paths = parts.computeIfAbsent(outer[k], key -> new ArrayList<>());
            paths.add(outer[k] == k ? 0 : paths.size(), rings.get(k));
        }
        return parts.values().stream()
                .map(paths -> Geometries.part(Shape.POLYGON, paths))
                .toList();
    }

    /** For each ring, the outer ring of its polygon. */
    private static int[] byDirection(List<Coordinate[]> rings) {
        int[] outer = new int[rings.size()];
        for (int k = 1; k < outer.length; k++) {
            outer[k] = Orientation.isCCWArea(rings.get(k)) ? outer[k - 1] : k;
        }
        return outer;
    }

    /** The same, from the largest ring down, so that the last one found around a ring is the nearest. */
    private static int[] byPlace(List<Coordinate[]> rings) {
        double[] areas = rings.stream().mapToDouble(Area::ofRing).toArray();
        List<Envelope> boxes = rings.stream().map(CoordinateArrays::envelope).toList();
        List<Integer> order = IntStream.range(0, areas.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -areas[k]))
                .toList();
        int[] outer = new int[areas.length];
        for (int rank = 0; rank < outer.length; rank++) {
            int ring = order.get(rank);
            outer[ring] = ring;
            for (int other : order.subList(0, rank)) {
                if (boxes.get(other).covers(boxes.get(ring)) && surrounds(rings.get(other), rings.get(ring))) {
                    outer[ring] = outer[other] == other ? other : ring;
                }
            }
        }
        return outer;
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
