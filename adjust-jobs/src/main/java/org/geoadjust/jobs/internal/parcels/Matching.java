package org.geoadjust.jobs.internal.parcels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.jobs.internal.output.Shapes;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Finds which stations are the corners of the parcels, and tells of those that look as if they should be. */
final class Matching {
    /** A station this near to a vertex, in metres, was probably meant to be on it. */
    private static final double NEARLY = 0.5;

    private static final int NAMED = 10;

    private final ParcelInput input;
    private final List<PointResult> points;
    private final double[] x;
    private final double[] y;
    private final Fabric fabric;

    /** By station: where it is on the map if it is neither held nor adjusted, else null. */
    private final Map<Integer, Vec3> loose = new LinkedHashMap<>();

    /** @throws GeoAdjustException if no vertex is on a station */
    Matching(ParcelInput input, List<PointResult> points, Progress progress) {
        this.input = input;
        this.points = points;
        x = new double[points.size()];
        y = new double[x.length];
        List<Vec3> places = Parallel.map(Rows.of(x.length, station -> station), input::onMap);
        for (int station = 0; station < x.length; station++) {
            Vec3 place = places.get(station);
            boolean placed = !Double.isNaN(place.x() + place.y());
            boolean counts = placed && isHeldOrAdjusted(points.get(station));
            x[station] = counts ? place.x() : Double.NaN;
            y[station] = place.y();
            if (placed && !counts) {
                loose.put(station, place);
            }
        }
        List<Geometry> polygons = input.parcels.features().stream()
                .map(parcel -> Objects.requireNonNull(parcel.geometry()))
                .toList();
        fabric = new Fabric(polygons, new Nodes(x, y, input.snap()), input.snap(), progress);
        if (IntStream.range(0, fabric.nodes().count()).noneMatch(fabric.nodes()::isCorner)) {
            throw new GeoAdjustException(GeoAdjustException.Kind.INPUT, noCorner());
        }
    }

    private static boolean isHeldOrAdjusted(PointResult point) {
        return point.status() != PointStatus.UNDETERMINED
                && ((point.observed() | point.station().fix()) & Axes.XY) == Axes.XY
                && !Double.isNaN(point.position().x());
    }

    Fabric fabric() {
        return fabric;
    }

    private double gap(int station) {
        return fabric.tree().distanceOf(1, x[station], y[station]);
    }

    private String id(int station) {
        return points.get(station).station().id();
    }

    private String noCorner() {
        String start = input.parcels.columns().table().name() + " meets no station: no vertex is within "
                + input.describe(input.snap()) + " of the given position of a held or adjusted one. ";
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int station : fabric.nodes().unmatched().toArray()) {
            double gap = gap(station);
            nearest = gap < least ? station : nearest;
            least = Math.min(least, gap);
        }
        if (nearest < 0) {
            return start + "Give the corners of "
                    + input.parcels.name(input.parcels.features().get(0))
                    + " and the others their places on the map, in x and y or in map_x and map_y.";
        }
        int node = fabric.tree()
                .around(x[nearest], y[nearest], least * (1 + 1e-12), 1)
                .get(0);
        int parcel = IntStream.range(0, input.parcels.features().size())
                .filter(k -> fabric.rings(k).stream()
                        .anyMatch(ring -> Arrays.stream(ring.nodes()).anyMatch(own -> own == node)))
                .findFirst()
                .orElse(0);
        return start + "The nearest is station " + id(nearest) + ", " + input.describe(least) + " from a vertex of "
                + input.parcels.name(input.parcels.features().get(parcel))
                + ". Check the CRS, raise --snap, or give the stations' places on the map in map_x and map_y.";
    }

    List<Problem> warnings() {
        Nodes nodes = fabric.nodes();
        double reach = Math.max(NEARLY / input.mapUnit(), 2 * input.snap());
        List<Integer> rivals = new ArrayList<>();
        List<Integer> missed = new ArrayList<>();
        nodes.unmatched().forEach(station -> {
            if (nodes.isOnVertex(station)) {
                rivals.add(station);
            } else if (input.hasMapPosition(station) || hasFreeVertex(x[station], y[station], reach)) {
                missed.add(station);
            }
        });
        List<Integer> unplaced = loose.entrySet().stream()
                .filter(entry ->
                        hasFreeVertex(entry.getValue().x(), entry.getValue().y(), input.snap()))
                .map(Map.Entry::getKey)
                .toList();
        List<Problem> warnings = new ArrayList<>();
        warn(
                warnings,
                missed,
                station -> id(station) + " (" + input.describe(gap(station)) + ")",
                "The parcels do not follow %s whose nearest vertex is not within --snap: %s. If they are corners, raise --snap or give their map_x and map_y.");
        warn(
                warnings,
                rivals,
                this::id,
                "The parcels do not follow %s on a vertex that another station is as near to or nearer: %s. If they are one mark, give them one name.");
        List<Integer> unmapped = IntStream.range(0, x.length)
                .filter(station -> Double.isNaN(x[station]) && isHeldOrAdjusted(points.get(station)))
                .filter(station -> {
                    Vec3 place = input.frame.toCoordinates(
                            points.get(station).position(),
                            points.get(station).station().plumb());
                    return hasFreeVertex(place.x(), place.y(), reach);
                })
                .boxed()
                .toList();
        warn(
                warnings,
                unmapped,
                this::id,
                "The parcels do not follow %s near a vertex but without a given position: %s. If they are corners, give their map_x and map_y.");
        List<Integer> twins = Parallel.select(Rows.of(nodes.count(), node -> node), this::hasTwin).stream()
                .map(nodes::station)
                .toList();
        warn(
                warnings,
                twins,
                this::id,
                "The corners at %s lie on one another, so a gap or an overlap may open between their parcels: %s. If they are one mark, give them one name.");
        warn(
                warnings,
                unplaced,
                this::id,
                "The parcels do not follow %s on a vertex but neither held nor adjusted: %s. Such a vertex moves with its neighbourhood.");
        return warnings;
    }

    /** Tells of the measured corners of buildings and the like, which only move with the parcels around them. */
    List<Problem> warnings(Carrier carrier, Shapes adjusted) {
        IntToDoubleFunction miss = station -> {
            Coordinate vertex = carrier.vertexFrom(x[station], y[station], input.snap());
            Vec3 place = adjusted.coordinates(station);
            return vertex == null ? 0 : Math.hypot(vertex.x - place.x(), vertex.y - place.y());
        };
        List<Problem> warnings = new ArrayList<>();
        warn(
                warnings,
                fabric.nodes()
                        .unmatched()
                        .filter(station -> miss.applyAsDouble(station) > input.snap())
                        .boxed()
                        .toList(),
                station -> id(station) + " (" + input.describe(miss.applyAsDouble(station)) + ")",
                "Carried features follow only the corners of parcels, so they miss %s that they had a vertex on: %s.");
        return warnings;
    }

    /** Whether it is a corner, and on another. */
    private boolean hasTwin(int node) {
        Nodes nodes = fabric.nodes();
        return nodes.isCorner(node)
                && fabric.tree().around(nodes.x(node), nodes.y(node), input.snap(), Integer.MAX_VALUE).stream()
                        .anyMatch(other -> other != node && nodes.isCorner(other));
    }

    private boolean hasFreeVertex(double px, double py, double reach) {
        return fabric.tree().around(px, py, reach, Integer.MAX_VALUE).stream()
                .anyMatch(node -> !fabric.nodes().isCorner(node));
    }

    private void warn(List<Problem> warnings, List<Integer> stations, IntFunction<String> name, String text) {
        if (!stations.isEmpty()) {
            List<String> names = Rows.of(stations.size(), k -> name.apply(stations.get(k)));
            warnings.add(Problem.atStations(
                    "corner",
                    Words.format(text, Words.count(stations.size(), "station"), Words.list(names, NAMED)),
                    stations.stream().map(this::id).toList()));
        }
    }
}
