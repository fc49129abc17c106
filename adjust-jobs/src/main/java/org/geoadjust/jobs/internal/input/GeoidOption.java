package org.geoadjust.jobs.internal.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.start.StartValues;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.crs.CrsHabits;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.geoid.GeoidGrid;
import org.jspecify.annotations.Nullable;

/** Finds the grid that {@code --geoid} names, and fills the stations' geoid heights from it. */
public final class GeoidOption {
    /** A system property or an environment variable: the folder of the grids that anyone may use. */
    static final String FOLDER = "GEOADJUST_GEOID_DIR";

    /** A classical ellipsoid was fitted to the geoid, so a grid for it has heights below about this, in metres. */
    private static final double NEAR_THE_GEOID = 5;

    private GeoidOption() {}

    /** Null if the option is not given. */
    public static @Nullable GeoidGrid open(Settings settings) {
        String name = settings.find(InputOptions.GEOID).orElse(null);
        if (name == null) {
            return null;
        }
        Map<String, Path> installed = installed();
        if (settings.get(InputOptions.PATHS_ALLOWED) && (!installed.containsKey(name) || Files.exists(path(name)))) {
            return GeoidGrid.open(path(name), name);
        }
        // The name is only ever compared with a listing, so no spelling of it can reach another file.
        Path file = installed.get(name);
        if (file == null) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "geoid: no grid '" + Cells.shown(name) + "' is installed. "
                            + (installed.isEmpty()
                                    ? "The administrator can install grids in the folder that " + FOLDER + " names."
                                    : "Choose from " + Words.list(new ArrayList<>(installed.keySet())) + "."));
        }
        return GeoidGrid.open(file, name);
    }

    /** The message for a station that the grid does not cover. */
    public static Problem outside(GeoidGrid grid, String station, Origin origin, Vec3 position) {
        String message = Words.format(
                "%s: station %s, at longitude %.4f and latitude %.4f, is outside the geoid grid %s. Check its position,"
                        + " give it a geoid value, or use a grid that covers it.",
                origin, station, Math.toDegrees(position.x()), Math.toDegrees(position.y()), grid.name());
        return Problem.atStations("outside-geoid", message, List.of(station));
    }

    /**
     * Warns of a grid whose heights are above another ellipsoid than the stations'.
     *
     * @param geoid what it gives at one of the stations, in metres
     */
    public static void checkDatum(GeoidGrid grid, Frame frame, double geoid, InputProblems findings) {
        Frame own = CrsCatalog.isRegistered(grid.epsg()) ? Frame.of("EPSG:" + grid.epsg(), null) : null;
        boolean global = !CrsHabits.hasClassicalDatum(frame);
        if (own == null ? global || Math.abs(geoid) < NEAR_THE_GEOID : own.hasDatumOf(frame)) {
            return;
        }
        String start = "The geoid grid " + grid.name()
                + (own == null ? " names no datum, and most are for GRS 80 or WGS 84" : " is on " + own.describe())
                + ", but the stations are in " + frame.describe() + ". ";
        String effect = own != null && !CrsHabits.hasClassicalDatum(own) && global
                ? "Its heights are used as they are, so h is off by as much as the two datums differ in height: up to"
                        + " about 2 m between modern frames."
                : Words.format(
                        "Its %.1f m are taken as above their ellipsoid, so h may be off by about as much, and reduced"
                                + " distances by %.0f ppm. Use a grid for their datum, or leave --geoid out.",
                        geoid, Math.abs(geoid) / Ellipsoid.GRS80.a() * 1e6);
        findings.warn("geoid-datum", start + effect);
    }

    /** A station's own geoid value stands. One without a position takes the value at its start position. */
    static Network fill(Network network, GeoidGrid grid, Frame frame, InputProblems findings, Progress progress) {
        if (!frame.onEllipsoid()) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "--geoid needs the model ellipsoid, and so stations with a CRS on the Earth. Give --crs and no"
                            + " --model plane, or leave --geoid out.");
        }
        List<Station> stations = new ArrayList<>(network.stations());
        List<Integer> unplaced = new ArrayList<>();
        for (int i = 0; i < stations.size(); i++) {
            Station station = stations.get(i);
            if (Double.isNaN(station.position().x()) && !station.plumb().hasGeoid()) {
                unplaced.add(i);
            } else if (!station.plumb().hasGeoid()) {
                stations.set(i, filled(station, station.position(), grid, frame, findings));
            }
        }
        if (!unplaced.isEmpty() && !findings.hasFaults()) {
            List<Vec3> starts =
                    StartValues.find(network.withStations(stations), progress).positions();
            for (int i : unplaced) {
                if (!Double.isNaN(starts.get(i).x())) {
                    stations.set(i, filled(stations.get(i), starts.get(i), grid, frame, findings));
                }
            }
        }
        findings.stopIfFaulty();
        IntStream.range(0, stations.size())
                .filter(i -> stations.get(i).plumb().hasGeoid()
                        && !network.stations().get(i).plumb().hasGeoid())
                .findFirst()
                .ifPresent(i -> checkDatum(grid, frame, stations.get(i).plumb().geoid(), findings));
        return network.withStations(stations);
    }

    private static Station filled(Station station, Vec3 place, GeoidGrid grid, Frame frame, InputProblems findings) {
        double geoid = grid.at(place);
        if (Double.isNaN(geoid)) {
            findings.fault(outside(grid, station.id(), station.origin(), place));
        }
        // Geocentric coordinates fix the height above the ellipsoid; any others give the height above the geoid.
        Vec3 position = station.position().minus(new Vec3(0, 0, frame.geocentric() ? geoid : 0));
        Plumb plumb = new Plumb(geoid, station.plumb().xi(), station.plumb().eta());
        return new Station(
                station.id(),
                position,
                station.fix(),
                station.sigma(),
                station.datum(),
                plumb,
                station.origin(),
                station.code(),
                station.centring());
    }

    private static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.USAGE, "--geoid: '" + Cells.shown(name) + "' is no path.");
        }
    }

    private static Map<String, Path> installed() {
        String folder = System.getProperty(FOLDER, Objects.toString(System.getenv(FOLDER), ""));
        Map<String, Path> grids = new TreeMap<>();
        if (folder.isBlank()) {
            return grids;
        }
        try (Stream<Path> files = Files.list(Path.of(folder))) {
            files.filter(file -> file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(gtx|gsb|tiff?)"))
                    .forEach(file -> grids.put(String.valueOf(file.getFileName()), file));
        } catch (IOException e) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "The folder of geoid grids that " + FOLDER + " names cannot be read.");
        }
        return grids;
    }
}
