package org.geoadjust.core.internal.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What each type states of itself must agree with its equation. A new type is tested here by being registered. */
class TypesTest {
    private static final List<Vec3> PLACES =
            List.of(new Vec3(3, 5, 7), new Vec3(90, 40, 19), new Vec3(-20, 110, 2), new Vec3(60, -70, 30));

    private static Equation at(ObservationType type) {
        // A plane has no latitude or longitude.
        boolean curved = type == ObservationType.LATITUDE || type == ObservationType.LONGITUDE;
        Surface surface = curved ? new Surface.Curved(Ellipsoid.GRS80, null) : Surface.PLANE;
        List<Site> sites = PLACES.stream()
                .map(place -> surface.site(curved ? place.times(0.01) : place, Plumb.NONE))
                .toList();
        return type.evaluate(new Scene(surface, sites.get(0), sites.get(1), sites.get(2), sites.get(3), 0, 0), 0);
    }

    @ParameterizedTest
    @EnumSource(ObservationType.class)
    void onlyItsOwnEndsAndAxesEnterItsEquation(ObservationType type) {
        Equation equation = at(type);
        for (int end = 0; end < Figure.MOST_ENDS; end++) {
            int touched = end < type.traits().ends() ? type.traits().touches() : Axes.NONE;
            assertEquals(0, Axes.pick(touched, Vec3.ZERO, equation.byEnd(end)).length(), "end " + end);
            assertEquals(touched != Axes.NONE, equation.byEnd(end).length() > 0, "end " + end);
        }
    }

    /** Start values would be metres out if, say, an offset from a line passed for a distance. */
    @ParameterizedTest
    @EnumSource(ObservationType.class)
    void itsValueIsWhatItsRoleTakesItFor(ObservationType type) {
        Vec3 line = PLACES.get(1).minus(PLACES.get(0));
        Vec3 back = PLACES.get(2).minus(PLACES.get(0));
        double value = at(type).value();
        double expected =
                switch (type.role()) {
                    case NONE -> value;
                    case LEVEL_DISTANCE -> Math.hypot(line.x(), line.y());
                    case SLOPE_DISTANCE -> line.length();
                    case CIRCLE_READING, TRUE_AZIMUTH, GRID_AZIMUTH -> Math.atan2(line.x(), line.y());
                    case CORNER_ANGLE -> Math.atan2(line.x(), line.y()) - Math.atan2(back.x(), back.y());
                    case ZENITH_ANGLE -> Math.acos(line.z() / line.length());
                    case ELEVATION_ANGLE -> Math.asin(line.z() / line.length());
                    case CHAINAGE -> (line.x() * back.x() + line.y() * back.y()) / Math.hypot(back.x(), back.y());
                    case OFFSET -> (line.x() * back.y() - line.y() * back.x()) / Math.hypot(back.x(), back.y());
                    case CROSSING -> Math.atan2(60 + 20, -70 - 110) - Math.atan2(line.x(), line.y());
                    case RISE -> line.z();
                    case VECTOR -> line.x();
                    case COORDINATES -> PLACES.get(0).get(type.quantity() == Quantity.VECTOR ? 0 : 2);
                };
        assertEquals(0, type.range().difference(value - expected), 1e-12);
    }

    @Test
    void linesWithoutASenseAreParallelWhicheverWayTheyRun() {
        assertEquals(-0.001, ValueRange.HALF_CIRCLE.difference(Math.PI - 0.001), 1e-12);
        assertEquals(Math.PI / 2, ValueRange.HALF_CIRCLE.reported(-Math.PI / 2), 1e-12);
        assertEquals(Math.PI - 0.001, ValueRange.CIRCLE.difference(Math.PI - 0.001), 1e-12);
    }

    @Test
    void twoLinesMayMeetAtAStationButAnOffsetNeedsThree() {
        assertTrue(Figure.TWO_LINES.mayShare(1, 2));
        assertFalse(Figure.TWO_LINES.mayShare(2, 3));
        assertFalse(Figure.LINE_AND_POINT.mayShare(1, 2));
    }
}
