package org.geoadjust.process.internal.spi;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.ValueType;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.process.internal.feature.FeatureKey;
import org.geoadjust.process.internal.feature.FeatureTable;
import org.geoadjust.process.internal.referencing.GeoToolsCrs;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;

/** What a caller passed to a process, by parameter name. A value may be one thing, or a collection or array of them. */
public record Arguments(Map<String, ?> given) {

    public List<Object> all(String name) {
        Object value = given.get(name);
        if (value instanceof Object[]) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(k -> Array.get(value, k))
                    .toList();
        }
        if (value instanceof Collection<?> several && !(value instanceof SimpleFeatureCollection)) {
            return List.copyOf(several);
        }
        return value == null ? List.of() : List.of(value);
    }

    /** @throws GeoAdjustException if a name is none of the known ones */
    public Arguments only(Set<String> known) {
        for (String name : given.keySet()) {
            if (!known.contains(name)) {
                throw usage("There is no parameter '" + name + "'. There are " + String.join(", ", known) + ".");
            }
        }
        return this;
    }

    /** Java callers may pass numbers, booleans and CRS objects as well as text. */
    public Settings settings(List<Option<?>> options) {
        Settings settings = Settings.DEFAULTS;
        for (Option<?> option : options) {
            List<String> texts =
                    all(option.camelName()).stream().map(Arguments::text).toList();
            if (texts.size() > 1 && option.type().form() != ValueType.Form.LIST) {
                throw usage("--" + option.name() + " takes one value.");
            }
            settings = texts.isEmpty() ? settings : settings.with(option, String.join(",", texts));
        }
        return settings;
    }

    private static String text(Object value) {
        return value instanceof CoordinateReferenceSystem crs ? GeoToolsCrs.identify(crs) : value.toString();
    }

    /** The feature collections of some inputs, as tables by the input's name. */
    public Map<String, List<Table>> tables(List<Input> inputs, Function<SimpleFeatureCollection, FeatureKey> keys) {
        Map<String, List<Table>> tables = new LinkedHashMap<>();
        for (Input input : inputs) {
            List<Object> values = all(input.name());
            if (values.size() > 1 && !input.repeatable()) {
                throw usage(input.name() + " takes one layer.");
            }
            List<Table> opened = new ArrayList<>();
            for (Object value : values) {
                if (!(value instanceof SimpleFeatureCollection features)) {
                    throw usage(input.name() + " takes a feature collection.");
                }
                String name = input.name() + (values.size() > 1 ? " " + (opened.size() + 1) : "");
                opened.add(new FeatureTable(name, features, keys.apply(features)));
            }
            tables.put(input.name(), opened);
        }
        return tables;
    }

    public static GeoAdjustException usage(String message) {
        return new GeoAdjustException(GeoAdjustException.Kind.USAGE, message);
    }
}
