package org.geoadjust.jobs.internal.adjust;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.design.Suggester;
import org.geoadjust.core.internal.design.Suggestion;
import org.geoadjust.core.internal.engine.Adjuster;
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
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.geoadjust.jobs.internal.input.RowCount;
import org.geoadjust.jobs.internal.input.Survey;
import org.geoadjust.jobs.internal.output.AdjustmentLayers;
import org.geoadjust.jobs.internal.output.AdjustmentSummary;
import org.geoadjust.jobs.internal.output.Entries;
import org.geoadjust.jobs.internal.output.Flagged;
import org.geoadjust.jobs.internal.output.OutputOptions;
import org.geoadjust.jobs.internal.output.Verdict;
import org.geoadjust.jobs.internal.output.VerdictLines;
import org.geoadjust.jobs.internal.report.AdjustmentReport;
import org.geoadjust.jobs.internal.report.Page;
import org.geoadjust.jobs.internal.table.Layer;

/** The precision and reliability of a planned network, and what to add to it. */
public final class DesignCommand implements Command {
    @Override
    public String name() {
        return "design";
    }

    @Override
    public String processName() {
        return "Design";
    }

    @Override
    public String description() {
        return "Gives the precision and reliability of a planned network, from positions and sigmas alone, and suggests"
                + " observations that would leave nothing unchecked.";
    }

    @Override
    public List<Input> inputs() {
        return Input.NETWORK;
    }

    @Override
    public List<Option<?>> options() {
        return Rows.joined(
                List.of(Suggester.SUGGEST),
                InputOptions.ALL,
                ModelOptions.ALL,
                QualityOptions.ALL.stream()
                        .filter(option -> option != QualityOptions.VARIANCE)
                        .toList(),
                List.of(OutputOptions.ELLIPSE_SCALE));
    }

    @Override
    public List<Output> outputs() {
        return Rows.joined(
                AdjustCommand.LAYERS,
                List.of(new Output(
                        "suggestions", "New observations, in the fields of the input; empty without suggest.")));
    }

    @Override
    public Outcome run(Job job) {
        Survey survey = NetworkReader.readPlanned(job);
        boolean suggesting = job.settings().get(Suggester.SUGGEST);
        Suggester.Advice advice = suggesting
                ? Suggester.suggest(survey.network(), job.settings(), job.progress())
                : new Suggester.Advice(
                        Adjuster.design(survey.network(), job.settings(), job.progress()), List.of(), List.of());
        Adjustment design = advice.before();
        List<Problem> warnings = Rows.joined(survey.warnings(), design.warnings());
        AdjustmentLayers layers = AdjustmentLayers.of(design, survey.frame());
        Flagged flagged = Flagged.in(layers);
        VerdictLines verdict = new VerdictLines();
        new Verdict(design, flagged).addDesign(verdict);
        List<Layer<?>> all = new ArrayList<>(layers.all());
        Entries summary = AdjustmentSummary.of(name(), layers, flagged);
        Layer<?> suggestions = SuggestionLayer.of(advice.suggestions(), layers);
        if (suggesting) {
            all.add(suggestions);
            summary.put("suggestions", advice.suggestions().size()).put("not_cured", advice.left());
            verdict.note(suggested(advice));
        }
        RowCount rows = survey.rows().in(design);
        verdict.notes(rows.lines()).notes(survey.shifts().lines());
        verdict.addTo(summary)
                .put("rows", rows.summary())
                .putAll(survey.shifts().summary())
                .messages("warnings", warnings)
                .settings(options(), job.settings());
        Settings settings = job.settings();
        Supplier<String> report = () -> {
            Page page = new Page("Network design", verdict);
            AdjustmentReport sections = new AdjustmentReport(page, layers)
                    .map(advice.suggestions().stream()
                            .map(Suggestion::observation)
                            .toList());
            if (!advice.suggestions().isEmpty()) {
                page.heading("What to measure next")
                        .table(
                                suggestions,
                                "id|id",
                                "type|type",
                                "from_id|from",
                                "to_id|to",
                                "back_id|back",
                                "session|session",
                                "span|length|0",
                                "cures|checks");
            }
            sections.unchecked().relative().fit().points();
            return page.finish(warnings, options(), settings);
        };
        return new Outcome(all, summary.map(), verdict.texts(), report, false);
    }

    private static String suggested(Suggester.Advice advice) {
        if (advice.suggestions().isEmpty() && advice.left().isEmpty()) {
            return "No new observation is needed.";
        }
        String added =
                "With the " + Words.count(advice.suggestions().size(), "observation") + " in the layer suggestions, ";
        return advice.left().isEmpty()
                ? added + "everything is checked."
                : added + "all is checked but " + Words.list(advice.left()) + ".";
    }
}
