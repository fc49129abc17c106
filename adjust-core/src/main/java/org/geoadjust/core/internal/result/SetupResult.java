package org.geoadjust.core.internal.result;

import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Occupation;

/**
 * A station in a GNSS session. Vectors are east, north, up; NaN marks what does not exist.
 *
 * @param station index into the points
 * @param error estimated centring and antenna-height error, metres; up is positive for an antenna higher than recorded
 * @param test the drop in vtpv that estimating the error would give
 * @param allowed metres
 */
public record SetupResult(
        int station, String session, Vec3 sensitivity, Vec3 error, double test, double allowed, Status status) {

    public Occupation occupation() {
        return new Occupation(station, session);
    }
}
