package org.geoadjust.jobs.internal.geoid;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tags of one image of a TIFF file. The JDK's own reader lacks the floating-point predictor that PROJ's grids use. */
final class TiffDirectory {
    private static final int ENTRY_BYTES = 12;
    private static final int CLASSIC = 42;
    private static final int SHORT = 3;
    private static final int DOUBLE = 12;

    private final ByteBuffer file;
    private final Map<Integer, Integer> entries = new HashMap<>();
    private final int next;

    private TiffDirectory(ByteBuffer file, int offset) {
        this.file = file;
        int count = Short.toUnsignedInt(file.getShort(offset));
        for (int i = 0; i < count; i++) {
            int entry = offset + 2 + i * ENTRY_BYTES;
            entries.put(Short.toUnsignedInt(file.getShort(entry)), entry);
        }
        next = file.getInt(offset + 2 + count * ENTRY_BYTES);
    }

    static boolean isTiff(ByteBuffer bytes) {
        return bytes.get(0) == bytes.get(1) && (bytes.get(0) == 'I' || bytes.get(0) == 'M');
    }

    static TiffDirectory first(ByteBuffer bytes) {
        bytes.order(bytes.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        if (bytes.getShort(2) != CLASSIC) {
            throw new IllegalArgumentException("BigTIFF is not supported");
        }
        return new TiffDirectory(bytes, bytes.getInt(4));
    }

    @Nullable
    TiffDirectory next() {
        return next == 0 ? null : new TiffDirectory(file, next);
    }

    ByteBuffer file() {
        return file;
    }

    /** How many values the tag has; 0 if it is absent. */
    int count(int tag) {
        Integer entry = entries.get(tag);
        return entry == null ? 0 : file.getInt(entry + 4);
    }

    int whole(int tag, int fallback) {
        return count(tag) == 0 ? fallback : (int) number(tag, 0);
    }

    double number(int tag, int index) {
        Objects.checkIndex(index, count(tag));
        return switch (file.getShort(entry(tag) + 2)) {
            case SHORT -> Short.toUnsignedInt(file.getShort(start(tag, Short.BYTES) + index * Short.BYTES));
            case DOUBLE -> file.getDouble(start(tag, Double.BYTES) + index * Double.BYTES);
            default -> file.getInt(start(tag, Integer.BYTES) + index * Integer.BYTES);
        };
    }

    /** Empty if the tag is absent. */
    String text(int tag) {
        return count(tag) == 0
                ? ""
                : StandardCharsets.ISO_8859_1
                        .decode(file.slice(start(tag, 1), count(tag)))
                        .toString()
                        .trim();
    }

    /** Values of four bytes or fewer stand in the entry itself. */
    private int start(int tag, int size) {
        return (long) count(tag) * size <= 4 ? entry(tag) + 8 : file.getInt(entry(tag) + 8);
    }

    private int entry(int tag) {
        return Objects.requireNonNull(entries.get(tag));
    }
}
