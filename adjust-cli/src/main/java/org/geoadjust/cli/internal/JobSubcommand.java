package org.geoadjust.cli.internal;

import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.OptionNames;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.FormatOptions;
import org.geoadjust.formats.internal.Sources;
import org.geoadjust.formats.internal.StationUpdates;
import org.geoadjust.formats.internal.Targets;
import org.geoadjust.formats.internal.network.NetworkFiles;
import org.geoadjust.formats.internal.sinex.SinexFormat;
import org.geoadjust.jobs.internal.adjust.AdjustCommand;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.command.Rewording;
import org.geoadjust.jobs.internal.update.UpdateRule;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Runs a {@link Command} from sources to a target. */
record JobSubcommand(Command command) implements Subcommand {
    private static final int WARNINGS_SHOWN = 12;

    @Override
    public String name() {
        return command.name();
    }

    @Override
    public String description() {
        return command.description();
    }

    private List<Option<?>> options() {
        List<Option<?>> own = command instanceof AdjustCommand
                ? Rows.joined(StationUpdates.OPTIONS, List.of(Stopwatch.TIMINGS, ProgressBar.PROGRESS))
                : List.of(Stopwatch.TIMINGS, ProgressBar.PROGRESS);
        List<Option<?>> sinex = NetworkFiles.isTakenBy(command) ? SinexFormat.OPTIONS : List.of();
        return Rows.joined(FormatOptions.ALL, command.options(), sinex, own);
    }

    @Override
    public void declare(CommandSpec spec) {
        JobArguments.declare(command, spec);
        spec.addOption(Specs.text("out", "TARGET", false, "Where the result goes: a folder, or a PostGIS schema.")
                .build());
        Specs.add(spec, options());
    }

    @Override
    public int run(ParseResult arguments, Terminal terminal) {
        OptionNames names = Specs.settings(arguments, List.of(OptionNames.OPTION))
                .find(OptionNames.OPTION)
                .orElse(OptionNames.COMMAND);
        try {
            return runJob(arguments, terminal);
        } catch (GeoAdjustException e) {
            throw names.reword(e);
        }
    }

    private int runJob(ParseResult arguments, Terminal terminal) {
        Settings settings = Specs.settings(arguments, options());
        JobArguments job = new JobArguments(command, arguments);
        List<String> sources = job.sources();
        String target = Specs.values(arguments, "out").stream()
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElseThrow(() -> JobArguments.usage("--out is missing: name a folder for the result."));
        Targets.check(target, settings, sources);
        List<String> updated = job.stationsToUpdate(settings);
        updated.forEach(stations -> StationUpdates.check(stations, settings));
        Stopwatch stopwatch = new Stopwatch();
        Outcome outcome;
        try (ProgressBar progress = new ProgressBar(stopwatch, terminal, settings)) {
            outcome = Rewording.of(
                    job.rehearseUpdate(job.run(settings, progress), settings), settings, OptionNames.COMMAND);
            Targets.write(target, outcome, settings, progress);
        }
        if (settings.get(Stopwatch.TIMINGS)) {
            stopwatch.print(terminal.err());
        }
        tell(outcome, terminal);
        terminal.out()
                .println("Results are in " + Sources.shown(target)
                        + (outcome.report() == null || target.contains("://") ? "." : "; open report.html there."));
        update(updated, outcome, settings, terminal);
        return outcome.failed() ? Main.FAILED : Main.DONE;
    }

    static void update(List<String> updated, Outcome outcome, Settings settings, Terminal terminal) {
        for (String stations : updated) {
            StationUpdates.write(stations, outcome, settings);
            terminal.out().println(UpdateRule.announcement(Sources.shown(stations), outcome));
        }
    }

    /** The warnings, then the verdict. */
    static void tell(Outcome outcome, Terminal terminal) {
        if (outcome.summary().get("warnings") instanceof List<?> warnings) {
            warnings.stream().limit(WARNINGS_SHOWN).forEach(warning -> terminal.err()
                    .println("Warning: " + warning));
            if (warnings.size() > WARNINGS_SHOWN) {
                terminal.err()
                        .println("... and " + (warnings.size() - WARNINGS_SHOWN) + " more warnings in the summary.");
            }
        }
        outcome.verdict().forEach(terminal.out()::println);
    }
}
