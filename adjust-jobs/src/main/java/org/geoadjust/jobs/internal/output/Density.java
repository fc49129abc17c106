package org.geoadjust.jobs.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geoadjust.jobs.internal.table.Layer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** How closely the features of a layer lie on a map. */
final class Density {
    private static final int SAMPLE = 2000;

    /** Enough for a cluster of a few marks, or a line of them, not to pass for the spacing of an area. */
    private static final int NEIGHBOURS = 16;

    private static final int PROBES = 101;

    private Density() {}

    /**
     * In the layer's coordinates: the spacing of a square grid that is as dense as the layer is around its median
     * feature. NaN if the features are in one place.
     */
    static <R> double spacing(Layer<R> layer) {
        int count = layer.rows().size();
        int taken = Math.min(count, SAMPLE);
        List<Coordinate> sample = new ArrayList<>();
        for (int k = 0; k < taken; k++) {
            Geometry geometry = layer.geometry().of(layer.rows().get(scattered(k, taken, count)));
            if (geometry != null && !geometry.isEmpty()) {
                sample.add(geometry.getEnvelopeInternal().centre());
            }
        }
        int neighbours = Math.min(NEIGHBOURS, sample.size() - 1);
        if (neighbours < 1) {
            return Double.NaN;
        }
        double[] radii = new double[Math.min(PROBES, sample.size())];
        for (int k = 0; k < radii.length; k++) {
            Coordinate probe = sample.get(k * sample.size() / radii.length);
            radii[k] = reach(probe, sample, neighbours);
        }
        Arrays.sort(radii);
        double radius = radii[radii.length / 2];
        return radius > 0 ? radius * Math.sqrt(Math.PI / neighbours * taken / count) : Double.NaN;
    }

    /** The distance within which one of the sample has so many neighbours. */
    private static double reach(Coordinate probe, List<Coordinate> sample, int neighbours) {
        double[] nearest = new double[neighbours + 1];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (Coordinate other : sample) {
            double bound = nearest[neighbours];
            if (Math.abs(other.x - probe.x) < bound && Math.abs(other.y - probe.y) < bound) {
                nearest[neighbours] = Math.min(bound, probe.distance(other));
                Arrays.sort(nearest);
            }
        }
        return nearest[neighbours];
    }

    /** One row from each of some equal runs. Its place in the run varies, so that no period in the rows is hit. */
    static int scattered(int run, int runs, int count) {
        int from = (int) ((long) run * count / runs);
        int to = (int) ((run + 1L) * count / runs);
        return from + (int) (run * 0.6180339887 % 1 * (to - from));
    }
}
