package org.geoadjust.formats.internal.gpkg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import java.util.function.ToDoubleFunction;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.formats.internal.sql.Wkb;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.sqlite.Function;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteLimits;
import org.sqlite.SQLiteOpenMode;

/** Connections to SQLite. The only class that names the driver, which is loaded only when a GeoPackage is used. */
final class Sqlite {
    /** The driver reports the work of a query in steps of this many instructions. */
    private static final int STEP = 100_000;

    /** A view may be a query without end; one pass over a table takes a few instructions for each byte at most. */
    private static final int INSTRUCTIONS_PER_BYTE = 500;

    private Sqlite() {}

    /** For a file in a work folder, which needs no journal because it is thrown away if anything fails. */
    static Connection create(Path file, long rows) throws SQLException {
        // By name, because the driver in GeoServer is older than the method that sets it.
        Properties properties = new Properties();
        properties.setProperty("jdbc.get_generated_keys", "false");
        SQLiteConfig config = new SQLiteConfig(properties);
        // Each page is a system call, but each table takes at least one.
        config.setPageSize(rows > 100_000 ? 1 << 15 : 1 << 12);
        config.setJournalMode(SQLiteConfig.JournalMode.OFF);
        config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
        return connect(file, config);
    }

    static Connection open(Path file, boolean writable) throws SQLException, IOException {
        SQLiteConfig config = new SQLiteConfig();
        // Only a writable connection can roll back what a killed writer left in its journal.
        config.setReadOnly(!writable && !Files.exists(file.resolveSibling(file.getFileName() + "-journal")));
        config.resetOpenMode(SQLiteOpenMode.CREATE);
        Connection connection = connect(file, config);
        // A row with a picture is as long as the file at most, and only a view could make up a longer one.
        long longest = Limits.ROW_CHARACTERS
                + Files.size(file)
                + file.resolveSibling(file.getFileName() + "-wal").toFile().length();
        ((SQLiteConnection) connection)
                .setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, (int) Math.min(longest, Integer.MAX_VALUE));
        long steps = 1000 + Files.size(file) * INSTRUCTIONS_PER_BYTE / STEP;
        ProgressHandler.setHandler(connection, STEP, new ProgressHandler() {
            private long taken;

            @Override
            protected int progress() {
                return ++taken > steps ? 1 : 0;
            }
        });
        return connection;
    }

    /** Copies a database whole, with what its write-ahead log holds, and without changing it. */
    static void copy(Connection connection, Path to) throws SQLException {
        ProgressHandler.clearHandler(connection);
        Sql.run(connection, "VACUUM INTO ?", to.toAbsolutePath().toString());
    }

    /** Whether a failure means that the file is no database, or a ruined one. */
    static boolean isRuin(SQLException failure) {
        int code = failure.getErrorCode() & 0xFF;
        return code == SQLiteErrorCode.SQLITE_NOTADB.code || code == SQLiteErrorCode.SQLITE_CORRUPT.code;
    }

    /** The triggers that keep a spatial index current call these. */
    static void addSpatialFunctions(Connection connection) throws SQLException {
        define(connection, "ST_IsEmpty", box -> box.isNull() ? 1 : 0);
        define(connection, "ST_MinX", Envelope::getMinX);
        define(connection, "ST_MaxX", Envelope::getMaxX);
        define(connection, "ST_MinY", Envelope::getMinY);
        define(connection, "ST_MaxY", Envelope::getMaxY);
    }

    private static void define(Connection connection, String name, ToDoubleFunction<Envelope> value)
            throws SQLException {
        Function.create(connection, name, new Function() {
            @Override
            protected void xFunc() throws SQLException {
                byte[] blob = value_blob(0);
                Geometry geometry = blob == null ? null : Wkb.read(Blob.wkb(blob));
                result(value.applyAsDouble(geometry == null ? new Envelope() : geometry.getEnvelopeInternal()));
            }
        });
    }

    private static Connection connect(Path file, SQLiteConfig config) throws SQLException {
        config.setOpenMode(SQLiteOpenMode.NOMUTEX);
        return config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
    }
}
