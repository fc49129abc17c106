package org.geoadjust.core.internal.result;

/**
 * How well the observations and the other control check a held mark. The moves are the largest that the search for faults
 * would miss more often than {@code --power} allows, in metres. They are infinite where nothing checks the mark, and NaN where it
 * is not held or no observation feels it.
 *
 * @param redundancy the share of a move's weight that shows in the residuals, in the direction where that is least
 * @param azimuth of the horizontal move, in radians clockwise from north, 0 to π; NaN unless that move is finite
 * @param checkedSomehow whether a move in any direction would show
 * @param whollyFelt false where some held direction changes no observation, as along a backsight; the moves leave that out
 */
public record MarkCheck(
        double redundancy,
        double horizontal,
        double azimuth,
        double vertical,
        boolean checkedSomehow,
        boolean whollyFelt) {
    /** The larger of the two moves. */
    public double move() {
        return Double.isNaN(vertical) || horizontal > vertical ? horizontal : vertical;
    }

    public Status status(double weakBelow) {
        return Double.isInfinite(move()) ? Status.NO_CHECK : redundancy < weakBelow ? Status.WEAK : Status.OK;
    }
}
