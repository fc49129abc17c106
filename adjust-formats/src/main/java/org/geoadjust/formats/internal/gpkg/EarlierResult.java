package org.geoadjust.formats.internal.gpkg;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.registry.Commands;

/** The GeoPackage of an earlier run, in which the user may have saved layers, styles or a QGIS project since. */
final class EarlierResult {
    /** Tables that describe others, each of which they name in a column table_name. Those referred to come last. */
    private static final List<String> REGISTERS =
            List.of("gpkg_extensions", "gpkg_ogr_contents", "gpkg_geometry_columns", "gpkg_contents");

    /** What a GIS notes about a layer still holds when the layer is written again. */
    private static final List<String> NOTES = List.of("gpkg_data_columns", "gpkg_metadata_reference");

    /** QGIS gives every style that it saves a description, and ours have none. */
    private static final String OUR_STYLE =
            "styleName IN (f_table_name, f_table_name || '-classes') AND description IS NULL AND owner IS NULL";

    private final Connection connection;
    private final List<String> ours = new ArrayList<>();
    private final List<String> theirs = new ArrayList<>();

    /** A layer is ours if it has the name of one and the very wording of our definition, which no GIS shares. */
    EarlierResult(Connection connection) throws SQLException {
        this.connection = connection;
        Set<String> layers = Commands.ALL.stream()
                .flatMap(command -> command.outputs().stream())
                .map(Command.Output::name)
                .collect(Collectors.toCollection(HashSet::new));
        // The command import is not among those, and writes layers under the names of inputs.
        layers.addAll(List.of(Input.STATIONS.name(), Input.COVARIANCES.name()));
        for (List<String> row : Sql.rows(
                connection, "SELECT name, sql FROM sqlite_master WHERE type IN ('table', 'view') ORDER BY 1")) {
            String name = row.get(0);
            if (layers.contains(name) && row.get(1).startsWith(GeoPackageWriter.opening(name) + "\"")) {
                ours.add(name);
            } else if (!name.matches("(gpkg|sqlite|rtree)_.*|layer_styles")) {
                theirs.add(name);
            }
        }
    }

    boolean holdsUsersWork() throws SQLException {
        return !theirs.isEmpty() || holds("gpkg_metadata", "1") || holds("layer_styles", "NOT (" + OUR_STYLE + ")");
    }

    /** The user's tables that have one of these names. */
    List<String> clashesWith(List<String> layers) {
        return theirs.stream()
                .filter(name -> layers.stream().anyMatch(name::equalsIgnoreCase))
                .toList();
    }

    /** @param returning the layers that will be written into the file again */
    void removeOurs(List<String> returning) throws SQLException {
        for (String table : ours) {
            Sql.run(connection, "DROP TABLE " + Sql.quote(table));
            Sql.run(connection, "DROP TABLE IF EXISTS " + Sql.quote("rtree_" + table + "_geom"));
            for (String register : returning.contains(table) ? REGISTERS : Rows.joined(NOTES, REGISTERS)) {
                if (holds(register, "1")) {
                    Sql.run(connection, "DELETE FROM " + register + " WHERE table_name = ?", table);
                }
            }
            if (holds("layer_styles", OUR_STYLE)) {
                Sql.run(connection, "DELETE FROM layer_styles WHERE f_table_name = ? AND " + OUR_STYLE, table);
            }
        }
    }

    private boolean holds(String table, String condition) throws SQLException {
        return !Sql.rows(connection, "SELECT 1 FROM sqlite_master WHERE name = ?", table)
                        .isEmpty()
                && !Sql.rows(connection, "SELECT 1 FROM " + table + " WHERE " + condition + " LIMIT 1")
                        .isEmpty();
    }
}
