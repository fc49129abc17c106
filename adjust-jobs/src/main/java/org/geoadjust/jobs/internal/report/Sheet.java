package org.geoadjust.jobs.internal.report;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.locationtech.jts.geom.Envelope;

/**
 * Where stations fall on the report's map. On the ellipsoid it is an azimuthal equidistant view about the middle of
 * the network, so that no CRS, pole or antimeridian matters.
 */
final class Sheet {
    static final double WIDTH = 960;
    private static final double MOST_HEIGHT = 680;
    private static final double MARGIN = 60;

    final double height;

    /** Pixels in a metre. */
    final double scale;

    private final double[] x;
    private final double[] y;
    private final Surface surface;
    private final List<Vec3> positions;
    private final Horizon centre;

    /** @param positions NaN for a station without one */
    Sheet(Surface surface, List<Vec3> positions) {
        this.surface = surface;
        this.positions = positions;
        Vec3 sum = Vec3.ZERO;
        for (int station = 0; station < positions.size(); station += 1 + positions.size() / 1000) {
            sum = Double.isNaN(positions.get(station).x())
                    ? sum
                    : sum.plus(horizon(station).up());
        }
        centre = surface instanceof Surface.Plane
                ? Horizon.PLANE
                : Horizon.at(Math.atan2(sum.y(), sum.x()), Math.atan2(sum.z(), Math.hypot(sum.x(), sum.y())));
        x = new double[positions.size()];
        y = new double[x.length];
        Envelope extent = new Envelope();
        for (int station = 0; station < x.length; station++) {
            Vec3 flat = flat(station);
            x[station] = flat.x();
            y[station] = flat.y();
            if (has(station)) {
                extent.expandToInclude(flat.x(), flat.y());
            }
        }
        scale = Math.min(
                (WIDTH - 2 * MARGIN) / Math.max(1e-3, extent.getWidth()),
                (MOST_HEIGHT - 2 * MARGIN) / Math.max(1e-3, extent.getHeight()));
        height = extent.getHeight() * scale + 2 * MARGIN;
        for (int station = 0; station < x.length; station++) {
            x[station] = WIDTH / 2 + (x[station] - (extent.getMinX() + extent.getMaxX()) / 2) * scale;
            y[station] = MARGIN + (extent.getMaxY() - y[station]) * scale;
        }
    }

    private Horizon horizon(int station) {
        Vec3 position = positions.get(station);
        return surface instanceof Surface.Plane ? Horizon.PLANE : Horizon.at(position.x(), position.y());
    }

    private Vec3 flat(int station) {
        if (!(surface instanceof Surface.Curved curved)) {
            return positions.get(station);
        }
        Vec3 up = centre.toLocal(horizon(station).up());
        double aside = Math.sqrt(up.x() * up.x() + up.y() * up.y());
        double stretch = aside == 0 ? 1 : Math.atan2(aside, up.z()) / aside;
        Ellipsoid ellipsoid = curved.ellipsoid();
        double sinLatitude = centre.up().z();
        return new Vec3(
                up.x() * stretch * ellipsoid.primeVerticalRadius(sinLatitude),
                up.y() * stretch * ellipsoid.meridianRadius(sinLatitude),
                0);
    }

    boolean has(int station) {
        return station >= 0 && !Double.isNaN(x[station] + y[station]);
    }

    int stations() {
        return x.length;
    }

    double x(int station) {
        return x[station];
    }

    double y(int station) {
        return y[station];
    }

    /** The same number for all stations in one square of so many pixels. */
    int cell(int station, double size) {
        return (int) (y[station] / size) * (int) (WIDTH / size + 1) + (int) (x[station] / size);
    }

    /** How far a station's own north is turned clockwise from the sheet's. */
    double convergence(int station) {
        Vec3 north = centre.toLocal(horizon(station).north());
        return Math.atan2(north.x(), north.y());
    }
}
