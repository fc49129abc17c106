package org.geoadjust.jobs.internal.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Occupation;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.RelativeResult;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;

/** The layers that have a row for a station or a pair of them: points, ellipses, setups and relative. */
record StationLayers(Adjustment adjustment, Frame frame, Shapes shapes, double ellipseScale) {
    private static final Ellipse NO_ELLIPSE = new Ellipse(Double.NaN, Double.NaN, Double.NaN);

    /** A tenth of a micrometre on the ground. */
    private static final int METRE_DECIMALS = 7;

    private static final int DEGREE_DECIMALS = 12;

    /** A point with what several of its fields share. Vectors are NaN where they do not exist. */
    private record Point(
            int station,
            PointResult result,
            Vec3 geodetic,
            Vec3 geocentric,
            Vec3 sdLocal,
            Vec3 sdCartesian,
            Ellipse ellipse) {}

    private record Drawn(int station, PointResult result, Ellipse ellipse) {}

    private <R> Fields<R> fields() {
        return new Fields<>(Units.of(adjustment.settings()));
    }

    Layer<?> points(SideShots side, @Nullable Attention attention) {
        int decimals = frame.geographic() ? DEGREE_DECIMALS : METRE_DECIMALS;
        Fields<Point> fields = this.<Point>fields()
                .text("id", point -> point.result().station().id())
                .real("x", decimals, point -> shapes.coordinates(point.station())
                        .x())
                .real("y", decimals, point -> shapes.coordinates(point.station())
                        .y())
                .real("z", METRE_DECIMALS, point -> shapes.coordinates(point.station())
                        .z())
                .real(
                        "lat",
                        DEGREE_DECIMALS,
                        point -> Math.toDegrees(point.geodetic().y()))
                .real(
                        "lon",
                        DEGREE_DECIMALS,
                        point -> Math.toDegrees(point.geodetic().x()))
                .real("h", METRE_DECIMALS, point -> point.geodetic().z())
                .real("ecef_x", METRE_DECIMALS, point -> point.geocentric().x())
                .real("ecef_y", METRE_DECIMALS, point -> point.geocentric().y())
                .real("ecef_z", METRE_DECIMALS, point -> point.geocentric().z())
                .eastNorthUp("sd", Point::sdLocal)
                .length("sd_x", point -> point.sdCartesian().x())
                .length("sd_y", point -> point.sdCartesian().y())
                .length("sd_z", point -> point.sdCartesian().z())
                .ellipse("ell_", Point::ellipse)
                .eastNorthUp("shift", point -> point.result().shift())
                .length("radius", point -> point.result().radius())
                .length("ext_rel", point -> point.result().externalReliability())
                .text("status", point -> point.result().status().label())
                .text("reason", point -> point.result().reason())
                .whole("side", point -> side.has(point.station()) ? 1 : 0);
        if (adjustment.network().stations().stream()
                .anyMatch(station -> station.plumb().hasGeoid())) {
            fields.length("geoid", point -> point.result().station().plumb().geoid());
        }
        if (adjustment.network().stations().stream()
                .anyMatch(station -> !station.code().isEmpty())) {
            fields.text("code", point -> point.result().station().code());
        }
        if (attention != null) {
            fields.real("severity", 2, point -> attention.severity(point.station()))
                    .whole(
                            "cause",
                            point -> attention.causeAt(point.result().station().id()));
        }
        if (adjustment.findings() != null) {
            addDoubt(fields, adjustment.findings());
            new HeldMarks(adjustment).addFields(fields, Point::station);
        }
        PointClasses.in(adjustment).ifPresent(classes -> fields.text("acc_class", point -> classes.of(point.result())));
        List<Point> rows = Rows.of(adjustment.points().size(), this::point);
        return shapes.layer(
                "points", rows, fields.list(), List.of("id"), Shape.POINT, row -> shapes.point(row.station()));
    }

    private static void addDoubt(Fields<Point> fields, Findings findings) {
        Function<Point, Sym3> wide = point -> findings.wide(point.station(), point.result());
        fields.ellipse("wide_", point -> Double.isNaN(point.ellipse().a()) ? NO_ELLIPSE : Ellipse.of(wide.apply(point)))
                .length(
                        "wide_u",
                        point -> Double.isNaN(point.sdLocal().z())
                                ? Double.NaN
                                : roots(wide.apply(point)).z())
                .whole("released", point -> findings.released().contains(point.station()) ? 1 : 0);
    }

    private Point point(int station) {
        PointResult result = adjustment.points().get(station);
        Vec3 sd = Axes.pick(result.observed(), roots(result.covariance()), Vec3.UNKNOWN);
        if (!frame.onEllipsoid()) {
            return new Point(station, result, Vec3.UNKNOWN, Vec3.UNKNOWN, sd, sd, ellipse(result, 1));
        }
        Plumb plumb = result.station().plumb();
        Site site = frame.surface().site(result.position(), plumb);
        Vec3 sdCartesian =
                result.observed() == Axes.XYZ ? roots(site.horizon().toCartesian(result.covariance())) : Vec3.UNKNOWN;
        Vec3 geodetic = result.position().plus(new Vec3(0, 0, plumb.separation()));
        return new Point(station, result, geodetic, site.cartesian(), sd, sdCartesian, ellipse(result, 1));
    }

    private static Vec3 roots(Sym3 covariance) {
        return new Vec3(
                Math.sqrt(Math.max(0, covariance.xx())),
                Math.sqrt(Math.max(0, covariance.yy())),
                Math.sqrt(Math.max(0, covariance.zz())));
    }

    private static Ellipse ellipse(PointResult point, double factor) {
        return (point.observed() & Axes.XY) == Axes.XY
                ? Ellipse.of(point.covariance().times(factor * factor))
                : NO_ELLIPSE;
    }

    Layer<?> ellipses() {
        double confidence = adjustment.settings().get(QualityOptions.CONFIDENCE);
        double factor = Ellipse.factor(confidence);
        int[] placed = IntStream.range(0, adjustment.points().size())
                .filter(shapes::isPlaced)
                .toArray();
        List<Drawn> rows = Rows.of(placed.length, k -> {
            PointResult result = adjustment.points().get(placed[k]);
            return new Drawn(placed[k], result, ellipse(result, factor));
        });
        Fields<Drawn> fields = this.<Drawn>fields()
                .text("id", row -> row.result().station().id())
                .ellipse("", Drawn::ellipse)
                .ratio("confidence", row -> confidence)
                .ratio("scale", row -> ellipseScale)
                .text("status", row -> row.result().status().label());
        return shapes.layer(
                "ellipses",
                rows,
                fields.list(),
                List.of("id"),
                Shape.POLYGON,
                row -> shapes.ellipse(shapes.site(row.station()), row.ellipse(), ellipseScale));
    }

    Layer<?> setups() {
        Fields<SetupResult> fields = this.<SetupResult>fields()
                .text("station", setup -> id(setup.station()))
                .text("session", SetupResult::session)
                .ratio("s_e", setup -> setup.sensitivity().x())
                .ratio("s_n", setup -> setup.sensitivity().y())
                .ratio("s_u", setup -> setup.sensitivity().z())
                .eastNorthUp("err", SetupResult::error)
                .ratio("test", SetupResult::test)
                .length("allowed", SetupResult::allowed)
                .text("status", setup -> setup.status().label());
        Repairs.in(adjustment).ifPresent(repairs -> {
            Map<Occupation, Double> probabilities = new HashMap<>();
            repairs.findings()
                    .setups()
                    .forEach((index, probability) ->
                            probabilities.put(adjustment.setups().get(index).occupation(), probability));
            Predicate<SetupResult> estimated = repairs.estimated();
            fields.ratio(
                            "p_blunder",
                            setup -> probabilities.getOrDefault(setup.occupation(), Repairs.unnamed(setup.status())))
                    .whole("estimated", setup -> estimated.test(setup) ? 1 : 0);
        });
        return shapes.layer(
                "setups",
                adjustment.setups(),
                fields.list(),
                List.of("station", "session"),
                Shape.POINT,
                setup -> shapes.point(setup.station()));
    }

    Layer<?> relative() {
        Function<RelativeResult, Ellipse> ellipse = pair -> Objects.requireNonNullElse(pair.ellipse(), NO_ELLIPSE);
        Fields<RelativeResult> fields = this.<RelativeResult>fields()
                .text("id", pair -> id(pair.from()) + ":" + id(pair.to()))
                .text("from_id", pair -> id(pair.from()))
                .text("to_id", pair -> id(pair.to()))
                .length("distance", RelativeResult::distance)
                .ellipse("", ellipse)
                .length("sd_u", RelativeResult::sdUp)
                .length("radius", RelativeResult::radius)
                .length("allowed", RelativeResult::allowed)
                .ratio("scale", pair -> ellipseScale)
                .text("status", pair -> Double.isNaN(pair.allowed()) ? "no_check" : pair.passed() ? "pass" : "fail");
        return shapes.layer(
                "relative",
                adjustment.relative(),
                fields.list(),
                List.of("from_id", "to_id"),
                Shape.POLYGON,
                pair -> shapes.ellipse(shapes.between(pair.from(), pair.to()), ellipse.apply(pair), ellipseScale));
    }

    private String id(int station) {
        return adjustment.network().stations().get(station).id();
    }
}
