package org.geoadjust.jobs.internal.input;

import java.util.List;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.crs.AreaCheck;
import org.geoadjust.jobs.internal.crs.CrsHabits;
import org.geoadjust.jobs.internal.crs.Frame;

/** On the ellipsoid, vectors and observed positions are geocentric and in the stations' datum. These may not be. */
record GeocentricRows(Network network, Frame frame, InputProblems findings) {
    /** No mark is further from the ellipsoid than this, in metres. */
    private static final double GREATEST_HEIGHT = 20_000;

    /** Refuses positions that are no geocentric coordinates. A planned one may be all zeros. */
    void refuseMisplaced() {
        if (!frame.onEllipsoid()) {
            return;
        }
        for (Observation row : network.observations()) {
            if (row.active()
                    && row.type() == ObservationType.POSITION
                    && value(row).length() > 0) {
                refuseIfMisplaced(row, value(row));
            }
        }
    }

    /** A northing of 6,360 km is as long as the Earth's radius, so the height alone does not tell. */
    private void refuseIfMisplaced(Observation row, Vec3 value) {
        Vec3 position = frame.surface().position(value, Plumb.NONE);
        boolean onEarth = Math.abs(position.z()) < GREATEST_HEIGHT;
        boolean onMap =
                !frame.geocentric() && Math.abs(value.z()) < GREATEST_HEIGHT && !AreaCheck.excludes(frame, value);
        if (onEarth && !(onMap && AreaCheck.excludes(frame, frame.toCoordinates(position, Plumb.NONE)))) {
            return;
        }
        String where = onEarth
                ? "far outside the area of " + frame.describe()
                : Words.format(
                        "%.0f km %s the Earth's surface",
                        Math.abs(position.z()) / 1000, position.z() < 0 ? "below" : "above");
        String advice = onMap
                ? "They look like " + (frame.geographic() ? "longitude, latitude and height" : "grid coordinates")
                        + ". Convert them to geocentric ones, or give them as the station's x, y and z with sx, sy and sz"
                        + (frame.geographic() ? "." : ", or use --model plane.")
                : "Give geocentric X, Y and Z in metres, not grid coordinates or longitude and latitude.";
        findings.fault(Problem.atObservations(
                "position",
                row.origin() + ": dx, dy and dz of position " + row.id()
                        + " are geocentric on the ellipsoid, and would put station "
                        + network.stations().get(row.from()).id() + " " + where + ". " + advice,
                List.of(row.id())));
    }

    void warnOfClassicalDatum(Units units) {
        if (!frame.onEllipsoid() || !CrsHabits.hasClassicalDatum(frame)) {
            return;
        }
        String taken = " are taken to be in the datum of " + frame.describe() + ", which is not geocentric.";
        List<Observation> vectors = active(ObservationType.GNSS);
        if (!vectors.isEmpty()) {
            double longest = vectors.stream()
                    .mapToDouble(row -> value(row).length())
                    .max()
                    .orElse(0);
            String group = vectors.get(0).group();
            findings.warn(
                    "classical-datum",
                    "The GNSS vectors" + taken
                            + " A receiver gives them in WGS 84, whose scale and axes differ: each 10"
                            + " ppm, or 2 arc seconds, is " + units.describe(Quantity.LENGTH, 1e-5 * longest)
                            + " on the longest. Transform them, or hold more control and run with --estimate scale="
                            + group + ",rotation=" + group + ".");
        }
        if (!active(ObservationType.POSITION).isEmpty()) {
            findings.warn(
                    "classical-datum",
                    "The observed GNSS positions" + taken + " A receiver gives them in WGS 84, which can be hundreds of"
                            + " metres away. Transform them first.");
        }
    }

    private List<Observation> active(ObservationType type) {
        return network.observations().stream()
                .filter(row -> row.active() && row.type() == type)
                .toList();
    }

    private static Vec3 value(Observation row) {
        return new Vec3(
                row.reading().value(0), row.reading().value(1), row.reading().value(2));
    }
}
