package org.geoadjust.jobs.internal.output;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.jspecify.annotations.Nullable;

/** Builds one object of a summary, in order. */
public final class Entries {
    /** Of the layers and the summary. It rises only with a change that needs a migration; new fields need none. */
    public static final int FORMAT_VERSION = 1;

    private final Map<String, @Nullable Object> entries = new LinkedHashMap<>();

    /** What every summary begins with. */
    public static Entries summary(String command) {
        return new Entries()
                .put("format_version", FORMAT_VERSION)
                .put("version", Version.current())
                .put("command", command);
    }

    /** A number that is not finite stands for null. */
    public Entries put(String name, @Nullable Object value) {
        entries.put(name, value instanceof Double number && !Double.isFinite(number) ? null : value);
        return this;
    }

    public Entries putAll(Map<String, @Nullable Object> more) {
        more.forEach(this::put);
        return this;
    }

    public Entries crs(Frame frame) {
        LayerCrs crs = frame.layerCrs();
        return put("crs", crs == null ? null : crs.identifier());
    }

    public Entries messages(String name, List<Problem> problems) {
        return put(name, problems.stream().map(Problem::message).toList());
    }

    /** The text of each option that has a value, given or by default. */
    public Entries settings(List<Option<?>> options, Settings settings) {
        Entries used = new Entries();
        for (Option<?> option : options) {
            String text = settings.text(option);
            if (text != null && !text.isEmpty()) {
                used.put(option.name(), text);
            }
        }
        return put("settings", used.map());
    }

    public Map<String, @Nullable Object> map() {
        return Collections.unmodifiableMap(entries);
    }
}
