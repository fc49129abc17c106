package org.geoadjust.formats.internal.shp;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.formats.internal.io.Bytes;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.update.StationUpdate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The stations' shapefile again. Other fields, measures and deleted records are kept byte for byte. */
final class ShapefileUpdate {
    /** A sign, nine digits and the point: enough for any coordinate in feet. */
    private static final int WHOLE_WIDTH = 11;

    private static final int TEXT_WIDTH = 16;
    private static final double NO_MEASURE = -1e39;

    private final Source source;
    private final ShapefileTable table;
    private final DbfHeader old;

    /** By record, counted from 0. */
    private final Map<Integer, StationUpdate.Edit> edits = new HashMap<>();

    ShapefileUpdate(Source source) throws IOException {
        this.source = source;
        table = new ShapefileTable(source, () -> {});
        old = table.header();
    }

    void write(Layer<?> points, Path folder) throws IOException {
        try (ShapeRecords shapes = table.shapes()) {
            int type = shapes == null ? 0 : shapes.type();
            boolean ofPoints = type % ShapeRecords.WITH_Z == ShapeRecords.POINT
                    || type % ShapeRecords.WITH_Z == ShapeRecords.MULTIPOINT;
            StationUpdate.Drawn dimensions = hasZ(type) ? StationUpdate.Drawn.XYZ : StationUpdate.Drawn.XY;
            StationUpdate update = StationUpdate.of(
                    points, table, source.settings(), ofPoints ? dimensions : StationUpdate.Drawn.NONE);
            try (Cursor cursor = table.open()) {
                while (cursor.next()) {
                    edits.compute(cursor.row() - 1, (record, none) -> update.edit(cursor));
                }
            }
            writeAttributes(update.changes(), folder.resolve(table.dbf().getFileName()));
            if (shapes != null && ofPoints) {
                writeShapes(shapes, folder);
            }
        }
    }

    private void writeAttributes(List<StationUpdate.Change> changes, Path file) throws IOException {
        List<DbfHeader.Slot> slots = new ArrayList<>(old.slots());
        // Memo and binary fields belong to later dialects than the header that is written.
        slots.forEach(slot -> requireType(slot, "CNFLD"));
        List<Integer> changeOf = new ArrayList<>(Collections.nCopies(slots.size(), -1));
        for (int i = 0; i < changes.size(); i++) {
            StationUpdate.Change change = changes.get(i);
            if (change.column() < 0) {
                slots.add(slotFor(change, new DbfHeader.Slot(change.name(), change.text() ? 'C' : 'N', 0, 0)));
                changeOf.add(i);
            } else {
                slots.set(change.column(), slotFor(change, slots.get(change.column())));
                changeOf.set(change.column(), i);
            }
        }
        DbfHeader header = DbfHeader.of(old.records(), old.driver(), slots);
        ShapeFiles.checkSize(source.name(), header.fileLength());
        try (Window in = new Window(table.dbf(), source.name());
                OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            header.write(out);
            for (int index = 0; index < old.records(); index++) {
                ByteBuffer record = in.read(old.length() + (long) index * old.recordLength(), old.recordLength());
                record(record, edits.get(index), slots, changeOf).writeTo(out);
            }
            out.write(DbfHeader.END_OF_FILE);
        }
    }

    /** A field only grows, so that the rows which stay as they are still fit. */
    private DbfHeader.Slot slotFor(StationUpdate.Change change, DbfHeader.Slot slot) {
        requireType(slot, "CNF");
        int decimals = Math.max(slot.decimals(), change.decimals());
        int width = Math.max(slot.width(), change.text() ? TEXT_WIDTH : WHOLE_WIDTH + decimals);
        return new DbfHeader.Slot(slot.name(), slot.type(), width, slot.type() == 'C' ? 0 : decimals);
    }

    private void requireType(DbfHeader.Slot slot, String types) {
        if (types.indexOf(slot.type()) < 0) {
            throw Faults.of(source.name() + " cannot be updated, because its field " + slot.name()
                    + " has the dBASE type " + slot.type() + ". Convert it to a GeoPackage.");
        }
    }

    private Bytes record(
            ByteBuffer record, StationUpdate.@Nullable Edit edit, List<DbfHeader.Slot> slots, List<Integer> changeOf) {
        Bytes out = new Bytes().put(record.get(0));
        int offset = 1;
        for (int i = 0; i < slots.size(); i++) {
            DbfHeader.Slot slot = slots.get(i);
            int oldWidth = i < old.slots().size() ? old.slots().get(i).width() : 0;
            byte[] cell = edit == null || changeOf.get(i) < 0
                    ? Window.copy(record, offset, oldWidth)
                    : cell(edit.values().get(changeOf.get(i)), slot);
            int padding = slot.width() - cell.length;
            if (padding < 0) {
                throw Faults.of(source.name() + ": a value is too large for the field " + slot.name() + ".");
            }
            if (slot.type() == 'C') {
                out.put(cell).repeat(' ', padding);
            } else {
                out.repeat(cell.length == 0 ? '*' : ' ', padding).put(cell);
            }
            offset += oldWidth;
        }
        return out;
    }

    private static byte[] cell(@Nullable Object value, DbfHeader.Slot slot) {
        int decimals = slot.type() == 'C' ? Math.min(slot.width() - WHOLE_WIDTH, 11) : slot.decimals();
        String text = value instanceof Double number ? Bytes.toFixed(number, decimals) : Objects.toString(value, "");
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private void writeShapes(ShapeRecords shapes, Path folder) throws IOException {
        ShapeFiles.Run run = new ShapeFiles.Run();
        for (int index = 0; index < old.records(); index++) {
            StationUpdate.Edit edit = edits.get(index);
            Coordinate position = edit == null ? null : edit.position();
            Geometry before = shapes.geometry(index);
            if (position == null) {
                ByteBuffer content = shapes.content(index);
                run.add(index, before, out -> out.put(Window.copy(content, 0, content.limit())));
            } else {
                Coordinate moved = Geometries.moved(before, position);
                run.add(index, Geometries.FACTORY.createPoint(moved), out -> point(shapes.type(), moved, out));
            }
        }
        try (ShapeFiles files = new ShapeFiles(beside("shp", folder), beside("shx", folder), shapes.type())) {
            files.append(run);
        }
    }

    private static void point(int type, Coordinate point, Bytes out) {
        boolean multi = type % ShapeRecords.WITH_Z == ShapeRecords.MULTIPOINT;
        out.littleInt(type);
        if (multi) {
            ShapeFiles.box(new Envelope(point), out).littleInt(1);
        }
        out.littleDouble(point.x).littleDouble(point.y);
        // A multipoint gives the least and the greatest value before its only one.
        int copies = multi ? 3 : 1;
        for (int i = 0; hasZ(type) && i < copies; i++) {
            out.littleDouble(Geometries.height(point));
        }
        for (int i = 0; type > ShapeRecords.WITH_Z && i < copies; i++) {
            out.littleDouble(Double.isNaN(point.getM()) ? NO_MEASURE : point.getM());
        }
    }

    private static boolean hasZ(int type) {
        return type / ShapeRecords.WITH_Z == 1;
    }

    private Path beside(String extension, Path folder) {
        Path existing = source.sidecar(extension);
        return existing == null
                ? folder.resolve(Source.stem(source.fileName()) + "." + extension)
                : folder.resolve(existing.getFileName());
    }
}
