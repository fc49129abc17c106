package org.geoadjust.formats.internal.network;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.formats.internal.book.MissingSigmas;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.frames.FrameOptions;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.FrameChoice;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.jspecify.annotations.Nullable;

/** Writes what {@code --network} reads as layers that are valid input, to be edited and then adjusted. */
public final class ImportCommand implements Command {
    private static final Input CONTROL = new Input(
            Input.STATIONS.name(),
            false,
            false,
            "Stations that replace those of the same names in the files; then only their fix holds.");

    /** The options that the layers do not carry, and that their adjustment needs again. */
    private static final List<Option<?>> CONVENTIONS = List.of(
            InputOptions.MODEL,
            InputOptions.GEOID,
            FrameOptions.FRAME,
            FrameOptions.EPOCH,
            FrameOptions.PLATE,
            Units.ANGLE_UNIT,
            Units.LENGTH_UNIT,
            QualityOptions.VARIANCE,
            QualityOptions.CONFIDENCE);

    @Override
    public String name() {
        return "import";
    }

    @Override
    public String processName() {
        return "Import";
    }

    @Override
    public String description() {
        return "Writes field books and other programs' files as layers of stations and observations, to edit and then adjust.";
    }

    @Override
    public List<Input> inputs() {
        return List.of(CONTROL);
    }

    @Override
    public List<Option<?>> options() {
        return InputOptions.ALL;
    }

    @Override
    public List<Output> outputs() {
        return List.of(
                new Output(Input.STATIONS.name(), "The stations, each with the file and line that it comes from."),
                new Output(Input.OBSERVATIONS.name(), "The observations. Set active to 0 to leave one out."),
                new Output(Input.COVARIANCES.name(), "Covariances between observations, where the files have any."));
    }

    /** Angles are written in the user's unit and not in a file's, and rows may lack their sigmas. */
    static Settings reading(Settings given) {
        Settings settings = given.with(MissingSigmas.ALLOWED, "true");
        return settings.isGiven(Units.ANGLE_UNIT) ? settings : settings.with(Units.ANGLE_UNIT, "deg");
    }

    @Override
    public Outcome run(Job job) {
        InputProblems findings = new InputProblems();
        job.warnings().forEach(findings::warn);
        Frame frame = FrameChoice.of(job.tables(Input.STATIONS).get(0), job.settings(), findings);
        ImportedRows stations = new ImportedRows(job, Input.STATIONS, Column.OF_STATIONS, frame, findings);
        ImportedRows observations = new ImportedRows(job, Input.OBSERVATIONS, Column.OF_OBSERVATIONS, frame, findings);
        ImportedRows covariances = new ImportedRows(job, Input.COVARIANCES, Column.OF_COVARIANCES, frame, findings);
        findings.stopIfFaulty();
        observations.fillSigmas(job.settings());

        List<Layer<?>> layers = new ArrayList<>(List.of(stations.asPoints(), observations.asLines(stations)));
        if (covariances.size() > 0) {
            layers.add(covariances.asTable());
        }
        Map<String, @Nullable Object> summary = new LinkedHashMap<>();
        LayerCrs crs = frame.layerCrs();
        summary.put("stations", stations.size());
        summary.put("observations", observations.size());
        summary.put("covariances", covariances.size());
        summary.put("crs", crs == null ? null : crs.identifier());
        summary.put("conventions", conventions(job.settings()));
        summary.put(
                "warnings", findings.warnings().stream().map(Problem::message).toList());
        return new Outcome(
                layers,
                summary,
                verdict(job.settings(), stations.size(), observations.size(), covariances.size() > 0),
                null,
                false);
    }

    private static Map<String, String> conventions(Settings settings) {
        Map<String, String> conventions = new LinkedHashMap<>();
        CONVENTIONS.stream()
                .filter(option -> settings.isGiven(option) && !Objects.equals(settings.text(option), option.fallback()))
                .forEach(option -> conventions.put(option.name(), String.valueOf(settings.text(option))));
        return conventions;
    }

    private static List<String> verdict(Settings settings, int stations, int observations, boolean covariances) {
        List<String> options = new ArrayList<>(List.of("--stations", "--observations"));
        if (covariances) {
            options.add("--covariances");
        }
        List<String> conventions = conventions(settings).entrySet().stream()
                .map(option -> "--" + option.getKey() + " " + option.getValue())
                .toList();
        return List.of(
                "Imported " + Words.count(stations, "station") + " and " + Words.count(observations, "observation")
                        + ".",
                "To adjust them, give the layers as " + Words.list(options)
                        + (conventions.isEmpty() ? "." : ", with " + String.join(" ", conventions) + "."));
    }
}
