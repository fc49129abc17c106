package org.geoadjust.process.internal.publish;

import java.util.List;
import java.util.stream.Collectors;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.jobs.internal.adjust.AdjustCommand;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.jspecify.annotations.Nullable;

/** What a result is called in GeoServer, whether a process or the command line publishes it. */
public record Publication(String workspace, String name, Command command) {
    /** Marks the layers that we published, which are the only ones that we replace. */
    public static final String KEYWORD = "GeoAdjust";

    /** GeoServer's stand-in for a system that has no EPSG code. */
    public static final String LOCAL_SYSTEM = "EPSG:404000";

    /** With the longest layer name and the suffixes of its index, within the 63 bytes of a name in PostgreSQL. */
    private static final String NAME_RULE = "[a-z][a-z0-9_]{0,29}";

    public static final Option<String> NAME = new Option<>(
            "name",
            ValueTypes.text("up to 30 lower-case letters, digits and underscores, a letter first", Publication::valid),
            "adjusted",
            "The name of the layer group. The layers are called NAME_points, NAME_ellipses and so on.");

    /** @param updating whether the stations are to be written back, which only an adjustment can */
    public static Publication of(String workspace, Command command, Settings settings, boolean updating) {
        if (updating && !(command instanceof AdjustCommand)) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.USAGE, "Only the command adjust can update the stations.");
        }
        return new Publication(workspace, settings.get(NAME), command);
    }

    private static String valid(String name) {
        if (!name.matches(NAME_RULE)) {
            throw new IllegalArgumentException();
        }
        return name;
    }

    public String layer(String resultLayer) {
        return name + "_" + resultLayer;
    }

    public static String style(String resultLayer) {
        return "geoadjust_" + resultLayer.replace('-', '_');
    }

    public String qualified(String local) {
        return workspace + ":" + local;
    }

    /** Every layer that the result may have, the main one first. */
    public List<String> possible() {
        return command.outputs().stream().map(Command.Output::name).toList();
    }

    public String title() {
        return name + ": result of GeoAdjust " + command.name();
    }

    public String description() {
        return "The layers " + layer("*") + " as one map. A dense network shows its faults and control from afar, and"
                + " all its detail from near.";
    }

    public String title(String resultLayer) {
        return name + ": " + resultLayer;
    }

    public String description(String resultLayer) {
        return command.outputs().stream()
                        .filter(output -> output.name().equals(resultLayer))
                        .map(output -> output.help() + " ")
                        .collect(Collectors.joining())
                + "Made by GeoAdjust " + command.name() + ".";
    }

    public static String srs(@Nullable LayerCrs crs) {
        return crs == null || crs.epsg() == 0 ? LOCAL_SYSTEM : crs.identifier();
    }

    /** @param how in what way the table of an earlier run cannot take the new rows */
    public GeoAdjustException misfit(String resultLayer, String how) {
        return new GeoAdjustException(
                GeoAdjustException.Kind.INPUT,
                "The earlier result in " + layer(resultLayer) + " " + how
                        + ", so nothing was changed. Give --name another value, or drop the earlier tables.");
    }

    public GeoAdjustException taken(String kind, String local) {
        return new GeoAdjustException(
                GeoAdjustException.Kind.INPUT,
                "The " + kind + " " + qualified(local) + " exists, and is no earlier result in the same place, so it is"
                        + " not replaced. Give --name another value.");
    }
}
