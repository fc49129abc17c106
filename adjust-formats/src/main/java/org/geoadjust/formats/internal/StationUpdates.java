package org.geoadjust.formats.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.FileFormat;
import org.geoadjust.formats.internal.io.FileSwap;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.formats.internal.postgis.Address;
import org.geoadjust.formats.internal.postgis.Postgis;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.table.Layer;

/** Writes adjusted points back into the stations' own file or table, all or nothing. */
public final class StationUpdates {
    private StationUpdates() {}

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

    /** @throws GeoAdjustException if it fails, in which case the stations are as they were */
    public static void write(String stations, Outcome outcome, Settings settings) {
        if (Boolean.FALSE.equals(outcome.summary().get("converged"))) {
            throw Faults.of(Sources.shown(stations) + " was not updated, because the adjustment did not converge.");
        }
        Layer<?> points = outcome.layers().get(0);
        if (Address.isOne(stations)) {
            new Postgis(stations).update(points, settings);
            return;
        }
        check(stations, settings);
        Source given = Sources.file(stations, settings);
        try {
            // A link stays a link, and what it points to is updated.
            Source source = new Source(stations, given.path().toRealPath(), given.layer(), given.encoding(), settings);
            FileFormat format = Format.of(source);
            try (FileSwap swap = FileSwap.in(source.path().resolveSibling(""))) {
                format.update(source, points, swap.staging());
                swap.commit(swap.staged().stream()
                        .flatMap(name -> format.companions(name).stream())
                        .toList());
            }
        } catch (IOException e) {
            throw Faults.writing(stations, e);
        }
    }
}
