package org.geoadjust.formats.internal.shp;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.input.Decimals;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.jobs.internal.table.ValueKind;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A shapefile, or a .dbf alone. */
final class ShapefileTable implements Table {
    private final Source source;
    private final Path dbf;
    private final @Nullable Path shp;
    private final DbfHeader header;
    private final DbfText text;
    private final List<String> columns;
    private final @Nullable String crs;
    private final Closeable cleanup;

    /** @param cleanup runs when the table is closed */
    ShapefileTable(Source source, Closeable cleanup) throws IOException {
        this.source = source;
        this.cleanup = cleanup;
        boolean givenShapes = Source.extension(source.fileName()).equals("shp");
        Path attributes = givenShapes ? source.sidecar("dbf") : source.path();
        if (attributes == null) {
            throw Faults.of(source.name() + " has no .dbf beside it, which holds its fields. Copy all its files.");
        }
        dbf = attributes;
        shp = givenShapes ? source.path() : source.sidecar("shp");
        try (Window file = new Window(dbf, attributesName())) {
            header = DbfHeader.read(file, attributesName());
        }
        text = new DbfText(source, header.driver());
        columns = header.slots().stream().map(slot -> text.name(slot.name())).toList();
        crs = source.sidecarText("prj");
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    /** Whole numbers of ten digits and more may need 64 bits. */
    @Override
    public @Nullable ValueKind kind(int column) {
        DbfHeader.Slot slot = header.slots().get(column);
        return switch (slot.type()) {
            case 'N' -> slot.decimals() > 0 ? ValueKind.REAL : slot.width() < 10 ? ValueKind.INTEGER : ValueKind.LONG;
            case 'F', 'B' -> ValueKind.REAL;
            case 'L' -> ValueKind.BOOLEAN;
            case 'D' -> ValueKind.DATE;
            default -> null;
        };
    }

    @Override
    public @Nullable String crs() {
        return crs;
    }

    @Override
    public Cursor open() {
        try {
            return new Records(shapes());
        } catch (IOException e) {
            throw Faults.reading(name(), e);
        }
    }

    @Override
    public void close() {
        close(cleanup);
    }

    DbfHeader header() {
        return header;
    }

    Path dbf() {
        return dbf;
    }

    @Nullable
    ShapeRecords shapes() throws IOException {
        return shp == null ? null : new ShapeRecords(shp, source.sidecar("shx"), name(), header.records());
    }

    private String attributesName() {
        return shp == null ? source.name() : "The .dbf of " + source.name();
    }

    private void close(@Nullable Closeable file) {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw Faults.reading(name(), e);
        }
    }

    private final class Records implements Cursor {
        private final Window file = new Window(dbf, attributesName());
        private final int[] offsets = header.offsets();
        private final @Nullable ShapeRecords shapes;
        private ByteBuffer record = ByteBuffer.allocate(0);
        private int row;

        Records(@Nullable ShapeRecords shapes) throws IOException {
            this.shapes = shapes;
        }

        @Override
        public boolean next() {
            try {
                while (row < header.records()) {
                    record = file.read(header.length() + (long) row++ * header.recordLength(), header.recordLength());
                    if (record.get(0) != '*') {
                        return true;
                    }
                }
                return false;
            } catch (IOException e) {
                throw Faults.reading(name(), e);
            }
        }

        @Override
        public int row() {
            return row;
        }

        @Override
        public @Nullable Object value(int column) {
            DbfHeader.Slot slot = header.slots().get(column);
            if (slot.type() == 'I' && slot.width() == Integer.BYTES) {
                return record.getInt(offsets[column]);
            }
            if (slot.type() == 'B' && slot.width() == Double.BYTES) {
                return record.getDouble(offsets[column]);
            }
            String cell = cell(offsets[column], slot.width());
            if (cell.isEmpty()) {
                return null;
            }
            return switch (slot.type()) {
                case 'N', 'F' -> number(cell, slot);
                case 'D' -> cell.equals("00000000") ? null : cell;
                case 'L' -> cell.equals("?") ? null : "TtYy".contains(cell);
                default -> text.decode(cell, () -> name() + ", record " + row + ", field " + columns.get(column));
            };
        }

        @Override
        public @Nullable Geometry geometry() {
            try {
                return shapes == null ? null : shapes.geometry(row - 1);
            } catch (IOException e) {
                throw Faults.reading(name(), e);
            }
        }

        @Override
        public void close() {
            ShapefileTable.this.close(file);
            ShapefileTable.this.close(shapes);
        }

        /** One character for each byte, up to the first zero and without the blanks around. */
        private String cell(int offset, int width) {
            byte[] bytes = record.array();
            int from = record.arrayOffset() + offset;
            int end = from + width;
            while (from < end && bytes[from] == ' ') {
                from++;
            }
            int to = from;
            for (int at = from; at < end && bytes[at] != 0; at++) {
                to = bytes[at] == ' ' ? to : at + 1;
            }
            return to == from ? "" : new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
        }

        /** Asterisks stand for null. What is no number stays text, to be reported with the other faults. */
        private @Nullable Object number(String cell, DbfHeader.Slot slot) {
            double number = Decimals.parse(cell);
            if (Double.isNaN(number)) {
                return cell.charAt(0) == '*' ? null : cell;
            }
            boolean longName = slot.decimals() == 0 && Math.abs(number) >= 0x1p53 && cell.length() < 30;
            return longName && cell.matches("-?\\d+") ? new BigDecimal(cell) : (Object) number;
        }
    }
}
