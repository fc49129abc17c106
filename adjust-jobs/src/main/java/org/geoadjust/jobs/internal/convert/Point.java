package org.geoadjust.jobs.internal.convert;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A converted point. What is not known is NaN.
 *
 * @param coordinates in the new CRS
 * @param geodetic radians from Greenwich, and metres above the ellipsoid
 * @param local the covariance in east, north and up, in the square of the length unit
 * @param velocity east, north and up in metres a year, where the new frame changes it
 * @param cells of its row in the source
 */
record Point(
        String id,
        Vec3 coordinates,
        Vec3 geodetic,
        Vec3 geocentric,
        double geoid,
        Sym3 local,
        Sym3 cartesian,
        Vec3 velocity,
        List<@Nullable Object> cells) {}
