package org.geoadjust.process.internal.spi;

import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.output.OutputOptions;
import org.geoadjust.jobs.internal.output.StoredEllipses;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.process.internal.feature.FeatureKey;
import org.geoadjust.process.internal.feature.LayerFeatures;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Parameter;
import org.geotools.api.data.Query;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.spatial.BBOX;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.filter.visitor.DuplicatingFilterVisitor;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.RenderingProcess;

/** A rendering transformation: adjusted points to their error ellipses, at a size that suits the map's scale. */
final class EllipsesProcess implements AdjustProcess, RenderingProcess {
    private static final Input POINTS =
            new Input("points", true, false, "Adjusted points, with the fields ell_a, ell_b and ell_az.");

    private static final Option<Double> SCALE_DENOMINATOR = new Option<>(
            "scale-denominator",
            ValueTypes.number(1e-6, 1e12),
            null,
            "The scale of the map; in a style, the variable wms_scale_denominator. Without it or --ellipse-scale, ellipses"
                    + " have their true size.");
    private static final Option<Double> PIXELS = new Option<>(
            "pixels", ValueTypes.number(1, 500), "30", "How long a large ellipse's major semi-axis is drawn.");
    private static final Option<Double> LARGE = new Option<>(
            "large",
            ValueTypes.number(1e-9, 1e9),
            null,
            "The semi-axis, in the length unit, that counts as large. By default it follows the points in view; give it"
                    + " for a tiled map, so that all tiles agree.");
    private static final List<Option<?>> OPTIONS = List.of(
            SCALE_DENOMINATOR,
            PIXELS,
            LARGE,
            OutputOptions.ELLIPSE_SCALE,
            QualityOptions.CONFIDENCE,
            Units.LENGTH_UNIT);

    /** The standard pixel of WMS, in metres. */
    private static final double PIXEL = 0.00028;

    /** The width of a map, in pixels, where the renderer does not tell it. */
    private static final int TILE = 256;

    /** Points are read this many large semi-axes beyond the map, since their ellipses may reach in. */
    private static final double NEAR = 3;

    /** And this many beyond it, if their ellipses are longer than that. */
    private static final double FAR = 100;

    @Override
    public String name() {
        return "Ellipses";
    }

    @Override
    public String description() {
        return "Draws the error ellipses of adjusted points, at a size that suits the scale of the map.";
    }

    @Override
    public Map<String, Parameter<?>> inputs() {
        return new Parameters()
                .inputs(List.of(POINTS), SimpleFeatureCollection.class)
                .options(OPTIONS)
                .map();
    }

    @Override
    public Map<String, Parameter<?>> outputs() {
        return new Parameters()
                .add(
                        "ellipses",
                        SimpleFeatureCollection.class,
                        "Polygons with id, a, b, az, confidence, scale and status.")
                .outputs();
    }

    @Override
    public Map<String, Object> run(Arguments arguments, Admission admission) {
        Settings settings = arguments.settings(OPTIONS);
        List<Table> tables = admission
                .job(new Job(
                        arguments.tables(List.of(POINTS), features -> FeatureKey.NONE), settings, List.of(), admission))
                .tables(POINTS);
        if (tables.isEmpty()) {
            throw Arguments.usage("points is missing.");
        }
        StoredEllipses ellipses = new StoredEllipses(tables.get(0), settings);
        double large = settings.find(LARGE)
                .map(size -> size * settings.get(Units.LENGTH_UNIT).metres())
                .orElseGet(ellipses::large);
        double enlargement = settings.find(OutputOptions.ELLIPSE_SCALE)
                .or(() -> settings.find(SCALE_DENOMINATOR).map(scale -> settings.get(PIXELS) * PIXEL * scale / large))
                .filter(Double::isFinite)
                .orElse(1.0);
        return Map.of("ellipses", new LayerFeatures<>(ellipses.layer(enlargement)));
    }

    /** The style's own query names the fields of the ellipses, which the points do not have. */
    @Override
    public Query invertQuery(Map<String, Object> input, Query query, GridGeometry grid) {
        Query wider = new Query(query);
        wider.setProperties(Query.ALL_PROPERTIES);
        Settings settings = new Arguments(input).settings(OPTIONS);
        double step = settings.get(PIXELS)
                / (grid == null ? TILE : grid.getGridRange().getSpan(0));
        double longest = settings.find(LARGE)
                .map(large -> NEAR * large / Ellipse.factor(settings.get(QualityOptions.CONFIDENCE)))
                .orElse(Double.NaN);
        wider.setFilter((Filter) query.getFilter().accept(new Widening(step, longest), null));
        return wider;
    }

    @Override
    public GridGeometry invertGridGeometry(Map<String, Object> input, Query query, GridGeometry grid) {
        return grid;
    }

    private static final class Widening extends DuplicatingFilterVisitor {
        private final double step;
        private final double longest;

        /**
         * @param step a large semi-axis, as a share of the map's width
         * @param longest the ell_a that reaches no farther than {@link #NEAR}; NaN if the points in view decide that
         */
        Widening(double step, double longest) {
            this.step = step;
            this.longest = longest;
        }

        @Override
        public Object visit(BBOX filter, Object extra) {
            FilterFactory filters = getFactory(extra);
            Filter near = widened(filter, NEAR, filters);
            Filter large = filters.greater(filters.property("ell_a"), filters.literal(longest));
            return Double.isNaN(longest) ? near : filters.or(near, filters.and(widened(filter, FAR, filters), large));
        }

        /** In degrees, an ellipse at a latitude of 60 is twice as wide as its semi-axes say. */
        private Filter widened(BBOX filter, double steps, FilterFactory filters) {
            ReferencedEnvelope box = new ReferencedEnvelope(ReferencedEnvelope.reference(filter.getBounds()));
            box.expandBy(2 * steps * step * box.getWidth());
            return filters.bbox(filter.getExpression1(), box);
        }
    }
}
