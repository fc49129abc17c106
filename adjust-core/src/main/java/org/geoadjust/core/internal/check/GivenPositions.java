package org.geoadjust.core.internal.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Equation;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;

/**
 * Tests observations against the positions as given. A held coordinate is exact and a weighted one has its sigma. The
 * others are only approximate, to a degree that nobody states, so it is judged from the misclosures themselves.
 */
final class GivenPositions {
    /** Approximate coordinates are never expected to be better than this, in metres. */
    private static final double LEAST_ROUGHNESS = 0.1;

    /** Their errors are far from normal, so twice the typical one serves as their standard deviation. */
    private static final double LENIENCE = 2;

    private final Network network;
    private final Misclosures misclosures;
    private final Judge judge;
    private final Progress progress;
    private final int[] indices;
    private final List<Observation> rows;
    private final Vec3[] values;

    /** The standard deviations of approximate coordinates east, north and up. */
    private final Vec3 roughness;

    GivenPositions(Network network, Misclosures misclosures, Judge judge, Progress progress) {
        this.network = network;
        this.misclosures = misclosures;
        this.judge = judge;
        this.progress = progress;
        List<Observation> all = network.observations();
        int[] given = IntStream.range(0, all.size())
                .filter(index -> isGiven(all.get(index)))
                .toArray();
        BitSet alone = new BitSet();
        Misclosures.sets(Rows.of(given.length, k -> all.get(given[k]))).stream()
                .filter(set -> set.size() == 1)
                .forEach(set -> alone.set(given[set.get(0)]));
        indices = Arrays.stream(given).filter(index -> !alone.get(index)).toArray();
        rows = Arrays.stream(indices).mapToObj(all::get).toList();
        values = misclosures.oriented(rows, progress);
        double level = roughness(Axes.XY);
        roughness = new Vec3(level, level, roughness(Axes.Z));
    }

    Vec3 roughness() {
        return roughness;
    }

    private boolean isGiven(Observation row) {
        boolean given = row.active();
        for (int end = 0; given && end < row.ends(); end++) {
            given = (row.touches()
                            & ~Axes.known(
                                    network.stations().get(row.station(end)).position()))
                    == 0;
        }
        return given;
    }

    /** From a sample of the observations that respond mainly to these axes, vectors being split. */
    private double roughness(int axes) {
        Vec3 unit = Axes.pick(axes, new Vec3(1, 1, 1), Vec3.ZERO);
        int stride = 1 + rows.size() / 10_000;
        double[] errors = IntStream.iterate(0, k -> k < rows.size(), k -> k + stride)
                .mapToDouble(k -> errorPerCoordinate(rows.get(k), values[k], unit))
                .filter(Double::isFinite)
                .toArray();
        return Math.max(LEAST_ROUGHNESS, errors.length == 0 ? 0 : LENIENCE * Medians.TO_SIGMA * Medians.of(errors));
    }

    private double errorPerCoordinate(Observation row, Vec3 value, Vec3 unit) {
        Sym3 response = fromPositions(row, station -> Axes.pick(approximate(station), unit, Vec3.ZERO));
        if (row.reading().size() == 3) {
            Vec3 local = misclosures.site(row.from()).horizon().toLocal(value);
            double size = new Vec3(local.x() * unit.x(), local.y() * unit.y(), local.z() * unit.z()).length();
            return size / Math.sqrt(response.xx() + response.yy() + response.zz());
        }
        double whole = fromPositions(row, station -> Axes.pick(approximate(station), new Vec3(1, 1, 1), Vec3.ZERO))
                .xx();
        return response.xx() > whole / 2 ? Math.abs(value.x()) / Math.sqrt(response.xx()) : Double.NaN;
    }

    private static int approximate(Station station) {
        return Axes.XYZ & ~station.controlled();
    }

    private Vec3 sigmas(Station station) {
        return Axes.pick(station.fix(), Vec3.ZERO, Axes.pick(approximate(station), roughness, station.sigma()));
    }

    /** The covariance of an observation's computed value, from standard deviations of its stations. */
    private Sym3 fromPositions(Observation row, Function<Station, Vec3> sigmas) {
        Equation first = misclosures.equation(row, 0);
        Equation second = row.reading().size() == 3 ? misclosures.equation(row, 1) : first;
        Equation third = row.reading().size() == 3 ? misclosures.equation(row, 2) : first;
        Sym3 sum = Sym3.diagonal(0, 0, 0);
        for (int end = 0; end < row.ends(); end++) {
            Vec3 sd = sigmas.apply(network.stations().get(row.station(end)));
            Sym3 variances = Sym3.diagonal(sd.x() * sd.x(), sd.y() * sd.y(), sd.z() * sd.z());
            sum = sum.plus(variances.propagated(first.byEnd(end), second.byEnd(end), third.byEnd(end)));
        }
        return sum;
    }

    List<Closure> closures() {
        Sym3[] covariances = Parallel.map(Rows.of(rows.size(), k -> k), k -> Judge.covariance(rows.get(k))
                        .plus(judge.ofSetups(new int[] {indices[k]}, new int[] {1}))
                        .plus(fromPositions(rows.get(k), this::sigmas)))
                .toArray(Sym3[]::new);
        progress.checkCancelled();
        for (IntList set : Misclosures.sets(rows)) {
            // The median that orients a set may rest on any of its directions.
            double worst =
                    set.stream().mapToDouble(k -> covariances[k].xx()).max().orElse(0);
            set.stream().forEach(k -> covariances[k] = covariances[k].plus(Sym3.diagonal(worst / set.size(), 0, 0)));
        }
        return Parallel.map(
                Rows.of(rows.size(), k -> k),
                k -> judge.test(
                        Closure.Kind.POSITION,
                        new int[] {indices[k]},
                        rows.get(k).path(),
                        values[k],
                        covariances[k]));
    }
}
