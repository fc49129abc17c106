package org.geoadjust.jobs.internal.output;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Draws an observation as one line: chainages, offsets and crossings as a field sketch has them, others by their path. */
record FigureLines(Shapes shapes, boolean geographic) {
    /** Stations further apart than this in longitude, in degrees or gon, lie across the edge of the map. */
    private static final double ACROSS = 90;

    @Nullable
    Geometry of(Observation row) {
        if (!row.role().isOrthogonal() && row.role() != Role.CROSSING) {
            return shapes.line(row);
        }
        if (IntStream.range(0, row.ends())
                .map(row::station)
                .anyMatch(station -> !shapes.isPlaced(station)
                        || (geographic
                                && Math.abs(at(station).x() - at(row.from()).x()) > ACROSS))) {
            return shapes.line(row);
        }
        return row.role() == Role.CROSSING ? crossing(row) : orthogonal(row);
    }

    /** A chainage runs along the line to the foot, and an offset from there to the station. Zero has no length to show. */
    private @Nullable Geometry orthogonal(Observation row) {
        if (row.reading().value(0) == 0) {
            return row.role() == Role.OFFSET
                    ? shapes.line(row.from(), row.to(), row.third())
                    : shapes.line(row.from(), row.to());
        }
        Site start = shapes.site(row.from());
        Vec3 line = level(start, row.third());
        double share = level(start, row.to()).dot(line) / line.dot(line);
        Vec3 foot = between(row.from(), row.third(), Double.isFinite(share) ? share : 0);
        return row.role() == Role.CHAINAGE ? through(at(row.from()), foot) : through(foot, at(row.to()));
    }

    /** Both lines, through the station that they share, or else tied from middle to middle. */
    private @Nullable Geometry crossing(Observation row) {
        for (int first = 0; first < 2; first++) {
            for (int second = 2; second < 4; second++) {
                if (row.station(first) == row.station(second)) {
                    // The ends of a line are 0 and 1, or 2 and 3.
                    return shapes.line(row.station(first ^ 1), row.station(first), row.station(second ^ 1));
                }
            }
        }
        return through(
                at(row.from()),
                at(row.to()),
                between(row.from(), row.to(), 0.5),
                between(row.third(), row.fourth(), 0.5),
                at(row.third()),
                at(row.fourth()));
    }

    private Vec3 at(int station) {
        return shapes.coordinates(station);
    }

    private Vec3 between(int from, int to, double share) {
        return at(from).plus(at(to).minus(at(from)).times(share));
    }

    private Vec3 level(Site start, int station) {
        return Axes.pick(
                Axes.XY,
                start.horizon().toLocal(shapes.site(station).cartesian().minus(start.cartesian())),
                Vec3.ZERO);
    }

    private static Geometry through(Vec3... places) {
        return Shapes.FACTORY.createLineString(Arrays.stream(places)
                .map(place -> new Coordinate(place.x(), place.y(), place.z()))
                .toArray(Coordinate[]::new));
    }
}
