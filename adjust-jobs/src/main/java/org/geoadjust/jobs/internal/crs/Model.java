package org.geoadjust.jobs.internal.crs;

/** What a network is computed on. */
public enum Model {
    ELLIPSOID,
    PLANE
}
