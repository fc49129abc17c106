package org.geoadjust.formats.internal.grid;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.ColumnOrder;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** The rows of a text or a sheet under their heading. A column of WKT is the geometry, and a .prj names the CRS. */
public abstract class GridTable implements Table {
    static final Set<String> GEOMETRY_NAMES = Set.of("wkt", "wktgeom", "geometry", "geom", "thegeom");

    private final Source source;
    private final Heading heading;
    private final List<String> columns;
    private final @Nullable String crs;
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
        crs = source.sidecarText("prj");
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
        return crs;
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
