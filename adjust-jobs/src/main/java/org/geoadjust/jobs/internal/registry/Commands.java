package org.geoadjust.jobs.internal.registry;

import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Words;
import org.geoadjust.jobs.internal.adjust.AdjustCommand;
import org.geoadjust.jobs.internal.adjust.DesignCommand;
import org.geoadjust.jobs.internal.check.CheckCommand;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.compare.CompareCommand;
import org.geoadjust.jobs.internal.convert.ConvertCommand;
import org.geoadjust.jobs.internal.simulate.SimulateCommand;

/** The register of commands, from which the command line, the processes and the reference page are made. */
public final class Commands {
    public static final List<Command> ALL = List.of(
            new AdjustCommand(),
            new CheckCommand(),
            new CompareCommand(),
            new ConvertCommand(),
            new DesignCommand(),
            new SimulateCommand());

    private Commands() {}

    /** @throws GeoAdjustException if there is none of that name */
    public static Command named(String name) {
        return ALL.stream()
                .filter(command -> command.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new GeoAdjustException(
                        GeoAdjustException.Kind.USAGE,
                        "There is no command '" + name + "'. There are "
                                + Words.list(ALL.stream().map(Command::name).toList()) + "."));
    }
}
