package org.geoadjust.jobs.internal.parcels;

/** A straight segment on the map, from a place and by a step. */
record Chord(double x, double y, double dx, double dy) {
    double length() {
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** The share of the chord, from 0 to 1, at its point that is nearest to a place. */
    double share(double px, double py) {
        double along = (px - x) * dx + (py - y) * dy;
        double whole = dx * dx + dy * dy;
        return along <= 0 ? 0 : along >= whole ? 1 : along / whole;
    }

    double squaredDistance(double px, double py) {
        double share = share(px, py);
        return PointTree.squared(px - x - share * dx, py - y - share * dy);
    }

    /** False only if no point of a box is within a reach of it. */
    boolean mayReach(double minX, double minY, double maxX, double maxY, double reach) {
        double halfWidth = (maxX - minX) / 2 + reach;
        double halfHeight = (maxY - minY) / 2 + reach;
        double east = (minX + maxX) / 2 - x - dx / 2;
        double north = (minY + maxY) / 2 - y - dy / 2;
        return Math.abs(east) <= halfWidth + Math.abs(dx) / 2
                && Math.abs(north) <= halfHeight + Math.abs(dy) / 2
                && Math.abs(east * dy - north * dx) <= halfWidth * Math.abs(dy) + halfHeight * Math.abs(dx);
    }
}
