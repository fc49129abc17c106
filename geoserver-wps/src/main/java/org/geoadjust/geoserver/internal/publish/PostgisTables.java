package org.geoadjust.geoserver.internal.publish;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.formats.internal.postgis.LayerTable;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.formats.internal.sql.Wkb;
import org.geoadjust.jobs.internal.output.SummaryJson;
import org.geoadjust.jobs.internal.output.Version;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.process.internal.publish.Publication;
import org.geoadjust.process.internal.publish.RunRecord;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one publication in PostGIS, within the caller's transaction. Each carries a comment that says that it
 * is ours, so that nothing which befalls the catalog can make it look like someone else's.
 */
final class PostgisTables implements ResultTables {
    private final Connection connection;
    private final String schema;
    private final Publication publication;

    /** @param schema null for the first of the database's search path */
    PostgisTables(Connection connection, @Nullable String schema, Publication publication) throws SQLException {
        this.connection = connection;
        this.publication = publication;
        this.schema = Sql.column(connection, "SELECT coalesce(nullif(?::text, ''), current_schema())", schema)
                .get(0);
    }

    /** Until the transaction ends, since the servers of a cluster share the database alone. */
    @Override
    public void lock() throws SQLException {
        Sql.run(connection, "SELECT pg_advisory_xact_lock(hashtext(?))", table(RUNS));
    }

    @Override
    public boolean exists(String layer) throws SQLException {
        return !ask("SELECT 1 FROM pg_class WHERE oid = to_regclass(?)", layer).isEmpty();
    }

    @Override
    public boolean isOurs(String layer) throws SQLException {
        return ask("SELECT obj_description(to_regclass(?), 'pg_class')", layer)
                .get(0)
                .contains(comment(layer));
    }

    @Override
    public Optional<String> command() throws SQLException {
        if (exists(RUNS) && !isOurs(RUNS)) {
            throw publication.taken("table", publication.layer(RUNS));
        }
        return exists(RUNS)
                ? Sql.column(connection, "SELECT command FROM " + table(RUNS) + " ORDER BY run DESC LIMIT 1").stream()
                        .findFirst()
                : Optional.empty();
    }

    @Override
    public boolean isEmpty(String layer) throws SQLException {
        return Sql.rows(connection, "SELECT 1 FROM " + table(layer) + " LIMIT 1")
                .isEmpty();
    }

    /** Here the first field is a serial fid. */
    @Override
    public boolean hasReleasedMake(String layer) throws SQLException {
        String fields = String.join(
                ",",
                ask(
                        "SELECT attname FROM pg_attribute WHERE attrelid = to_regclass(?) AND attnum > 0 AND NOT"
                                + " attisdropped AND (attnum > 1 OR atthasdef) ORDER BY attnum",
                        layer));
        return RELEASED.containsKey(layer) && fields.startsWith("fid,") && fields.contains(RELEASED.get(layer));
    }

    @Override
    public <R> void write(Layer<R> layer, Progress progress) throws SQLException, IOException {
        String earlier = String.join(
                "",
                ask(
                        "SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = to_regclass(?)"
                                + " AND attname = 'geom'",
                        layer.name()));
        LayerCrs crs = layer.crs();
        int srid = crs == null ? 0 : crs.epsg();
        String misfit = misfit(layer, earlier, srid);
        if (misfit != null) {
            if (layer.rows().isEmpty()) {
                empty(layer.name());
                return;
            }
            if (!isEmpty(layer.name())) {
                throw publication.misfit(layer.name(), misfit);
            }
        }
        // In a geographic CRS, a later run may have to cut a shape at the antimeridian.
        boolean multi = (misfit == null && earlier.contains("Multi"))
                || (crs != null && crs.geographic() && layer.shape() != Shape.POINT)
                || Geometries.hasSeveralParts(layer);
        LayerTable<R> table = new LayerTable<>(
                connection,
                schema,
                publication.layer(layer.name()),
                layer,
                new Wkb.Type(layer.shape(), multi, layer.hasZ(), false),
                srid);
        if (exists(layer.name())) {
            table.refill(progress);
        } else {
            table.write(progress);
        }
        claim(layer.name());
    }

    /** In what way a geometry column of that type cannot take the layer; null if it can. */
    private static @Nullable String misfit(Layer<?> layer, String earlier, int srid) {
        Matcher type = Pattern.compile("\\((\\w+?)(Z?)(?:,(\\d+))?\\)").matcher(earlier);
        if (!type.find()) {
            return null;
        }
        if (Integer.parseInt(Objects.requireNonNullElse(type.group(3), "0")) != srid) {
            return "is in another CRS";
        }
        if (type.group(2).isEmpty() == layer.hasZ()) {
            return layer.hasZ() ? "has no heights" : "has heights, and this has none";
        }
        return null;
    }

    @Override
    public void empty(String layer) throws SQLException {
        Sql.run(connection, "DELETE FROM " + table(layer));
        claim(layer);
    }

    @Override
    public void record(RunRecord run) throws SQLException {
        if (!exists(RUNS)) {
            Sql.run(
                    connection,
                    "CREATE TABLE " + table(RUNS) + " (run integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,"
                            + " time timestamptz NOT NULL DEFAULT clock_timestamp(), login text NOT NULL,"
                            + " version text NOT NULL, command text NOT NULL, settings jsonb NOT NULL,"
                            + " verdict text NOT NULL, summary jsonb NOT NULL, report text)");
            claim(RUNS);
        }
        Sql.run(
                connection,
                "INSERT INTO " + table(RUNS) + " (login, version, command, settings, verdict, summary, report)"
                        + " VALUES (?, ?, ?, ?::jsonb, ?, ?::jsonb, nullif(?, ''))",
                run.login(),
                Version.current(),
                run.command(),
                SummaryJson.write(run.settings()),
                run.verdict(),
                SummaryJson.write(run.outcome().summary()),
                run.report());
    }

    /** A comment that the owner wrote is kept after ours. */
    private void claim(String layer) throws SQLException {
        if (!isOurs(layer)) {
            List<String> statement = Sql.column(
                    connection,
                    "SELECT format('COMMENT ON TABLE %s IS %L', ?::text,"
                            + " concat_ws(' ', ?::text, obj_description(to_regclass(?), 'pg_class')))",
                    table(layer),
                    comment(layer),
                    table(layer));
            try (Statement plain = connection.createStatement()) {
                plain.execute(statement.get(0));
            }
        }
    }

    private String comment(String layer) {
        return "Published by GeoAdjust as " + publication.layer(layer) + ".";
    }

    private List<String> ask(String query, String layer) throws SQLException {
        return Sql.column(connection, query, table(layer));
    }

    private String table(String layer) {
        return Sql.quote(schema) + "." + Sql.quote(publication.layer(layer));
    }
}
