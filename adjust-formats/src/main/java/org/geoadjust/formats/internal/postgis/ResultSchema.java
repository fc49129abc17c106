package org.geoadjust.formats.internal.postgis;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.output.SummaryJson;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.jspecify.annotations.Nullable;

/** A schema that takes a result. Its table of runs says which tables are ours. */
final class ResultSchema {
    private static final int FORMAT_VERSION = 1;
    private static final int MOST_NAME_BYTES = 63;
    private static final String RUNS = "geoadjust_runs";

    /** PostGIS leaves the SRIDs from here to 998999 to its users. */
    private static final int FIRST_OWN_SRID = 910_000;

    private final Address address;
    private final Connection connection;
    private final String schema;
    private final String runs;

    ResultSchema(Address address, Connection connection) {
        this.address = address;
        this.connection = connection;
        schema = address.fragment().replaceFirst("^\"(.+)\"$", "$1");
        if (schema.isEmpty() || schema.getBytes(StandardCharsets.UTF_8).length > MOST_NAME_BYTES) {
            throw Faults.of(address.shown() + " must end in #schema, with a name of at most 63 bytes.");
        }
        runs = qualified(RUNS);
    }

    /**
     * Creates the schema and the table of runs, which also proves the right to; roll back if that is all that is wanted.
     *
     * @param sources quoted names of the tables that the run reads from this database
     * @return the names of the tables of earlier runs
     */
    List<String> prepare(boolean overwrite, List<String> sources) throws SQLException {
        if (!holds("SELECT 1 FROM pg_extension WHERE extname = 'postgis'")) {
            throw Faults.of(address.shown() + ": the database has no PostGIS. Run CREATE EXTENSION postgis in it.");
        }
        // Two runs into one schema take turns.
        Sql.run(connection, "SELECT pg_advisory_xact_lock(hashtext(?))", runs);
        if (!holds("SELECT 1 FROM pg_namespace WHERE nspname = ?", schema)) {
            Sql.run(connection, "CREATE SCHEMA " + Sql.quote(schema));
        }
        if (!exists(RUNS)) {
            Sql.run(
                    connection,
                    "CREATE TABLE " + runs + " (run integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,"
                            + " time timestamptz NOT NULL DEFAULT clock_timestamp(), format_version integer NOT NULL,"
                            + " layers text[] NOT NULL, tables regclass[] NOT NULL, settings jsonb NOT NULL,"
                            + " summary jsonb NOT NULL, report text)");
        }
        if (holds("SELECT 1 FROM " + runs + " WHERE format_version > ?", FORMAT_VERSION)) {
            throw Faults.of(address.shown() + " holds a result of a later GeoAdjust. Upgrade, or name another schema.");
        }
        List<String> ours = ownTables();
        for (String source : sources) {
            for (String table : ours) {
                if (holds("SELECT 1 WHERE to_regclass(?) = to_regclass(?)", source, qualified(table))) {
                    throw Faults.of(source + " is an input, and part of the result that this run would replace."
                            + " Write to another schema.");
                }
            }
        }
        if (!ours.isEmpty() && !overwrite) {
            throw Faults.of(address.shown()
                    + " already holds a result. Add --overwrite to replace it, or name another schema.");
        }
        return ours;
    }

    /** Within the caller's transaction. */
    void write(Outcome outcome, Map<String, String> settings, boolean overwrite, Progress progress)
            throws SQLException, IOException {
        List<String> ours = prepare(overwrite, List.of());
        List<String> names = outcome.layers().stream().map(Layer::name).toList();
        for (String name : names) {
            if (!ours.contains(name) && exists(name)) {
                throw Faults.of("The result would replace " + name + " in " + address.shown()
                        + ", which no earlier run wrote there; not even --overwrite does that. Name another schema.");
            }
        }
        Supplier<String> report = outcome.report();
        String html = report == null ? null : report.get();
        if (!ours.isEmpty()) {
            Sql.run(connection, "TRUNCATE " + ours.stream().map(this::qualified).collect(Collectors.joining(", ")));
        }
        Sql.run(connection, "SET LOCAL maintenance_work_mem = '256MB'");
        for (Layer<?> layer : outcome.layers()) {
            new LayerTable<>(connection, schema, layer, srid(layer.crs())).write(progress);
        }
        Sql.run(
                connection,
                "INSERT INTO " + runs + " (format_version, layers, tables, settings, summary, report)"
                        + " VALUES (?, ?, ?::text[]::regclass[], ?::jsonb, ?::jsonb, ?)",
                FORMAT_VERSION,
                names.toArray(new String[0]),
                names.stream().map(this::qualified).toArray(String[]::new),
                SummaryJson.write(settings),
                SummaryJson.write(outcome.summary()),
                html);
    }

    /** By name and by identity, so that neither a table of the user's that took the name nor a renamed one is emptied. */
    private List<String> ownTables() throws SQLException {
        return Sql.column(
                connection,
                "SELECT DISTINCT relname FROM " + runs + " r JOIN pg_class c ON c.oid = ANY (r.tables::oid[])"
                        + " AND relname = ANY (r.layers) JOIN pg_namespace n ON n.oid = relnamespace"
                        + " WHERE nspname = ? ORDER BY 1",
                schema);
    }

    /** A CRS that the database lacks is added to it, since without an SRID the result would lie nowhere. */
    private int srid(@Nullable LayerCrs crs) throws SQLException {
        if (crs == null) {
            return 0;
        }
        String known = "SELECT srid FROM spatial_ref_sys WHERE (upper(auth_name) = 'EPSG' AND auth_srid = ?)"
                + " OR srtext = ? ORDER BY srid = auth_srid DESC, srid";
        List<String> found = Sql.column(connection, known, crs.epsg(), crs.wkt());
        if (!found.isEmpty()) {
            return Integer.parseInt(found.get(0));
        }
        if (!holds("SELECT 1 WHERE has_table_privilege('spatial_ref_sys', 'INSERT')")) {
            throw Faults.of(address.shown() + ": the CRS is not in spatial_ref_sys, and this user may not add it."
                    + " Have a row added with this srtext: " + crs.wkt());
        }
        Sql.run(
                connection,
                "INSERT INTO spatial_ref_sys (srid, auth_name, auth_srid, srtext)"
                        + " SELECT greatest(?, max(srid) + 1), ?, nullif(?, 0), ? FROM spatial_ref_sys",
                FIRST_OWN_SRID,
                crs.epsg() == 0 ? null : "EPSG",
                crs.epsg(),
                crs.wkt());
        return srid(crs);
    }

    private boolean exists(String name) throws SQLException {
        return holds("SELECT 1 WHERE to_regclass(?) IS NOT NULL", qualified(name));
    }

    private boolean holds(String query, Object... values) throws SQLException {
        return !Sql.rows(connection, query, values).isEmpty();
    }

    private String qualified(String name) {
        return Sql.quote(schema) + "." + Sql.quote(name);
    }
}
