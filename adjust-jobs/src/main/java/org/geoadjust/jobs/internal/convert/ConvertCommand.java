package org.geoadjust.jobs.internal.convert;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.frames.Shifts;
import org.geoadjust.jobs.internal.input.FrameChoice;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** Geodetic, geocentric and projected coordinates into each other, and between frames and dates on request. */
public final class ConvertCommand implements Command {
    public static final Option<String> TO = new Option<>(
            "to",
            ValueTypes.text("an EPSG code, such as EPSG:25832, or WKT", text -> text),
            null,
            "CRS to convert to, as an EPSG code or WKT. Another datum needs a frame or epoch option. By default the CRS stays,"
                    + " and the geodetic and geocentric coordinates are added.");

    private static final Input POINTS = new Input(
            Input.STATIONS.name(),
            true,
            false,
            "The points: a layer, or a table with x, y and z. A covariance is read from cxx to czz (geocentric), from cee"
                    + " to cuu (east, north, up), or from sx, sy and sz.");

    @Override
    public String name() {
        return "convert";
    }

    @Override
    public String processName() {
        return "Convert";
    }

    @Override
    public String description() {
        return "Converts geodetic, geocentric and projected coordinates into each other, with their covariances."
                + " On request it transforms between reference frames and dates.";
    }

    @Override
    public List<Input> inputs() {
        return List.of(POINTS);
    }

    @Override
    public List<Option<?>> options() {
        return Rows.joined(
                List.of(
                        TO,
                        InputOptions.CRS,
                        InputOptions.FIELD,
                        InputOptions.COLUMNS,
                        InputOptions.GEOID,
                        Units.LENGTH_UNIT),
                FrameChange.OPTIONS);
    }

    @Override
    public List<Output> outputs() {
        return List.of(new Output("points", "The points in the new CRS, with their other attributes."));
    }

    @Override
    public Outcome run(Job job) {
        job.progress().enter(Progress.Stage.READ);
        if (job.tables(POINTS).isEmpty()) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.USAGE, "The input --stations is missing: it takes the points.");
        }
        Table table = job.tables(POINTS).get(0);
        InputProblems findings = new InputProblems();
        job.warnings().forEach(findings::warn);
        Frame source = FrameChoice.of(table, job.settings(), findings);
        if (!source.onEllipsoid()) {
            throw refusal(table.name() + " has no CRS on the Earth to convert from. Name it with --crs.");
        }
        Frame target = job.settings().find(TO).map(crs -> Frame.of(crs, null)).orElse(source);
        FrameChange change = FrameChange.of(source, target, job.settings());
        requireSameDatums(source, target, change != null);

        PointReader reader = new PointReader(table, source, target, change, job.settings(), findings);
        List<Point> points = reader.read(job.progress());
        Layer<Point> layer =
                new ConvertedLayer(target, job.settings().get(Units.LENGTH_UNIT)).of(points, reader.attributes());

        Map<String, @Nullable Object> summary = new LinkedHashMap<>();
        summary.put("stations", points.size());
        summary.put("source_crs", Objects.requireNonNull(source.layerCrs()).identifier());
        summary.put("crs", Objects.requireNonNull(target.layerCrs()).identifier());
        Shifts shifts = change == null ? Shifts.NONE : change.shifts();
        summary.putAll(shifts.summary());
        summary.put(
                "warnings", findings.warnings().stream().map(Problem::message).toList());
        List<String> verdict = new ArrayList<>();
        verdict.add("Converted " + Words.count(points.size(), "point") + " from " + source.describe() + " to "
                + target.describe() + ".");
        verdict.addAll(shifts.lines());
        return new Outcome(List.of(layer), summary, verdict, null, false);
    }

    private static void requireSameDatums(Frame source, Frame target, boolean transformed) {
        if (!transformed && !source.hasDatumOf(target)) {
            throw refusal(
                    source.describe() + " and " + target.describe() + " are on different datums, and a shift between"
                            + " them would only be approximate. Give --to a CRS on the same datum, or transform the points with"
                            + " the official parameters or grid, for instance in PROJ. Between frames such as ITRF2020 and GDA2020, ask for the transformation with --to-frame or --epoch.");
        }
        if (!source.agreesInHeightWith(target)) {
            throw refusal(source.describe() + " and " + target.describe() + " have different height datums. Give --to a"
                    + " CRS with the same heights, or with none.");
        }
    }

    private static GeoAdjustException refusal(String message) {
        return new GeoAdjustException(GeoAdjustException.Kind.INPUT, message);
    }
}
