package org.geoadjust.formats.internal.postgis;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.Bytes;
import org.geoadjust.formats.internal.io.Chunks;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.formats.internal.sql.Wkb;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** One result layer as a table. An earlier one is emptied and not dropped, which keeps its views and grants. */
public final class LayerTable<R> {
    private static final int NULL = -1;
    private static final int MOST_NAME_BYTES = 63;
    private static final Set<String> SYSTEM_COLUMNS = Set.of("tableoid", "xmin", "cmin", "xmax", "cmax", "ctid");

    /** A binary copy counts days from this one. */
    private static final long FIRST_DAY = LocalDate.of(2000, 1, 1).toEpochDay();

    private final Connection connection;
    private final String schema;
    private final Layer<R> layer;
    private final String name;
    private final String table;
    private final Wkb.Type type;

    /** Types by column name, in the order of the copy. */
    private final Map<String, String> columns = new LinkedHashMap<>();

    LayerTable(Connection connection, String schema, Layer<R> layer, int srid) {
        this(connection, schema, layer.name(), layer, Wkb.Type.of(layer), srid);
    }

    public LayerTable(Connection connection, String schema, String name, Layer<R> layer, Wkb.Type type, int srid) {
        this.name = name;
        this.type = type;
        this.connection = connection;
        this.schema = Sql.quote(schema);
        this.layer = layer;
        table = this.schema + "." + Sql.quote(name);
        columns.put("fid", "integer");
        for (Field<R> field : layer.fields()) {
            columns.put(column(field.name()), type(field));
        }
        if (layer.shape() != Shape.NONE) {
            // A binary copy gives the column's SRID to geometries that name none.
            columns.put(
                    "geom", "geometry(" + type.name() + (type.z() ? "Z" : "") + (srid == 0 ? ")" : "," + srid + ")"));
        }
    }

    /** A copied attribute may have a name that PostgreSQL keeps for itself, or would cut. */
    private String column(String field) {
        String column = field;
        while (column.getBytes(StandardCharsets.UTF_8).length > MOST_NAME_BYTES - 2) {
            column = column.substring(0, column.offsetByCodePoints(column.length(), -1));
        }
        column = field.getBytes(StandardCharsets.UTF_8).length > MOST_NAME_BYTES ? column : field;
        String stem = column;
        for (int attempt = 1; SYSTEM_COLUMNS.contains(column) || columns.containsKey(column); attempt++) {
            column = stem + "_" + attempt;
        }
        return column;
    }

    private static String type(Field<?> field) {
        return switch (field.kind()) {
            case LONG -> "bigint";
            case REAL -> "double precision";
            default -> field.kind().name().toLowerCase(Locale.ROOT);
        };
    }

    /** The table must be empty if it exists. The indexes are built after the rows are in, which is much faster. */
    public void write(Progress progress) throws SQLException, IOException {
        List<Relation.Attribute> existing = Relation.attributes(connection, table);
        if (existing.isEmpty()) {
            Sql.run(connection, "CREATE TABLE " + table + " ()");
        } else {
            Sql.run(
                    connection,
                    "DROP INDEX IF EXISTS " + schema + "." + index("geom") + ", " + schema + "." + index("key"));
        }
        shapeColumns(existing);
        copy(", FREEZE", progress);
        if (existing.isEmpty()) {
            Sql.run(connection, "ALTER TABLE " + table + " ADD PRIMARY KEY (fid)");
        }
        if (!layer.key().isEmpty()) {
            Sql.run(connection, "CREATE INDEX " + index("key") + " ON " + table + " (" + quoted(layer.key()) + ")");
        }
        if (layer.shape() != Shape.NONE) {
            Sql.run(connection, "CREATE INDEX " + index("geom") + " ON " + table + " USING gist (geom)");
        }
        analyse();
    }

    /** Replaces the rows of a table that exists. Slower than emptying it first, but nobody who reads it has to wait. */
    public void refill(Progress progress) throws SQLException, IOException {
        Sql.run(connection, "DELETE FROM " + table);
        shapeColumns(Relation.attributes(connection, table));
        copy("", progress);
        analyse();
    }

    private void analyse() throws SQLException {
        Sql.run(connection, "ANALYZE " + table + " (" + (layer.shape() == Shape.NONE ? "fid" : "fid, geom") + ")");
    }

    /** Columns that only an earlier run had stay, and are null. */
    private void shapeColumns(List<Relation.Attribute> existing) throws SQLException {
        Map<String, String> types = new HashMap<>();
        existing.forEach(
                attribute -> types.put(attribute.name(), attribute.type().replaceFirst("^character varying$", "text")));
        List<String> steps = new ArrayList<>();
        columns.forEach((column, wanted) -> {
            if (!types.containsKey(column)) {
                steps.add("ADD " + Sql.quote(column) + " " + wanted);
            } else if (!wanted.equals(types.get(column))) {
                steps.add("ALTER " + Sql.quote(column) + " TYPE " + wanted + " USING NULL");
            }
        });
        if (!steps.isEmpty()) {
            Sql.run(connection, "ALTER TABLE " + table + " " + String.join(", ", steps));
        }
    }

    /** @param freeze the option for a table that this transaction emptied, whose indexes are then built faster */
    private void copy(String freeze, Progress progress) throws SQLException, IOException {
        String statement =
                "COPY " + table + " (" + quoted(columns.keySet()) + ") FROM STDIN (FORMAT binary" + freeze + ")";
        Server.copy(connection, statement, out -> {
            new Bytes().text("PGCOPY\n").put(0xFF).text("\r\n").repeat(0, 9).writeTo(out);
            Chunks.print(layer.rows().size(), progress, out, this::row);
            new Bytes().bigShort(NULL).writeTo(out);
        });
    }

    private void row(int index, Bytes out) {
        R row = layer.rows().get(index);
        out.bigShort(columns.size()).bigInt(Integer.BYTES).bigInt(index + 1);
        for (Field<R> field : layer.fields()) {
            cell(field.value(row), out);
        }
        if (layer.shape() != Shape.NONE) {
            cell(Geometries.of(layer, row), out);
        }
    }

    private void cell(@Nullable Object value, Bytes out) {
        int start = out.bigInt(NULL).size();
        if (value instanceof Double number) {
            out.bigLong(Double.doubleToRawLongBits(number));
        } else if (value instanceof String text) {
            out.text(text);
        } else if (value instanceof Integer number) {
            out.bigInt(number);
        } else if (value instanceof Long number) {
            out.bigLong(number);
        } else if (value instanceof Boolean flag) {
            out.put(flag ? 1 : 0);
        } else if (value instanceof LocalDate date) {
            out.bigInt((int) (date.toEpochDay() - FIRST_DAY));
        } else if (value instanceof Geometry geometry) {
            Wkb.write(geometry, type, out);
        }
        if (value != null) {
            out.setBigInt(start - Integer.BYTES, out.size() - start);
        }
    }

    private String index(String purpose) {
        return Sql.quote("geoadjust_" + name + "_" + purpose);
    }

    private static String quoted(Collection<String> names) {
        return names.stream().map(Sql::quote).collect(Collectors.joining(", "));
    }
}
