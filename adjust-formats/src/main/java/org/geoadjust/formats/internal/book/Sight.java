package org.geoadjust.formats.internal.book;

import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Origin;

/** One pointing of a total station, in metres and radians. What was not measured is NaN. */
public final class Sight {
    private static final double LONGEST = 200_000;

    final Origin origin;
    final String target;
    double direction = Double.NaN;
    double zenith = Double.NaN;
    double slope = Double.NaN;
    double distance = Double.NaN;
    double hi;
    double ht;

    /** Of the direction, the zenith angle and the distance. */
    Vec3 sigmas = Vec3.UNKNOWN;

    Vec3 stored = Vec3.UNKNOWN;
    double storedHorizontal = Double.NaN;
    double storedRise = Double.NaN;
    boolean isBearing;
    boolean active = true;
    String objection = "";
    private boolean markedFaceTwo;

    /** Whether the zenith angle is one that looks the same in both faces. */
    private boolean faceless;

    Sight(Origin origin, String target, double hi, double ht) {
        this.origin = origin;
        this.target = target;
        this.hi = hi;
        this.ht = ht;
    }

    public Origin origin() {
        return origin;
    }

    /** The circle readings as they were read, in either face. */
    public Sight angles(double horizontal, double zenithAngle) {
        direction = horizontal;
        zenith = zenithAngle;
        return this;
    }

    /** Adds an angle to the horizontal reading. */
    public Sight turn(double angle) {
        direction = FieldBook.wrapped(direction + angle);
        return this;
    }

    /** A distance of 0 is none. */
    public Sight slope(double metres) {
        slope = metres == 0 ? Double.NaN : metres;
        return this;
    }

    /** A horizontal distance; 0 is none. */
    public Sight level(double metres) {
        distance = metres == 0 ? Double.NaN : metres;
        return this;
    }

    /** Restores the slope distance and the zenith angle from their parts between the instrument and the target. */
    public Sight parts(double horizontal, double rise) {
        if (Double.isNaN(rise) || !(horizontal > 0)) {
            return level(horizontal);
        }
        return elevation(Math.atan2(rise, horizontal)).slope(Math.hypot(horizontal, rise));
    }

    /** An angle above the horizon, which does not show the face. What is known of the face is kept. */
    public Sight elevation(double angle) {
        markedFaceTwo = isFaceTwo();
        faceless = Double.isNaN(zenith);
        zenith = markedFaceTwo ? 1.5 * Math.PI + angle : Math.PI / 2 - angle;
        return this;
    }

    /** Says that the values run from mark to mark. So does the parallel line through the instrument. */
    public Sight betweenMarks() {
        ht = hi;
        return this;
    }

    /** NaN for one that is unknown, so that the sight says nothing about heights. */
    public Sight heights(double instrument, double reflector) {
        hi = instrument;
        ht = reflector;
        return this;
    }

    public Sight sigmas(double ofDirection, double ofZenith, double ofDistance) {
        sigmas = new Vec3(ofDirection, ofZenith, ofDistance);
        return this;
    }

    /** The target's east, north and height as the instrument computed them from this sight. */
    public Sight stored(Vec3 position) {
        stored = position;
        return this;
    }

    /** The horizontal distance as the instrument computed it from this sight; 0 is none. */
    public Sight checkHorizontal(double metres) {
        storedHorizontal = metres == 0 ? Double.NaN : metres;
        return this;
    }

    /** The height difference as the instrument computed it from this sight, between the marks or along the sight. */
    public Sight checkRise(double metres) {
        storedRise = metres;
        return this;
    }

    /** Counts only where no zenith angle tells the face. */
    public Sight faceTwo(boolean second) {
        markedFaceTwo = second;
        return this;
    }

    /** Says that the horizontal reading is a bearing. */
    public Sight asBearing() {
        isBearing = true;
        return this;
    }

    /** Moves an eccentric sight onto its point, which lies so far beyond the target and to the right of it. */
    public Sight offset(double beyond, double right) {
        double along = horizontal() + beyond;
        if (!(along > 0) || Double.isNaN(zenith)) {
            return reject("eccentric, without the distance that the offset needs");
        }
        double rise = rise();
        direction += Math.atan2(right, along);
        distance = Double.NaN;
        return parts(Math.hypot(along, right), rise);
    }

    /** @param why completes "left out as", such as "deleted" */
    public Sight reject(String why) {
        objection = active ? why : objection;
        active = false;
        return this;
    }

    boolean isFaceTwo() {
        return Double.isNaN(zenith) ? markedFaceTwo : zenith > Math.PI;
    }

    /** Whether the record shows in which face it was read. */
    boolean showsFace() {
        return markedFaceTwo || !(faceless || Double.isNaN(zenith));
    }

    /** For a sight that does not {@link #showsFace show its face}. */
    void takeAsFaceTwo() {
        markedFaceTwo = true;
        zenith = Angles.CIRCLE - zenith;
    }

    /** The horizontal reading in face one. */
    public double faceOne() {
        return isFaceTwo() ? FieldBook.wrapped(direction - Math.PI) : direction;
    }

    double horizontal() {
        return Double.isNaN(slope) ? distance : slope * Math.abs(Math.sin(zenith));
    }

    /** From the instrument to the target, with no curvature. */
    double rise() {
        return Double.isNaN(slope)
                ? distance * Math.cos(zenith) / Math.abs(Math.sin(zenith))
                : slope * Math.cos(zenith);
    }

    boolean hasDirection() {
        return active && !Double.isNaN(direction);
    }

    /** Whether it places its target in plan on its own. */
    boolean isPolar() {
        return hasDirection() && !Double.isNaN(horizontal());
    }

    boolean isImpossible() {
        return zenith < 0
                || zenith > Angles.CIRCLE
                || Math.abs(direction) > 2 * Angles.CIRCLE
                || slope < 0
                || slope > LONGEST
                || distance < 0
                || distance > LONGEST;
    }
}
