package org.geoadjust.jobs.internal.output;

import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;

/** The geometries of a result, in the stations' CRS. Thread-safe. */
public final class Shapes {
    static final GeometryFactory FACTORY = new GeometryFactory();

    private final Frame frame;
    private final List<Station> stations;
    private final List<Vec3> positions;

    /** The x, y and z of each station in turn, so that a line finds its end in one place in memory. */
    private final double[] coordinates;

    private final boolean hasZ;
    private final @Nullable Longitudes longitudes;
    private final EllipseShapes ellipses;

    public Shapes(List<PointResult> points, Frame frame) {
        this(
                Rows.of(points.size(), k -> points.get(k).station()),
                Rows.of(points.size(), k -> points.get(k).position()),
                frame);
    }

    /** @param positions those that are to be drawn, which need not be the stations' own */
    Shapes(List<Station> stations, List<Vec3> positions, Frame frame) {
        this.frame = frame;
        this.stations = stations;
        this.positions = positions;
        coordinates = new double[3 * stations.size()];
        Parallel.ranges(stations.size(), Progress.NONE, (from, to) -> {
            for (int station = from; station < to; station++) {
                place(station);
            }
        });
        boolean heights = false;
        for (int z = 2; z < coordinates.length && !heights; z += 3) {
            heights = !Double.isNaN(coordinates[z]);
        }
        hasZ = heights;
        List<Vec3> all = Rows.of(stations.size(), this::coordinates);
        longitudes = Longitudes.of(frame, all);
        ellipses = new EllipseShapes(frame, all);
    }

    private void place(int station) {
        Vec3 position = positions.get(station);
        Vec3 place = frame.toCoordinates(position, stations.get(station).plumb());
        if (!frame.leadsBack(place, position)) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "Station " + stations.get(station).id() + " " + frame.offTheMap(position));
        }
        coordinates[3 * station] = place.x();
        coordinates[3 * station + 1] = place.y();
        coordinates[3 * station + 2] = place.z();
    }

    /** NaN in what is neither given nor adjusted. */
    public Vec3 coordinates(int station) {
        return new Vec3(coordinates[3 * station], coordinates[3 * station + 1], coordinates[3 * station + 2]);
    }

    public boolean isPlaced(int station) {
        return station >= 0 && !Double.isNaN(coordinates[3 * station] + coordinates[3 * station + 1]);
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
        return isPlaced(station) ? FACTORY.createPoint(sequence(vertex(station))) : null;
    }

    /** Along the path of its figure. An observation of one station is a line of no length. */
    public @Nullable Geometry line(Observation observation) {
        return observation.figure() == Figure.LINE
                ? line(observation.from(), observation.to())
                : line(observation.path());
    }

    public @Nullable Geometry line(int... path) {
        Coordinate[] vertices = new Coordinate[path.length];
        for (int k = 0; k < vertices.length; k++) {
            if (!isPlaced(path[k])) {
                return null;
            }
            vertices[k] = vertex(path[k]);
        }
        return longitudes == null ? FACTORY.createLineString(sequence(vertices)) : longitudes.line(vertices, FACTORY);
    }

    /** Of a station with a horizontal position; a missing height is taken as 0. */
    public Site site(int station) {
        Vec3 position = positions.get(station);
        return frame.surface()
                .site(
                        Axes.pick(Axes.known(position), position, Vec3.ZERO),
                        stations.get(station).plumb());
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

    private Coordinate vertex(int station) {
        return new Coordinate(coordinates[3 * station], coordinates[3 * station + 1], coordinates[3 * station + 2]);
    }

    /** Told that they are x, y and z, JTS does not search the vertices for their dimensions. */
    static CoordinateSequence sequence(Coordinate... vertices) {
        return new CoordinateArraySequence(vertices, 3, 0);
    }
}
