package org.geoadjust.formats.internal.exchange;

import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;

/** Covariance matrices of vectors that are given by their standard deviations and correlations. */
final class Correlations {
    private Correlations() {}

    /** @param correlations xy, xz and yz */
    static Sym3 covariance(Vec3 sigmas, Vec3 correlations) {
        return new Sym3(
                sigmas.x() * sigmas.x(),
                sigmas.x() * sigmas.y() * correlations.x(),
                sigmas.x() * sigmas.z() * correlations.y(),
                sigmas.y() * sigmas.y(),
                sigmas.y() * sigmas.z() * correlations.z(),
                sigmas.z() * sigmas.z());
    }
}
