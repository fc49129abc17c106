package org.geoadjust.formats.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.postgis.Address;
import org.geoadjust.formats.internal.postgis.Postgis;
import org.geoadjust.jobs.internal.command.Outcome;

/** Writes results, all or nothing, to a folder or to {@code postgresql://user@host:port/db#schema}. */
public final class Targets {
    private Targets() {}

    /**
     * Refuses, before the work is done, a target that could not be written or that would replace one of the sources.
     *
     * @throws GeoAdjustException saying why
     */
    public static void check(String target, Settings settings, List<String> sources) {
        if (Address.isOne(target)) {
            new Postgis(target).check(settings.get(FormatOptions.OVERWRITE), sources);
        } else {
            new FolderTarget(target, settings).check(sources);
        }
    }

    /** @throws GeoAdjustException if it fails, in which case the target is as it was */
    public static void write(String target, Outcome outcome, Settings settings, Progress progress) {
        progress.enter(Progress.Stage.WRITE);
        if (Address.isOne(target)) {
            new Postgis(target).write(outcome, given(settings), settings.get(FormatOptions.OVERWRITE), progress);
        } else {
            new FolderTarget(target, settings).write(outcome, progress);
        }
    }

    private static Map<String, String> given(Settings settings) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Option<?> option : settings.givenOptions()) {
            texts.put(option.name(), String.valueOf(settings.text(option)));
        }
        return texts;
    }
}
