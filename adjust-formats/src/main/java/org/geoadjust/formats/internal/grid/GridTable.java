package org.geoadjust.formats.internal.grid;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.ColumnOrder;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** The rows of a text or a sheet under their heading. A column of WKT is the geometry; a .prj or its SRID names the CRS. */
public abstract class GridTable implements Table {
    static final Set<String> GEOMETRY_NAMES = Set.of("wkt", "wktgeom", "geometry", "geom", "thegeom");

    private final Source source;
    private final Heading heading;
    private final List<String> columns;
    private final @Nullable String prj;
    private @Nullable Integer srid;
    private int geometryCell = -1;

    protected GridTable(Source source, Heading heading) throws IOException {
        this.source = source;
        this.heading = heading;
        columns = new ArrayList<>(heading.names().subList(0, heading.width()));
        for (int i = 0; i < columns.size() && geometryCell < 0; i++) {
            if (GEOMETRY_NAMES.contains(Column.key(columns.get(i)))) {
                geometryCell = i;
                columns.remove(i);
            }
        }
        prj = source.sidecarText("prj");
    }

    /** Starts at the top of the source. */
    public abstract Records records() throws IOException;

    public abstract GeoAdjustException fault(IOException cause);

    /** Warnings about the source as a whole. */
    protected abstract List<String> assumptions();

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public List<String> columns() {
        return Collections.unmodifiableList(columns);
    }

    @Override
    public @Nullable String crs() {
        if (srid() == 0) {
            return prj;
        }
        String code = "EPSG:" + srid();
        if (prj != null && differ(prj, code)) {
            throw Faults.of(name() + ": its geometries have SRID " + srid()
                    + ", but its .prj names another CRS. Correct or delete the .prj.");
        }
        return prj == null ? code : prj;
    }

    private static boolean differ(String prj, String code) {
        try {
            Frame named = Frame.of(prj, null);
            Frame coded = Frame.of(code, null);
            return !named.hasHorizontalCrsOf(coded) && !named.hasFiguresOf(coded);
        } catch (GeoAdjustException e) {
            // A database may have SRIDs of its own, and a .prj that cannot be read is reported where it is used.
            return false;
        }
    }

    /** That of the first geometry, or 0 where it has none. */
    public int srid() {
        if (srid == null) {
            srid = geometryCell < 0 ? 0 : Wkt.srid(firstGeometry());
        }
        return srid;
    }

    private String firstGeometry() {
        try (GridCursor cursor = open()) {
            while (cursor.next()) {
                if (!cursor.geometryText().isEmpty()) {
                    return cursor.geometryText();
                }
            }
        }
        return "";
    }

    @Override
    public boolean allowsDecimalComma() {
        return heading.delimiter() != ',';
    }

    @Override
    public GridCursor open() {
        try {
            return new GridCursor(this, records());
        } catch (IOException e) {
            throw fault(e);
        }
    }

    public Heading heading() {
        return heading;
    }

    /** −1 where it has none. */
    public int geometryCell() {
        return geometryCell;
    }

    public int cellOf(int column) {
        return geometryCell >= 0 && column >= geometryCell ? column + 1 : column;
    }

    /** What each cell holds, by the heading or else by {@code --columns}. */
    List<String> meanings() {
        List<String> order = ColumnOrder.of(source.settings());
        return heading.written() || order.isEmpty() ? heading.names().subList(0, heading.width()) : order;
    }
}
