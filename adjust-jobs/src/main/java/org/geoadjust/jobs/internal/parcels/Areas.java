package org.geoadjust.jobs.internal.parcels;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.quality.Propagation;
import org.geoadjust.core.internal.result.PointStatus;
import org.locationtech.jts.geom.Coordinate;

/**
 * The area of each parcel, and its standard deviation.
 *
 * <p>For an anticlockwise outer ring, ∂A/∂pₖ = ½(yₖ₊₁ − yₖ₋₁, xₖ₋₁ − xₖ₊₁). A vertex shifts by Σ cᵢ·δᵢ, so it passes
 * conj(cᵢ) times that gradient on to each corner, and the corners' full covariance does the rest. A vertex that is no
 * corner adds its own error, a line point only along its chord.
 */
final class Areas {
    /** The states of a corner, from the least doubtful to the most. */
    private static final List<PointStatus> DOUBTFUL =
            List.of(PointStatus.OK, PointStatus.WEAK, PointStatus.NO_CHECK, PointStatus.SUSPECT);

    /** A vertex follows a corner closely if it takes this share of that corner's shift. */
    private static final double CLOSELY = 0.1;

    /** So many neighbours share the work on their covariances. */
    private static final int CHUNK = 2048;

    private final MovedMap map;
    private final Nodes nodes;
    private final GroundScale ground;
    private final Propagation propagation;
    private final List<PointStatus> statuses;
    private final double vertexSigma;
    private final double mapUnit;

    /** @param vertexSigma in metres, as is the size of the map's unit */
    Areas(
            MovedMap map,
            GroundScale ground,
            Propagation propagation,
            List<PointStatus> statuses,
            double vertexSigma,
            double mapUnit) {
        this.map = map;
        this.ground = ground;
        this.propagation = propagation;
        this.statuses = statuses;
        this.vertexSigma = vertexSigma;
        this.mapUnit = mapUnit;
        nodes = map.fabric().nodes();
    }

    ParcelFigures[] of(int parcels, Progress progress) {
        int[] order = nodes.tree(IntStream.range(0, parcels)
                        .map(parcel -> map.fabric().rings(parcel).get(0).node(0))
                        .toArray())
                .inOrder();
        ParcelFigures[] figures = new ParcelFigures[parcels];
        Parallel.ranges(parcels, CHUNK, progress, (from, to) -> {
            List<Propagation.Linear> gradients = new ArrayList<>();
            for (int k = from; k < to; k++) {
                figures[order[k]] = measure(order[k], gradients);
            }
            double[] sds = propagation.sds(gradients);
            for (int k = from; k < to; k++) {
                figures[order[k]] = figures[order[k]].withError(sds[k - from]);
            }
        });
        return figures;
    }

    /** The derivatives of an area by the x and y of some nodes. */
    private static final class Gradient {
        final Map<Integer, Coordinate> byNode = new LinkedHashMap<>();
        PointStatus weakest = PointStatus.OK;

        void add(int node, double byX, double byY) {
            Coordinate sum = byNode.computeIfAbsent(node, key -> new Coordinate());
            sum.x += byX;
            sum.y += byY;
        }

        void note(PointStatus status) {
            if (DOUBTFUL.indexOf(status) > DOUBTFUL.indexOf(weakest)) {
                weakest = status;
            }
        }
    }

    /** With only the errors of the vertices that are no corner. Adds the area's gradient by the corners to a list. */
    private ParcelFigures measure(int parcel, List<Propagation.Linear> gradients) {
        List<Ring> rings = map.fabric().rings(parcel);
        Gradient byVertex = new Gradient();
        double onMap = 0;
        for (Ring ring : rings) {
            onMap += ring.sign() * map.shoelace(ring);
            for (int place = 1; place <= ring.size(); place++) {
                int before = ring.node(place - 1);
                int after = ring.node(place + 1);
                double half = ring.sign() / 2.0;
                byVertex.add(
                        ring.node(place), half * (map.y(after) - map.y(before)), half * (map.x(before) - map.x(after)));
            }
        }
        int[] distinct = new int[byVertex.byNode.size()];
        int count = 0;
        int corners = 0;
        double shift = 0;
        for (int node : byVertex.byNode.keySet()) {
            distinct[count++] = node;
            corners += nodes.isCorner(node) ? 1 : 0;
            shift = Math.max(shift, PointTree.squared(map.shiftX(node), map.shiftY(node)));
        }
        Gradient byCorner = passedOn(byVertex);
        double area = map.isSound(parcel) ? ground.area(rings, distinct, onMap) : Double.NaN;
        // Over one parcel the ground is the map at one scale, so derivatives differ by the ratio of the areas.
        double ratio = area / onMap;
        double sd = vertexSigma * Math.sqrt(ratio * ownSquares(byVertex));
        gradients.add(linear(byCorner, Double.isNaN(area) ? 0 : ratio));
        return new ParcelFigures(area, sd, count - corners, corners, Math.sqrt(shift) * mapUnit, byCorner.weakest);
    }

    private Gradient passedOn(Gradient byVertex) {
        Gradient byCorner = new Gradient();
        byVertex.byNode.forEach((node, by) -> map.warp().ofNode(node, (corner, real, imaginary) -> {
            byCorner.add(corner, real * by.x + imaginary * by.y, real * by.y - imaginary * by.x);
            if (PointTree.squared(real, imaginary) >= CLOSELY * CLOSELY) {
                byCorner.note(statuses.get(nodes.station(corner)));
            }
        }));
        return byCorner;
    }

    private Propagation.Linear linear(Gradient byCorner, double ratio) {
        int[] stations = new int[byCorner.byNode.size()];
        Vec3[] partials = new Vec3[stations.length];
        int count = 0;
        for (Map.Entry<Integer, Coordinate> term : byCorner.byNode.entrySet()) {
            stations[count] = nodes.station(term.getKey());
            partials[count++] = ground.partials(term.getKey(), ratio * term.getValue().x, ratio * term.getValue().y);
        }
        return new Propagation.Linear(stations, partials);
    }

    /** Σ|∂A/∂p|² over the vertices that are no corner. */
    private double ownSquares(Gradient byVertex) {
        double sum = 0;
        for (Map.Entry<Integer, Coordinate> term : byVertex.byNode.entrySet()) {
            Chord line = map.line(term.getKey());
            Coordinate by = term.getValue();
            if (line != null) {
                double along = (by.x * line.dx() + by.y * line.dy()) / line.length();
                sum += along * along;
            } else if (!nodes.isCorner(term.getKey())) {
                sum += PointTree.squared(by.x, by.y);
            }
        }
        return sum;
    }
}
