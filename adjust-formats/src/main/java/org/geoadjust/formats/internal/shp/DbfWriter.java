package org.geoadjust.formats.internal.shp;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.Bytes;
import org.geoadjust.formats.internal.io.Chunks;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.RowBlock;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;

/** The fields of one layer, as UTF-8, each as wide as its widest value. */
final class DbfWriter<R> {
    private static final int MOST_NAME_BYTES = 10;
    private static final int MOST_TEXT_BYTES = 254;
    private static final byte[] ELLIPSIS = {'.', '.', '.'};

    private final Layer<R> layer;
    private final List<Field<R>> fields;
    private final int[] widths;
    private final Map<String, DbfCopy<R>> copies = new HashMap<>();

    DbfWriter(Layer<R> layer) {
        fields = new ArrayList<>(layer.fields());
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i) instanceof Field.Copied<R> copied) {
                DbfCopy<R> copy = DbfCopy.of(copied, layer.rows());
                copies.put(copied.name(), copy);
                fields.set(i, copy.spelt());
            }
        }
        this.layer = layer.withFields(fields);
        widths = new int[fields.size()];
    }

    void write(Path file, Progress progress) throws IOException {
        Chunks.inOrder(layer.rows().size(), progress, this::measure, this::widen);
        List<DbfHeader.Slot> slots = new ArrayList<>();
        for (int i = 0; i < widths.length; i++) {
            Field<R> field = fields.get(i);
            int decimals = field instanceof Field.Real<R> real ? real.decimals() : 0;
            DbfCopy<R> copy = copies.get(field.name());
            slots.add(
                    copy == null
                            ? new DbfHeader.Slot(
                                    shortName(field.name().replaceAll("[^ -~]", "_"), slots),
                                    field instanceof Field.Text ? 'C' : 'N',
                                    widths[i],
                                    decimals)
                            : new DbfHeader.Slot(
                                    shortName(field.name(), slots), copy.type(), widths[i], copy.decimals()));
        }
        DbfHeader header = DbfHeader.of(layer.rows().size(), 0, slots);
        ShapeFiles.checkSize(layer.name() + ".dbf", header.fileLength());
        try (OutputStream out = Files.newOutputStream(file)) {
            header.write(out);
            Chunks.print(layer, false, progress, out, this::record);
            out.write(DbfHeader.END_OF_FILE);
        }
    }

    /** For each field, the bytes of its longest text or the size of its largest number. */
    private double[] measure(int from, int to) {
        double[] largest = new double[widths.length];
        RowBlock block = new RowBlock(layer, from, to, false);
        for (int i = 0; i < largest.length; i++) {
            largest[i] = block.isText(i) ? mostBytes(block, i) : largestNumber(block, i);
        }
        return largest;
    }

    private int mostBytes(RowBlock block, int field) {
        Bytes scratch = new Bytes();
        int most = 0;
        for (int row = 0; row < block.size() && block.longest(field) > 0; row++) {
            scratch.clear();
            most = Math.max(most, text(block.text(row, field), field, scratch));
        }
        return most;
    }

    private static double largestNumber(RowBlock block, int field) {
        double largest = 0;
        for (int row = 0; row < block.size(); row++) {
            double size = Math.abs(block.number(row, field));
            if (size > largest && Double.isFinite(size)) {
                largest = size;
            }
        }
        return largest;
    }

    private void widen(double[] largest) {
        for (int i = 0; i < widths.length; i++) {
            Field<R> field = fields.get(i);
            int width = field instanceof Field.Text
                    ? Math.max(1, (int) largest[i])
                    : Bytes.toFixed(largest[i], decimals(field)).length() + 1;
            if (width > MOST_TEXT_BYTES) {
                throw Faults.of("A value of " + field.name() + " in " + layer.name()
                        + " is too large for a shapefile. Use --format gpkg.");
            }
            widths[i] = Math.max(widths[i], width);
        }
    }

    private void record(RowBlock block, int row, Bytes out) {
        out.put(' ');
        for (int i = 0; i < widths.length; i++) {
            if (block.isText(i)) {
                out.repeat(' ', widths[i] - text(block.text(row, i), i, out));
            } else {
                number(block.number(row, i), widths[i], decimals(fields.get(i)), out);
            }
        }
    }

    /** Returns how many bytes it wrote. */
    private int text(String text, int field, Bytes out) {
        int start = out.size();
        if (text.length() > MOST_TEXT_BYTES || !out.word(text)) {
            out.put(bytes(fields.get(field), text));
        }
        return out.size() - start;
    }

    /** Asterisks are what GDAL, QGIS and GeoTools all read as null. */
    private static void number(double value, int width, int decimals, Bytes out) {
        if (Double.isFinite(value)) {
            int start = out.size();
            out.fixed(value, decimals).alignRight(start, width);
        } else {
            out.repeat('*', width);
        }
    }

    private int decimals(Field<R> field) {
        return field instanceof Field.Real<R> real ? real.decimals() : 0;
    }

    /** A name or a source's attribute that does not fit is refused; a sentence is cut, and ends in dots to show it. */
    private byte[] bytes(Field<R> field, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (bytes.length <= MOST_TEXT_BYTES) {
            return bytes;
        }
        if (layer.key().contains(field.name()) || field.name().endsWith("id") || copies.containsKey(field.name())) {
            throw Faults.of("The " + field.name() + " '" + Cells.shown(text) + "' in " + layer.name() + " is longer"
                    + " than the " + MOST_TEXT_BYTES + " bytes that a shapefile can hold. Use --format gpkg.");
        }
        int end = MOST_TEXT_BYTES - ELLIPSIS.length;
        while ((bytes[end] & 0xC0) == 0x80) {
            end--;
        }
        return new Bytes().put(Arrays.copyOf(bytes, end)).put(ELLIPSIS).toArray();
    }

    /** A source's attribute may have any name; here it must be unique within ten bytes. Each byte is one character. */
    private static String shortName(String name, List<DbfHeader.Slot> earlier) {
        String plain = new String(name.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
        for (int attempt = 0; ; attempt++) {
            String suffix = attempt == 0 ? "" : "_" + attempt;
            int end = Math.min(plain.length(), MOST_NAME_BYTES - suffix.length());
            while (end < plain.length() && (plain.charAt(end) & 0xC0) == 0x80) {
                end--;
            }
            String candidate = plain.substring(0, end) + suffix;
            if (earlier.stream().noneMatch(slot -> slot.name().equalsIgnoreCase(candidate))) {
                return candidate;
            }
        }
    }
}
