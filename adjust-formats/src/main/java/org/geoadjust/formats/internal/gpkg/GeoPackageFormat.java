package org.geoadjust.formats.internal.gpkg;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.FileFormat;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;

/** GeoPackage. A result is one file with all its layers. */
public final class GeoPackageFormat implements FileFormat {
    private static final String RESULT = "result.gpkg";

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
        requireDriver();
        long rows = layers.stream().mapToLong(layer -> layer.rows().size()).sum();
        try (Connection connection = Sqlite.create(folder.resolve(RESULT), rows)) {
            new GeoPackageWriter(connection, progress).write(layers);
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** In place and in one transaction, since the file may hold other layers that a GIS has open. */
    @Override
    public void update(Source source, Layer<?> points, Path folder) throws IOException {
        requireDriver();
        try (Connection connection = Sqlite.open(source.path(), true)) {
            Sqlite.addSpatialFunctions(connection);
            connection.setAutoCommit(false);
            new GeoPackageLayer(source, connection).update(points);
            connection.commit();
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
