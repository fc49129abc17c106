package org.geoadjust.jobs.internal.parcels;

import org.geoadjust.core.internal.result.PointStatus;

/**
 * What is computed of one parcel, in metres and square metres. The area and its standard deviation are NaN if the move
 * made it invalid.
 *
 * @param unmeasured how many of its vertices are no corner
 * @param corners how many are
 * @param weakest the most doubtful status among its corners and those that its other vertices follow closely
 */
record ParcelFigures(double area, double sd, int unmeasured, int corners, double longestShift, PointStatus weakest) {
    /** With one more independent error of the area. */
    ParcelFigures withError(double other) {
        return new ParcelFigures(area, Math.sqrt(sd * sd + other * other), unmeasured, corners, longestShift, weakest);
    }

    boolean isInvalid() {
        return Double.isNaN(area);
    }
}
