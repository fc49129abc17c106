package org.geoadjust.jobs.internal.parcels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.model.Motion;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.core.internal.quality.Assessment;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.Summary;
import org.geoadjust.jobs.internal.output.Fields;
import org.geoadjust.jobs.internal.output.Shapes;
import org.geoadjust.jobs.internal.output.VerdictLines;
import org.geoadjust.jobs.internal.report.Page;
import org.geoadjust.jobs.internal.report.ParcelMap;
import org.geoadjust.jobs.internal.report.Worst;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryCollection;

/** The parcels after an adjustment: their layers, and what the summary, the verdict and the report say of them. */
public final class MovedParcels {
    /** A square millimetre. */
    private static final int AREA_DECIMALS = 6;

    private static final int WORST_SHOWN = 15;

    private final ParcelInput input;
    private final MovedMap map;
    private final ParcelVerdict verdict;
    private final Layer<ParcelRow> parcels;
    private final List<Layer<?>> layers = new ArrayList<>();
    private final List<Problem> warnings;

    /**
     * @param adjusted the stations in the map's coordinates
     * @param unmended whether the diagnosis names a fault that may still be in the coordinates
     * @throws GeoAdjustException if the parcels meet no station
     */
    public MovedParcels(ParcelInput input, Adjuster.Kept kept, Shapes adjusted, boolean unmended, Progress progress) {
        boolean badFit = unmended || failsItsTest(kept.adjustment());
        this.input = input;
        progress.enter(Progress.Stage.STATISTICS);
        List<PointResult> points = Parallel.map(kept.adjustment().points(), point -> point);
        Matching matching = new Matching(input, points, progress);
        map = new MovedMap(matching.fabric(), new Warp(matching.fabric(), input.snap()), adjusted, progress);
        Areas areas = new Areas(
                map,
                new GroundScale(map, input.frame, points, kept.prepared().sites(), progress),
                kept.propagation(progress),
                Parallel.map(points, PointResult::status),
                input.settings.get(ParcelOptions.VERTEX_SIGMA)
                        * input.settings.get(Units.LENGTH_UNIT).metres(),
                input.mapUnit());
        ParcelFigures[] figures = areas.of(input.parcels.features().size(), progress);
        List<Overlaps.Pair> overlaps = new Overlaps(input, map, parcel -> !figures[parcel].isInvalid()).find(progress);
        List<ParcelRow> rows = tested(figures, overlaps, badFit);
        verdict = new ParcelVerdict(rows, overlaps, map.warp().corners().length, input.settings);
        warnings = new ArrayList<>(Rows.joined(input.warnings, matching.warnings(), verdict.warnings(badFit)));
        if (kept.prepared().datum().parts().stream()
                .anyMatch(part -> part.freedoms().contains(Motion.SCALE))) {
            warnings.add(
                    Problem.of(
                            "parcel-scale",
                            "Nothing measures the scale of the network, or of a part of it. Areas there take theirs from the given positions, and sd_area leaves out its error. Add a distance."));
        }
        parcels = layer(rows);
        layers.add(parcels);
        if (input.carried != null && input.carriedAttributes != null) {
            Carrier carrier = new Carrier(map, input.carried.features(), input.snap(), progress);
            warnings.addAll(matching.warnings(carrier, adjusted));
            carry(input.carried, input.carriedAttributes, carrier);
        }
    }

    private static boolean failsItsTest(Adjustment adjustment) {
        Summary.GlobalTest test = adjustment.summary().globalTest();
        return !adjustment.summary().converged()
                || (test != null && !test.passed() && !test.trimmed())
                || adjustment.warnings().stream()
                        .anyMatch(warning -> warning.code().equals(Assessment.BREAKDOWN));
    }

    private List<ParcelRow> tested(ParcelFigures[] figures, List<Overlaps.Pair> overlaps, boolean badFit) {
        BitSet overlapping = new BitSet();
        overlaps.stream().filter(Overlaps.Pair::isNew).forEach(pair -> {
            overlapping.set(pair.first());
            overlapping.set(pair.second());
        });
        double unit = Math.pow(input.settings.get(Units.LENGTH_UNIT).metres(), 2);
        double quantile = Criteria.twoSided(1 - input.settings.get(QualityOptions.CONFIDENCE));
        ParcelOptions.Tolerance tolerance = input.settings.get(ParcelOptions.AREA_TOLERANCE);
        return IntStream.range(0, figures.length)
                .mapToObj(k -> {
                    SourceFeature source = input.parcels.features().get(k);
                    double sd = figures[k].sd() / unit;
                    double allowed = quantile * sd + tolerance.of(source.legalArea());
                    return new ParcelRow(
                            k,
                            source,
                            figures[k],
                            figures[k].area() / unit,
                            sd,
                            allowed,
                            ParcelRow.Doubt.of(figures[k], overlapping.get(k), badFit));
                })
                .toList();
    }

    private Layer<ParcelRow> layer(List<ParcelRow> rows) {
        Fields<ParcelRow> own = new Fields<ParcelRow>(Units.of(input.settings))
                .text("id", row -> row.source().id())
                .real("area", AREA_DECIMALS, ParcelRow::area)
                .real("sd_area", AREA_DECIMALS, ParcelRow::sd)
                .real("legal_area", AREA_DECIMALS, row -> row.source().legalArea())
                .real("area_diff", AREA_DECIMALS, ParcelRow::difference)
                .real("allowed", AREA_DECIMALS, ParcelRow::allowed)
                .whole("unmeasured", row -> row.figures().unmeasured())
                .length("shift_max", row -> row.figures().longestShift())
                .text("status", ParcelRow::status)
                .text("doubt", row -> row.doubt().label());
        return new Layer<>(
                "parcels",
                rows,
                Rows.joined(own.list(), input.attributes.fields(ParcelRow::source)),
                List.of("id"),
                Shape.POLYGON,
                input.parcels.hasZ(),
                input.frame.layerCrs(),
                Layer.withParts(
                        input.parcels.hasParts(),
                        row -> map.polygon(row.index(), row.source().geometry() instanceof GeometryCollection)));
    }

    private void carry(SourceLayer source, Attributes attributes, Carrier carrier) {
        List<SourceFeature> features = source.features();
        List<Integer> rows = Rows.of(features.size(), k -> k);
        List<String> spoilt = Parallel.select(rows, carrier::isSpoilt).stream()
                .map(k -> features.get(k).id())
                .toList();
        if (!spoilt.isEmpty()) {
            warnings.add(Problem.of(
                    "carried",
                    "The move made " + Words.count(spoilt.size(), "carried polygon") + " invalid: " + Words.list(spoilt)
                            + "."));
        }
        Envelope covered = input.parcels.extent();
        covered.expandBy(covered.getDiameter());
        List<String> far = source.ids(feature -> feature.geometry() != null
                && !covered.intersects(feature.geometry().getEnvelopeInternal()));
        if (!far.isEmpty()) {
            warnings.add(Problem.of(
                    "carried",
                    "The move of " + Words.count(far.size(), "carried feature")
                            + " far outside the parcels is a guess: " + Words.list(far)
                            + ". Check the CRS, and carry only what the parcels cover."));
        }
        List<Shape> shapes = features.stream()
                .flatMap(feature -> Stream.ofNullable(feature.geometry()))
                .map(Shape::of)
                .distinct()
                .toList();
        // Maps draw earlier layers over later ones.
        layers.add(
                0,
                new Layer<>(
                        "carried",
                        rows,
                        attributes.fields(features::get),
                        List.of(),
                        shapes.size() > 1 ? Shape.MIXED : shapes.isEmpty() ? Shape.POLYGON : shapes.get(0),
                        source.hasZ(),
                        input.frame.layerCrs(),
                        Layer.withParts(source.hasParts(), carrier::moved)));
    }

    public List<Layer<?>> layers() {
        return layers;
    }

    public List<Problem> warnings() {
        return warnings;
    }

    public Map<String, @Nullable Object> summary() {
        return Map.of("parcels", verdict.summary());
    }

    /** What of them nothing checks, as phrases that follow "Nothing checks". */
    public List<String> unchecked() {
        return verdict.unchecked();
    }

    public void addTo(VerdictLines lines) {
        verdict.addTo(lines);
        lines.doubts(warnings, Set.of("parcel-scale", "carried"));
    }

    /** Adds the section with their map and the worst of them. */
    public void report(Page page) {
        List<ParcelRow> rows = parcels.rows();
        Envelope extent = new Envelope();
        IntStream.range(0, map.fabric().nodes().count())
                .forEach(node -> extent.expandToInclude(map.x(node), map.y(node)));
        ParcelMap drawing = new ParcelMap(extent, input.frame.scale(), rows.size());
        for (ParcelRow row : rows) {
            drawing.add(
                    map.polygon(row.index(), false),
                    row.passesInDoubt() ? "doubt" : row.status(),
                    row.source().id());
        }
        drawing.addTo(page.heading("Parcels"));
        Worst worst = Worst.of(
                rows, Page.MOST_ROWS, row -> Double.isNaN(row.badness()) ? -1 / (1 + row.sd()) : row.badness());
        long bad = rows.stream().filter(ParcelRow::isBad).count();
        String unit = ValueTypes.word(input.settings.get(Units.LENGTH_UNIT));
        page.note(
                "The worst come first, by their difference from the legal area over what is allowed; those that overlap follow"
                        + " those that fail. Areas are in "
                        + unit + "², on the " + (input.frame.onEllipsoid() ? "ground" : "grid") + ".");
        page.table(
                parcels,
                Arrays.stream(worst.rows()).limit(Math.max(bad, WORST_SHOWN)).toArray(),
                rows.size(),
                "id|parcel",
                "area|area|2",
                "sd_area|sd|2",
                "legal_area|legal area|2",
                "area_diff|difference|2",
                "allowed|allowed|2",
                "unmeasured|unmeasured vertices|0",
                "shift_max|longest shift|3",
                "status|status",
                "doubt|doubt");
    }
}
