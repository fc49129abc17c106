package org.geoadjust.formats.internal.gpkg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.FileFormat;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;

/** GeoPackage. A result is one file with all its layers. */
public final class GeoPackageFormat implements FileFormat {
    public static final String RESULT = "result.gpkg";

    @Override
    public List<String> extensions() {
        return List.of("gpkg");
    }

    @Override
    public Table open(Source source) throws IOException {
        requireDriver();
        try {
            Connection connection = Sqlite.open(source.path(), false);
            try {
                return new GeoPackageLayer(source, connection).table();
            } catch (SQLException e) {
                throw Sql.abandon(connection, e);
            } catch (RuntimeException e) {
                throw Sql.abandon(connection, e);
            }
        } catch (SQLException e) {
            throw GeoPackageLayer.unreadable(source, e);
        }
    }

    @Override
    public void write(List<Layer<?>> layers, Path folder, Progress progress) throws IOException {
        write(layers, Map.of(), folder, progress);
    }

    @Override
    public void write(List<Layer<?>> layers, Map<String, ?> summary, Path folder, Progress progress)
            throws IOException {
        requireDriver();
        long rows = layers.stream().mapToLong(layer -> layer.rows().size()).sum();
        try (Connection connection = Sqlite.create(folder.resolve(RESULT), rows)) {
            new GeoPackageWriter(connection, progress).write(layers, new QmlFields(summary));
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /**
     * Starts the new result with whatever the user has saved in the old one; without any, it does nothing.
     *
     * @param layers the names of those that {@link #write} will add to it
     * @throws GeoAdjustException if a table of the user's has one of these names
     */
    public static void keepUsersWork(Path old, List<String> layers, Path folder) throws IOException {
        requireDriver();
        try (Connection connection = Sqlite.open(old, false)) {
            EarlierResult earlier = new EarlierResult(connection);
            List<String> clashes = earlier.clashesWith(layers);
            if (!clashes.isEmpty()) {
                throw Faults.of("The result would replace " + Words.list(clashes) + " in " + old + ", which no earlier"
                        + " run wrote there; not even --overwrite does that. Rename it, or name another folder.");
            }
            if (!earlier.holdsUsersWork()) {
                return;
            }
            Sqlite.copy(connection, folder.resolve(RESULT));
            try (Connection copy = Sqlite.create(folder.resolve(RESULT), 0)) {
                new EarlierResult(copy).removeOurs(layers);
            }
        } catch (SQLException e) {
            // A file that cannot even be opened holds nothing to keep.
            if (!Sqlite.isRuin(e) || Files.exists(folder.resolve(RESULT))) {
                throw new IOException("your own tables in " + RESULT + " cannot be kept: " + e.getMessage(), e);
            }
        }
    }

    /** In place and in one transaction, since the file may hold other layers that a GIS has open. */
    @Override
    public void update(Source source, Layer<?> points, Path folder) throws IOException {
        transact(source, points, true);
    }

    @Override
    public void rehearseUpdate(Source source, Layer<?> points, Path folder) throws IOException {
        transact(source, points, false);
    }

    private static void transact(Source source, Layer<?> points, boolean commit) throws IOException {
        requireDriver();
        try (Connection connection = Sqlite.open(source.path(), true)) {
            Sqlite.addSpatialFunctions(connection);
            connection.setAutoCommit(false);
            new GeoPackageLayer(source, connection).update(points);
            if (commit) {
                connection.commit();
            } else {
                connection.rollback();
            }
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** SQLite would apply the journal of the old file to the new one. */
    @Override
    public List<String> companions(String fileName) {
        return fileName.equals(RESULT) ? List.of(RESULT + "-wal", RESULT + "-shm", RESULT + "-journal") : List.of();
    }

    private static void requireDriver() throws IOException {
        if (GeoPackageFormat.class.getResource("/org/sqlite/JDBC.class") == null) {
            throw new IOException("a GeoPackage needs the sqlite-jdbc library, which is not installed");
        }
    }
}
