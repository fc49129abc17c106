package org.geoadjust.formats.internal.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.formats.internal.io.TextEncoding;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** Delimited text. A column of WKT is its geometry, and a .prj beside it names its CRS. */
final class CsvTable implements Table {
    private static final Set<String> GEOMETRY_NAMES = Set.of("wkt", "wktgeom", "geometry", "geom", "thegeom");

    private final Source source;
    private final TextEncoding encoding;
    private final Heading heading;
    private final List<String> columns;
    private final @Nullable String crs;
    private int geometryCell = -1;

    CsvTable(Source source) throws IOException {
        this.source = source;
        refuseBinary();
        encoding = TextEncoding.of(source.path(), source.encoding());
        try {
            heading = Heading.find(source, encoding);
        } catch (CharacterCodingException e) {
            throw fault(e);
        }
        columns = new ArrayList<>(heading.names().subList(0, heading.width()));
        for (int i = 0; i < columns.size() && geometryCell < 0; i++) {
            if (GEOMETRY_NAMES.contains(Column.key(columns.get(i)))) {
                geometryCell = i;
                columns.remove(i);
            }
        }
        crs = source.sidecarText("prj");
    }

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
    public CsvCursor open() {
        try {
            return new CsvCursor(this, records());
        } catch (IOException e) {
            throw fault(e);
        }
    }

    CsvRecords records() throws IOException {
        return new CsvRecords(encoding.open(source.path()), heading.delimiter(), name());
    }

    Heading heading() {
        return heading;
    }

    TextEncoding encoding() {
        return encoding;
    }

    /** −1 where it has none. */
    int geometryCell() {
        return geometryCell;
    }

    int cellOf(int column) {
        return geometryCell >= 0 && column >= geometryCell ? column + 1 : column;
    }

    GeoAdjustException fault(IOException cause) {
        return cause instanceof CharacterCodingException
                ? Faults.of(name() + " has bytes that are not " + encoding.charset() + " text. " + TextEncoding.ADVICE)
                : Faults.reading(name(), cause);
    }

    private void refuseBinary() throws IOException {
        try (InputStream in = Files.newInputStream(source.path())) {
            String start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
            if (start.equals("PK\3\4")
                    || start.equals("\u00D0\u00CF\u0011\u00E0")
                    || start.startsWith("\u001F\u008B")) {
                throw Faults.of(name() + " is a workbook or an archive, not text. Save or unpack it as CSV.");
            }
        }
    }
}
