package org.geoadjust.formats.internal.gpkg;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.formats.internal.sql.Sql;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;

/**
 * The R-tree of one layer. SQLite inserts about 100,000 boxes a second, so the tree is packed here in Hilbert order and
 * written straight into the tables behind it, whose layout is part of SQLite's stable file format.
 */
public final class SpatialIndex {
    private static final int NODE_HEADER = 4;
    private static final int CELL_BYTES = 24;
    private static final int HILBERT_LEVEL = 15;

    /** A feature, or a node of the level below. */
    private record Cell(int id, float minX, float maxX, float minY, float maxY) {}

    private final List<Cell> features = new ArrayList<>();
    private final Envelope extent = new Envelope();
    private int lastNode = 1;

    SpatialIndex() {}

    /** For a table that another program made, if it has no index. The connection must know ST_MinX and its kin. */
    public static void provide(Connection connection, String table) throws SQLException {
        if (Sql.rows(connection, "SELECT 1 FROM sqlite_master WHERE name = ?", tree(table) + "_insert")
                .isEmpty()) {
            drop(connection, table);
            createTriggers(connection, table, create(connection, table));
            Sql.run(connection, "UPDATE " + Sql.quote(table) + " SET geom = geom");
        }
    }

    /** What is left of the index when its table is dropped. */
    public static void drop(Connection connection, String table) throws SQLException {
        Sql.run(connection, "DROP TABLE IF EXISTS " + Sql.quote(tree(table)));
        Sql.run(
                connection,
                "DELETE FROM gpkg_extensions WHERE table_name = ? AND extension_name = 'gpkg_rtree_index'",
                table);
    }

    private static String tree(String table) {
        return "rtree_" + table + "_geom";
    }

    /** Returns the name of the empty tree. */
    private static String create(Connection connection, String table) throws SQLException {
        Sql.run(
                connection,
                "INSERT INTO gpkg_extensions VALUES (?, 'geom', 'gpkg_rtree_index',"
                        + " 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only')",
                table);
        Sql.run(
                connection,
                "CREATE VIRTUAL TABLE " + Sql.quote(tree(table)) + " USING rtree(id, minx, maxx, miny, maxy)");
        return tree(table);
    }

    /** The ids must rise. */
    void add(int id, Envelope box) {
        extent.expandToInclude(box);
        features.add(new Cell(
                id,
                Math.nextDown((float) box.getMinX()),
                Math.nextUp((float) box.getMaxX()),
                Math.nextDown((float) box.getMinY()),
                Math.nextUp((float) box.getMaxY())));
    }

    Envelope extent() {
        return extent;
    }

    void write(Connection connection, String table) throws SQLException {
        String tree = create(connection, table);
        String nodeTable = Sql.quote(tree + "_node");
        int nodeBytes = Integer.parseInt(
                Sql.column(connection, "SELECT length(data) FROM " + nodeTable).get(0));
        Sql.run(connection, "DELETE FROM " + nodeTable);
        Inserts nodes = new Inserts(connection, tree + "_node", 2);
        List<Cell> level = inHilbertOrder();
        int depth = 0;
        do {
            level = pack(
                    level,
                    depth,
                    nodeBytes,
                    nodes,
                    new Inserts(connection, tree + (depth == 0 ? "_rowid" : "_parent"), 2));
            depth++;
        } while (level.size() > 1);
        nodes.finish();
        createTriggers(connection, table, tree);
    }

    /** Writes one level and says which node owns each of its cells; the level that fits one node is the root. */
    private List<Cell> pack(List<Cell> cells, int depth, int nodeBytes, Inserts nodes, Inserts owners)
            throws SQLException {
        int capacity = (nodeBytes - NODE_HEADER) / CELL_BYTES;
        boolean root = cells.size() <= capacity;
        List<Cell> above = new ArrayList<>();
        long[] ownership = new long[cells.size()];
        for (int from = 0; from == 0 || from < cells.size(); from += capacity) {
            List<Cell> members = cells.subList(from, Math.min(cells.size(), from + capacity));
            int node = root ? 1 : ++lastNode;
            ByteBuffer data = ByteBuffer.allocate(nodeBytes);
            data.putShort((short) (root ? depth : 0)).putShort((short) members.size());
            Envelope box = new Envelope();
            for (int i = 0; i < members.size(); i++) {
                Cell cell = members.get(i);
                data.putLong(cell.id()).putFloat(cell.minX()).putFloat(cell.maxX());
                data.putFloat(cell.minY()).putFloat(cell.maxY());
                box.expandToInclude(cell.minX(), cell.minY());
                box.expandToInclude(cell.maxX(), cell.maxY());
                ownership[from + i] = (long) cell.id() << Integer.SIZE | node;
            }
            nodes.add(node, data.array());
            above.add(new Cell(
                    node, (float) box.getMinX(), (float) box.getMaxX(), (float) box.getMinY(), (float) box.getMaxY()));
        }
        Arrays.sort(ownership);
        for (long pair : ownership) {
            owners.add((int) (pair >> Integer.SIZE), (int) pair);
        }
        owners.finish();
        return above;
    }

    private List<Cell> inHilbertOrder() {
        long[] keys = new long[features.size()];
        for (int i = 0; i < keys.length; i++) {
            Cell cell = features.get(i);
            int x = onGrid((cell.minX() + cell.maxX()) / 2 - extent.getMinX(), extent.getWidth());
            int y = onGrid((cell.minY() + cell.maxY()) / 2 - extent.getMinY(), extent.getHeight());
            keys[i] = (long) HilbertCode.encode(HILBERT_LEVEL, x, y) << Integer.SIZE | i;
        }
        Arrays.sort(keys);
        return Rows.of(keys.length, i -> features.get((int) keys[i]));
    }

    private static int onGrid(double offset, double span) {
        int last = HilbertCode.maxOrdinate(HILBERT_LEVEL);
        return Math.max(0, Math.min(last, (int) (offset / span * last)));
    }

    /** The six that the GeoPackage standard requires, so that the index follows edits made in a GIS. */
    private static void createTriggers(Connection connection, String table, String tree) throws SQLException {
        String drawn = "(NEW.geom NOT NULL AND NOT ST_IsEmpty(NEW.geom))";
        String empty = "(NEW.geom IS NULL OR ST_IsEmpty(NEW.geom))";
        String insert = "INSERT OR REPLACE INTO " + Sql.quote(tree) + " VALUES (NEW.fid, ST_MinX(NEW.geom),"
                + " ST_MaxX(NEW.geom), ST_MinY(NEW.geom), ST_MaxY(NEW.geom));";
        String deleteFrom = "DELETE FROM " + Sql.quote(tree) + " WHERE id ";
        String delete = deleteFrom + "= OLD.fid;";
        String[][] triggers = {
            {"insert", "INSERT", drawn, insert},
            {"update1", "UPDATE OF geom", "OLD.fid = NEW.fid AND " + drawn, insert},
            {"update2", "UPDATE OF geom", "OLD.fid = NEW.fid AND " + empty, delete},
            {"update3", "UPDATE", "OLD.fid != NEW.fid AND " + drawn, delete + insert},
            {"update4", "UPDATE", "OLD.fid != NEW.fid AND " + empty, deleteFrom + "IN (OLD.fid, NEW.fid);"},
            {"delete", "DELETE", "OLD.geom NOT NULL", delete}
        };
        for (String[] trigger : triggers) {
            Sql.run(
                    connection,
                    "CREATE TRIGGER " + Sql.quote(tree + "_" + trigger[0]) + " AFTER " + trigger[1] + " ON "
                            + Sql.quote(table) + " WHEN " + trigger[2] + " BEGIN " + trigger[3] + " END");
        }
    }
}
