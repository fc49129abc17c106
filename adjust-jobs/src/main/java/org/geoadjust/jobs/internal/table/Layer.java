package org.geoadjust.jobs.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Rows to write. Rows and geometries are made on demand: get each row once, and then its fields. Safe to read from
 * several threads, and more than once.
 *
 * @param hasZ whether the geometries have heights; a vertex may still have NaN for one
 * @param crs null for a table or a local system
 * @param key the fields that together identify a row
 */
public record Layer<R>(
        String name,
        List<R> rows,
        List<Field<R>> fields,
        List<String> key,
        Shape shape,
        boolean hasZ,
        @Nullable LayerCrs crs,
        GeometryOf<R> geometry) {

    /** The geometry of a row, or null where it has no position. */
    public interface GeometryOf<R> {
        @Nullable
        Geometry of(R row);

        /** Whether some have several parts of their own, and not only where they are cut at the antimeridian. */
        default boolean hasParts() {
            return false;
        }
    }

    /** Geometries that are known to have several parts, or known not to. */
    public static <R> GeometryOf<R> withParts(boolean parts, GeometryOf<R> geometry) {
        return new GeometryOf<>() {
            @Override
            public @Nullable Geometry of(R row) {
                return geometry.of(row);
            }

            @Override
            public boolean hasParts() {
                return parts;
            }
        };
    }

    public Layer<R> withFields(List<Field<R>> others) {
        return new Layer<>(name, rows, others, key, shape, hasZ, crs, geometry);
    }

    public static <R> Layer<R> table(String name, List<R> rows, List<Field<R>> fields, List<String> key) {
        return new Layer<>(name, rows, fields, key, Shape.NONE, false, null, row -> null);
    }
}
