package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.jobs.internal.crs.AreaCheck;
import org.geoadjust.jobs.internal.crs.Frame;

/** Warns of heights, units and coordinates that do not seem to belong together. */
final class FrameWarnings {
    private static final double SMALLEST_RADIUS = 6_350_000;
    private static final double LARGEST_RADIUS = 6_390_000;

    /** No mountain is this high, so such a z is a geocentric one. */
    private static final double NO_HEIGHT = 30_000;

    private final Network network;
    private final Frame frame;
    private final InputProblems findings;

    /** Those of the active observations, so that no check walks through a network that has nothing for it. */
    private final Set<ObservationType> types = EnumSet.noneOf(ObservationType.class);

    FrameWarnings(Network network, Frame frame, InputProblems findings) {
        this.network = network;
        this.frame = frame;
        this.findings = findings;
        for (Observation observation : network.observations()) {
            if (observation.active()) {
                types.add(observation.type());
            }
        }
    }

    /** @param touched per station, the components that are observed */
    void heights(int[] touched) {
        List<Station> stations = network.stations();
        if (!frame.onEllipsoid()) {
            return;
        }
        if (stations.stream().anyMatch(station -> station.plumb().hasGeoid())) {
            List<String> without = network.stationIds(IntStream.range(0, stations.size())
                    .filter(i ->
                            touched[i] != Axes.NONE && !stations.get(i).plumb().hasGeoid()));
            if (!without.isEmpty()) {
                String message = "Some stations have a geoid height, but there is none for "
                        + Words.count(without.size(), "station")
                        + " (" + Words.list(without)
                        + "). Their z is taken above the ellipsoid and the others' above the"
                        + " geoid. Give geoid for all stations, or a grid with --geoid.";
                findings.warn(Problem.atStations("partial-geoid", message, without));
            }
        } else if (has(ObservationType.GNSS) || has(ObservationType.POSITION)) {
            if (has(ObservationType.DH)) {
                findings.warn(
                        "no-geoid",
                        "Levelling (dh) is combined with GNSS, and no station has a geoid height, so the slope of the"
                                + " geoid goes into the residuals and heights. Give the column geoid, or --geoid.");
            } else if (frame.hasHeightSystem()) {
                findings.warn(
                        "no-geoid",
                        "The heights of " + frame.describe() + " are above the geoid, and GNSS measures above the"
                                + " ellipsoid, but no station has a geoid height. Give the column geoid, or --geoid.");
            }
        }
    }

    /**
     * Warns of units, and of observations that may be meant otherwise than they are read.
     *
     * @throws org.geoadjust.core.GeoAdjustException if some cannot be meant as they are read
     */
    void units(Settings settings) {
        GeocentricRows geocentric = new GeocentricRows(network, frame, findings);
        if (has(ObservationType.POSITION)) {
            geocentric.refuseMisplaced();
        }
        findings.stopIfFaulty();
        lengthUnit(settings);
        geocentric.warnOfClassicalDatum(Units.of(settings));
        new AngleHabits(network, types, frame, findings).warn(settings);
        SightHeights.warn(network, Units.of(settings), findings);
    }

    private void lengthUnit(Settings settings) {
        LengthUnit length = settings.get(Units.LENGTH_UNIT);
        double horizontal = Math.abs(frame.scale().x());
        if (frame.layerCrs() == null && length != LengthUnit.M && horizontal == length.metres()) {
            findings.warn(
                    "units",
                    "The stations have no CRS on the Earth, and their coordinates are taken to be in "
                            + ValueTypes.word(length) + " like the other lengths. If they are not, give --crs.");
        } else if (!settings.isGiven(Units.LENGTH_UNIT)
                && (frame.scale().z() != 1 || (!frame.geographic() && horizontal != 1))) {
            findings.warn(
                    "units",
                    "The coordinates of " + frame.describe() + " are not in metres, but distances, sigmas and"
                            + " instrument heights are read as metres. Say which is meant with --length-unit.");
        } else if (length != LengthUnit.M
                && horizontal != length.metres()
                && Math.abs(horizontal / length.metres() - 1) < 1e-5) {
            findings.warn(
                    "units",
                    "The foot of " + frame.describe() + " is not that of --length-unit " + ValueTypes.word(length)
                            + ": US survey and international feet differ by 2 ppm. Check that both are meant.");
        }
    }

    void coordinates(List<Vec3> given, Settings settings) {
        List<String> ids = new ArrayList<>();
        List<Vec3> placed = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            if (!Double.isNaN(given.get(i).x())) {
                ids.add(network.stations().get(i).id());
                placed.add(given.get(i));
            }
        }
        AreaCheck.warnings(frame, ids, placed).forEach(findings::warn);
        if (!frame.geocentric()
                && !settings.isGiven(InputOptions.MODEL)
                && !placed.isEmpty()
                && placed.stream().allMatch(FrameWarnings::looksGeocentric)) {
            findings.warn(
                    "crs",
                    "The coordinates look geocentric, but the stations have " + frame.describe() + ", so x, y and z"
                            + " are taken as east, north and up. Name a geocentric CRS with --crs, such as EPSG:4978.");
        }
    }

    private static boolean looksGeocentric(Vec3 point) {
        return point.length() > SMALLEST_RADIUS && point.length() < LARGEST_RADIUS && Math.abs(point.z()) > NO_HEIGHT;
    }

    private boolean has(ObservationType type) {
        return types.contains(type);
    }
}
