package org.geoadjust.formats.internal.postgis;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.io.Bytes;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.formats.internal.sql.SqlTable;
import org.geoadjust.formats.internal.sql.Wkb;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.jobs.internal.update.StationUpdate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Updates the stations in one statement, by their id, so that it works on an updatable view too. */
final class RelationUpdate {
    /** A tenth of a millimetre is three decimals fewer than the results have. */
    private static final int SPARE_DECIMALS = 3;

    /** A register that is kept to the millimetre is written too, with a warning. */
    private static final int MILLIMETRE_DECIMALS = SPARE_DECIMALS + 1;

    private final Address address;
    private final Connection connection;
    private final Relation relation;
    private final Set<String> generated;
    private final List<String> rounded = new ArrayList<>();

    /** Null also where the database computes it. */
    private final Relation.@Nullable Attribute geometry;

    RelationUpdate(Address address, Connection connection) throws SQLException {
        this.address = address;
        this.connection = connection;
        relation = new Relation(address, connection);
        generated = relation.generated();
        Relation.Attribute drawn = relation.geometry();
        geometry = drawn == null || generated.contains(drawn.name()) ? null : drawn;
    }

    /** Within the caller's transaction. Gives the warnings. */
    List<String> write(Layer<?> points, Settings settings) throws SQLException {
        Sql.run(connection, "LOCK " + relation.qualified() + " IN SHARE ROW EXCLUSIVE MODE");
        // A deferred constraint would otherwise pass a rehearsal, and fail only at the commit.
        Sql.run(connection, "SET CONSTRAINTS ALL IMMEDIATE");
        SqlTable stations = relation.table();
        String declared = geometry == null ? "" : geometry.type();
        Wkb.Type type = stations.pointType(new Wkb.Type(
                Shape.POINT,
                declared.contains("Multi"),
                declared.contains("PointZ"),
                declared.matches(".*PointZ?M.*")));
        StationUpdate.Drawn drawn = geometry == null
                ? StationUpdate.Drawn.NONE
                : type.z() ? StationUpdate.Drawn.XYZ : StationUpdate.Drawn.XY;
        StationUpdate update = StationUpdate.of(points, stations, settings, drawn)
                .without(generated, geometry == null && relation.geometry() != null, drawn);
        List<List<@Nullable String>> columns = edits(stations, update, type);
        Object[] arrays = new Object[columns.size()];
        for (int i = 0; i < arrays.length; i++) {
            arrays[i] = connection.createArrayOf("text", columns.get(i).toArray(new String[0]));
        }
        try (PreparedStatement statement = Sql.prepare(connection, prepareColumns(update), arrays)) {
            int changed = statement.executeUpdate();
            if (changed != columns.get(0).size()) {
                throw Faults.of(address.shown() + ": " + changed + " of "
                        + Words.count(columns.get(0).size(), "station")
                        + " could be updated, so none was. Check its row security and triggers.");
            }
        }
        return rounded.isEmpty()
                ? List.of()
                : List.of(address.shown() + ": the update rounds the coordinates to the decimals of their columns: "
                        + Words.list(rounded) + ". The result has them in full.");
    }

    /** As text, column by column: each change, then the id, then the geometry. */
    private List<List<@Nullable String>> edits(SqlTable stations, StationUpdate update, Wkb.Type type) {
        int changes = update.changes().size();
        List<List<@Nullable String>> columns = new ArrayList<>();
        while (columns.size() < changes + 2) {
            columns.add(new ArrayList<>());
        }
        try (SqlTable.Records records = stations.open()) {
            while (records.next()) {
                StationUpdate.Edit edit = update.edit(records);
                if (edit == null) {
                    continue;
                }
                for (int i = 0; i < changes; i++) {
                    Object value = edit.values().get(i);
                    columns.get(i).add(value == null ? null : value.toString());
                }
                Object id = records.raw(update.idColumn());
                columns.get(changes).add(id instanceof String text ? text : Cells.text(id));
                Coordinate position = edit.position();
                Bytes wkb = position == null ? null : records.moved(position, type, new Bytes());
                columns.get(changes + 1).add(wkb == null ? null : HexFormat.of().formatHex(wkb.toArray()));
            }
        }
        return columns;
    }

    /** Adds the missing columns, and gives the statement. */
    private String prepareColumns(StationUpdate update) throws SQLException {
        List<String> assignments = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (StationUpdate.Change change : update.changes()) {
            String column = Sql.quote(change.name());
            String type = change.text() ? "text" : "double precision";
            if (change.column() < 0) {
                Sql.run(connection, "ALTER TABLE " + relation.qualified() + " ADD " + column + " " + type);
            } else if (change.coordinate()) {
                checkRounding(change, relation.attributes().get(change.column()).type());
            }
            names.add("c" + names.size());
            assignments.add(column + " = u." + names.get(names.size() - 1) + "::" + type);
        }
        if (geometry != null) {
            String column = Sql.quote(geometry.name());
            assignments.add(column + " = coalesce(ST_SetSRID(u.wkb::geometry, " + relation.srid() + "), t." + column
                    + "::geometry)");
        }
        Relation.Attribute id = relation.attributes().get(update.idColumn());
        return "UPDATE " + relation.qualified() + " t SET " + String.join(", ", assignments) + " FROM unnest("
                + "?::text[], ".repeat(names.size() + 1) + "?::text[]) AS u(" + String.join(", ", names)
                + ", id, wkb) WHERE t." + Sql.quote(id.name()) + " = u.id::" + id.type();
    }

    private void checkRounding(StationUpdate.Change change, String type) {
        Matcher numeric = Pattern.compile("numeric\\(\\d+,(\\d+)\\)").matcher(type);
        boolean fine = type.matches("double precision|numeric|text|character varying.*");
        if (numeric.matches()) {
            int lost = change.decimals() - Integer.parseInt(numeric.group(1));
            fine = lost <= MILLIMETRE_DECIMALS;
            if (lost > SPARE_DECIMALS) {
                rounded.add(change.name() + " is " + type);
            }
        }
        if (!fine) {
            throw Faults.of(address.shown() + ": the column " + change.name() + " is " + type
                    + ", which can round the coordinates by more than a millimetre. Make it double precision.");
        }
    }
}
