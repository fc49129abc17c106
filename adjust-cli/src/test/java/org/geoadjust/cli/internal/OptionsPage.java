package org.geoadjust.cli.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Makes docs/options.md from the declarations. An option that commands share is described under the first. */
final class OptionsPage {
    private static final String HEAD =
            """
            <!-- Made from the declarations by: mvn -pl adjust-cli -am test -Dtest=DocsTest -Dsurefire.failIfNoSpecifiedTests=false -Dregenerate -->
            # Commands and options

            `geoadjust COMMAND --help` prints the same text. A process takes the options of its command in camel case
            (`angleUnit` for `--angle-unit`), apart from those about files. An option shown with `...` may be repeated,
            and one that takes a list also takes its items separated by commas.

            | exit status | meaning |
            | --- | --- |
            | 0 | Done. An adjustment whose statistical test fails is done too: read the verdict. |
            | 1 | Faulty input, or a network that cannot be solved. |
            | 2 | An unknown, missing or conflicting option, or a value out of range. |

            The launcher takes Java from `JAVA_HOME`, or else from the `PATH`, and passes it `JAVA_OPTS` and
            `GEOADJUST_OPTS`, as in `GEOADJUST_OPTS=-Xmx16g`.
            """;

    private final StringBuilder page = new StringBuilder(HEAD);
    private final Map<String, String> commandByRow = new HashMap<>();

    static String text() {
        OptionsPage options = new OptionsPage();
        Main.subcommands().forEach(options::section);
        return options.page.toString();
    }

    private void section(Subcommand subcommand) {
        page.append("\n## ").append(subcommand.name()).append("\n\n").append(subcommand.description());
        if (subcommand instanceof JobSubcommand job) {
            page.append(" As a process: `adjust:")
                    .append(job.command().processName())
                    .append("`.");
        }
        page.append('\n');
        CommandSpec spec = CommandSpec.create().interpolateVariables(false);
        subcommand.declare(spec);
        Map<String, List<String>> shared = new LinkedHashMap<>();
        OptionGroups.of(spec.options()).forEach((heading, options) -> {
            StringBuilder rows = new StringBuilder();
            for (OptionSpec option : options) {
                String row = row(option);
                String earlier = commandByRow.putIfAbsent(row, subcommand.name());
                if (earlier == null) {
                    rows.append(row);
                } else {
                    shared.computeIfAbsent(earlier, name -> new ArrayList<>()).add("`" + option.longestName() + "`");
                }
            }
            if (!rows.isEmpty()) {
                page.append("\n| %s | meaning |\n| --- | --- |\n".formatted(heading))
                        .append(rows);
            }
        });
        shared.forEach((command, names) ->
                page.append("\nAs in [%s](#%1$s): %s.\n".formatted(command, String.join(", ", names))));
    }

    private static String row(OptionSpec option) {
        String value = option.type() == boolean.class ? "" : " " + option.paramLabel();
        String help = String.join(" ", option.description()).replace("%%", "%").replace("|", "\\|");
        return "| `" + option.longestName() + value + (option.isMultiValue() ? "..." : "") + "` | " + help + " |\n";
    }
}
