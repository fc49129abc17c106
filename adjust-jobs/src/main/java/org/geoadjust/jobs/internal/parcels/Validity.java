package org.geoadjust.jobs.internal.parcels;

import java.util.Locale;
import org.geoadjust.core.internal.Words;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** Whether a geometry is valid by the rules of OGC Simple Features. */
final class Validity {
    private Validity() {}

    /** What is wrong and where, such as "self-intersection at 1.000 2.000"; null if it is valid. */
    static @Nullable String faultOf(Geometry geometry) {
        TopologyValidationError error = isStarShaped(geometry) ? null : new IsValidOp(geometry).getValidationError();
        if (error == null) {
            return null;
        }
        Coordinate place = error.getCoordinate();
        return error.getMessage().toLowerCase(Locale.ROOT)
                + (place == null ? "" : Words.format(" at %.3f %.3f", place.x, place.y));
    }

    /**
     * Most parcels are one ring that goes round a point inside it once and never back, which makes it simple. That is
     * much cheaper to see than validity in general.
     */
    private static boolean isStarShaped(Geometry geometry) {
        if (!(geometry instanceof Polygon polygon) || polygon.getNumInteriorRing() > 0 || polygon.isEmpty()) {
            return false;
        }
        Coordinate[] ring = polygon.getExteriorRing().getCoordinates();
        Coordinate centre = new Coordinate();
        for (int k = 1; k < ring.length; k++) {
            centre.x += ring[k].x / (ring.length - 1);
            centre.y += ring[k].y / (ring.length - 1);
        }
        if (!centre.isValid()) {
            return false;
        }
        int turn = Orientation.index(centre, ring[0], ring[1]);
        int rounds = 0;
        for (int k = 1; k < ring.length; k++) {
            if (turn == 0 || Orientation.index(centre, ring[k - 1], ring[k]) != turn) {
                return false;
            }
            rounds += ring[k - 1].y <= centre.y && ring[k].y > centre.y ? 1 : 0;
        }
        return rounds == 1;
    }
}
