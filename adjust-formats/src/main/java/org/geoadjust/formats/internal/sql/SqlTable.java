package org.geoadjust.formats.internal.sql;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.io.Bytes;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.jobs.internal.table.ValueKind;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** The rows of a query, streamed. It owns its connection. */
public final class SqlTable implements Table {
    /** Stands for a picture or any other binary value, which is never read. */
    public static final String BINARY = "(binary)";

    private static final int FETCHED_ROWS = 5000;

    /** What differs between databases. */
    public interface Dialect {
        /** @throws IllegalArgumentException if the stored geometry is damaged */
        ByteBuffer wkb(byte[] stored);

        GeoAdjustException fault(SQLException cause);
    }

    private final String name;
    private final List<String> columns;
    private final List<String> types;
    private final @Nullable String crs;
    private final Connection connection;
    private final String query;
    private final Dialect dialect;

    /**
     * @param types of the columns, as the database declares them
     * @param query selects the columns, and then the geometry or null
     */
    public SqlTable(
            String name,
            List<String> columns,
            List<String> types,
            @Nullable String crs,
            Connection connection,
            String query,
            Dialect dialect) {
        this.name = name;
        this.columns = List.copyOf(columns);
        this.types = List.copyOf(types);
        this.crs = crs;
        this.connection = connection;
        this.query = query;
        this.dialect = dialect;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    /** A GeoPackage's INTEGER has 64 bits and is in capitals; that of PostgreSQL has 32. */
    @Override
    public @Nullable ValueKind kind(int column) {
        String type = types.get(column);
        return switch (type.toLowerCase(Locale.ROOT).replaceFirst("\\(.*", "").strip()) {
            case "integer" -> type.equals("integer") ? ValueKind.INTEGER : ValueKind.LONG;
            case "tinyint", "smallint", "mediumint" -> ValueKind.INTEGER;
            case "int", "bigint" -> ValueKind.LONG;
            case "real", "float", "double", "double precision" -> ValueKind.REAL;
            case "numeric" -> type.contains(",") && !type.endsWith(",0)") ? ValueKind.REAL : null;
            case "boolean" -> ValueKind.BOOLEAN;
            case "date" -> ValueKind.DATE;
            default -> null;
        };
    }

    @Override
    public @Nullable String crs() {
        return crs;
    }

    @Override
    public Records open() {
        try {
            PreparedStatement statement = connection.prepareStatement(query);
            statement.setFetchSize(FETCHED_ROWS);
            return new Records(statement, statement.executeQuery());
        } catch (SQLException e) {
            throw dialect.fault(e);
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw dialect.fault(e);
        }
    }

    /** The type of the first geometry, which a new station's takes too; the declared one where there is none. */
    public Wkb.Type pointType(Wkb.Type declared) {
        try (Records records = open()) {
            while (records.next()) {
                if (records.geometry() != null) {
                    return records.type(declared);
                }
            }
        }
        return declared;
    }

    /** The rows, and what a write-back needs to know of them. */
    public final class Records implements Cursor {
        private final Statement statement;
        private final ResultSet result;
        private int row;

        private Records(Statement statement, ResultSet result) {
            this.statement = statement;
            this.result = result;
        }

        @Override
        public boolean next() {
            try {
                row++;
                return result.next();
            } catch (SQLException e) {
                throw dialect.fault(e);
            }
        }

        @Override
        public int row() {
            return row;
        }

        @Override
        public @Nullable Object value(int column) {
            Object value = raw(column);
            if (value instanceof String text && text.length() > Limits.FIELD_CHARACTERS) {
                throw Limits.exceeded(name + ", row " + row, Limits.FIELD_CHARACTERS, "characters in one field");
            }
            return value instanceof byte[] ? BINARY : "".equals(value) ? null : value;
        }

        /** Anything that the query selects, as the driver gives it. */
        public @Nullable Object raw(int column) {
            try {
                return result.getObject(column + 1);
            } catch (SQLException e) {
                throw dialect.fault(e);
            }
        }

        @Override
        public @Nullable Geometry geometry() {
            try {
                return raw(columns.size()) instanceof byte[] stored ? Wkb.read(dialect.wkb(stored)) : null;
            } catch (IllegalArgumentException e) {
                throw Faults.of(name + ", row " + row + ": "
                        + (CURVED.equals(e.getMessage()) || Wkb.TOO_LARGE.equals(e.getMessage())
                                ? e.getMessage()
                                : "its geometry is not a valid point, line or polygon."));
            }
        }

        /** This row's point at a new position, with the type and measure that it had. */
        public Bytes moved(Coordinate position, Wkb.Type usual, Bytes out) {
            Geometry before = geometry();
            Point moved = Geometries.FACTORY.createPoint(Geometries.moved(before, position));
            return Wkb.write(moved, before == null ? usual : type(usual), out);
        }

        private Wkb.Type type(Wkb.Type otherwise) {
            return raw(columns.size()) instanceof byte[] stored ? Wkb.type(dialect.wkb(stored)) : otherwise;
        }

        @Override
        public void close() {
            try {
                statement.close();
            } catch (SQLException e) {
                throw dialect.fault(e);
            }
        }
    }
}
