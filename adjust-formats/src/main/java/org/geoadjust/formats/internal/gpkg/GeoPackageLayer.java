package org.geoadjust.formats.internal.gpkg;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Words;
import org.geoadjust.formats.internal.io.Bytes;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.formats.internal.sql.SqlTable;
import org.geoadjust.formats.internal.sql.Wkb;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.jobs.internal.update.StationUpdate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** One layer of an open GeoPackage, to read or to update. */
final class GeoPackageLayer implements SqlTable.Dialect {
    /** Column types that would round a coordinate when GDAL reads it. */
    private static final Pattern COARSE_TYPE = Pattern.compile("(?i).*INT.*|FLOAT");

    private final Source source;
    private final Connection connection;
    private final String table;
    private final List<String> columns = new ArrayList<>();
    private final List<String> types = new ArrayList<>();
    private final Set<String> generated = new HashSet<>();

    /** Its name, type, srs id, z and m; empty for a layer without geometry. */
    private final List<String> geometry;

    GeoPackageLayer(Source source, Connection connection) throws SQLException {
        this.source = source;
        this.connection = connection;
        table = source.choose(
                source.layer(),
                Sql.column(
                        connection,
                        "SELECT table_name FROM gpkg_contents WHERE data_type IN ('features', 'attributes', 'aspatial')"
                                + " AND table_name <> 'layer_styles' ORDER BY 1"));
        List<List<String>> drawn = exists("table", "gpkg_geometry_columns")
                ? Sql.rows(
                        connection,
                        "SELECT column_name, geometry_type_name, srs_id, z, m FROM gpkg_geometry_columns"
                                + " WHERE lower(table_name) = lower(?)",
                        table)
                : List.of();
        geometry = drawn.isEmpty() ? List.of() : drawn.get(0);
        for (List<String> column :
                Sql.rows(connection, "SELECT name, type, hidden FROM pragma_table_xinfo(?) WHERE hidden <> 1", table)) {
            if (!column.get(2).equals("0")) {
                generated.add(column.get(0));
            }
            if (geometry.isEmpty() || !column.get(0).equalsIgnoreCase(geometry.get(0))) {
                columns.add(column.get(0));
                types.add(column.get(1));
            }
        }
    }

    SqlTable table() throws SQLException {
        List<String> selected =
                new ArrayList<>(columns.stream().map(GeoPackageLayer::select).toList());
        // A longer geometry is cut, and so is refused as invalid before it fills the memory.
        selected.add(
                geometry.isEmpty()
                        ? "NULL"
                        : "substr(" + Sql.quote(geometry.get(0)) + ", 1, " + Limits.ROW_CHARACTERS + ")");
        selected.add(exists("table", table) ? "_rowid_" : "NULL");
        String query = "SELECT " + String.join(", ", selected) + " FROM " + Sql.quote(table);
        return new SqlTable(source.name(), columns, types, crs(), connection, query, this);
    }

    /** SQLite tells the type of a value without loading it, so a picture stays on the disk. */
    private static String select(String column) {
        return Words.format(
                "CASE typeof(%1$s) WHEN 'blob' THEN '%2$s' WHEN 'text' THEN substr(%1$s, 1, %3$d) ELSE %1$s END",
                Sql.quote(column), SqlTable.BINARY, Limits.FIELD_CHARACTERS + 1);
    }

    /** Within the caller's transaction. */
    void update(Layer<?> points) throws SQLException {
        if (!exists("table", table)) {
            throw Faults.of(source.name() + " is a view, and cannot be updated. Name the table behind it.");
        }
        SqlTable stations = table();
        Wkb.Type type = stations.pointType(declaredType());
        StationUpdate.Drawn drawn = !writesGeometry()
                ? StationUpdate.Drawn.NONE
                : type.z() ? StationUpdate.Drawn.XYZ : StationUpdate.Drawn.XY;
        StationUpdate update = StationUpdate.of(points, stations, source.settings(), drawn)
                .without(generated, !geometry.isEmpty() && !writesGeometry(), drawn);
        Envelope extent = new Envelope();
        List<@Nullable Object[]> rows = edits(stations, update, type, extent);
        try (PreparedStatement statement = connection.prepareStatement(prepareColumns(update.changes()))) {
            for (Object[] row : rows) {
                for (int i = 0; i < row.length; i++) {
                    statement.setObject(i + 1, row[i]);
                }
                statement.executeUpdate();
            }
        }
        touch(extent);
    }

    @Override
    public ByteBuffer wkb(byte[] stored) {
        return Blob.wkb(stored);
    }

    @Override
    public GeoAdjustException fault(SQLException cause) {
        return unreadable(source, cause);
    }

    static GeoAdjustException unreadable(Source source, SQLException cause) {
        return new GeoAdjustException(
                GeoAdjustException.Kind.INPUT,
                source.name() + " cannot be read as a GeoPackage: " + cause.getMessage() + ".",
                cause);
    }

    /** The parameters of the update, row by row. */
    private List<@Nullable Object[]> edits(SqlTable stations, StationUpdate update, Wkb.Type type, Envelope extent) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        try (SqlTable.Records records = stations.open()) {
            while (records.next()) {
                StationUpdate.Edit edit = update.edit(records);
                if (edit != null) {
                    List<@Nullable Object> row = new ArrayList<>(edit.values());
                    Coordinate position = edit.position();
                    if (writesGeometry() && position != null) {
                        Bytes header = Blob.header(Integer.parseInt(geometry.get(2)), new Bytes());
                        row.add(records.moved(position, type, header).toArray());
                        extent.expandToInclude(position);
                    } else if (writesGeometry()) {
                        row.add(records.raw(columns.size()));
                    }
                    row.add(records.raw(columns.size() + 1));
                    rows.add(row.toArray());
                }
            }
        }
        return rows;
    }

    /** Adds the missing columns, and gives the statement that updates one row. */
    private String prepareColumns(List<StationUpdate.Change> changes) throws SQLException {
        List<String> assignments = new ArrayList<>();
        for (StationUpdate.Change change : changes) {
            String name = Sql.quote(change.name());
            if (change.column() < 0) {
                Sql.run(
                        connection,
                        "ALTER TABLE " + Sql.quote(table) + " ADD " + name + (change.text() ? " TEXT" : " REAL"));
            } else if (change.coordinate()
                    && COARSE_TYPE.matcher(types.get(change.column())).matches()) {
                throw Faults.of(source.name() + ": the field " + change.name() + " is " + types.get(change.column())
                        + ", which would round the coordinates. Make it REAL.");
            }
            assignments.add(name + " = ?");
        }
        if (writesGeometry()) {
            assignments.add(Sql.quote(geometry.get(0)) + " = ?");
        }
        return "UPDATE " + Sql.quote(table) + " SET " + String.join(", ", assignments) + " WHERE _rowid_ = ?";
    }

    private boolean writesGeometry() {
        return !geometry.isEmpty() && !generated.contains(geometry.get(0));
    }

    private void touch(Envelope extent) throws SQLException {
        String contents = "UPDATE gpkg_contents SET ";
        Sql.run(connection, contents + "last_change = " + GeoPackageWriter.NOW + " WHERE table_name = ?", table);
        if (!extent.isNull()) {
            Sql.run(
                    connection,
                    contents + "min_x = min(min_x, ?), min_y = min(min_y, ?), max_x = max(max_x, ?),"
                            + " max_y = max(max_y, ?) WHERE table_name = ?",
                    extent.getMinX(),
                    extent.getMinY(),
                    extent.getMaxX(),
                    extent.getMaxY(),
                    table);
        }
    }

    private Wkb.Type declaredType() {
        return geometry.isEmpty()
                ? new Wkb.Type(Shape.POINT, false, false, false)
                : new Wkb.Type(
                        Shape.POINT,
                        geometry.get(1).equalsIgnoreCase("MULTIPOINT"),
                        !geometry.get(3).equals("0"),
                        geometry.get(4).equals("1"));
    }

    /** The ids 0 and −1 are "undefined", and GDAL gives the first of them to any layer without a CRS. */
    private @Nullable String crs() throws SQLException {
        if (geometry.isEmpty() || List.of("0", "-1").contains(geometry.get(2))) {
            return null;
        }
        boolean wkt2 = Sql.column(connection, "SELECT name FROM pragma_table_info('gpkg_spatial_ref_sys')")
                .contains("definition_12_063");
        List<List<String>> found = Sql.rows(
                connection,
                "SELECT upper(organization), organization_coordsys_id, definition, srs_name, "
                        + (wkt2 ? "definition_12_063" : "NULL") + " FROM gpkg_spatial_ref_sys WHERE srs_id = ?",
                geometry.get(2));
        if (found.isEmpty()) {
            throw Faults.damaged(source.name(), "it does not define its CRS " + geometry.get(2));
        }
        List<String> crs = found.get(0);
        // WKT 1 cannot express every CRS, and is then left "undefined".
        String definition = crs.get(2).contains("[") || crs.get(4).isEmpty() ? crs.get(2) : crs.get(4);
        if (crs.get(0).equals("EPSG")) {
            return CrsCatalog.codeOrDefinition(crs.get(1), definition);
        }
        return crs.get(3).equalsIgnoreCase("Undefined SRS") ? null : definition;
    }

    private boolean exists(String type, String name) throws SQLException {
        return !Sql.rows(
                        connection, "SELECT 1 FROM sqlite_master WHERE type = ? AND lower(name) = lower(?)", type, name)
                .isEmpty();
    }
}
