package org.geoadjust.jobs.internal.output;

import java.util.Arrays;
import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The geometries of a result, in the stations' CRS. Thread-safe. */
public final class Shapes {
    static final GeometryFactory FACTORY = new GeometryFactory();

    private final Frame frame;
    private final List<PointResult> points;
    private final Vec3[] coordinates;
    private final boolean hasZ;
    private final @Nullable Longitudes longitudes;
    private final EllipseShapes ellipses;

    public Shapes(List<PointResult> points, Frame frame) {
        this.frame = frame;
        this.points = points;
        coordinates = new Vec3[points.size()];
        Parallel.ranges(coordinates.length, Progress.NONE, (from, to) -> {
            for (int station = from; station < to; station++) {
                PointResult point = points.get(station);
                coordinates[station] =
                        frame.toCoordinates(point.position(), point.station().plumb());
                if (!frame.leadsBack(coordinates[station], point.position())) {
                    throw new GeoAdjustException(
                            GeoAdjustException.Kind.INPUT,
                            "Station " + point.station().id() + " " + frame.offTheMap(point.position()));
                }
            }
        });
        hasZ = Arrays.stream(coordinates).anyMatch(place -> !Double.isNaN(place.z()));
        longitudes = Longitudes.of(frame, Arrays.asList(coordinates));
        ellipses = new EllipseShapes(frame, Arrays.asList(coordinates));
    }

    /** NaN in what is neither given nor adjusted. */
    public Vec3 coordinates(int station) {
        return coordinates[station];
    }

    public boolean isPlaced(int station) {
        return station >= 0 && !Double.isNaN(coordinates[station].x() + coordinates[station].y());
    }

    /** Polygons have heights only in a geocentric CRS, where they would be nowhere without. */
    public <R> Layer<R> layer(
            String name,
            List<R> rows,
            List<Field<R>> fields,
            List<String> key,
            Shape shape,
            Layer.GeometryOf<R> geometry) {
        boolean heights = shape == Shape.POLYGON ? frame.geocentric() : hasZ;
        return new Layer<>(name, rows, List.copyOf(fields), key, shape, heights, frame.layerCrs(), geometry);
    }

    public @Nullable Geometry point(int station) {
        return isPlaced(station) ? FACTORY.createPoint(vertex(coordinates[station])) : null;
    }

    /** Along the path of its figure. An observation of one station is a line of no length. */
    public @Nullable Geometry line(Observation observation) {
        return line(observation.path());
    }

    public @Nullable Geometry line(int... stations) {
        Coordinate[] vertices = new Coordinate[stations.length];
        for (int k = 0; k < vertices.length; k++) {
            if (!isPlaced(stations[k])) {
                return null;
            }
            vertices[k] = vertex(coordinates[stations[k]]);
        }
        return longitudes == null ? FACTORY.createLineString(vertices) : longitudes.line(vertices, FACTORY);
    }

    /** Of a station with a horizontal position; a missing height is taken as 0. */
    public Site site(int station) {
        PointResult point = points.get(station);
        Vec3 position = Axes.pick(Axes.known(point.position()), point.position(), Vec3.ZERO);
        return frame.surface().site(position, point.station().plumb());
    }

    /** Halfway between two such stations, at their mean height. */
    Site between(int a, int b) {
        Site from = site(a);
        Site to = site(b);
        Vec3 middle =
                frame.surface().position(from.cartesian().plus(to.cartesian()).times(0.5), from.plumb());
        double height = (from.position().z() + to.position().z()) / 2;
        return frame.surface().site(new Vec3(middle.x(), middle.y(), height), from.plumb());
    }

    @Nullable
    Geometry ellipse(Site centre, Ellipse ellipse, double enlargement) {
        return ellipses.draw(centre, ellipse, enlargement);
    }

    static Coordinate vertex(Vec3 place) {
        return new Coordinate(place.x(), place.y(), place.z());
    }
}
