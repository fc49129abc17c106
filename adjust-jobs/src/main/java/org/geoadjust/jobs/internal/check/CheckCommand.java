package org.geoadjust.jobs.internal.check;

import java.util.List;
import java.util.Optional;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.check.Inspection;
import org.geoadjust.core.internal.diagnosis.Diagnoses;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.frames.Shifts;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.JobSource;
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.geoadjust.jobs.internal.input.RowCount;
import org.geoadjust.jobs.internal.input.Survey;
import org.geoadjust.jobs.internal.output.Entries;
import org.geoadjust.jobs.internal.output.VerdictLines;

/** Input faults, misclosures and loops, without adjusting. */
public final class CheckCommand implements Command {
    @Override
    public String name() {
        return "check";
    }

    @Override
    public String processName() {
        return "Check";
    }

    @Override
    public String description() {
        return "Finds input faults, disconnected parts, misclosures, and loops and traverses that do not close, without adjusting.";
    }

    @Override
    public List<Input> inputs() {
        return Input.NETWORK;
    }

    @Override
    public List<Option<?>> options() {
        return Rows.joined(
                InputOptions.ALL,
                List.of(
                        ModelOptions.CENTRING,
                        ModelOptions.HEIGHT_SIGMA,
                        ModelOptions.COVARIANCE_FACTOR,
                        ModelOptions.REFRACTION,
                        Inspection.ALPHA));
    }

    @Override
    public List<Output> outputs() {
        return List.of(
                new Output(
                        "misclosures",
                        "Observations against the given positions, and against their repeats and reciprocals."),
                new Output(
                        "loops",
                        "Short independent loops of levelling and of GNSS baselines, against their tolerances."),
                new Output(
                        "traverses",
                        "The angular and linear misclosures of loop and link traverses, with the ratio 1:n."),
                new Output("parts", "The connected parts, each with its datum defect."),
                new Output("problems", "Every fault that would stop an adjustment, and every warning."));
    }

    @Override
    public Outcome run(Job job) {
        Survey survey;
        try {
            survey = NetworkReader.read(job);
        } catch (GeoAdjustException e) {
            if (e.kind() != GeoAdjustException.Kind.INPUT) {
                throw e;
            }
            Network nothing = new Network(Surface.PLANE, List.of(), List.of(), List.of());
            return outcome(
                    new Inspection(
                            nothing, List.of(), e.problems(), List.of(), List.of(), List.of(), List.of(), List.of()),
                    new Survey(nothing, Frame.PLANE, job.warnings(), RowCount.NONE, Shifts.NONE),
                    List.of(),
                    job.settings());
        }
        Inspection inspection = Inspection.of(survey.network(), job.settings(), job.progress());
        Optional<Problem> slip =
                Diagnoses.slipIn(survey.network(), job.settings(), new JobSource(job, survey.frame()), job.progress());
        return outcome(inspection, survey, slip.stream().toList(), job.settings());
    }

    private Outcome outcome(Inspection inspection, Survey survey, List<Problem> slips, Settings settings) {
        List<Problem> warnings = Rows.joined(survey.warnings(), inspection.warnings());
        CheckLayers layers =
                new CheckLayers(inspection, survey.frame(), Units.of(settings), Rows.joined(slips, warnings));
        CheckReport report = new CheckReport(inspection, slips, layers, settings);
        Entries summary = Entries.summary(name())
                .put("passed", !report.isBad())
                .put("stations", inspection.network().stations().size())
                .put("parts", inspection.parts().size())
                .put(
                        "defect",
                        inspection.parts().stream()
                                .mapToInt(part -> part.freedoms().size())
                                .sum());
        report.tallies()
                .forEach(tally -> summary.put(
                        tally.key(),
                        new Entries()
                                .put("tested", tally.tested())
                                .put("failed", tally.failed().size())
                                .map()));
        VerdictLines verdict = report.verdict()
                .notes(survey.rows().lines())
                .notes(survey.shifts().lines());
        verdict.addTo(summary)
                .put("rows", survey.rows().summary())
                .putAll(survey.shifts().summary())
                .crs(survey.frame())
                .messages("faults", inspection.faults())
                .messages("diagnoses", slips)
                .put("causes", slips.stream().map(Problem::code).toList())
                .messages("warnings", warnings)
                .settings(options(), settings);
        return new Outcome(
                List.of(layers.misclosures, layers.loops, layers.traverses.layer, layers.parts, layers.problems),
                summary.map(),
                verdict.texts(),
                () -> report.page(verdict).finish(warnings, options(), settings),
                !inspection.faults().isEmpty());
    }
}
