package org.geoadjust.jobs.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.jobs.internal.crs.CrsDefinition.Kind;
import org.jspecify.annotations.Nullable;

/** Looks for stations far outside their CRS's area of use, and for the slip that would put them there. */
public final class AreaCheck {
    /** Grids are commonly used for a degree or so beyond their zone. */
    private static final double MARGIN_DEGREES = 1.5;

    private static final int SAMPLE = 200;
    private static final double FALSE_NORTHING = 10_000_000;
    private static final double ZONE_PREFIX = 1_000_000;
    private static final double LIKELY_HEIGHT = 100_000;

    private final Frame frame;
    private final List<Vec3> sample = new ArrayList<>();

    private AreaCheck(Frame frame, List<Vec3> coordinates) {
        this.frame = frame;
        for (int i = 0; i < coordinates.size(); i += 1 + coordinates.size() / SAMPLE) {
            sample.add(coordinates.get(i));
        }
    }

    /**
     * Changes nothing.
     *
     * @param coordinates of the stations that have a horizontal position, in the order of their ids
     */
    public static List<Problem> warnings(Frame frame, List<String> ids, List<Vec3> coordinates) {
        Frame curved = curved(frame);
        Area area = frame.definition().area();
        List<String> outside = new ArrayList<>();
        List<Vec3> places = new ArrayList<>();
        for (int i = 0; curved != null && area != null && i < ids.size(); i++) {
            if (!isInside(curved, coordinates.get(i))) {
                outside.add(ids.get(i));
                places.add(coordinates.get(i));
            }
        }
        if (area == null || outside.isEmpty()) {
            return List.of();
        }
        String message = Words.count(outside.size(), "station") + " (" + Words.list(outside) + ") "
                + (outside.size() == 1 ? "lies" : "lie") + " outside the area of use of " + frame.describe() + ", "
                + area.describe() + ". " + advice(frame, places);
        return List.of(Problem.atStations("area-of-use", message, outside));
    }

    /** Whether the coordinates are outside the area of use, or no place at all. */
    public static boolean excludes(Frame frame, Vec3 coordinates) {
        Frame curved = curved(frame);
        return curved != null && !isInside(curved, coordinates);
    }

    /**
     * Whether a geometry may have y first, in a CRS that {@link Frame#isTransposedInGdal}. Our own layers always have x
     * first.
     *
     * @param confirmed whether columns x and y say the same, which settles it where the place does not
     */
    public static boolean mayBeTransposed(Frame frame, Vec3 drawn, boolean confirmed) {
        Frame curved = curved(frame);
        double asItIs = curved == null ? 0 : distanceToArea(curved, drawn);
        double swapped = curved == null ? 0 : distanceToArea(curved, new Vec3(drawn.y(), drawn.x(), drawn.z()));
        return swapped < asItIs || (swapped == asItIs && !confirmed);
    }

    /** What may be wrong with coordinates that are outside the area of use, or no place at all. */
    public static String advice(Frame frame, List<Vec3> coordinates) {
        Frame curved = curved(frame);
        return curved == null ? "Check the CRS." : new AreaCheck(curved, coordinates).advice();
    }

    private String advice() {
        if (fits(c -> new Vec3(c.y(), c.x(), c.z()))) {
            return "They would fit with x and y swapped: x must be east or longitude, and y north or latitude.";
        }
        if (frame.geocentric()) {
            return "Check that x, y and z are geocentric coordinates in metres, with their signs.";
        }
        if (fits(c -> new Vec3(c.x(), -c.y(), c.z()))
                || fits(c -> c.times(-1))
                || fits(c -> new Vec3(-c.x(), c.y(), 0))) {
            return "They would fit with other signs: check the hemisphere, and the directions of the axes.";
        }
        if (frame.geographic()) {
            boolean metres = sample.stream().anyMatch(c -> Math.abs(c.x()) > 400 || Math.abs(c.y()) > 400);
            return metres ? "They look like projected coordinates: name their CRS with --crs." : "Check the CRS.";
        }
        return gridAdvice();
    }

    private String gridAdvice() {
        double feet = LengthUnit.FT.metres();
        if (sample.stream().allMatch(c -> Math.abs(c.x()) <= 360 && Math.abs(c.y()) <= 180)) {
            return "They look like longitudes and latitudes: name their geographic CRS with --crs.";
        }
        if (fits(c -> c.times(frame.scale().x() == 1 ? feet : 1 / feet))) {
            return "They would fit if they were in " + (frame.scale().x() == 1 ? "feet" : "metres")
                    + ": use the CRS that has their unit.";
        }
        double prefix = Math.floor(
                Objects.requireNonNull(frame.definition().conversion()).get(Parameter.EASTING) / ZONE_PREFIX);
        if (fits(c -> new Vec3(c.x() % ZONE_PREFIX + prefix * ZONE_PREFIX, c.y(), 0))) {
            return "The millions of their eastings, which often give the zone, are not this CRS's: check the zone.";
        }
        if (fits(c -> new Vec3(c.x(), FALSE_NORTHING - c.y(), 0))
                || fits(c -> new Vec3(c.x(), c.y() + FALSE_NORTHING, 0))) {
            return "Their northings would fit the other hemisphere: check the hemisphere and the zone of the CRS.";
        }
        return "Check the zone and the hemisphere of the CRS, and that x is east and y north.";
    }

    private boolean fits(UnaryOperator<Vec3> correction) {
        return sample.stream().map(correction).allMatch(coordinates -> isInside(frame, coordinates));
    }

    private static boolean isInside(Frame frame, Vec3 coordinates) {
        return distanceToArea(frame, coordinates) <= MARGIN_DEGREES;
    }

    /** In degrees; 0 inside the area of use or without one, and infinite for what is no place. */
    static double distanceToArea(Frame frame, Vec3 coordinates) {
        Vec3 position = frame.toPosition(coordinates, Plumb.NONE);
        Area area = frame.definition().area();
        if (Double.isNaN(position.x()) || (frame.geocentric() && Math.abs(position.z()) > LIKELY_HEIGHT)) {
            return Double.POSITIVE_INFINITY;
        }
        return area == null ? 0 : area.distanceTo(Math.toDegrees(position.x()), Math.toDegrees(position.y()));
    }

    /** A grid that is adjusted on the plane is checked too, where its projection can be computed. */
    private static @Nullable Frame curved(Frame frame) {
        CrsDefinition crs = frame.definition();
        Conversion conversion = crs.conversion();
        if (frame.onEllipsoid()) {
            return frame;
        }
        return crs.kind() == Kind.PROJECTED && conversion != null && conversion.method() != null
                ? Frame.curved(crs, null)
                : null;
    }
}
