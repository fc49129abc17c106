package org.geoadjust.jobs.internal.compare;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.movement.Comparer;
import org.geoadjust.core.internal.movement.Comparison;
import org.geoadjust.core.internal.movement.Localisation;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.frames.FrameOptions;
import org.geoadjust.jobs.internal.frames.Shifts;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.geoadjust.jobs.internal.input.ReferenceMarks;
import org.geoadjust.jobs.internal.input.RowCount;
import org.geoadjust.jobs.internal.input.Survey;
import org.geoadjust.jobs.internal.output.Entries;
import org.geoadjust.jobs.internal.output.OutputOptions;
import org.geoadjust.jobs.internal.output.VerdictLines;
import org.jspecify.annotations.Nullable;

/** The comparison of two epochs. */
public final class CompareCommand implements Command {
    private static final Input STATIONS = new Input(
            Input.STATIONS.name(),
            true,
            false,
            "The stations of both epochs, with id and approximate x, y, z. The field reference names the marks that may"
                    + " be taken as stable; without it, all may.");
    private static final Input BEFORE =
            new Input("before", true, true, "The observations of the earlier epoch: one or more layers or tables.");
    private static final Input AFTER = new Input("after", true, true, "The observations of the later epoch.");
    private static final Input COVARIANCES_BEFORE = new Input(
            "covbefore",
            false,
            false,
            "Covariances between observations of the earlier epoch: a table with id_a, comp_a, id_b, comp_b and value.");
    private static final Input COVARIANCES_AFTER =
            new Input("covafter", false, false, "Covariances between observations of the later epoch.");

    /** Each epoch is a free network, so these fields are not read, and cannot be at fault. */
    private static final List<Column> CONTROL = List.of(Column.FIX, Column.SX, Column.SY, Column.SZ, Column.DATUM);

    @Override
    public String name() {
        return "compare";
    }

    @Override
    public String processName() {
        return "Compare";
    }

    @Override
    public String description() {
        return "Compares two surveys of a network: finds the marks that stayed, and tests how each station moved against"
                + " them.";
    }

    @Override
    public List<Input> inputs() {
        return List.of(STATIONS, BEFORE, AFTER, COVARIANCES_BEFORE, COVARIANCES_AFTER);
    }

    @Override
    public List<Option<?>> options() {
        return Rows.joined(
                List.of(Localisation.OPTION),
                InputOptions.ALL,
                ModelOptions.ALL.stream()
                        .filter(option -> !option.equals(ModelOptions.FREE))
                        .toList(),
                List.of(
                        EstimationOptions.SNOOP,
                        EstimationOptions.BOOST,
                        EstimationOptions.VCE,
                        QualityOptions.VARIANCE,
                        QualityOptions.ALPHA,
                        QualityOptions.POWER,
                        QualityOptions.CONFIDENCE,
                        OutputOptions.ELLIPSE_SCALE));
    }

    @Override
    public List<Output> outputs() {
        return List.of(
                new Output("displacements", "Each station's movement, with its precision, its test and a verdict."),
                new Output("vectors", "The horizontal movements as arrows, enlarged."),
                new Output("ellipses", "Their ellipses at the confidence level, about the arrows' tips."),
                new Output("observations", "A line for each observation of both epochs, each adjusted alone."),
                new Output("residuals", "The residual and the reliability of each scalar component."));
    }

    @Override
    public Outcome run(Job job) {
        Settings settings = job.settings();
        Job free = new Job(job.tables(), withoutControl(settings), job.warnings(), job.progress());
        Survey before = read(free, BEFORE, COVARIANCES_BEFORE);
        Survey after = read(free, AFTER, COVARIANCES_AFTER);
        requireSameStations(before.network(), after.network());
        BitSet named = ReferenceMarks.read(free, before.network().stations());
        Comparison comparison = Comparer.compare(before.network(), after.network(), named, settings, job.progress());

        ComparisonLayers layers = new ComparisonLayers(comparison, before.frame(), settings);
        ComparisonReport report = new ComparisonReport(comparison, layers, settings);
        List<Problem> warnings =
                Rows.joined(report.outlierWarnings(), comparison.warnings(), before.warnings(), after.warnings())
                        .stream()
                        .distinct()
                        .toList();
        RowCount rows = rows(before.rows().in(comparison.before()), after.rows().in(comparison.after()));
        VerdictLines verdict =
                report.verdict().notes(rows.lines()).notes(frameLines(before.shifts(), after.shifts(), settings));
        Entries summary = verdict.addTo(report.summary(name(), before.frame()))
                .put("rows", rows.summary())
                .putAll(frames(before.shifts(), after.shifts()))
                .messages("warnings", warnings)
                .settings(options(), settings);
        return new Outcome(
                layers.all(),
                summary.map(),
                verdict.texts(),
                () -> report.page(verdict).finish(warnings, options(), settings),
                false);
    }

    private static Settings withoutControl(Settings settings) {
        List<String> pairs = new ArrayList<>();
        settings.get(InputOptions.FIELD).forEach((field, column) -> {
            if (CONTROL.stream().noneMatch(control -> field.matches("(?i)(stations\\.)?" + control.label()))) {
                pairs.add(field + "=" + column);
            }
        });
        CONTROL.forEach(control -> pairs.add(STATIONS.name() + "." + control.label() + "=-"));
        return settings.with(InputOptions.FIELD, String.join(",", pairs));
    }

    private static Survey read(Job job, Input observations, Input covariances) {
        if (job.tables(observations).isEmpty()) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.USAGE,
                    "The input --" + observations.name() + " is missing: it takes the observations of that epoch.");
        }
        return NetworkReader.read(job.taking(observations, Input.OBSERVATIONS).taking(covariances, Input.COVARIANCES));
    }

    /** Without a CRS, the unit of the coordinates is told from the measured lengths, which the epochs may disagree on. */
    private static void requireSameStations(Network before, Network after) {
        Function<Network, List<Vec3>> positions =
                network -> network.stations().stream().map(Station::position).toList();
        if (!positions.apply(before).equals(positions.apply(after))) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "The stations' coordinates come out differently with --before than with --after. Give the lengths of"
                            + " both epochs in the unit of --length-unit, and the stations a CRS with --crs.");
        }
    }

    private static List<String> frameLines(Shifts before, Shifts after, Settings settings) {
        List<String> lines = new ArrayList<>();
        before.lines().forEach(line -> lines.add("Epoch before: " + line));
        after.lines().forEach(line -> lines.add("Epoch after: " + line));
        if (!lines.isEmpty() && settings.isGiven(FrameOptions.EPOCH)) {
            lines.add("With --epoch, the displacements are what is left after the stations' velocities.");
        }
        return lines;
    }

    /** The entries of both epochs: counts are added, and lists joined. */
    private static Map<String, @Nullable Object> frames(Shifts before, Shifts after) {
        Map<String, @Nullable Object> both = new LinkedHashMap<>(before.summary());
        after.summary().forEach((name, later) -> {
            Object earlier = both.get(name);
            if (earlier instanceof Integer first && later instanceof Integer second) {
                both.put(name, first + second);
            } else if (earlier instanceof List<?> first && later instanceof List<?> second) {
                both.put(
                        name,
                        Stream.concat(first.stream(), second.stream())
                                .distinct()
                                .toList());
            } else if (earlier == null) {
                both.put(name, later);
            }
        });
        return both;
    }

    private static RowCount rows(RowCount before, RowCount after) {
        Map<String, RowCount.Tally> rows = new LinkedHashMap<>();
        String observations = Input.OBSERVATIONS.name();
        before.inputs().forEach((name, tally) -> rows.put(name.equals(observations) ? BEFORE.name() : name, tally));
        after.inputs().forEach((name, tally) -> rows.put(name.equals(observations) ? AFTER.name() : name, tally));
        return new RowCount(rows);
    }
}
