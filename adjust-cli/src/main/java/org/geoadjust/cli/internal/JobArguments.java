package org.geoadjust.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.FormatOptions;
import org.geoadjust.formats.internal.Sources;
import org.geoadjust.formats.internal.StationUpdates;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.network.NetworkFiles;
import org.geoadjust.formats.internal.network.NetworkFormats;
import org.geoadjust.formats.internal.sinex.SinexFormat;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.input.ColumnOrder;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.table.Table;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The sources that a command line names for a command, and the job that they make. */
record JobArguments(Command command, ParseResult arguments) {
    private static final String NETWORK = "network";

    static void declare(Command command, CommandSpec spec) {
        for (Input input : command.inputs()) {
            spec.addOption(Specs.text(input.name(), "SOURCE", input.repeatable(), input.help())
                    .build());
        }
        if (NetworkFiles.isTakenBy(command)) {
            spec.addOption(Specs.text(NETWORK, "FILE", true, NetworkFormats.help())
                    .arity("1..*")
                    .build());
            spec.addOption(Specs.text(SinexFormat.INPUT, "FILE", true, SinexFormat.HELP)
                    .arity("1..*")
                    .build());
        }
    }

    /** @throws GeoAdjustException unless the sources are complete */
    List<String> sources() {
        List<String> files = Rows.joined(Specs.values(arguments, NETWORK), Specs.values(arguments, SinexFormat.INPUT));
        List<String> sources = new ArrayList<>(files);
        for (Input input : command.inputs()) {
            List<String> named = Specs.values(arguments, input.name());
            if (files.isEmpty() && named.isEmpty() && input.required()) {
                throw usage("--" + input.name() + " is missing. See geoadjust " + command.name() + " --help.");
            }
            sources.addAll(named);
        }
        return sources;
    }

    /** The source of the stations if they are to be written back, else nothing. */
    List<String> stationsToUpdate(Settings settings) {
        if (!StationUpdates.wanted(settings)) {
            return List.of();
        }
        List<String> stations = Specs.values(arguments, Input.STATIONS.name());
        if (stations.isEmpty()) {
            throw usage((settings.get(FormatOptions.UPDATE_STATIONS) ? "--update-stations" : "--update-if-passed")
                    + " needs --stations; a file given with --network is never changed.");
        }
        return stations;
    }

    /** The outcome with the warnings of the write-back, if one is asked for; fails where that would fail. */
    Outcome rehearseUpdate(Outcome outcome, Settings settings) {
        List<String> stations = stationsToUpdate(settings);
        return stations.isEmpty() ? outcome : StationUpdates.rehearse(stations.get(0), outcome, settings);
    }

    static GeoAdjustException usage(String message) {
        return new GeoAdjustException(GeoAdjustException.Kind.USAGE, message);
    }

    private List<Document> documents(String option) {
        return Specs.values(arguments, option).stream()
                .map(Path::of)
                .map(Document::of)
                .toList();
    }

    /** Reads the sources and runs the command. */
    Outcome run(Settings given, Progress progress) {
        Settings settings = InputOptions.allowingPaths(given);
        List<Document> files =
                Rows.joined(documents(NETWORK), SinexFormat.required(documents(SinexFormat.INPUT), progress));
        progress.enter(Progress.Stage.READ);
        Map<String, List<Table>> tables = new LinkedHashMap<>();
        try {
            for (Input input : command.inputs()) {
                for (String source : Specs.values(arguments, input.name())) {
                    tables.computeIfAbsent(input.name(), name -> new ArrayList<>())
                            .add(Sources.open(source, ColumnOrder.narrowed(settings, input.name())));
                }
            }
            return command.run(NetworkFiles.jobOf(command, files, new Job(tables, settings, List.of(), progress)));
        } finally {
            tables.values().forEach(opened -> opened.forEach(Table::close));
        }
    }
}
