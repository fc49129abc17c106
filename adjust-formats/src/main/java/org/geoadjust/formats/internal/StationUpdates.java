package org.geoadjust.formats.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.FileFormat;
import org.geoadjust.formats.internal.io.FileSwap;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.formats.internal.postgis.Address;
import org.geoadjust.formats.internal.postgis.Postgis;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.report.Page;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.jobs.internal.update.UpdateRule;
import org.jspecify.annotations.Nullable;

/** Writes adjusted points back into the stations' own file or table, all or nothing. */
public final class StationUpdates {
    /** The options that ask for it. */
    public static final List<Option<?>> OPTIONS = List.of(FormatOptions.UPDATE_STATIONS, UpdateRule.IF_PASSED);

    private StationUpdates() {}

    public static boolean wanted(Settings settings) {
        return settings.get(FormatOptions.UPDATE_STATIONS) || settings.get(UpdateRule.IF_PASSED);
    }

    /** Refuses, before the work is done, stations that could not be written. */
    public static void check(String stations, Settings settings) {
        if (Address.isOne(stations)) {
            new Postgis(stations).checkUpdate();
            return;
        }
        Path file = Sources.file(stations, settings).path().toAbsolutePath();
        if (Files.exists(file) && !(Files.isWritable(file) && Files.isWritable(file.resolveSibling("")))) {
            throw Faults.writing(stations, new AccessDeniedException(stations));
        }
    }

    /**
     * Goes through the whole update and takes it back, so that it fails before any result is written. An update that
     * {@link UpdateRule} objects to is not tried: the result is needed to see why.
     *
     * @return the outcome with the warnings of the update, which come first
     */
    public static Outcome rehearse(String stations, Outcome outcome, Settings settings) {
        if (UpdateRule.objection(outcome, settings) != null) {
            return outcome;
        }
        Layer<?> points = outcome.layers().get(0);
        List<String> own = new ArrayList<>();
        if (settings.get(ModelOptions.FREE)) {
            try (Table table = Sources.open(stations, settings)) {
                own.addAll(UpdateRule.movedControl(points, table, settings));
            }
        }
        own.addAll(update(stations, points, settings, false));
        List<Object> warnings = new ArrayList<>(own);
        if (outcome.summary().get("warnings") instanceof List<?> others) {
            warnings.addAll(others);
        }
        Map<String, @Nullable Object> summary = new LinkedHashMap<>(outcome.summary());
        summary.put("warnings", warnings);
        return new Outcome(
                outcome.layers(),
                summary,
                outcome.verdict(),
                outcome.report() == null
                        ? null
                        : () -> Page.withWarnings(outcome.html(), "Update of the stations", own),
                outcome.failed());
    }

    /** @throws GeoAdjustException if it fails, in which case the stations are as they were */
    public static void write(String stations, Outcome outcome, Settings settings) {
        UpdateRule.require(Sources.shown(stations), outcome, settings);
        update(stations, outcome.layers().get(0), settings, true);
    }

    /** Gives the warnings. */
    private static List<String> update(String stations, Layer<?> points, Settings settings, boolean commit) {
        if (Address.isOne(stations)) {
            return new Postgis(stations).update(points, settings, commit);
        }
        check(stations, settings);
        Source given = Sources.file(stations, settings);
        try {
            // A link stays a link, and what it points to is updated.
            Source source = new Source(stations, given.path().toRealPath(), given.layer(), given.encoding(), settings);
            FileFormat format = Format.of(source);
            try (FileSwap swap = FileSwap.in(source.path().resolveSibling(""))) {
                if (commit) {
                    format.update(source, points, swap.staging());
                    swap.commit(swap.staged().stream()
                            .flatMap(name -> format.companions(name).stream())
                            .toList());
                } else {
                    format.rehearseUpdate(source, points, swap.staging());
                }
            }
            return List.of();
        } catch (IOException e) {
            throw Faults.writing(stations, e);
        }
    }
}
