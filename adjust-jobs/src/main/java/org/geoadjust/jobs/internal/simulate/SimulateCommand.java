package org.geoadjust.jobs.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.simulation.Plantable;
import org.geoadjust.core.internal.simulation.Simulation;
import org.geoadjust.core.internal.simulation.SimulationOptions;
import org.geoadjust.core.internal.simulation.Simulator;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.geoadjust.jobs.internal.input.Survey;
import org.geoadjust.jobs.internal.output.Entries;
import org.geoadjust.jobs.internal.output.VerdictLines;
import org.geoadjust.jobs.internal.report.Page;
import org.geoadjust.jobs.internal.table.Layer;

/** The success and false-alarm rates of outlier methods on the user's own network. */
public final class SimulateCommand implements Command {
    @Override
    public String name() {
        return "simulate";
    }

    @Override
    public String processName() {
        return "Simulate";
    }

    @Override
    public String description() {
        return "Measures by Monte Carlo how often outlier methods raise false alarms and find blunders on this network.";
    }

    @Override
    public List<Input> inputs() {
        return Input.NETWORK;
    }

    @Override
    public List<Option<?>> options() {
        return Rows.joined(
                SimulationOptions.ALL,
                EstimationOptions.ALL.stream()
                        .filter(option -> !List.of(
                                        EstimationOptions.VCE, EstimationOptions.VCE_UP, EstimationOptions.TRACE)
                                .contains(option))
                        .toList(),
                List.of(QualityOptions.TEST, QualityOptions.ALPHA),
                InputOptions.ALL,
                ModelOptions.ALL);
    }

    @Override
    public List<Output> outputs() {
        return List.of(
                new Output("detection", "For each observation and method, how often a blunder in it is found."),
                new Output("rates", "For each method and number of blunders, the rates with their 95% intervals."));
    }

    @Override
    public Outcome run(Job job) {
        Survey survey = NetworkReader.readPlanned(job);
        Simulation simulation = Simulator.simulate(survey.network(), job.settings(), job.progress());
        List<Problem> warnings =
                Rows.joined(survey.warnings(), simulation.design().warnings(), simulation.warnings());
        SimulationLayers layers = new SimulationLayers(simulation, survey.frame());
        Layer<?> rates = layers.rates();
        Entries summary = Entries.summary(name())
                .put("model", survey.network().surface().name())
                .crs(survey.frame())
                .putAll(survey.shifts().summary())
                .put("stations", survey.network().stations().size())
                .put("observations", simulation.design().summary().observations())
                .put("dof", simulation.design().summary().dof())
                .put("rates", rows(rates))
                .put("probabilities", rows(layers.probabilities()))
                .messages("warnings", warnings)
                .settings(options(), job.settings());
        Settings settings = job.settings();
        List<String> verdict =
                Rows.joined(verdict(simulation, settings), survey.shifts().lines());
        Supplier<String> report = () -> {
            Page page = new Page("Simulation of outlier methods", new VerdictLines().notes(verdict));
            page.heading("Rates")
                    .note(
                            "Shares of the samples, with 95% intervals. A miss leaves a blunder; a wrong identification flags a good"
                                    + " component, and with no blunder it is a false alarm.")
                    .table(
                            rates,
                            "method|method",
                            "blunders|blunders|0",
                            "success|success|3",
                            "success_lo|from|3",
                            "success_hi|to|3",
                            "miss|miss|3",
                            "miss_lo|from|3",
                            "miss_hi|to|3",
                            "wrong|wrong|3",
                            "wrong_lo|from|3",
                            "wrong_hi|to|3");
            addConsequences(page, layers);
            layers.addMaps(page);
            return page.finish(warnings, options(), settings);
        };
        return new Outcome(List.of(layers.detection(), rates), summary.map(), verdict, report, false);
    }

    private static void addConsequences(Page page, SimulationLayers layers) {
        page.heading("Consequences")
                .note(
                        "Named counts whole observations, heights and marks, where success counts components. The gain in it is"
                                + " over the first method, in the same samples. With --fault, off is the share of samples that leave a station"
                                + " over three standard deviations from the truth, and the error of the coordinates is about 1 in a clean network.")
                .table(
                        layers.rates(),
                        "method|method",
                        "blunders|blunders|0",
                        "named|named|3",
                        "gain|gain|3",
                        "gain_se|its standard error|3",
                        "good_lost|good observations flagged|2",
                        "off|off|3",
                        "error|error|2");
        if (!layers.probabilities().rows().isEmpty()) {
            page.heading("Do the stated probabilities come true?")
                    .note("From all samples. The answer depends on how many faults are planted, and how large.")
                    .table(
                            layers.probabilities(),
                            "method|method",
                            "count|statements|0",
                            "stated|mean probability|2",
                            "true|came true|2",
                            "true_lo|from|2",
                            "true_hi|to|2");
        }
    }

    private static <R> List<Object> rows(Layer<R> layer) {
        List<Object> rows = new ArrayList<>();
        for (R row : layer.rows()) {
            Entries entries = new Entries();
            layer.fields().forEach(field -> entries.put(field.name(), field.value(row)));
            rows.add(entries.map());
        }
        return rows;
    }

    private static String damage(List<Simulation.Outcomes> outcomes) {
        Simulation.Outcomes one = outcomes.get(Math.min(1, outcomes.size() - 1));
        return one.off().samples() == 0
                ? ""
                : Words.format(
                        " With %s, %.1f%% leave a station over 3 sd off, and %.2f good observations are flagged.",
                        outcomes.size() > 1 ? "one" : "none", 100 * one.off().value(), one.soundFlagged());
    }

    private static List<String> verdict(Simulation simulation, Settings settings) {
        List<String> lines = new ArrayList<>();
        Plantable fault = SimulationOptions.fault(settings);
        double noise = settings.get(SimulationOptions.NOISE);
        lines.add(settings.get(SimulationOptions.SAMPLES) + " samples for each figure, with " + fault.noun() + "s of "
                + settings.text(SimulationOptions.BLUNDER_SIZE) + " sigma"
                + (noise == 1 ? "" : " and errors " + settings.text(SimulationOptions.NOISE) + " times their sigmas")
                + ". Success is flagging exactly the " + fault.noun() + "s.");
        for (Simulation.MethodRates method : simulation.methods()) {
            StringBuilder line = new StringBuilder(method.method().name());
            line.append(Double.isNaN(method.alpha()) ? "" : Words.format(" (alpha %.2g)", method.alpha()));
            line.append(Words.format(
                    ": false alarms %.1f%%",
                    100 * method.outcomes().get(0).wrong().value()));
            for (int blunders = 1; blunders < method.outcomes().size(); blunders++) {
                line.append(blunders == 1 ? "; success " : ", ");
                line.append(Words.format(
                        "%.1f%% with %s",
                        100 * method.outcomes().get(blunders).success().value(), Words.count(blunders, fault.noun())));
            }
            lines.add(line + "." + damage(method.outcomes()));
        }
        if (simulation.methods().size() > 1 && !settings.isGiven(SimulationOptions.CALIBRATE)) {
            lines.add("A method can buy success with false alarms. For a fair comparison, add --calibrate 0.05.");
        }
        return lines;
    }
}
