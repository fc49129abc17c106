package org.geoadjust.formats.internal.gpkg;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.Bytes;
import org.geoadjust.formats.internal.io.Chunks;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.formats.internal.sql.Wkb;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.output.LayerStyles;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Fills a GeoPackage, which is new or holds only the user's own work, with layers, their spatial indexes, and their styles where QGIS looks for them. */
final class GeoPackageWriter {
    static final String NOW = "(strftime('%Y-%m-%dT%H:%M:%fZ','now'))";

    private static final int UNDEFINED_CARTESIAN = -1;
    private static final int FIRST_OWN_SRS = 100_000;
    private static final List<String> SCHEMA = List.of(
            "CREATE TABLE IF NOT EXISTS gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,"
                    + " organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL,"
                    + " definition TEXT NOT NULL, description TEXT)",
            "CREATE TABLE IF NOT EXISTS gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,"
                    + " identifier TEXT UNIQUE, description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT "
                    + NOW + ", min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,"
                    + " srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id))",
            "CREATE TABLE IF NOT EXISTS gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),"
                    + " column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,"
                    + " srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL,"
                    + " m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name))",
            "CREATE TABLE IF NOT EXISTS gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL,"
                    + " definition TEXT NOT NULL, scope TEXT NOT NULL,"
                    + " UNIQUE (table_name, column_name, extension_name))",
            "CREATE TABLE IF NOT EXISTS layer_styles (id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256),"
                    + " f_table_schema TEXT(256), f_table_name TEXT(256), f_geometry_column TEXT(256),"
                    + " styleName TEXT(30), styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT,"
                    + " owner TEXT(30), ui TEXT(30), update_time DATETIME DEFAULT " + NOW + ")",
            "INSERT OR IGNORE INTO gpkg_contents (table_name, data_type, identifier)"
                    + " VALUES ('layer_styles', 'attributes', 'layer_styles')");

    /** A row as it is inserted, and the box of its geometry. */
    private record Packed(int id, @Nullable Object[] values, @Nullable Envelope box) {}

    private final Connection connection;
    private final Progress progress;

    GeoPackageWriter(Connection connection, Progress progress) {
        this.connection = connection;
        this.progress = progress;
    }

    void write(List<Layer<?>> layers, QmlFields fields) throws SQLException {
        connection.setAutoCommit(false);
        if (Sql.column(connection, "PRAGMA user_version").get(0).equals("0")) {
            Sql.run(connection, "PRAGMA application_id = 0x47504B47");
            Sql.run(connection, "PRAGMA user_version = 10200");
        }
        for (String statement : SCHEMA) {
            Sql.run(connection, statement);
        }
        addSrs("Undefined Cartesian SRS", UNDEFINED_CARTESIAN, "NONE", UNDEFINED_CARTESIAN, "undefined");
        addSrs("Undefined geographic SRS", 0, "NONE", 0, "undefined");
        register(CrsCatalog.resolve("EPSG:4326"));
        LayerStyles styles = new LayerStyles(layers);
        for (Layer<?> layer : layers) {
            write(layer);
            addStyle(layer, styles, fields);
        }
        connection.commit();
    }

    /** How the definition of each of our layers begins. */
    static String opening(String table) {
        return "CREATE TABLE " + Sql.quote(table) + " (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, ";
    }

    private <R> void write(Layer<R> layer) throws SQLException {
        Wkb.Type type = Wkb.Type.of(layer);
        int srs = register(layer.crs());
        List<String> columns = new ArrayList<>();
        for (Field<R> field : layer.fields()) {
            columns.add(Sql.quote(field.name()) + " " + type(field));
        }
        if (layer.shape() != Shape.NONE) {
            columns.add("geom " + type.name().toUpperCase(Locale.ROOT));
        }
        Sql.run(connection, opening(layer.name()) + String.join(", ", columns) + ")");
        Sql.run(
                connection,
                "INSERT INTO gpkg_contents (table_name, data_type, identifier) VALUES (?1, 'attributes',"
                        + " CASE WHEN ?2 NOT IN (SELECT ifnull(identifier, '') FROM gpkg_contents) THEN ?2 END)",
                layer.name(),
                layer.name());
        Inserts inserts = new Inserts(connection, layer.name(), columns.size() + 1);
        SpatialIndex index = new SpatialIndex();
        Chunks.inOrder(layer.rows().size(), progress, (from, to) -> pack(layer, type, srs, from, to), rows -> {
            for (Packed row : rows) {
                inserts.add(row.values());
                if (row.box() != null) {
                    index.add(row.id(), row.box());
                }
            }
        });
        inserts.finish();
        if (layer.shape() != Shape.NONE) {
            describeGeometry(layer.name(), type, srs, index);
        }
    }

    private static String type(Field<?> field) {
        return switch (field.kind()) {
            case INTEGER -> "MEDIUMINT";
            case LONG -> "INTEGER";
            default -> field.kind().name();
        };
    }

    private static <R> List<Packed> pack(Layer<R> layer, Wkb.Type type, int srs, int from, int to) {
        List<Packed> rows = new ArrayList<>();
        Bytes blob = new Bytes();
        int fields = layer.fields().size();
        for (int index = from; index < to; index++) {
            R row = layer.rows().get(index);
            @Nullable Object[] values = new Object[fields + 2];
            values[0] = index + 1;
            for (int i = 0; i < fields; i++) {
                Object value = layer.fields().get(i).value(row);
                values[i + 1] = value instanceof LocalDate ? value.toString() : value;
            }
            Geometry geometry = Geometries.of(layer, row);
            if (geometry != null) {
                blob.clear();
                values[fields + 1] =
                        Wkb.write(geometry, type, Blob.header(srs, blob)).toArray();
            }
            rows.add(new Packed(index + 1, values, geometry == null ? null : geometry.getEnvelopeInternal()));
        }
        return rows;
    }

    private void describeGeometry(String table, Wkb.Type type, int srs, SpatialIndex index) throws SQLException {
        String update = "UPDATE gpkg_contents SET ";
        Sql.run(connection, update + "data_type = 'features', srs_id = ? WHERE table_name = ?", srs, table);
        Envelope extent = index.extent();
        if (!extent.isNull()) {
            Sql.run(
                    connection,
                    update + "(min_x, max_x, min_y, max_y) = (?, ?, ?, ?) WHERE table_name = ?",
                    extent.getMinX(),
                    extent.getMaxX(),
                    extent.getMinY(),
                    extent.getMaxY(),
                    table);
        }
        Sql.run(
                connection,
                "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', upper(?), ?, ?, 0)",
                table,
                type.name(),
                srs,
                type.z() ? 1 : 0);
        index.write(connection, table);
    }

    private void addStyle(Layer<?> layer, LayerStyles styles, QmlFields fields) throws SQLException {
        String table = layer.name();
        Optional<String> sld = layer.shape() == Shape.NONE ? Optional.empty() : styles.of(layer);
        String saved = "SELECT 1 FROM layer_styles WHERE f_table_name = ?1 AND (useAsDefault OR styleName = ?1)";
        // A style without symbols would leave a layer of the map undrawn.
        boolean drawn = layer.shape() != Shape.NONE;
        if ((sld.isPresent() || !drawn) && Sql.rows(connection, saved, table).isEmpty()) {
            Sql.run(
                    connection,
                    "INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column,"
                            + " styleName, styleQML, styleSLD, useAsDefault) VALUES ('', '', ?, ?, ?, ?, ?, 1)",
                    table,
                    drawn ? "geom" : "",
                    table,
                    drawn ? Qml.of(sld.orElseThrow(), layer.shape(), fields.of(layer)) : Qml.ofTable(fields.of(layer)),
                    sld.orElse(""));
        }
        Optional<String> classes = styles.ofClasses(layer);
        if (classes.isPresent()) {
            Sql.run(
                    connection,
                    "INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML, styleSLD, useAsDefault) VALUES ('', '', ?1, 'geom', ?1 || '-classes', ?2, ?3, 0)",
                    table,
                    Qml.of(classes.get(), layer.shape(), fields.of(layer)),
                    classes.get());
        }
    }

    private int register(@Nullable LayerCrs crs) throws SQLException {
        if (crs == null) {
            return UNDEFINED_CARTESIAN;
        }
        int code = crs.completeCode();
        List<String> known = Sql.column(
                connection,
                "SELECT srs_id FROM gpkg_spatial_ref_sys WHERE definition = ?1"
                        + " OR (upper(organization) = 'EPSG' AND organization_coordsys_id = ?2) ORDER BY srs_id <> ?2",
                crs.wkt(),
                code);
        if (!known.isEmpty()) {
            return Integer.parseInt(known.get(0));
        }
        int id = Integer.parseInt(Sql.column(
                        connection,
                        "SELECT CASE WHEN max(srs_id = ?1) THEN max(?2, max(srs_id) + 1) ELSE ?1 END FROM gpkg_spatial_ref_sys",
                        code,
                        FIRST_OWN_SRS)
                .get(0));
        addSrs(crs.wkt().split("\"", -1)[1], id, code != 0 ? "EPSG" : "NONE", code != 0 ? code : id, crs.wkt());
        return id;
    }

    /** GDAL may have added the column for WKT 2, which takes no null. */
    private void addSrs(String name, int id, String organization, int code, String wkt) throws SQLException {
        boolean wkt2 = Sql.column(connection, "SELECT name FROM pragma_table_info('gpkg_spatial_ref_sys')")
                .contains("definition_12_063");
        Sql.run(
                connection,
                "INSERT OR IGNORE INTO gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition"
                        + (wkt2
                                ? ", definition_12_063) VALUES (?, ?, ?, ?, ?, 'undefined')"
                                : ") VALUES (?, ?, ?, ?, ?)"),
                name,
                id,
                organization,
                code,
                wkt);
    }
}
