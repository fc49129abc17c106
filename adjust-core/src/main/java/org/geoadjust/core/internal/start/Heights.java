package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;

/** Spreads heights through levelling, vectors, vertical angles and, as a last resort, slope distances. */
final class Heights {
    private final Ties ties;
    private final Board board;
    private final List<Vec3> given;
    private final double[] heights;
    private final Progress progress;
    private final Map<Integer, double[]> mirrors = new HashMap<>();

    /** @param board the horizontal positions, as far as they are known at each call */
    Heights(Board board, List<Vec3> given, Progress progress) {
        this.board = board;
        this.given = given;
        this.progress = progress;
        ties = board.ties;
        heights = given.stream().mapToDouble(Vec3::z).toArray();
    }

    /** NaN while unknown. */
    double of(int station) {
        return heights[station];
    }

    /** The two heights between which slope distances could not choose; else none. */
    double[] candidates(int station) {
        return mirrors.getOrDefault(station, new double[0]);
    }

    void set(int station, double height) {
        heights[station] = height;
    }

    /** Tells whether any height was found. */
    boolean spread() {
        Frontier frontier = new Frontier();
        for (int station = 0; station < heights.length; station++) {
            if (!Double.isNaN(heights[station])) {
                offerNeighbours(station, frontier);
            }
        }
        boolean any = false;
        for (int station = frontier.take(); station >= 0; station = frontier.take()) {
            progress.checkCancelled();
            if (Double.isNaN(heights[station]) && compute(station)) {
                offerNeighbours(station, frontier);
                any = true;
            }
        }
        return any;
    }

    private void offerNeighbours(int station, Frontier frontier) {
        for (Observation row : ties.at(station)) {
            if (Axes.has(row.touches(), 2) && Double.isNaN(heights[Ties.other(row, station)])) {
                frontier.offer(Ties.other(row, station));
            }
        }
    }

    private boolean compute(int station) {
        double[] estimates = ties.at(station).stream()
                .mapToDouble(row -> heights[Ties.other(row, station)] + (row.to() == station ? rise(row) : -rise(row)))
                .filter(Double::isFinite)
                .toArray();
        heights[station] = estimates.length > 0 ? Medians.of(estimates) : fromSlopes(station);
        return !Double.isNaN(heights[station]);
    }

    /** From mark to mark; NaN if the observation does not give it. */
    private double rise(Observation row) {
        if (row.role() == Role.RISE) {
            return row.reading().value(0);
        }
        if (row.reading() instanceof Reading.Vector vector) {
            return riseOfVector(row, vector.value()) + row.hi() - row.ht();
        }
        if (!row.role().isVerticalAngle()) {
            return Double.NaN;
        }
        double zenith = Ties.zenith(row);
        double slope = Double.isNaN(ties.slope(row)) ? level(row) / Math.sin(zenith) : ties.slope(row);
        double radius = ties.network().surface() instanceof Surface.Curved curved
                ? curved.ellipsoid().a()
                : Double.POSITIVE_INFINITY;
        return slope * Math.cos(zenith) + Math.pow(slope * Math.sin(zenith), 2) / (2 * radius) + row.hi() - row.ht();
    }

    private double riseOfVector(Observation row, Vec3 vector) {
        Network network = ties.network();
        if (!board.has(row.from())) {
            return network.surface() instanceof Surface.Plane ? vector.z() : Double.NaN;
        }
        Site from = board.site(row.from());
        Plumb plumb = network.stations().get(row.to()).plumb();
        return network.surface().position(from.cartesian().plus(vector), plumb).z()
                - from.position().z();
    }

    /** The horizontal length of a sight: between its ends if they are placed, else as measured; NaN if neither. */
    private double level(Observation row) {
        double span = span(row);
        int quieter = ties.at(row.from()).size() < ties.at(row.to()).size() ? row.from() : row.to();
        return !Double.isNaN(span)
                ? span
                : ties.at(quieter).stream()
                        .filter(other -> other.role() == Role.LEVEL_DISTANCE
                                && Ties.other(other, quieter) == Ties.other(row, quieter))
                        .mapToDouble(ties::range)
                        .findFirst()
                        .orElse(Double.NaN);
    }

    private double span(Observation row) {
        return board.has(row.from()) && board.has(row.to())
                ? board.offset(board.site(row.from()), row.to()).length()
                : Double.NaN;
    }

    /**
     * The heights of a station that has nothing but slope distances to known ones, the higher first; else none. Its x and
     * y came from taking those as level, and are too rough to give a height.
     */
    private double[] inSpace(int station) {
        if (!board.has(station) || !Double.isNaN(given.get(station).x())) {
            return new double[0];
        }
        Surface surface = ties.network().surface();
        List<Spheres.Sphere> spheres = new ArrayList<>();
        for (Observation row : ties.at(station)) {
            int other = Ties.other(row, station);
            if (!ties.isBareSlope(row) || !board.has(other) || Double.isNaN(heights[other])) {
                return new double[0];
            }
            Vec3 mark = board.site(other).position();
            double level = heights[other] + (row.to() == station ? 1 : -1) * (row.hi() - row.ht());
            spheres.add(new Spheres.Sphere(
                    surface.site(new Vec3(mark.x(), mark.y(), level), Plumb.NONE)
                            .cartesian(),
                    row.reading().value(0),
                    Ties.sigma(row)));
        }
        return spheres.isEmpty()
                ? new double[0]
                : Spheres.intersect(spheres).stream()
                        .map(point -> surface.position(point, Plumb.NONE).z())
                        .sorted(Comparator.reverseOrder())
                        .mapToDouble(level -> level)
                        .toArray();
    }

    /** Each slope distance allows a height above and one below; NaN unless together they prefer one. */
    private double fromSlopes(int station) {
        double[] levels = inSpace(station);
        if (levels.length == 1) {
            return levels[0];
        }
        if (levels.length == 2) {
            mirrors.put(station, levels);
            return Double.NaN;
        }
        List<double[]> pairs = new ArrayList<>();
        double noise = 0;
        for (Observation row : ties.at(station)) {
            double slope = row.reading().value(0);
            double level = heights[Ties.other(row, station)] + (row.to() == station ? 1 : -1) * (row.hi() - row.ht());
            double rise =
                    ties.isBareSlope(row) ? Math.sqrt(Math.max(0, slope * slope - Math.pow(span(row), 2))) : Double.NaN;
            if (!Double.isNaN(level + rise)) {
                pairs.add(new double[] {level + rise, level - rise});
                // An error e of the distance changes a rise h by e·s/h, and by no more than √(2es).
                noise += Math.min(Ties.sigma(row) * slope / rise, Math.sqrt(2 * Ties.sigma(row) * slope));
            }
        }
        double margin = 2 * noise;
        DoubleUnaryOperator misfit = height -> pairs.stream()
                .mapToDouble(pair -> Math.min(Math.abs(pair[0] - height), Math.abs(pair[1] - height)))
                .sum();
        return pairs.stream()
                .max(Comparator.comparingDouble(pair -> pair[0] - pair[1]))
                .map(steepest -> {
                    double above = misfit.applyAsDouble(steepest[0]);
                    double below = misfit.applyAsDouble(steepest[1]);
                    boolean told = Math.max(above, below)
                            > 3 * Math.min(above, below) + 1e-3 * (steepest[0] - steepest[1]) + margin;
                    if (!told) {
                        mirrors.put(station, steepest);
                    }
                    return told ? steepest[above < below ? 0 : 1] : Double.NaN;
                })
                .orElse(Double.NaN);
    }
}
