package org.geoadjust.jobs.internal.input;

import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.jobs.internal.crs.Model;
import org.geoadjust.jobs.internal.frames.FrameOptions;

/** Options that say how the stations and the observations are to be read. */
public final class InputOptions {
    public static final Option<String> CRS = new Option<>(
            "crs",
            ValueTypes.text("an EPSG code, such as EPSG:25832, or WKT", InputOptions::someText),
            null,
            "CRS of the stations, as an EPSG code or WKT, for a source that names none.");
    public static final Option<Model> MODEL = new Option<>(
            "model",
            ValueTypes.choice(Model.values()),
            null,
            "What the network is computed on: by default the ellipsoid where the stations have a CRS on the Earth, and"
                    + " otherwise the plane. local is a site grid whose sights feel curvature and refraction.");
    public static final Option<Map<String, String>> FIELD = new Option<>(
            "field",
            ValueTypes.pairs("field=column pairs, such as id=PUNKT_NR", column -> column),
            "",
            "Columns that go by other names, such as id=PUNKT_NR. Write stations.id or observations.id to mean one"
                    + " table alone, and datum=- to pass over a column that only has the name of a field.");
    public static final Option<List<List<String>>> COLUMNS = new Option<>(
            "columns",
            ValueTypes.list("fields in order, such as id,y,x,z,code, or PNEZD or PENZD", ColumnOrder::parse),
            "",
            "The fields of a table without a heading, in order: id,y,x,z,code, or PNEZD or PENZD. A - passes over a"
                    + " column. Start each of several lists with stations:, observations: or covariances:.");
    static final Option<Map<String, DefaultSigma>> DEFAULT_SIGMAS = new Option<>(
            "sigma",
            ValueTypes.pairs(
                    "type=sigma pairs, such as direction=3, distance=0.002+2ppm or dh=0.001/sqrtkm",
                    DefaultSigma::parse),
            "",
            "Standard deviations, by type, for rows that have none: direction=3, distance=0.002+2ppm (a plain sum) or"
                    + " dh=0.001/sqrtkm. In the units of the column sigma.");
    public static final Option<?> SIGMA = DEFAULT_SIGMAS;
    public static final Option<String> GEOID = new Option<>(
            "geoid",
            ValueTypes.text("a GTX, GeoTIFF or NTv2 grid", InputOptions::someText),
            null,
            "A GTX, GeoTIFF or NTv2 grid of geoid heights in metres, for stations that have no geoid value. On the command"
                    + " line it is a path; in a process, the name of a grid that the administrator installed.");

    public static final List<Option<?>> ALL = List.of(
            CRS,
            MODEL,
            FIELD,
            COLUMNS,
            SIGMA,
            GEOID,
            Units.ANGLE_UNIT,
            Units.LENGTH_UNIT,
            FrameOptions.FRAME,
            FrameOptions.EPOCH,
            FrameOptions.PLATE);

    /** No command offers it, so no caller of a process can set it. */
    static final Option<Boolean> PATHS_ALLOWED =
            new Option<>("paths-allowed", ValueTypes.flag(), "false", "Whether options may name any file.");

    private InputOptions() {}

    /** For a user who may read any file anyway. Without this, {@link #GEOID} takes only installed grids. */
    public static Settings allowingPaths(Settings settings) {
        return settings.isGiven(GEOID) ? settings.with(PATHS_ALLOWED, "true") : settings;
    }

    private static String someText(String text) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException();
        }
        return text;
    }
}
