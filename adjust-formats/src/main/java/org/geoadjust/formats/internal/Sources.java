package org.geoadjust.formats.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.FileSwap;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.formats.internal.postgis.Address;
import org.geoadjust.formats.internal.postgis.Postgis;
import org.geoadjust.jobs.internal.table.Table;

/** Opens files and database tables by the names that users give them. */
public final class Sources {
    private Sources() {}

    /**
     * @param source a file, {@code file#layer}, or {@code postgresql://user@host:port/db#schema.table}
     * @throws GeoAdjustException if it cannot be read
     */
    public static Table open(String source, Settings settings) {
        return Address.isOne(source) ? new Postgis(source).open() : open(file(source, settings));
    }

    /**
     * Opens a file that goes by another name in messages, such as an upload. The path's extension tells its format.
     *
     * @param layer of a GeoPackage or a zip, or empty where it has only one
     */
    public static Table open(Path file, String layer, String name, Settings settings) {
        return open(new Source(
                name, file, layer, settings.find(FormatOptions.ENCODING).orElse(null), settings));
    }

    /** A source or target as it may be shown: without a password. */
    public static String shown(String location) {
        return Address.hidePassword(location);
    }

    /** Whether it is an address or a connection string, of whatever kind. */
    static boolean isRemote(String location) {
        return location.contains("://") || location.startsWith("PG:");
    }

    static Source file(String source, Settings settings) {
        if (isRemote(source)) {
            throw Faults.of(shown(source) + " is neither a file nor a postgresql:// address.");
        }
        int hash = Files.exists(path(source)) ? -1 : layerMark(source);
        return new Source(
                source,
                path(hash < 0 ? source : source.substring(0, hash)),
                hash < 0 ? "" : source.substring(hash + 1),
                settings.find(FormatOptions.ENCODING).orElse(null),
                settings);
    }

    /** The name of a file may hold a #, and so may that of a sheet or a layer. */
    private static int layerMark(String source) {
        int hash = source.lastIndexOf('#');
        while (hash > 0 && !Files.isRegularFile(path(source.substring(0, hash)))) {
            hash = source.lastIndexOf('#', hash - 1);
        }
        return hash > 0 ? hash : source.lastIndexOf('#');
    }

    static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw Faults.of(name + " cannot be a file name on this system: " + e.getReason() + ".");
        }
    }

    private static Table open(Source source) {
        try {
            FileSwap.recover(source.path().toAbsolutePath().resolveSibling(""));
            if (Files.size(source.path()) > Limits.FILE_BYTES) {
                throw Limits.exceeded(source.name(), Limits.FILE_BYTES, "bytes");
            }
            if (!Files.isRegularFile(source.path())) {
                throw Faults.of(source.name() + " is not a file. Name the file that holds the table.");
            }
            return Format.of(source).open(source);
        } catch (IOException e) {
            throw Faults.reading(source.name(), e);
        }
    }
}
