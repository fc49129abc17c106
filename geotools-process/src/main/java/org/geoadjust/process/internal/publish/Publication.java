package org.geoadjust.process.internal.publish;

import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.jspecify.annotations.Nullable;

/** What a result is called in GeoServer, whether a process or the command line publishes it. */
public record Publication(String workspace, String name) {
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

    /** From the bottom of the map to its top. */
    private static final List<String> DRAWN = List.of("observations", "ellipses", "points");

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

    /** The result layers that make the map of the group, the lowest first. */
    public static List<String> drawn(List<Layer<?>> layers) {
        return DRAWN.stream()
                .filter(drawn -> layers.stream().anyMatch(layer -> layer.name().equals(drawn)))
                .toList();
    }

    public static String srs(@Nullable LayerCrs crs) {
        return crs == null || crs.epsg() == 0 ? LOCAL_SYSTEM : crs.identifier();
    }

    public GeoAdjustException taken(String kind, String local) {
        return new GeoAdjustException(
                GeoAdjustException.Kind.INPUT,
                "The " + kind + " " + qualified(local) + " exists, and is no earlier result in the same place, so it is"
                        + " not replaced. Give --name another value.");
    }
}
