package org.geoadjust.core.internal.geodesy;

import org.jspecify.annotations.Nullable;

/**
 * What a network lies on. A position is x, y, z in metres on the plane. On the ellipsoid it is longitude and latitude
 * in radians and the height in metres, above the geoid where the station has a geoid height. Moves and shifts are
 * east, north and up in metres on both.
 */
public sealed interface Surface {
    Surface PLANE = new Plane(0, 0);

    /** The radius of the sphere under a local grid, in metres. */
    double MEAN_RADIUS = 6_371_000;

    /** The name of the model: plane, local or ellipsoid. */
    String name();

    Site site(Vec3 position, Plumb plumb);

    /** The position of a point given in Cartesian axes. */
    Vec3 position(Vec3 cartesian, Plumb plumb);

    /** Whether plumb lines diverge, so that long sights feel curvature and refraction. */
    default boolean bends() {
        return !(this instanceof Plane plane) || plane.curvature() > 0;
    }

    /** The site moved along a straight line. */
    default Site moved(Site site, Vec3 local) {
        Vec3 cartesian = site.cartesian().plus(site.horizon().toCartesian(local));
        return site(position(cartesian, site.plumb()), site.plumb());
    }

    /**
     * A grid of x and y, with heights.
     *
     * @param curvature 0 for Cartesian axes; else sights feel that of the level surface on which a local grid lies
     * @param level the height at which the distances of a local grid are true
     */
    record Plane(double curvature, double level) implements Surface {
        @Override
        public String name() {
            return curvature > 0 ? "local" : "plane";
        }

        @Override
        public Site site(Vec3 position, Plumb plumb) {
            return new Site(position, plumb, position, Horizon.PLANE, Horizon.PLANE, 0, 0);
        }

        @Override
        public Vec3 position(Vec3 cartesian, Plumb plumb) {
            return cartesian;
        }
    }

    /** An ellipsoid, with the projection of the stations' CRS if it has one. */
    record Curved(Ellipsoid ellipsoid, @Nullable Projection projection) implements Surface {
        @Override
        public String name() {
            return "ellipsoid";
        }

        @Override
        public Site site(Vec3 position, Plumb plumb) {
            Horizon horizon = Horizon.at(position.x(), position.y());
            double height = position.z() + plumb.separation();
            double sinLatitude = horizon.up().z();
            Horizon plumbHorizon = plumb.xi() == 0 && plumb.eta() == 0
                    ? horizon
                    : Horizon.at(position.x() + plumb.eta() / horizon.north().z(), position.y() + plumb.xi());
            return new Site(
                    position,
                    plumb,
                    ellipsoid.toGeocentric(horizon.up(), height),
                    horizon,
                    plumbHorizon,
                    1 / (ellipsoid.primeVerticalRadius(sinLatitude) + height),
                    1 / (ellipsoid.meridianRadius(sinLatitude) + height));
        }

        @Override
        public Vec3 position(Vec3 cartesian, Plumb plumb) {
            Vec3 geodetic = ellipsoid.toGeodetic(cartesian);
            return new Vec3(geodetic.x(), geodetic.y(), geodetic.z() - plumb.separation());
        }
    }
}
