package org.geoadjust.jobs.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.crs.Model;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Decimals;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The error ellipses of a points layer that an earlier job wrote. */
public final class StoredEllipses {
    private record Stored(String id, Vec3 coordinates, Ellipse ellipse, String status) {}

    private final Settings settings;
    private final Frame frame;
    private final List<Stored> rows = new ArrayList<>();

    public StoredEllipses(Table points, Settings settings) {
        this.settings = settings;
        List<String> columns = points.columns().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        if (!columns.containsAll(List.of("ell_a", "ell_b", "ell_az"))) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    points.name() + " needs the fields ell_a, ell_b and ell_az of an adjustment.");
        }
        double size = Ellipse.factor(settings.get(QualityOptions.CONFIDENCE))
                * settings.get(Units.LENGTH_UNIT).metres();
        boolean onEllipsoid = !columns.contains("lat");
        try (Cursor cursor = points.open()) {
            Function<String, String> text =
                    name -> columns.contains(name) ? Cells.text(cursor.value(columns.indexOf(name))) : "";
            ToDoubleFunction<String> number = name -> Decimals.parse(text.apply(name));
            while (cursor.next()) {
                Geometry point = cursor.geometry();
                Ellipse ellipse = new Ellipse(
                        size * number.applyAsDouble("ell_a"),
                        size * number.applyAsDouble("ell_b"),
                        Math.toRadians(number.applyAsDouble("ell_az")));
                onEllipsoid |= !text.apply("lat").isEmpty();
                if (point != null && ellipse.a() > 0 && Double.isFinite(ellipse.b() + ellipse.azimuth())) {
                    Coordinate at = point.getCoordinate();
                    Vec3 coordinates = new Vec3(at.x, at.y, Double.isNaN(at.getZ()) ? 0 : at.getZ());
                    rows.add(new Stored(text.apply("id"), coordinates, ellipse, text.apply("status")));
                }
            }
        }
        frame = frame(points.crs(), onEllipsoid);
    }

    /** An adjustment on the plane leaves lat empty, and its azimuths are from grid north. */
    private static Frame frame(@Nullable String crs, boolean onEllipsoid) {
        Frame own = crs == null ? Frame.PLANE : Frame.of(crs, null);
        return crs == null || onEllipsoid || own.geographic() ? own : Frame.of(crs, Model.PLANE);
    }

    /** In metres: a major semi-axis that nine in ten stay under, rounded so that similar views agree. */
    public double large() {
        return 1
                / EllipseScale.rounded(1
                        / EllipseScale.quantile(rows, 0.9, row -> row.ellipse().a()));
    }

    public Layer<?> layer(double enlargement) {
        EllipseShapes shapes =
                new EllipseShapes(frame, rows.stream().map(Stored::coordinates).toList());
        Fields<Stored> fields = new Fields<Stored>(Units.of(settings))
                .text("id", Stored::id)
                .ellipse("", Stored::ellipse)
                .ratio("confidence", row -> settings.get(QualityOptions.CONFIDENCE))
                .ratio("scale", row -> enlargement)
                .text("status", Stored::status);
        return new Layer<>(
                "ellipses",
                rows,
                fields.list(),
                List.of("id"),
                Shape.POLYGON,
                frame.geocentric(),
                frame.layerCrs(),
                row -> {
                    Vec3 position = frame.toPosition(row.coordinates(), Plumb.NONE);
                    return shapes.draw(frame.surface().site(position, Plumb.NONE), row.ellipse(), enlargement);
                });
    }
}
