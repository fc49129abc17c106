package org.geoadjust.jobs.internal.crs;

import org.geoadjust.core.internal.Words;

/** Where a CRS is meant to be used: degrees from Greenwich. West exceeds east across the antimeridian. */
record Area(double west, double south, double east, double north) {
    /** Degrees of arc, roughly, from a point to the area; 0 inside it. */
    double distanceTo(double longitude, double latitude) {
        double width = east < west ? east - west + 360 : east - west;
        double fromMiddle = Math.abs(Math.IEEEremainder(longitude - west - width / 2, 360));
        double across = Math.max(0, fromMiddle - width / 2) * Math.cos(Math.toRadians(latitude));
        double along = Math.max(0, Math.max(south - latitude, latitude - north));
        return Math.hypot(across, along);
    }

    String describe() {
        return Words.format("longitude %.1f to %.1f, latitude %.1f to %.1f", west, east, south, north);
    }
}
