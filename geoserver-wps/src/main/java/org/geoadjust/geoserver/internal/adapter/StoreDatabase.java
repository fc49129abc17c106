package org.geoadjust.geoserver.internal.adapter;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.geoadjust.formats.internal.gpkg.SpatialIndex;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.process.internal.feature.Transactions;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.Transaction;
import org.geotools.feature.NameImpl;

/** A database store of GeoTools, with what {@link DataStore} does not tell of it. */
public record StoreDatabase(DataStore store) {
    static final String TYPE = "org.geotools.jdbc.JDBCDataStore";

    private interface SqlWork {
        void run(Connection connection) throws SQLException;
    }

    private Bound bound() {
        return new Bound(store);
    }

    private String dialect() {
        return bound().get("getSQLDialect").target().getClass().getSimpleName();
    }

    public boolean isPostgis() {
        return dialect().startsWith("PostGIS");
    }

    public boolean isGeoPackage() {
        return dialect().startsWith("GeoPkg");
    }

    /** The store's connection in a transaction, which also closes it. The store's layers share it. */
    public Connection connection(Transaction transaction) {
        return bound().get("getConnection", transaction).as(Connection.class);
    }

    /** Nothing if the store leaves it to the database's search path. */
    public Optional<String> schema() {
        return bound().call("getDatabaseSchema").map(name -> name.as(String.class));
    }

    /** How many characters a text field holds if GeoTools made it. */
    public int textLimit() {
        int size = bound().get("getSQLDialect").get("getDefaultVarcharSize").as(Integer.class);
        return size > 0 && !isGeoPackage() ? size : Integer.MAX_VALUE;
    }

    /** In a GeoPackage without a spatial index, GeoTools fails to draw a table in which a row has no geometry. */
    public void index(String table) throws IOException {
        if (isGeoPackage()) {
            commit(connection -> SpatialIndex.provide(connection, table));
        }
    }

    /** Drops a table of ours, with the spatial index that GeoTools would leave behind in a GeoPackage. */
    public void drop(String table) throws IOException {
        store.removeSchema(table);
        if (isGeoPackage()) {
            commit(connection -> SpatialIndex.drop(connection, table));
        }
    }

    /** GeoTools cannot add a field, so this takes the SQL that databases share. A GeoPackage has its own types. */
    public void addField(String table, String field, Class<?> binding) throws IOException {
        String real = isGeoPackage() ? "DOUBLE" : "DOUBLE PRECISION";
        String whole = isGeoPackage() ? "MEDIUMINT" : "INTEGER";
        String text = textLimit() == Integer.MAX_VALUE ? "TEXT" : "VARCHAR(" + textLimit() + ")";
        String type = binding == Double.class ? real : binding == Integer.class ? whole : text;
        commit(connection -> {
            String quote = connection.getMetaData().getIdentifierQuoteString().strip();
            String owner = schema().map(name -> quote + name + quote + ".").orElse("");
            Sql.run(
                    connection,
                    "ALTER TABLE " + owner + quote + table + quote + " ADD " + quote + field + quote + " " + type);
        });
        forget(table);
    }

    private void commit(SqlWork work) throws IOException {
        Transactions.commit(transaction -> {
            try {
                work.run(connection(transaction));
            } catch (SQLException e) {
                throw new IOException(e);
            }
        });
    }

    /** The store may remember the fields that the table had before. */
    public void forget(String table) {
        String namespace =
                bound().call("getNamespaceURI").map(uri -> uri.as(String.class)).orElse(null);
        bound().call("getEntry", new NameImpl(namespace, table))
                .ifPresent(
                        entry -> entry.get("getState", Transaction.AUTO_COMMIT).call("flush"));
    }
}
