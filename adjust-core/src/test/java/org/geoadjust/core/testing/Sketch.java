package org.geoadjust.core.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Covariance;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.core.internal.result.Status;

/** Builds a network from true positions: each observation gets the true value plus a seeded normal error. */
public final class Sketch {
    public static final double SECOND = Angles.ARC_SECOND;

    private final Surface surface;
    private final Random random;
    private final List<Station> stations = new ArrayList<>();
    private final List<Site> truth = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private final List<Observation> observations = new ArrayList<>();
    private final List<Covariance> covariances = new ArrayList<>();
    private double noise = 1;
    private double startError = 0.05;

    private Sketch(Surface surface, long seed) {
        this.surface = surface;
        random = new Random(seed);
    }

    public static Sketch plane(long seed) {
        return new Sketch(Surface.PLANE, seed);
    }

    /** Stations are placed in metres east and north of 145° E, 37° S. */
    public static Sketch ellipsoid(long seed) {
        return new Sketch(new Surface.Curved(Ellipsoid.GRS80, null), seed);
    }

    /** The same, with Mercator's projection for a grid, whose scale is 1.0004 there. */
    public static Sketch projected(long seed) {
        double e = Math.sqrt(Ellipsoid.GRS80.f() * (2 - Ellipsoid.GRS80.f()));
        double radius = 1.0004
                * Ellipsoid.GRS80.primeVerticalRadius(Math.sin(Math.toRadians(37)))
                * Math.cos(Math.toRadians(37));
        return new Sketch(
                new Surface.Curved(
                        Ellipsoid.GRS80,
                        (lon, lat) -> new Vec3(
                                radius * lon,
                                radius
                                        * Math.log(Math.tan(Math.PI / 4 + lat / 2)
                                                * Math.pow((1 - e * Math.sin(lat)) / (1 + e * Math.sin(lat)), e / 2)),
                                0)),
                seed);
    }

    public static Settings options(Object... optionsAndValues) {
        Settings settings = Settings.DEFAULTS;
        for (int k = 0; k < optionsAndValues.length; k += 2) {
            settings = settings.with((Option<?>) optionsAndValues[k], optionsAndValues[k + 1].toString());
        }
        return settings;
    }

    /** What multiplies the errors from now on; 0 gives exact values. */
    public Sketch noise(double factor) {
        noise = factor;
        return this;
    }

    /** How far the given positions of later stations are off, in metres. */
    public Sketch startError(double metres) {
        startError = metres;
        return this;
    }

    public Sketch station(String id, double east, double north, double height) {
        return station(id, east, north, height, Axes.NONE);
    }

    public Sketch station(String id, double east, double north, double height, int fix) {
        Vec3 position = surface instanceof Surface.Plane
                ? new Vec3(east, north, height)
                : new Vec3(Math.toRadians(145) + east / 5.1e6, Math.toRadians(-37) + north / 6.36e6, height);
        Site site = surface.site(position, Plumb.NONE);
        Vec3 off = surface.moved(site, normal().times(startError)).position();
        indices.put(id, stations.size());
        truth.add(site);
        Origin origin = new Origin("stations", stations.size() + 1);
        stations.add(new Station(id, Axes.pick(fix, position, off), fix, Vec3.UNKNOWN, Axes.NONE, Plumb.NONE, origin));
        return this;
    }

    public Sketch change(String id, UnaryOperator<Station> change) {
        stations.set(index(id), change.apply(stations.get(index(id))));
        return this;
    }

    public Sketch datum(String id, int axes) {
        return change(id, s -> new Station(s.id(), s.position(), s.fix(), s.sigma(), axes, s.plumb(), s.origin()));
    }

    public Sketch weighted(String id, Vec3 sigma) {
        return change(id, s -> new Station(s.id(), s.position(), s.fix(), sigma, s.datum(), s.plumb(), s.origin()));
    }

    /** The ends are from, to and back, as far as the type has them. Its id is its number, from 1. */
    public Sketch observe(ObservationType type, double sigma, String... ends) {
        return add(type, Sym3.diagonal(sigma * sigma, sigma * sigma, sigma * sigma), "", ends);
    }

    /** With correlated components. */
    public Sketch baseline(String session, String from, String to) {
        double scale = 1e-5 * (1 + random.nextDouble());
        return add(ObservationType.GNSS, new Sym3(2, 0.6, -0.5, 3, 1.1, 4).times(scale), session, from, to);
    }

    /** Directions both ways and a distance. */
    public Sketch line(String a, String b) {
        return observe(ObservationType.DIRECTION, 2 * SECOND, a, b)
                .observe(ObservationType.DIRECTION, 2 * SECOND, b, a)
                .observe(ObservationType.DISTANCE, 0.003, a, b);
    }

    /** Stations "0", "1", ... on a jittered grid of 200 m, each joined to three neighbours. */
    public Sketch grid(int side, IntUnaryOperator fix, BiConsumer<String, String> join) {
        for (int k = 0; k < side * side; k++) {
            Vec3 jitter = normal().times(20);
            station(
                    "" + k,
                    200 * (k % side) + jitter.x(),
                    200 * (k / side) + jitter.y(),
                    100 + jitter.z(),
                    fix.applyAsInt(k));
        }
        for (int k = 0; k < side * side; k++) {
            for (int step : new int[] {1, side, side + 1}) {
                if (k + step < side * side && (step == side || k % side < side - 1)) {
                    join.accept("" + k, "" + (k + step));
                }
            }
        }
        return this;
    }

    private Sketch add(ObservationType type, Sym3 covariance, String session, String... ends) {
        int[] at = {index(ends[0]), ends.length > 1 ? index(ends[1]) : -1, ends.length > 2 ? index(ends[2]) : -1};
        Scene scene = new Scene(
                surface, truth.get(at[0]), truth.get(Math.max(0, at[1])), truth.get(Math.max(0, at[2])), 0, 0);
        Vec3 error = correlated(covariance).times(noise);
        double first = type.evaluate(scene, 0).value() + error.x() - (type == ObservationType.DIRECTION ? at[0] : 0);
        Reading reading = type.quantity() == Quantity.VECTOR
                ? new Reading.Vector(
                        new Vec3(
                                first,
                                type.evaluate(scene, 1).value() + error.y(),
                                type.evaluate(scene, 2).value() + error.z()),
                        covariance)
                : new Reading.Scalar(
                        type.quantity() == Quantity.ANGLE && type != ObservationType.VERTICAL
                                ? Angles.positive(first)
                                : first,
                        covariance.xx());
        int number = observations.size() + 1;
        observations.add(new Observation(
                "" + number,
                type,
                at[0],
                at[1],
                at[2],
                reading,
                0,
                0,
                session,
                type.label(),
                true,
                false,
                new Origin("observations", number)));
        return this;
    }

    private Vec3 normal() {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    private Vec3 correlated(Sym3 c) {
        Vec3 n = normal();
        double a = Math.sqrt(c.xx());
        double b = Math.sqrt(c.yy() - c.xy() * c.xy() / c.xx());
        double across = (c.yz() - c.xy() * c.xz() / c.xx()) / b;
        double rest = Math.sqrt(c.zz() - c.xz() * c.xz() / c.xx() - across * across);
        return new Vec3(a * n.x(), c.xy() / a * n.x() + b * n.y(), c.xz() / a * n.x() + across * n.y() + rest * n.z());
    }

    /** Changes an observation, by index; a negative one counts from the end. */
    public Sketch edit(int index, UnaryOperator<Observation> change) {
        int at = Math.floorMod(index, observations.size());
        observations.set(at, change.apply(observations.get(at)));
        return this;
    }

    public Sketch blunder(int index, double size) {
        return blunder(index, new Vec3(size, 0, 0));
    }

    public Sketch blunder(int index, Vec3 size) {
        return edit(
                index,
                row -> row.withReading(
                        row.reading() instanceof Reading.Vector vector
                                ? new Reading.Vector(vector.value().plus(size), vector.covariance())
                                : new Reading.Scalar(
                                        row.reading().value(0) + size.x(),
                                        row.reading().covariance(0, 0))));
    }

    /** Makes the last observation a condition. */
    public Sketch hold() {
        return edit(
                -1,
                o -> new Observation(
                        o.id(),
                        o.type(),
                        o.from(),
                        o.to(),
                        o.back(),
                        o.reading(),
                        0,
                        0,
                        o.session(),
                        o.group(),
                        true,
                        true,
                        o.origin()));
    }

    public Sketch correlate(int a, int componentA, int b, int componentB, double correlation) {
        double variances = observations.get(a).reading().covariance(componentA, componentA)
                * observations.get(b).reading().covariance(componentB, componentB);
        covariances.add(new Covariance(a, componentA, b, componentB, correlation * Math.sqrt(variances)));
        return this;
    }

    public int index(String id) {
        return indices.get(id);
    }

    public Site truth(int station) {
        return truth.get(station);
    }

    public Network network() {
        return new Network(surface, stations, observations, covariances);
    }

    /** With only the held components given. */
    public Network withoutApproximations() {
        return network()
                .withStations(stations.stream()
                        .map(station ->
                                station.withPosition(Axes.pick(station.fix(), station.position(), Vec3.UNKNOWN)))
                        .toList());
    }

    /** How far the components that a result has are from the truth, in metres. */
    public double error(PointResult point) {
        Site real = truth(index(point.station().id()));
        Vec3 position = Axes.pick(Axes.known(point.position()), point.position(), real.position());
        return surface.site(position, Plumb.NONE)
                .cartesian()
                .minus(real.cartesian())
                .length();
    }

    public Adjustment adjust(Object... optionsAndValues) {
        return Adjuster.adjust(network(), options(optionsAndValues), Progress.NONE);
    }

    /** The ids of the observations that have a status. */
    public static List<String> observations(Adjustment result, Status status) {
        return result.observations().stream()
                .filter(row -> row.status() == status)
                .map(row -> row.observation().id())
                .toList();
    }

    public static List<String> points(Adjustment result, PointStatus status) {
        return result.points().stream()
                .filter(point -> point.status() == status)
                .map(point -> point.station().id())
                .toList();
    }

    /** The warning with a code, which must be there. */
    public static Problem warning(Adjustment result, String code) {
        return result.warnings().stream()
                .filter(warning -> warning.code().equals(code))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + code + " among " + result.warnings()));
    }
}
