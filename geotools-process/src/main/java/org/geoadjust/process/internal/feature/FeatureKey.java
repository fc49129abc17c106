package org.geoadjust.process.internal.feature;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Words;
import org.geotools.api.feature.simple.SimpleFeature;
import org.jspecify.annotations.Nullable;

/**
 * The primary key of the database table behind some features. GeoTools leaves it out of their attributes unless the
 * store is told otherwise, but spells it in each feature id, as {@code table.value} or {@code table.first.second}.
 */
public record FeatureKey(List<String> columns) {
    public static final FeatureKey NONE = new FeatureKey(List.of());

    /** Null if the id is not made of the key, as that of a feature which some process made anew. */
    @Nullable
    String value(SimpleFeature feature, int column, String table) {
        String text = text(feature);
        if (text == null || columns.size() == 1) {
            return text;
        }
        String[] parts = text.split("\\.", -1);
        if (parts.length != columns.size()) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    table + ": the key '" + text + "' cannot be split into " + Words.list(columns)
                            + ", since a part of it holds a dot. Tick 'Expose primary keys' in the layer's store.");
        }
        return parts[column];
    }

    /** The id that selects the feature. A database store decodes it as a URL, so that A+1 would select 'A 1'. */
    String selector(SimpleFeature feature) {
        String text = columns.isEmpty() ? null : text(feature);
        return text == null ? feature.getID() : prefix(feature) + URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    private static @Nullable String text(SimpleFeature feature) {
        String prefix = prefix(feature);
        return feature.getID().startsWith(prefix) ? feature.getID().substring(prefix.length()) : null;
    }

    private static String prefix(SimpleFeature feature) {
        return feature.getFeatureType().getTypeName() + ".";
    }
}
