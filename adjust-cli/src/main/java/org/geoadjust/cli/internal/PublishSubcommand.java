package org.geoadjust.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.formats.internal.FormatOptions;
import org.geoadjust.formats.internal.StationUpdates;
import org.geoadjust.formats.internal.Targets;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.FileSwap;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.registry.Commands;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.process.internal.publish.Publication;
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
    private static final List<Option<?>> OPTIONS = Rows.joined(
            List.of(URL, WORKSPACE, Publication.NAME), StationUpdates.OPTIONS, FormatOptions.ALL, ADJUST.options());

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
        return "Adjusts a network, and publishes the result in GeoServer with its styles and a layer group.";
    }

    @Override
    public void declare(CommandSpec spec) {
        JobArguments.declare(ADJUST, spec);
        spec.addOption(
                Specs.text("out", "TARGET", false, "Where to keep the whole result too, with its report and residuals.")
                        .build());
        Specs.add(spec, OPTIONS);
        spec.usageMessage().footer(Examples.of(name()));
    }

    @Override
    public int run(ParseResult arguments, Terminal terminal) {
        Settings settings = Specs.settings(arguments, OPTIONS);
        JobArguments job = new JobArguments(ADJUST, arguments);
        List<String> sources = job.sources();
        List<String> kept = Specs.values(arguments, "out");
        kept.forEach(target -> Targets.check(target, settings, sources));
        Publication publication = new Publication(
                settings.find(WORKSPACE).orElseThrow(() -> JobArguments.usage("--workspace is missing.")),
                settings.get(Publication.NAME));
        Rest rest = new Rest(
                settings.find(URL).orElseGet(() -> variable("GEOSERVER_URL", "--url is missing")),
                variable("GEOSERVER_USER", "The login is missing"),
                variable("GEOSERVER_PASSWORD", "The password is missing"));
        List<String> updated = job.stationsToUpdate(settings);
        updated.forEach(stations -> StationUpdates.check(stations, settings));
        RestPublisher publisher = new RestPublisher(
                rest,
                publication,
                ADJUST.outputs().stream().map(Command.Output::name).toList());
        publisher.refuseForeign();
        Outcome outcome;
        try (ProgressBar progress = new ProgressBar(new Stopwatch(), terminal, settings)) {
            outcome = job.rehearseUpdate(job.run(settings, progress), settings);
            for (String target : kept) {
                Targets.write(target, outcome, settings, progress);
            }
            upload(outcome, publisher, progress);
        }
        JobSubcommand.tell(outcome, terminal);
        terminal.out().println("The layer group " + publication.qualified(publication.name()) + " is published.");
        JobSubcommand.update(updated, outcome, settings, terminal);
        return Main.DONE;
    }

    private String variable(String name, String missing) {
        String value = environment.apply(name);
        if (value == null || value.isEmpty()) {
            throw JobArguments.usage(missing + ": set the environment variable " + name + ".");
        }
        return value;
    }

    /** GeoServer does not see the tables of a GeoPackage that have no geometry. */
    private static void upload(Outcome outcome, RestPublisher publisher, Progress progress) {
        List<Layer<?>> layers = outcome.layers().stream()
                .filter(layer -> layer.shape() != Shape.NONE)
                .toList();
        try {
            Path folder = Files.createTempDirectory("geoadjust");
            try {
                Outcome layersOnly = new Outcome(layers, outcome.summary(), outcome.verdict(), null, false);
                Targets.write(
                        folder.toString(), layersOnly, Settings.DEFAULTS.with(FormatOptions.FORMAT, "gpkg"), progress);
                publisher.publish(folder.resolve("result.gpkg"), layers);
            } finally {
                FileSwap.delete(folder);
            }
        } catch (IOException e) {
            throw Faults.writing("The temporary folder", e);
        }
    }
}
