package org.geoadjust.jobs.internal.crs;

/** What a network is computed on. */
public enum Model {
    ELLIPSOID,
    PLANE,
    /** A local grid on a curved Earth. */
    LOCAL;

    /** Whether it takes the coordinates as x, y and z, whatever their CRS. */
    public boolean isGrid() {
        return this != ELLIPSOID;
    }
}
