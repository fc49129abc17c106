package org.geoadjust.jobs.internal.input;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.geoadjust.core.internal.model.ObservationType;
import org.jspecify.annotations.Nullable;

/** What users call the types of observation. */
public final class TypeNames {
    private static final Map<String, ObservationType> TYPES = new HashMap<>();

    static {
        for (ObservationType type : ObservationType.observable()) {
            TYPES.put(type.label(), type);
        }
        alias(ObservationType.GNSS, "gps", "baseline", "vector");
        alias(ObservationType.DIRECTION, "dir");
        alias(ObservationType.DISTANCE, "dist", "horizontal distance");
        alias(ObservationType.SLOPE, "slope distance");
        alias(ObservationType.ZENITH, "zenith angle");
        alias(ObservationType.DH, "levelling", "leveling", "height difference");
    }

    private TypeNames() {}

    public static @Nullable ObservationType find(String name) {
        ObservationType type = TYPES.get(name);
        return type != null ? type : TYPES.get(name.toLowerCase(Locale.ROOT).replace('_', ' '));
    }

    /** The message for a name that is none of them. */
    static String unknown(String name) {
        List<String> labels = ObservationType.observable().stream()
                .map(ObservationType::label)
                .toList();
        return "'" + name + "' is not a type of observation." + NearMatch.suggestion(name, labels) + " The types are "
                + String.join(", ", labels) + ".";
    }

    private static void alias(ObservationType type, String... names) {
        for (String name : names) {
            TYPES.put(name, type);
        }
    }
}
