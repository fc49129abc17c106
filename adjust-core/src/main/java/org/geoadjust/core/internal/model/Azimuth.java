package org.geoadjust.core.internal.model;

import java.util.Set;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;

/** The direction of a sight, clockwise from north. */
record Azimuth(boolean plumb, Set<Motion> blindTo, Role role) implements ObservationModel {
    static Azimuth aboutPlumbLine() {
        return new Azimuth(true, Motion.shiftsAnd(Motion.SCALE), Role.TRUE_AZIMUTH);
    }

    static Azimuth aboutNormal() {
        return new Azimuth(false, Motion.shiftsAnd(Motion.SCALE), Role.TRUE_AZIMUTH);
    }

    /** Its set's orientation unknown takes up a turn of the network. */
    static Azimuth circleReading() {
        return new Azimuth(true, Motion.shiftsAnd(Motion.SCALE, Motion.TURN), Role.CIRCLE_READING);
    }

    @Override
    public Traits traits() {
        return new Traits(Quantity.ANGLE, Figure.LINE, Axes.XY, blindTo, ValueRange.CIRCLE, role);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        Site from = scene.from();
        return new LineOfSight(from, scene.hi(), scene.to(), scene.ht(), plumb ? from.plumbHorizon() : from.horizon())
                .azimuth();
    }
}
