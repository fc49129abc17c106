package org.geoadjust.formats.internal.sql;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geoadjust.core.internal.Words;
import org.geoadjust.formats.internal.io.Bytes;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;

/**
 * Well-known binary, in the ISO and the PostGIS dialect. JTS is not used because it writes only the latter, which a
 * GeoPackage forbids, and follows nesting to any depth when it reads.
 */
public final class Wkb {
    static final String TOO_LARGE =
            Words.format("its geometry has more than %,d vertices, which is the limit.", Limits.VERTICES);

    private static final int Z_FLAG = 0x80000000;
    private static final int M_FLAG = 0x40000000;
    private static final int SRID_FLAG = 0x20000000;
    private static final int ISO_STEP = 1000;

    private static final int CIRCULAR_STRING = 8;
    private static final int COMPOUND_CURVE = 9;
    private static final int CURVE_POLYGON = 10;
    private static final int MULTI_SURFACE = 12;
    private static final List<Shape> SHAPES = List.of(Shape.POINT, Shape.LINE, Shape.POLYGON);

    /** The type of a geometry or of a column. */
    public record Type(Shape shape, boolean multi, boolean z, boolean m) {
        public static Type of(Layer<?> layer) {
            return new Type(layer.shape(), Geometries.hasSeveralParts(layer), layer.hasZ(), false);
        }

        public String name() {
            return shape == Shape.MIXED ? "Geometry" : Geometries.typeName(shape, multi);
        }

        private int code() {
            return SHAPES.indexOf(shape) + (multi ? 4 : 1) + (z ? ISO_STEP : 0) + (m ? 2 * ISO_STEP : 0);
        }
    }

    /** @param pieced whether it is a compound curve or a curve polygon, whose pieces have heads of their own */
    private record Head(Type type, boolean pieced) {}

    private Wkb() {}

    /** In the ISO dialect, which PostGIS reads too. */
    public static Bytes write(Geometry geometry, Type type, Bytes out) {
        if (type.shape() == Shape.MIXED) {
            return write(
                    geometry,
                    new Type(Shape.of(geometry), geometry instanceof GeometryCollection, type.z(), type.m()),
                    out);
        }
        if (type.multi()) {
            out.put(1).littleInt(type.code()).littleInt(geometry.getNumGeometries());
            for (int i = 0; i < geometry.getNumGeometries(); i++) {
                write(geometry.getGeometryN(i), new Type(type.shape(), false, type.z(), type.m()), out);
            }
            return out;
        }
        List<Coordinate[]> paths = Geometries.paths(geometry);
        out.put(1).littleInt(type.code());
        if (type.shape() == Shape.POLYGON) {
            out.littleInt(paths.size());
        }
        for (Coordinate[] path : paths) {
            if (type.shape() != Shape.POINT) {
                out.littleInt(path.length);
            }
            for (Coordinate vertex : path) {
                write(vertex, type, out);
            }
        }
        return out;
    }

    /**
     * Curve types without an arc are read as the lines and polygons that they are.
     *
     * @throws IllegalArgumentException if it is not points, lines or polygons
     */
    public static @Nullable Geometry read(ByteBuffer in) {
        try {
            Head head = head(in);
            List<Geometry> parts = new ArrayList<>();
            for (int i = head.type().multi() ? count(in) : 1; i > 0; i--) {
                parts.add(part(in, head.type().multi() ? head(in) : head));
            }
            return Geometries.join(parts);
        } catch (BufferUnderflowException e) {
            throw new IllegalArgumentException(e);
        }
    }

    static Type type(ByteBuffer in) {
        return head(in).type();
    }

    /** Reads the head of a geometry, and sets the byte order for the rest. */
    private static Head head(ByteBuffer in) {
        int code = in.order(in.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .getInt();
        if ((code & SRID_FLAG) != 0) {
            in.getInt();
        }
        int plain = code & ~(Z_FLAG | M_FLAG | SRID_FLAG);
        int base = plain % ISO_STEP;
        int dimensions = plain / ISO_STEP;
        if (base == CIRCULAR_STRING) {
            throw new IllegalArgumentException(Cursor.CURVED);
        }
        boolean pieced = base == COMPOUND_CURVE || base == CURVE_POLYGON;
        if (base >= COMPOUND_CURVE && base <= MULTI_SURFACE) {
            // These four stand for LineString, Polygon, MultiLineString and MultiPolygon.
            base = List.of(2, 3, 5, 6).get(base - COMPOUND_CURVE);
        }
        if (base < 1 || base > 6 || dimensions > 3) {
            throw new IllegalArgumentException();
        }
        boolean z = (code & Z_FLAG) != 0 || dimensions % 2 == 1;
        boolean m = (code & M_FLAG) != 0 || dimensions >= 2;
        return new Head(new Type(SHAPES.get((base - 1) % 3), base > 3, z, m), pieced);
    }

    private static void write(Coordinate vertex, Type type, Bytes out) {
        out.littleDouble(vertex.x).littleDouble(vertex.y);
        if (type.z()) {
            out.littleDouble(Geometries.height(vertex));
        }
        if (type.m()) {
            out.littleDouble(Double.isNaN(vertex.getM()) ? 0 : vertex.getM());
        }
    }

    private static Geometry part(ByteBuffer in, Head head) {
        Type type = head.type();
        if (type.multi()) {
            throw new IllegalArgumentException();
        }
        List<Coordinate[]> paths = new ArrayList<>();
        for (int ring = type.shape() == Shape.POLYGON ? count(in) : 1; ring > 0; ring--) {
            paths.add(head.pieced() ? curve(in, type.shape() == Shape.POLYGON ? head(in) : head) : path(in, type));
        }
        boolean emptyPoint = type.shape() == Shape.POINT && Double.isNaN(paths.get(0)[0].x);
        return Geometries.part(type.shape(), emptyPoint ? List.of() : paths);
    }

    /** A line, or the lines of a compound curve, each of which starts with the last vertex of the one before. */
    private static Coordinate[] curve(ByteBuffer in, Head head) {
        List<Coordinate> joined = new ArrayList<>();
        for (int i = head.pieced() && isLine(head) ? count(in) : 1; i > 0; i--) {
            Head piece = head.pieced() && isLine(head) ? head(in) : head;
            if (piece.pieced() || !isLine(piece)) {
                throw new IllegalArgumentException();
            }
            if (joined.size() > Limits.VERTICES) {
                throw new IllegalArgumentException(TOO_LARGE);
            }
            Arrays.stream(path(in, piece.type())).skip(joined.isEmpty() ? 0 : 1).forEach(joined::add);
        }
        return joined.toArray(Coordinate[]::new);
    }

    private static boolean isLine(Head head) {
        return head.type().shape() == Shape.LINE && !head.type().multi();
    }

    private static Coordinate[] path(ByteBuffer in, Type type) {
        Coordinate[] path = new Coordinate[type.shape() == Shape.POINT ? 1 : count(in)];
        for (int i = 0; i < path.length; i++) {
            path[i] = new CoordinateXYZM(
                    in.getDouble(),
                    in.getDouble(),
                    type.z() ? in.getDouble() : Double.NaN,
                    type.m() ? in.getDouble() : Double.NaN);
        }
        return path;
    }

    private static int count(ByteBuffer in) {
        int count = in.getInt();
        if (count < 0 || count > in.remaining()) {
            throw new IllegalArgumentException();
        }
        if (count > Limits.VERTICES) {
            throw new IllegalArgumentException(TOO_LARGE);
        }
        return count;
    }
}
