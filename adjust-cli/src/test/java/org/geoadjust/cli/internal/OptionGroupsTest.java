package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;

class OptionGroupsTest {
    @Test
    void theHelpOfAdjustStartsWithEightOptions() {
        String help = Run.of("adjust", "--help").succeeded().out();
        String first = help.substring(help.indexOf("For most jobs:"), help.indexOf("Reading tables:"));
        assertEquals(
                List.of("stations", "observations", "network", "out", "crs", "sigma", "angle-unit", "snoop"),
                Pattern.compile("(?m)^ {1,6}--([a-z-]+)")
                        .matcher(first)
                        .results()
                        .map(found -> found.group(1))
                        .toList());
    }

    @Test
    void everyOptionHasAHeading() {
        for (Subcommand subcommand : Main.subcommands()) {
            CommandSpec spec = Specs.command(subcommand.name(), subcommand.description());
            subcommand.declare(spec);
            assertNull(OptionGroups.of(spec.options()).get(OptionGroups.OTHER), "Name these in OptionGroups.");
        }
    }
}
