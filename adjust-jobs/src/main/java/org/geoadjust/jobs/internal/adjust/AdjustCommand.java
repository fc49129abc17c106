package org.geoadjust.jobs.internal.adjust;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.diagnosis.Diagnoses;
import org.geoadjust.core.internal.diagnosis.InputSource;
import org.geoadjust.core.internal.diagnosis.Unmended;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.estimation.Estimator;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.JobSource;
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.geoadjust.jobs.internal.input.RowCount;
import org.geoadjust.jobs.internal.input.Survey;
import org.geoadjust.jobs.internal.output.AdjustmentLayers;
import org.geoadjust.jobs.internal.output.AdjustmentSummary;
import org.geoadjust.jobs.internal.output.Entries;
import org.geoadjust.jobs.internal.output.Flagged;
import org.geoadjust.jobs.internal.output.OutputOptions;
import org.geoadjust.jobs.internal.output.Urgency;
import org.geoadjust.jobs.internal.output.Verdict;
import org.geoadjust.jobs.internal.output.VerdictLines;
import org.geoadjust.jobs.internal.parcels.MovedParcels;
import org.geoadjust.jobs.internal.parcels.ParcelInput;
import org.geoadjust.jobs.internal.parcels.ParcelOptions;
import org.geoadjust.jobs.internal.report.AdjustmentReport;
import org.geoadjust.jobs.internal.report.Page;
import org.geoadjust.jobs.internal.table.Layer;

/** The adjustment. */
public final class AdjustCommand implements Command {
    static final List<Output> LAYERS = List.of(
            new Output("points", "The stations, with their precision and a verdict."),
            new Output("ellipses", "Their error ellipses at the confidence level, enlarged."),
            new Output("observations", "A line for each observation, with its worst figures and a verdict."),
            new Output("residuals", "The residual and the reliability of each scalar component."),
            new Output("setups", "The sensitivity and the test of each GNSS setup."),
            new Output("relative", "Relative ellipses against a tolerance; empty without the option relative."));

    @Override
    public String name() {
        return "adjust";
    }

    @Override
    public String processName() {
        return "Network";
    }

    @Override
    public String description() {
        return "Adjusts a survey network by least squares or robustly, and tells what is wrong and what is unchecked.";
    }

    @Override
    public List<Input> inputs() {
        return Rows.joined(Input.NETWORK, List.of(Input.PARCELS, Input.CARRY));
    }

    @Override
    public List<Option<?>> options() {
        return Rows.joined(
                InputOptions.ALL,
                ModelOptions.ALL,
                EstimationOptions.ALL,
                QualityOptions.ALL,
                List.of(OutputOptions.ELLIPSE_SCALE),
                ParcelOptions.ALL);
    }

    @Override
    public List<Output> outputs() {
        return Rows.joined(
                LAYERS,
                List.of(
                        new Output(
                                "wide",
                                "Ellipses that doubt about the faults widens; empty unless the option snoop is search."),
                        new Output("trace", "Each step of reweighting; empty without the option trace."),
                        new Output(
                                "parcels",
                                "The moved parcels, with their areas and a verdict; empty without the input parcels."),
                        new Output("carried", "The features that moved with them; empty without the input carry.")));
    }

    @Override
    public Outcome run(Job job) {
        Estimator.check(job.settings());
        ParcelInput.check(job);
        Survey survey = NetworkReader.read(job);
        InputSource source = new JobSource(job, survey.frame());
        Optional<ParcelInput> parcelInput = ParcelInput.read(job, survey);
        Adjuster.Kept kept = adjust(survey.network(), source, job);
        Adjustment adjustment = kept.adjustment();
        List<Problem> diagnoses = Diagnoses.of(kept, source, job.progress());
        Optional<String> unmended = Unmended.in(adjustment, diagnoses);

        AdjustmentLayers plain = AdjustmentLayers.of(adjustment, survey.frame());
        Flagged flagged = Flagged.in(plain);
        AdjustmentLayers layers = plain.diagnosed(flagged, diagnoses);
        Optional<MovedParcels> parcels = parcelInput.map(
                input -> new MovedParcels(input, kept, layers.shapes(), unmended.isPresent(), job.progress()));
        List<Problem> warnings = Rows.joined(
                survey.warnings(),
                adjustment.warnings(),
                parcels.map(MovedParcels::warnings).orElse(List.of()));
        RowCount rows = survey.rows().in(adjustment);
        VerdictLines verdict = new VerdictLines();
        unmended.ifPresent(line -> verdict.add(Urgency.UNSOUND, line));
        new Verdict(adjustment, flagged)
                .addAdjustment(
                        verdict, diagnoses, parcels.map(MovedParcels::unchecked).orElse(List.of()));
        parcels.ifPresent(moved -> moved.addTo(verdict));
        verdict.notes(rows.lines()).notes(survey.shifts().lines());
        Entries summary = verdict.addTo(AdjustmentSummary.of(name(), layers, flagged))
                .put("rows", rows.summary())
                .putAll(survey.shifts().summary())
                .putAll(parcels.map(MovedParcels::summary).orElse(Map.of()))
                .messages("diagnoses", diagnoses)
                .put("causes", diagnoses.stream().map(Problem::code).toList())
                .put("unmended", unmended.isPresent())
                .messages("warnings", warnings)
                .settings(options(), job.settings());
        Settings settings = job.settings();
        Supplier<String> report = () -> {
            Page page = new Page("Network adjustment", verdict);
            page.furtherCauses(diagnoses);
            parcels.ifPresent(moved -> moved.report(page));
            new AdjustmentReport(page, layers)
                    .map(List.of())
                    .faults()
                    .worstObservations()
                    .unchecked()
                    .relative()
                    .fit()
                    .points();
            return page.finish(warnings, options(), settings);
        };
        List<Layer<?>> all =
                Rows.joined(layers.all(), parcels.map(MovedParcels::layers).orElse(List.of()));
        return new Outcome(all, summary.map(), verdict.texts(), report, false);
    }

    private static Adjuster.Kept adjust(Network network, InputSource source, Job job) {
        try {
            return Adjuster.propagating(network, job.settings(), job.progress());
        } catch (GeoAdjustException e) {
            throw Diagnoses.explained(e, network, job.settings(), source, job.progress());
        }
    }
}
