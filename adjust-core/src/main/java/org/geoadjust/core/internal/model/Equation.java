package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * One computed component with its derivatives by a move (east, north, up) of each end of its {@link Figure}.
 *
 * @param value metres or radians
 */
public record Equation(double value, Vec3 byFrom, Vec3 byTo, Vec3 byThird, Vec3 byFourth) {
    Equation(double value, Vec3 byFrom, Vec3 byTo) {
        this(value, byFrom, byTo, Vec3.ZERO, Vec3.ZERO);
    }

    /** The derivatives by an end, counted from 0. Those of ends that name the same station add up. */
    public Vec3 byEnd(int end) {
        return end == 0 ? byFrom : end == 1 ? byTo : end == 2 ? byThird : byFourth;
    }

    /** For a {@link Figure#PROFILE}: a move east of {@code to} is a rise of the third end, and nothing else moves sideways. */
    Equation inProfile() {
        return new Equation(
                value, new Vec3(0, 0, byFrom.z()), new Vec3(0, 0, byTo.z()), new Vec3(0, 0, byTo.x()), Vec3.ZERO);
    }

    /** This equation plus a multiple of another. */
    public Equation plus(double factor, Equation other) {
        return new Equation(
                value + factor * other.value,
                byFrom.plus(other.byFrom.times(factor)),
                byTo.plus(other.byTo.times(factor)),
                byThird.plus(other.byThird.times(factor)),
                byFourth.plus(other.byFourth.times(factor)));
    }
}
