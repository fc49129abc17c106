package org.geoadjust.jobs.internal.crs;

import java.util.Objects;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Projection;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.jspecify.annotations.Nullable;

/** A map projection both ways, between radians from the datum's prime meridian and grid east and north in metres. */
public interface MapProjection extends Projection {
    /** Longitude and latitude, with z = 0; NaN where the point is off the map. */
    Vec3 unproject(double east, double north);

    /** Whether the method is computed without GeoTools. */
    static boolean isOwn(@Nullable ProjectionMethod method) {
        return method != null && method.compareTo(ProjectionMethod.LAMBERT_2SP) <= 0;
    }

    /** @throws GeoAdjustException if the method cannot be computed */
    static MapProjection of(CrsDefinition crs) {
        Conversion conversion = Objects.requireNonNull(crs.conversion());
        Ellipsoid ellipsoid = crs.geodeticDatum().ellipsoid();
        ProjectionMethod method = conversion.method();
        if (method == null) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "The projection of " + crs.describe() + ", " + conversion.methodName() + ", is not supported."
                            + " Use --model plane, or give the stations in the geographic CRS of the same datum.");
        }
        return switch (method) {
            case TRANSVERSE_MERCATOR -> new TransverseMercator(ellipsoid, conversion);
            case TRANSVERSE_MERCATOR_SOUTH ->
                new TransverseMercator(
                        ellipsoid,
                        conversion
                                .with(Parameter.EASTING, -conversion.get(Parameter.EASTING))
                                .with(Parameter.NORTHING, -conversion.get(Parameter.NORTHING)));
            case LAMBERT_1SP, LAMBERT_2SP -> new LambertConic(ellipsoid, conversion);
            default -> borrowed(crs);
        };
    }

    private static MapProjection borrowed(CrsDefinition crs) {
        Referencing library = Referencing.installed();
        if (library == null) {
            throw new IllegalStateException("The projection of " + crs.describe() + " needs geotools-process.");
        }
        try {
            return library.projection(WktWriter.forGeoTools(crs));
        } catch (IllegalArgumentException e) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "The projection of " + crs.describe() + " cannot be set up: " + e.getMessage()
                            + " Use --model plane, or give the stations in the geographic CRS of the same datum.",
                    e);
        }
    }
}
