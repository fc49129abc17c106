package org.geoadjust.cli.internal;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.formats.internal.FormatOptions;
import org.geoadjust.formats.internal.Sources;
import org.geoadjust.formats.internal.StationUpdates;
import org.geoadjust.formats.internal.Targets;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.FileSwap;
import org.geoadjust.formats.internal.network.NetworkFiles;
import org.geoadjust.formats.internal.sinex.SinexFormat;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.registry.Commands;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.process.internal.publish.Publication;
import org.geoadjust.process.internal.publish.RunRecord;
import org.geoadjust.process.internal.spi.AnyCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Adjusts here, and publishes the result in a GeoServer, which needs no plugin for it. */
record PublishSubcommand(Function<String, @Nullable String> environment) implements Subcommand {
    private static final Command ADJUST = Commands.named("adjust");
    private static final Option<String> URL = new Option<>(
            "url",
            ValueTypes.text("an address such as https://example.org/geoserver", text -> text),
            null,
            "The GeoServer; by default GEOSERVER_URL. The login is taken from GEOSERVER_USER and GEOSERVER_PASSWORD.");
    private static final Option<String> WORKSPACE = new Option<>(
            "workspace",
            ValueTypes.text("letters, digits, hyphens and underscores", PublishSubcommand::plainName),
            null,
            "The workspace to publish in. It is made if it is not there.");
    private static final Option<Command> COMMAND = AnyCommand.choice(NetworkFiles.commands());
    private static final List<Option<?>> OWN = Rows.joined(
            List.of(URL, WORKSPACE, Publication.NAME, COMMAND),
            StationUpdates.OPTIONS,
            FormatOptions.ALL,
            SinexFormat.OPTIONS);

    private static String plainName(String text) {
        if (!text.matches("[A-Za-z_][\\w-]*")) {
            throw new IllegalArgumentException();
        }
        return text;
    }

    @Override
    public String name() {
        return "publish";
    }

    @Override
    public String description() {
        return "Adjusts a network, or runs another command, and publishes the result in GeoServer with its styles"
                + " and a layer group.";
    }

    @Override
    public void declare(CommandSpec spec) {
        JobArguments.declare(ADJUST, spec);
        for (Input input : AnyCommand.inputs()) {
            if (spec.findOption(input.name()) == null) {
                spec.addOption(Specs.text(input.name(), "SOURCE", input.repeatable(), input.help())
                        .build());
            }
        }
        spec.addOption(
                Specs.text("out", "TARGET", false, "Where to keep the whole result too, with its report and residuals.")
                        .build());
        Specs.add(spec, Rows.joined(OWN, AnyCommand.options()));
    }

    @Override
    public int run(ParseResult arguments, Terminal terminal) {
        Command command = Specs.settings(arguments, OWN).get(COMMAND);
        AnyCommand.refuseOthers(command, name -> arguments.hasMatchedOption("--" + name));
        if (arguments.hasMatchedOption("--network") && !NetworkFiles.isTakenBy(command)) {
            throw AnyCommand.misplaced(command, "network");
        }
        Settings settings = Specs.settings(arguments, Rows.joined(OWN, command.options()));
        JobArguments job = new JobArguments(command, arguments);
        List<String> sources = job.sources();
        List<String> kept = Specs.values(arguments, "out");
        kept.forEach(target -> Targets.check(target, settings, sources));
        Publication publication = Publication.of(
                settings.find(WORKSPACE).orElseThrow(() -> JobArguments.usage("--workspace is missing.")),
                command,
                settings,
                StationUpdates.wanted(settings));
        String url = settings.find(URL).orElseGet(() -> variable("GEOSERVER_URL", "--url is missing"));
        String user = variable("GEOSERVER_USER", "The login is missing");
        Rest rest = new Rest(url, user, variable("GEOSERVER_PASSWORD", "The password is missing"));
        List<String> updated = job.stationsToUpdate(settings);
        updated.forEach(stations -> StationUpdates.check(stations, settings));
        RestPublisher publisher = new RestPublisher(rest, publication);
        publisher.refuseForeign();
        Outcome outcome;
        try (ProgressBar progress = new ProgressBar(new Stopwatch(), terminal, settings)) {
            outcome = job.rehearseUpdate(job.run(settings, progress), settings);
            for (String target : kept) {
                Targets.write(target, outcome, settings, progress);
            }
            upload(outcome, publisher, settings, progress);
            publisher.record(RunRecord.of(user, command, sources(command, arguments), settings.without(URL), outcome));
        }
        JobSubcommand.tell(outcome, terminal);
        terminal.out().println("The layer group " + publication.qualified(publication.name()) + " is published.");
        JobSubcommand.update(updated, outcome, settings, terminal);
        return outcome.failed() ? Main.FAILED : Main.DONE;
    }

    private static Map<String, List<String>> sources(Command command, ParseResult arguments) {
        Map<String, List<String>> sources = new LinkedHashMap<>();
        Stream.concat(command.inputs().stream().map(Input::name), Stream.of("network"))
                .forEach(name -> sources.put(
                        name,
                        Specs.values(arguments, name).stream()
                                .map(Sources::shown)
                                .toList()));
        return sources;
    }

    private String variable(String name, String missing) {
        String value = environment.apply(name);
        if (value == null || value.isEmpty()) {
            throw JobArguments.usage(missing + ": set the environment variable " + name + ".");
        }
        return value;
    }

    /** GeoServer does not see the tables of a GeoPackage that have no geometry. */
    private static void upload(Outcome outcome, RestPublisher publisher, Settings settings, Progress progress) {
        List<Layer<?>> layers = outcome.layers().stream()
                .filter(layer -> layer.shape() != Shape.NONE)
                .toList();
        if (layers.isEmpty()) {
            throw Faults.of("This result has no layer with a geometry, so there is nothing to publish.");
        }
        try {
            Path folder = Files.createTempDirectory("geoadjust");
            try {
                Outcome layersOnly = new Outcome(layers, outcome.summary(), outcome.verdict(), null, false);
                Targets.write(
                        folder.toString(), layersOnly, Settings.DEFAULTS.with(FormatOptions.FORMAT, "gpkg"), progress);
                publisher.publish(folder.resolve("result.gpkg"), layers, settings);
            } finally {
                FileSwap.delete(folder);
            }
        } catch (IOException e) {
            throw Faults.writing("The temporary folder", e);
        }
    }
}
