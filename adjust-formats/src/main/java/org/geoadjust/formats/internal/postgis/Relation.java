package org.geoadjust.formats.internal.postgis;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Words;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.formats.internal.sql.SqlTable;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.jspecify.annotations.Nullable;

/** A table or view, to read or to update. */
final class Relation implements SqlTable.Dialect {
    private static final Set<String> PLAIN_TYPES =
            Set.of("smallint", "integer", "bigint", "real", "double precision", "boolean");
    private static final Pattern CHOSEN_GEOMETRY = Pattern.compile("(.+)\\((.+)\\)");

    /** @param type as SQL spells it, such as {@code numeric(12,3)} or {@code geometry(PointZ,7855)} */
    record Attribute(String name, String type, boolean spatial) {}

    private final Address address;
    private final Connection connection;
    private final String qualified;
    private final List<Attribute> attributes = new ArrayList<>();
    private final @Nullable Attribute geometry;

    Relation(Address address, Connection connection) throws SQLException {
        this.address = address;
        this.connection = connection;
        Matcher chosen = CHOSEN_GEOMETRY.matcher(address.fragment());
        boolean choosing = chosen.matches() && find(address.fragment()).isEmpty();
        qualified = only(find(choosing ? chosen.group(1) : address.fragment()));
        List<Attribute> spatial = new ArrayList<>();
        for (Attribute attribute : attributes(connection, qualified)) {
            (attribute.spatial() ? spatial : attributes).add(attribute);
        }
        geometry = choose(spatial, choosing ? chosen.group(2) : "");
    }

    static List<Attribute> attributes(Connection connection, String qualified) throws SQLException {
        String query = "SELECT attname, CASE typtype WHEN 'd' THEN format_type(typbasetype, typtypmod)"
                + " ELSE format_type(atttypid, atttypmod) END FROM pg_attribute JOIN pg_type t ON t.oid = atttypid"
                + " WHERE attrelid = to_regclass(?) AND attnum > 0 AND NOT attisdropped ORDER BY attnum";
        return Sql.rows(connection, query, qualified).stream()
                .map(row -> new Attribute(row.get(0), row.get(1), row.get(1).matches("geo(metry|graphy)(\\(.*)?")))
                .toList();
    }

    /** The columns that cannot be assigned to: generated ones, and the expressions of a view. */
    Set<String> generated() throws SQLException {
        return Set.copyOf(Sql.column(
                connection,
                "SELECT attname FROM pg_attribute a WHERE attrelid = to_regclass(?) AND attnum > 0 AND"
                        + " (to_jsonb(a) ->> 'attgenerated' <> '' OR NOT pg_column_is_updatable(attrelid, attnum, true))",
                qualified));
    }

    String qualified() {
        return qualified;
    }

    List<Attribute> attributes() {
        return attributes;
    }

    @Nullable
    Attribute geometry() {
        return geometry;
    }

    /** In the order of the primary key where there is one, so that row numbers mean the same in every run. */
    SqlTable table() throws SQLException {
        Sql.run(connection, "SET LOCAL synchronize_seqscans = off");
        List<String> selected =
                new ArrayList<>(attributes.stream().map(Relation::select).toList());
        selected.add(geometry == null ? "NULL" : Sql.quote(geometry.name()) + "::bytea");
        List<String> key = Sql.column(
                connection,
                "SELECT 't.' || quote_ident(attname) FROM pg_index JOIN pg_attribute ON attrelid = indrelid"
                        + " AND attnum = ANY (indkey) WHERE indrelid = to_regclass(?) AND indisprimary ORDER BY attnum",
                qualified);
        String query = "SELECT " + String.join(", ", selected) + " FROM " + qualified + " t"
                + (key.isEmpty() ? "" : " ORDER BY " + String.join(", ", key));
        List<String> names = attributes.stream().map(Attribute::name).toList();
        return new SqlTable(
                address.shown(),
                names,
                attributes.stream().map(Attribute::type).toList(),
                crs(),
                connection,
                query,
                this);
    }

    /** That of the geometries, which a view or an untyped column does not declare; 0 where there is none. */
    int srid() throws SQLException {
        if (geometry == null) {
            return 0;
        }
        String type = geometry.type();
        if (type.contains(",")) {
            return Integer.parseInt(type.substring(type.indexOf(',') + 1, type.length() - 1));
        }
        String column = Sql.quote(geometry.name());
        List<String> srids = Sql.column(
                connection,
                "SELECT DISTINCT ST_SRID(" + column + ") FROM " + qualified + " WHERE " + column + " IS NOT NULL");
        if (srids.size() > 1) {
            throw Faults.of(address.shown() + " mixes the SRIDs " + Words.list(srids) + ". Transform it to one.");
        }
        return srids.isEmpty() ? 0 : Integer.parseInt(srids.get(0));
    }

    @Override
    public ByteBuffer wkb(byte[] stored) {
        return ByteBuffer.wrap(stored);
    }

    @Override
    public GeoAdjustException fault(SQLException cause) {
        return address.fault("cannot be read", cause, "");
    }

    private static String select(Attribute attribute) {
        String name = Sql.quote(attribute.name());
        if (attribute.type().matches("(bytea|raster)(\\[])?")) {
            return "CASE WHEN " + name + " IS NOT NULL THEN '" + SqlTable.BINARY + "' END";
        }
        return PLAIN_TYPES.contains(attribute.type()) || attribute.type().matches("numeric(\\(.*\\))?")
                ? name
                : "left(" + name + "::text, " + (Limits.FIELD_CHARACTERS + 1) + ")";
    }

    private @Nullable String crs() throws SQLException {
        int srid = srid();
        if (srid == 0) {
            return null;
        }
        List<List<String>> found = Sql.rows(
                connection, "SELECT upper(auth_name), auth_srid, srtext FROM spatial_ref_sys WHERE srid = ?", srid);
        List<String> crs = found.isEmpty() ? List.of("", "", "") : found.get(0);
        if (crs.get(0).equals("EPSG")) {
            return CrsCatalog.codeOrDefinition(crs.get(1), crs.get(2));
        }
        return crs.get(2).isEmpty() ? "EPSG:" + srid : crs.get(2);
    }

    /** Quoted names of what is spelt exactly so, or else of what is spelt so in any letter case. */
    private List<String> find(String name) throws SQLException {
        String query = "SELECT format('%%I.%%I', nspname, relname) FROM pg_class c JOIN pg_namespace n"
                + " ON n.oid = relnamespace WHERE relkind IN ('r', 'v', 'm', 'p', 'f') AND (%1$s(nspname || '.' ||"
                + " relname) = %1$s(?) OR (%1$s(relname::text) = %1$s(?) AND pg_table_is_visible(c.oid)))";
        for (String spelling : List.of(name, name.replace("\"", ""))) {
            for (String folding : List.of("", "lower")) {
                List<String> found = Sql.column(connection, Words.format(query, folding), spelling, spelling);
                if (!found.isEmpty()) {
                    return found;
                }
            }
        }
        return List.of();
    }

    private String only(List<String> found) {
        if (found.size() != 1) {
            throw Faults.of(address.shown()
                    + (found.isEmpty()
                            ? " names no table or view. End the address with #schema.table."
                            : " could be " + Words.list(found) + ". Spell the name exactly."));
        }
        return found.get(0);
    }

    private @Nullable Attribute choose(List<Attribute> spatial, String wanted) {
        List<Attribute> fitting = spatial.stream()
                .filter(column -> wanted.isEmpty() || column.name().equals(wanted))
                .toList();
        if (fitting.size() > 1 || (fitting.isEmpty() && !wanted.isEmpty())) {
            throw Faults.of(address.shown() + " has the geometry columns "
                    + Words.list(spatial.stream().map(Attribute::name).toList())
                    + ". Name one, as in #schema.table(column).");
        }
        return fitting.isEmpty() ? null : fitting.get(0);
    }
}
