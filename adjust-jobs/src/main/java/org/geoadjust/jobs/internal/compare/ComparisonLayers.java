package org.geoadjust.jobs.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.movement.Comparison;
import org.geoadjust.core.internal.movement.Displacement;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.output.AdjustmentLayers;
import org.geoadjust.jobs.internal.output.EllipseScale;
import org.geoadjust.jobs.internal.output.EllipseShapes;
import org.geoadjust.jobs.internal.output.Fields;
import org.geoadjust.jobs.internal.output.OutputOptions;
import org.geoadjust.jobs.internal.output.Shapes;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;

/** A comparison as layers. The rows of those that it makes itself are the stations' numbers. */
final class ComparisonLayers {
    private static final Ellipse NO_ELLIPSE = new Ellipse(Double.NaN, Double.NaN, Double.NaN);

    /** A large ellipse's major semi-axis is drawn at up to this share of a usual line. */
    private static final double ELLIPSE_SHARE = 0.2;

    /** The same for the longest arrow. */
    private static final double ARROW_SHARE = 0.8;

    private static final int SAMPLE = 2000;

    private final Comparison comparison;
    private final List<Displacement> all;
    private final Frame frame;
    private final Units units;
    private final double confidence;
    private final double scale;

    /** The stations that have a horizontal displacement. */
    private final List<Integer> horizontal;

    /** Of the stations, followed by the tip of each one's arrow. */
    private final Shapes shapes;

    ComparisonLayers(Comparison comparison, Frame frame, Settings settings) {
        this.comparison = comparison;
        this.frame = frame;
        all = comparison.displacements();
        units = Units.of(settings);
        confidence = settings.get(QualityOptions.CONFIDENCE);
        horizontal = IntStream.range(0, all.size())
                .filter(k -> all.get(k).isHorizontal())
                .boxed()
                .toList();
        scale = settings.find(OutputOptions.ELLIPSE_SCALE).orElseGet(this::fittingScale);
        shapes = new Shapes(Rows.of(2 * all.size(), this::place), frame);
    }

    private double fittingScale() {
        List<Observation> rows = comparison.before().network().observations();
        double[] lines = IntStream.iterate(0, k -> k < rows.size(), k -> k + 1 + rows.size() / SAMPLE)
                .mapToObj(rows::get)
                .filter(row -> row.ends() > 1)
                .mapToDouble(row -> level(row.from())
                        .cartesian()
                        .minus(level(row.to()).cartesian())
                        .length())
                .filter(length -> length > 0)
                .toArray();
        if (lines.length == 0 || horizontal.isEmpty()) {
            return 1;
        }
        double[] axes =
                horizontal.stream().mapToDouble(k -> ellipse(k).a()).sorted().toArray();
        double longest = horizontal.stream().mapToDouble(this::length).max().orElse(0);
        double fitting =
                Medians.of(lines) * Math.min(ELLIPSE_SHARE / axes[(int) (0.9 * axes.length)], ARROW_SHARE / longest);
        return fitting > 1 ? EllipseScale.rounded(Math.min(fitting, 1e7)) : 1;
    }

    /** A station at height 0. */
    private Site level(int station) {
        return frame.surface().site(Axes.pick(Axes.XY, all.get(station).position(), Vec3.ZERO), Plumb.NONE);
    }

    private PointResult place(int index) {
        Displacement own = all.get(index % all.size());
        Vec3 position = own.position();
        if (index >= all.size() && own.isHorizontal()) {
            Site tip = frame.surface().moved(level(index % all.size()), arrow(index % all.size()));
            position = Axes.pick(Axes.XY, tip.position(), position);
        }
        return new PointResult(
                own.station(),
                position,
                Axes.NONE,
                own.covariance(),
                Vec3.UNKNOWN,
                Double.NaN,
                Double.NaN,
                PointStatus.OK,
                "");
    }

    /** The positions of the stations, and then those of the arrows' tips. */
    List<Vec3> extent() {
        return IntStream.range(0, 2 * all.size())
                .mapToObj(k -> place(k).position())
                .toList();
    }

    double scale() {
        return scale;
    }

    List<Integer> horizontal() {
        return horizontal;
    }

    /** East and north, enlarged. */
    Vec3 arrow(int station) {
        return Axes.pick(Axes.XY, all.get(station).shift().times(scale), Vec3.ZERO);
    }

    /** At the confidence level, enlarged. */
    Ellipse drawnEllipse(int station) {
        Ellipse ellipse = ellipse(station);
        return new Ellipse(ellipse.a() * scale, ellipse.b() * scale, ellipse.azimuth());
    }

    private Ellipse ellipse(int station) {
        return Ellipse.of(all.get(station).covariance().times(Math.pow(Ellipse.factor(confidence), 2)));
    }

    private double length(int station) {
        return Math.hypot(all.get(station).shift().x(), all.get(station).shift().y());
    }

    /** Displacements first. */
    List<Layer<?>> all() {
        List<Layer<?>> before = AdjustmentLayers.of(comparison.before(), frame).all();
        List<Layer<?>> after = AdjustmentLayers.of(comparison.after(), frame).all();
        List<Layer<?>> layers = new ArrayList<>(List.of(displacements(), vectors(), ellipses()));
        for (int k = 0; k < before.size(); k++) {
            if (Set.of("observations", "residuals").contains(before.get(k).name())) {
                layers.add(StackedLayers.of(before.get(k), after.get(k)));
            }
        }
        return layers;
    }

    private Fields<Integer> fields() {
        return new Fields<Integer>(units).text("id", k -> all.get(k).station().id());
    }

    private Layer<Integer> layer(
            String name, List<Integer> rows, Fields<Integer> fields, Shape shape, Layer.GeometryOf<Integer> geometry) {
        fields.text("status", k -> all.get(k).state().label());
        return shapes.layer(name, rows, fields.list(), List.of("id"), shape, geometry);
    }

    Layer<Integer> displacements() {
        int decimals = frame.geographic() ? 12 : 7;
        Fields<Integer> fields = fields().real(
                        "x", decimals, k -> shapes.coordinates(k).x())
                .real("y", decimals, k -> shapes.coordinates(k).y())
                .real("z", 7, k -> shapes.coordinates(k).z())
                .eastNorthUp("d", k -> all.get(k).shift())
                .eastNorthUp("sd", k -> deviations(all.get(k)))
                .ellipse(
                        "ell_",
                        k -> all.get(k).isHorizontal() ? Ellipse.of(all.get(k).covariance()) : NO_ELLIPSE)
                .ratio("test", k -> all.get(k).test())
                .ratio("limit", k -> all.get(k).limit())
                .length("mdd", k -> all.get(k).mdd());
        return layer("displacements", Rows.of(all.size(), k -> k), fields, Shape.POINT, shapes::point);
    }

    private static Vec3 deviations(Displacement displacement) {
        Sym3 c = displacement.covariance();
        Vec3 roots = new Vec3(Math.sqrt(c.xx()), Math.sqrt(c.yy()), Math.sqrt(c.zz()));
        return Axes.pick(Axes.known(displacement.shift()), roots, Vec3.UNKNOWN);
    }

    private Layer<Integer> vectors() {
        Fields<Integer> fields = fields().length("length", this::length)
                .real("az", 5, k -> Math.toDegrees(Angles.positive(Math.atan2(arrow(k).x(), arrow(k).y()))))
                .ratio("scale", k -> scale);
        return layer("vectors", horizontal, fields, Shape.LINE, k -> shapes.line(k, all.size() + k));
    }

    private Layer<Integer> ellipses() {
        EllipseShapes drawing = new EllipseShapes(frame, Rows.of(all.size(), shapes::coordinates));
        Fields<Integer> fields = fields().ellipse("", this::ellipse)
                .ratio("confidence", k -> confidence)
                .ratio("scale", k -> scale);
        return layer(
                "ellipses",
                horizontal,
                fields,
                Shape.POLYGON,
                k -> drawing.draw(shapes.site(all.size() + k), ellipse(k), scale));
    }
}
