package org.geoadjust.jobs.internal.output;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.jobs.internal.crs.Frame;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Draws error ellipses as polygons in a CRS. Thread-safe. */
public final class EllipseShapes {
    /** A polygon of this many vertices falls short of its ellipse by 0.2% of an axis; a large layer's, by 0.9%. */
    private static final int VERTICES = 48;

    private static final int VERTICES_IF_MANY = 24;
    private static final int MANY_STATIONS = 20_000;

    /** An ellipse with one held axis is drawn this thin, so that its polygon stays valid. */
    private static final double THINNEST = 1e-3;

    /** Within this many times its size of a pole, degrees are too crooked for an ellipse to stay one. */
    private static final double NEAR_A_POLE = 200;

    private final Frame frame;
    private final @Nullable Longitudes longitudes;
    private final double[] cosines;
    private final double[] sines;

    /** @param centres the coordinates of all the stations of the layer */
    public EllipseShapes(Frame frame, List<Vec3> centres) {
        this.frame = frame;
        longitudes = Longitudes.of(frame, centres);
        cosines = new double[centres.size() > MANY_STATIONS ? VERTICES_IF_MANY : VERTICES];
        sines = new double[cosines.length];
        for (int k = 0; k < cosines.length; k++) {
            cosines[k] = Math.cos(Angles.CIRCLE * k / cosines.length);
            sines[k] = Math.sin(Angles.CIRCLE * k / cosines.length);
        }
    }

    /**
     * An ellipse on the ground, in metres and from true north, as the CRS draws it: with its scale factor and its grid
     * convergence. Null for one of no size.
     */
    public @Nullable Geometry draw(Site centre, Ellipse ellipse, double enlargement) {
        double a = ellipse.a() * enlargement;
        if (!(a > 0)) {
            return null;
        }
        Vec3 major = new Vec3(Math.sin(ellipse.azimuth()), Math.cos(ellipse.azimuth()), 0);
        Vec3 minor = new Vec3(-major.y(), major.x(), 0);
        double b = Math.max(ellipse.b() * enlargement, THINNEST * a);
        boolean crooked = longitudes != null && centre.horizon().north().z() < NEAR_A_POLE * a * centre.eastCurvature();
        Coordinate[] ring = new Coordinate[cosines.length + 1];
        if (crooked) {
            for (int k = 0; k < cosines.length; k++) {
                Vec3 place = place(centre, major.times(a * cosines[k]).plus(minor.times(b * sines[k])));
                ring[k] = new Coordinate(place.x(), place.y());
            }
        } else {
            Vec3 origin = place(centre, Vec3.ZERO);
            fill(
                    ring,
                    origin,
                    perMetre(centre, origin, major).times(a),
                    perMetre(centre, origin, minor).times(b));
        }
        ring[cosines.length] = ring[0];
        return longitudes == null
                ? Shapes.FACTORY.createPolygon(Shapes.sequence(ring))
                : longitudes.polygon(ring, Shapes.FACTORY);
    }

    /** The vertices of an ellipse whose centre and semi-axes are given in coordinates. */
    private void fill(Coordinate[] ring, Vec3 origin, Vec3 major, Vec3 minor) {
        double height = frame.geocentric() ? origin.z() : Double.NaN;
        for (int k = 0; k < cosines.length; k++) {
            ring[k] = new Coordinate(
                    origin.x() + major.x() * cosines[k] + minor.x() * sines[k],
                    origin.y() + major.y() * cosines[k] + minor.y() * sines[k],
                    height + major.z() * cosines[k] + minor.z() * sines[k]);
        }
    }

    private Vec3 perMetre(Site centre, Vec3 origin, Vec3 direction) {
        Vec3 moved = place(centre, direction);
        double x = longitudes == null ? moved.x() : longitudes.near(moved.x(), origin.x());
        return new Vec3(x, moved.y(), moved.z()).minus(origin);
    }

    private Vec3 place(Site centre, Vec3 move) {
        Vec3 cartesian = centre.cartesian().plus(centre.horizon().toCartesian(move));
        return frame.toCoordinates(frame.surface().position(cartesian, centre.plumb()), centre.plumb());
    }
}
