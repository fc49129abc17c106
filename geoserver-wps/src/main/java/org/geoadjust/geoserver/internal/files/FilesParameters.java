package org.geoadjust.geoserver.internal.files;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.OptionNames;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.formats.internal.FormatOptions;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.registry.Commands;
import org.geoadjust.process.internal.spi.Parameters;
import org.geotools.api.data.Parameter;

/** The inputs of {@code adjust:Files}: those of all commands together. */
final class FilesParameters {
    static final String NETWORK = "network";
    static final String MIME_TYPES = "mimeTypes";

    static final Option<Command> COMMAND = new Option<>(
            "command",
            ValueTypes.text("one of " + String.join(", ", commandNames()), Commands::named),
            "adjust",
            "What to do.");
    static final List<Option<?>> FILE_OPTIONS =
            List.of(FormatOptions.FORMAT, FormatOptions.ENCODING, OptionNames.OPTION);

    private FilesParameters() {}

    private static List<String> commandNames() {
        return Commands.ALL.stream().map(Command::name).toList();
    }

    /** None is required, since that depends on the command. */
    static Map<String, Parameter<?>> of(Class<?> document) {
        Parameters parameters = new Parameters()
                .add(COMMAND.name(), String.class, COMMAND.manual(), 0, 1, Map.of(Parameter.OPTIONS, commandNames()));
        for (Command command : Commands.ALL) {
            for (Input input : command.inputs()) {
                if (!parameters.map().containsKey(input.name())) {
                    parameters.add(
                            input.name(),
                            document,
                            input.help() + " As CSV, GeoJSON or a zipped shapefile.",
                            0,
                            input.repeatable() ? Parameters.MANY : 1,
                            Map.of(MIME_TYPES, "text/csv,application/json,application/zip,application/octet-stream"));
                }
            }
        }
        return parameters
                .add(
                        NETWORK,
                        document,
                        "Instead of stations and observations: a GNU Gama XML document, or DynaML documents.",
                        0,
                        Parameters.MANY,
                        Map.of(MIME_TYPES, "text/xml,application/xml,application/octet-stream"))
                .options(FILE_OPTIONS)
                .options(commandOptions())
                .map();
    }

    /** Each name once, as the first command that has it describes it, and with the commands that take it. */
    private static List<Option<?>> commandOptions() {
        Map<String, Option<?>> options = new LinkedHashMap<>();
        Commands.ALL.forEach(
                command -> command.options().forEach(option -> options.putIfAbsent(option.name(), option)));
        return options.values().stream()
                .<Option<?>>map(FilesParameters::withCommands)
                .toList();
    }

    private static <T> Option<T> withCommands(Option<T> option) {
        List<String> takers = Commands.ALL.stream()
                .filter(command -> takenBy(command).contains(option.camelName()))
                .map(Command::name)
                .toList();
        return new Option<>(
                option.name(), option.type(), option.fallback(), option.help() + " For " + Words.list(takers) + ".");
    }

    static Set<String> takenBy(Command command) {
        Set<String> names = new HashSet<>(Set.of(COMMAND.name()));
        command.inputs().forEach(input -> names.add(input.name()));
        Rows.joined(FILE_OPTIONS, command.options()).forEach(option -> names.add(option.camelName()));
        if (command.inputs().equals(Input.NETWORK)) {
            names.add(NETWORK);
        }
        return names;
    }
}
