package org.geoadjust.formats.internal.shp;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Words;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Geometry;

/** The records of a .shp. An editor may leave them out of order or with gaps, so the .shx is followed if it is there. */
final class ShapeRecords implements Closeable {
    static final int FILE_CODE = 9994;
    static final int HEADER = 100;
    static final int POINT = 1;
    static final int LINE = 3;
    static final int POLYGON = 5;
    static final int MULTIPOINT = 8;

    /** Added to a type for its variant with heights, and twice for that with measures. */
    static final int WITH_Z = 10;

    /** The format's stand-in for no value is anything below this. */
    private static final double NO_DATA = -1e38;

    private static final int MOST_BYTES = 32 * Limits.VERTICES + HEADER;

    private final Window shp;
    private final String name;
    private final int type;

    /** In 16-bit words, as the format counts. */
    private final IntList offsets = new IntList();

    ShapeRecords(Path file, @Nullable Path index, String name, int count) throws IOException {
        this.name = name;
        shp = new Window(file, name);
        try {
            ByteBuffer header = shp.read(0, HEADER);
            if (bigInt(header, 0) != FILE_CODE) {
                throw Faults.damaged(name, "it does not start as a shapefile does");
            }
            type = header.getInt(32);
            locate(index, count);
        } catch (IOException | RuntimeException e) {
            shp.close();
            throw e;
        }
    }

    int type() {
        return type;
    }

    /** From the shape type on; valid until the next call. */
    ByteBuffer content(int record) throws IOException {
        long offset = 2L * offsets.get(record);
        long length = 2L * bigInt(shp.read(offset, 8), 4);
        if (offset < HEADER || length < Integer.BYTES || offset + length > shp.length()) {
            throw Faults.damaged(name, "record " + (record + 1) + " is not where it should be");
        }
        if (length > MOST_BYTES) {
            throw Limits.exceeded(name + ", record " + (record + 1), Limits.VERTICES, "vertices");
        }
        return shp.read(offset + 8, (int) length);
    }

    @Nullable
    Geometry geometry(int record) throws IOException {
        ByteBuffer content = content(record);
        try {
            int own = content.getInt(0);
            if (own != 0 && own != type) {
                throw new IllegalArgumentException();
            }
            return own == 0 ? null : Geometries.join(parts(content));
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw Faults.damaged(
                    name, "record " + (record + 1) + " is not a point, line or polygon of the file's type");
        }
    }

    @Override
    public void close() throws IOException {
        shp.close();
    }

    private void locate(@Nullable Path index, int count) throws IOException {
        if (index == null) {
            for (long at = HEADER; at < shp.length() && offsets.size() <= count; ) {
                offsets.add((int) (at / 2));
                at += 8 + 2 * Integer.toUnsignedLong(bigInt(shp.read(at, 8), 4));
            }
        } else {
            try (Window shx = new Window(index, name)) {
                for (long at = HEADER; at + 8 <= shx.length() && offsets.size() <= count; at += 8) {
                    offsets.add(bigInt(shx.read(at, 8), 0));
                }
            }
        }
        if (offsets.size() != count) {
            throw Faults.damaged(
                    name,
                    "its .dbf has " + Words.count(count, "record") + ", but it has "
                            + (offsets.size() > count ? "more" : "fewer") + " shapes");
        }
    }

    private List<Geometry> parts(ByteBuffer content) {
        int base = type % WITH_Z;
        if (base == POINT) {
            return List.of(Geometries.FACTORY.createPoint(vertices(content, 4, 1, 0)[0]));
        }
        if (base == MULTIPOINT) {
            return Arrays.stream(vertices(content, 40, content.getInt(36), 16))
                    .<Geometry>map(Geometries.FACTORY::createPoint)
                    .toList();
        }
        if (base != LINE && base != POLYGON) {
            throw new IllegalArgumentException();
        }
        int count = Objects.checkIndex(content.getInt(36), content.limit());
        Coordinate[] vertices = vertices(content, 44 + 4 * count, content.getInt(40), 16);
        List<Coordinate[]> paths = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int from = content.getInt(44 + 4 * i);
            int to = i + 1 < count ? content.getInt(48 + 4 * i) : vertices.length;
            paths.add(Arrays.copyOfRange(vertices, Objects.checkFromToIndex(from, to, vertices.length), to));
        }
        return base == LINE
                ? paths.stream()
                        .map(path -> Geometries.part(Shape.LINE, Collections.singletonList(path)))
                        .toList()
                : RingNesting.polygons(paths);
    }

    /** @param range the bytes of the least and greatest value that come before the heights, and before the measures */
    private Coordinate[] vertices(ByteBuffer content, int start, int count, int range) {
        Coordinate[] vertices = new Coordinate[Objects.checkIndex(count, content.limit() / 16 + 1)];
        boolean hasZ = type / WITH_Z == 1;
        int heights = start + 16 * count + range;
        int measures = hasZ ? heights + 8 * count + range : heights;
        boolean hasM = type > WITH_Z && measures + 8 * count <= content.limit();
        for (int i = 0; i < count; i++) {
            vertices[i] = new CoordinateXYZM(
                    known(content.getDouble(start + 16 * i)),
                    known(content.getDouble(start + 16 * i + 8)),
                    hasZ ? known(content.getDouble(heights + 8 * i)) : Double.NaN,
                    hasM ? known(content.getDouble(measures + 8 * i)) : Double.NaN);
        }
        return vertices;
    }

    private static double known(double value) {
        return value < NO_DATA ? Double.NaN : value;
    }

    private static int bigInt(ByteBuffer littleEndian, int offset) {
        return Integer.reverseBytes(littleEndian.getInt(offset));
    }
}
