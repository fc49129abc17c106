package org.geoadjust.cli.internal;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.network.NetworkFiles;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.output.Version;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command line. Exit status: 0 done, 1 bad input or a network that cannot be solved, 2 bad usage. */
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_USAGE = 2;

    private Main() {}

    public static void main(String[] arguments) {
        Charset charset = Charset.defaultCharset();
        Terminal terminal = new Terminal(
                new PrintWriter(System.out, true, charset),
                new PrintWriter(System.err, true, charset),
                System.console() != null);
        System.exit(run(arguments, terminal));
    }

    static List<Subcommand> subcommands() {
        List<Subcommand> subcommands = new ArrayList<>();
        for (Command command : NetworkFiles.commands()) {
            subcommands.add(new JobSubcommand(command));
        }
        subcommands.add(new PublishSubcommand(System::getenv));
        subcommands.add(new Describe());
        return subcommands;
    }

    /** Runs one command line, and returns its exit status. */
    public static int run(String[] arguments, Terminal terminal) {
        try {
            return dispatch(arguments, terminal);
        } catch (ParameterException e) {
            return badUsage(e, terminal);
        } catch (GeoAdjustException e) {
            terminal.err().println("geoadjust: " + e.getMessage());
            return e.kind() == GeoAdjustException.Kind.USAGE ? BAD_USAGE : FAILED;
        } catch (OutOfMemoryError e) {
            terminal.err()
                    .println("geoadjust: The job needs more than the "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB of memory that Java may use. Allow more, as in"
                            + " GEOADJUST_OPTS=-Xmx16g, or adjust the network in parts.");
            return FAILED;
        } catch (RuntimeException e) {
            terminal.err().println("geoadjust: This is a fault of GeoAdjust, not of your data. Please report it:");
            e.printStackTrace(terminal.err());
            return FAILED;
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    private static int dispatch(String[] arguments, Terminal terminal) {
        List<Subcommand> subcommands = subcommands();
        CommandSpec root = Specs.command("geoadjust", "Geodetic network adjustment for GIS layers.");
        for (Subcommand subcommand : subcommands) {
            CommandSpec spec = Specs.command(subcommand.name(), subcommand.description());
            if (arguments.length > 0 && arguments[0].equals(subcommand.name())) {
                subcommand.declare(spec);
            }
            root.addSubcommand(subcommand.name(), spec);
        }
        CommandLine line = new CommandLine(root).setExpandAtFiles(false).setInterpolateVariables(false);
        ParseResult parsed = line.parseArgs(arguments);
        ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        if (parsed.isVersionHelpRequested() || chosen.isVersionHelpRequested()) {
            terminal.out().println("GeoAdjust " + Version.current());
            return DONE;
        }
        boolean helped = parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested();
        for (Subcommand subcommand : subcommands) {
            if (!helped && subcommand.name().equals(chosen.commandSpec().name())) {
                return subcommand.run(chosen, terminal);
            }
        }
        CommandLine shown = chosen.commandSpec().commandLine();
        chosen.commandSpec().usageMessage().footer(Examples.of(parsed.hasSubcommand() ? shown.getCommandName() : ""));
        if (parsed.hasSubcommand()) {
            OptionGroups.applyTo(shown);
        }
        shown.usage(helped ? terminal.out() : terminal.err());
        return helped ? DONE : BAD_USAGE;
    }

    /** A mistyped argument may be an address with a password in it. */
    private static int badUsage(ParameterException e, Terminal terminal) {
        String message = Objects.requireNonNullElse(e.getMessage(), "Bad usage.");
        terminal.err().println("geoadjust: " + message.replaceAll("(://)[^\\s']*", "$1..."));
        CommandLine.UnmatchedArgumentException.printSuggestions(e, terminal.err());
        terminal.err().println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        return BAD_USAGE;
    }
}
