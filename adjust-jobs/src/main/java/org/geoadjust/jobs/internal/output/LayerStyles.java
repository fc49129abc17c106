package org.geoadjust.jobs.internal.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.option.AccuracyClasses;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.sld.internal.ClassStyle;
import org.geoadjust.sld.internal.Fitting;
import org.geoadjust.sld.internal.Styles;
import org.geoadjust.sld.internal.ViewEllipses;
import org.locationtech.jts.geom.Geometry;

/** The styles of one result, fitted to how dense it is. It looks at samples only, so any size costs the same. */
public final class LayerStyles {
    /** The standard pixel of WMS, in metres, and the length that it gives a degree. */
    private static final double PIXEL = 0.00028;

    private static final double DEGREE = 111_319.5;

    /** Up to this many features can all be drawn in one view. */
    private static final int FEW = 400;

    /** The spacing of stations, in pixels, at which their marks and lines can be told apart. */
    private static final double ROOM = 24;

    /** An ellipse this many pixels across has outgrown a view. */
    private static final double FLOOD = 1000;

    /** Parcels are the map itself, and stay on up to this many times the scale of their corners' marks. */
    private static final double PARCEL_REACH = 3;

    private static final int SAMPLE = 1000;

    private final List<Layer<?>> layers;
    private final boolean crowded;

    /** The scale denominator at which the stations have {@link #ROOM}; infinite if it is not known. */
    private final double detail;

    public LayerStyles(List<Layer<?>> layers) {
        this.layers = layers;
        Optional<Layer<?>> stations = layers.stream()
                .filter(layer -> layer.shape() == Shape.POINT && !layer.rows().isEmpty())
                .findFirst()
                .or(() -> layers.stream()
                        .filter(layer ->
                                layer.shape() != Shape.NONE && !layer.rows().isEmpty())
                        .findFirst());
        crowded = stations.filter(layer -> layer.rows().size() > FEW).isPresent();
        detail = stations.map(layer -> Density.spacing(layer) * metres(layer) / (ROOM * PIXEL))
                .filter(scale -> scale > 0)
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The name of a layer's style: its own, but for the ellipses of displacements and for carried points and lines. */
    public String nameOf(String layer) {
        Shape shape = layers.stream()
                .filter(other -> other.name().equals(layer))
                .map(Layer::shape)
                .findFirst()
                .orElse(Shape.NONE);
        if (layer.equals("carried") && shape != Shape.POLYGON) {
            // No style suits all shapes in every program, so a mixed layer has none.
            return shape == Shape.POINT ? "carried-points" : shape == Shape.LINE ? "carried-lines" : "carried-mixed";
        }
        return layer.equals("ellipses") && isComparison() ? "displacement-ellipses" : layer;
    }

    private boolean isComparison() {
        return layers.stream().anyMatch(other -> other.name().equals("displacements"));
    }

    /** As SLD 1.0; nothing for a layer that has no style, or lacks the fields that its style needs. */
    public Optional<String> of(Layer<?> layer) {
        if (Styles.forLayer(nameOf(layer.name())).isEmpty()) {
            return Optional.empty();
        }
        double enlargement = EllipseScale.quantile(column(layer, "scale"), 0.5, LayerStyles::number);
        boolean ellipses = layer.shape() == Shape.POLYGON && enlargement > 0;
        return Styles.fitted(
                        nameOf(layer.name()),
                        new Fitting(
                                layer.fields().stream().map(Field::name).collect(Collectors.toSet()),
                                crowded
                                        ? detail * (layer.name().equals("parcels") ? PARCEL_REACH : 1)
                                        : Double.POSITIVE_INFINITY,
                                crowded && unchecked(layer) > FEW ? Set.of("no_check", "carried") : Set.of("carried"),
                                enlargement,
                                crowded && ellipses ? across(layer) / (FLOOD * PIXEL) : 0))
                .map(sld -> layer.name().equals("observations") && isComparison() ? Styles.faded(sld) : sld);
    }

    /** The other style of points that have accuracy classes, which are put in order by the radii of their points. */
    public <R> Optional<String> ofClasses(Layer<R> layer) {
        Map<String, Field<R>> fields = new HashMap<>();
        layer.fields().forEach(field -> fields.put(field.name(), field));
        Field<R> name = fields.get("acc_class");
        Field<R> radius = fields.get("radius");
        if (!layer.name().equals("points") || name == null || radius == null) {
            return Optional.empty();
        }
        Map<String, Double> radii = new TreeMap<>();
        for (R row : layer.rows()) {
            if (name.value(row) instanceof String known && !known.isEmpty() && !known.equals(AccuracyClasses.NONE)) {
                radii.computeIfAbsent(known, key -> number(Optional.ofNullable(radius.value(row))));
            }
        }
        return Optional.of(ClassStyle.of(
                radii.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .toList(),
                new Fitting(
                        // Released control has no class, and must not pass for a point that merely lacks one.
                        fields.containsKey("released") ? Set.of("released") : Set.of(),
                        crowded ? detail : Double.POSITIVE_INFINITY,
                        Set.of(),
                        Double.NaN,
                        0)));
    }

    /** Nothing unless the result has points with ellipses. */
    public Optional<ViewEllipses> viewEllipses(Settings settings) {
        Optional<Layer<?>> points =
                layers.stream().filter(layer -> layer.name().equals("points")).findFirst();
        double confidence = settings.get(QualityOptions.CONFIDENCE);
        double factor = Ellipse.factor(confidence);
        double large = factor
                * points.map(layer -> EllipseScale.quantile(column(layer, "ell_a"), 0.75, LayerStyles::number))
                        .orElse(Double.NaN);
        return points.filter(layer -> large > 0)
                .map(layer -> new ViewEllipses(
                        1 / EllipseScale.rounded(1.6 / large),
                        factor,
                        confidence,
                        ValueTypes.word(settings.get(Units.LENGTH_UNIT)),
                        column(layer, "lat").stream().limit(SAMPLE).anyMatch(Optional::isPresent),
                        Math.min(detail, 1e12) / 2));
    }

    /** Of a unit of the layer's coordinates, as a map server reckons them. */
    private static double metres(Layer<?> layer) {
        LayerCrs crs = layer.crs();
        return crs == null ? 1 : crs.geographic() ? DEGREE : crs.wkt().contains("0.3048") ? 0.3048 : 1;
    }

    private static <R> double across(Layer<R> layer) {
        return EllipseScale.quantile(sample(layer.rows()), 0.5, row -> {
            Geometry shape = layer.geometry().of(row);
            return shape == null ? 0 : shape.getEnvelopeInternal().maxExtent() * metres(layer);
        });
    }

    /** About how many rows nothing checks, side shots aside. */
    private static double unchecked(Layer<?> layer) {
        List<Optional<Object>> states = column(layer, "status");
        List<Optional<Object>> sides = column(layer, "side");
        int count = 0;
        for (int k = 0; k < states.size(); k++) {
            boolean side = !sides.isEmpty() && number(sides.get(k)) == 1;
            count += !side && states.get(k).equals(Optional.of("no_check")) ? 1 : 0;
        }
        return (double) count * layer.rows().size() / Math.max(1, states.size());
    }

    /** A field's values in a sample of the rows; none if there is no such field. */
    private static <R> List<Optional<Object>> column(Layer<R> layer, String name) {
        return layer.fields().stream()
                .filter(field -> field.name().equals(name) && !(field instanceof Field.Copied))
                .flatMap(field -> sample(layer.rows()).stream().map(row -> Optional.ofNullable(field.value(row))))
                .toList();
    }

    private static <R> List<R> sample(List<R> rows) {
        int taken = Math.min(rows.size(), SAMPLE);
        return Rows.of(taken, k -> rows.get(Density.scattered(k, taken, rows.size())));
    }

    private static double number(Optional<Object> value) {
        return value.orElse("") instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
