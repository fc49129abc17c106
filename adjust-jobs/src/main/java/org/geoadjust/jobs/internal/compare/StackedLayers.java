package org.geoadjust.jobs.internal.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Puts the rows of two layers of one kind into one layer. */
final class StackedLayers {
    private StackedLayers() {}

    /** A row of either layer, with its fields' values by name. */
    private record Either<R>(Layer<R> layer, Map<String, Field<R>> fields, R row) {
        @Nullable
        Object value(String name) {
            Field<R> field = fields.get(name);
            return field == null ? null : field.value(row);
        }

        @Nullable
        Geometry geometry() {
            return layer.geometry().of(row);
        }
    }

    /** The fields are those of the layer that has more. */
    static Layer<?> of(Layer<?> first, Layer<?> second) {
        List<Either<?>> upper = rows(first);
        List<Either<?>> lower = rows(second);
        Layer<?> wider = second.fields().size() > first.fields().size() ? second : first;
        return new Layer<Either<?>>(
                first.name(),
                Rows.of(
                        upper.size() + lower.size(),
                        k -> k < upper.size() ? upper.get(k) : lower.get(k - upper.size())),
                wider.fields().stream().map(StackedLayers::field).toList(),
                first.key(),
                first.shape(),
                first.hasZ() || second.hasZ(),
                first.crs(),
                Either::geometry);
    }

    private static <R> List<Either<?>> rows(Layer<R> layer) {
        Map<String, Field<R>> fields = new HashMap<>();
        layer.fields().forEach(field -> fields.put(field.name(), field));
        return Rows.of(
                layer.rows().size(),
                k -> new Either<>(layer, fields, layer.rows().get(k)));
    }

    private static Field<Either<?>> field(Field<?> model) {
        String name = model.name();
        if (model instanceof Field.Real<?> real) {
            return new Field.Real<>(
                    name, real.decimals(), row -> row.value(name) instanceof Double number ? number : Double.NaN);
        }
        return model instanceof Field.Whole
                ? new Field.Whole<>(name, row -> row.value(name) instanceof Integer number ? number : 0)
                : new Field.Text<>(name, row -> Objects.toString(row.value(name), ""));
    }
}
