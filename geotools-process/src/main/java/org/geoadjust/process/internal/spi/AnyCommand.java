package org.geoadjust.process.internal.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.registry.Commands;
import org.geotools.api.data.Parameter;

/** The inputs and options of all commands together, for a front that runs whichever its caller chooses. */
public final class AnyCommand {
    private static final List<String> NAMES =
            Commands.ALL.stream().map(Command::name).toList();

    private static final Option<Command> OPTION = choice(Commands.ALL);

    private AnyCommand() {}

    /** The option that names one of some commands, none of which has an input or option beyond those here. */
    public static Option<Command> choice(List<Command> commands) {
        List<String> names = commands.stream().map(Command::name).toList();
        return new Option<>(
                "command",
                ValueTypes.text(
                        "one of " + String.join(", ", names),
                        name -> names.contains(name) ? commands.get(names.indexOf(name)) : Commands.named(name)),
                "adjust",
                "What to do.");
    }

    /** Adds {@link #OPTION}, with its choices. */
    public static Parameters declare(Parameters parameters) {
        return parameters.add(OPTION.name(), String.class, OPTION.manual(), 0, 1, Map.of(Parameter.OPTIONS, NAMES));
    }

    /** Each name once, as the first command that has it describes it. None is required, since that depends. */
    public static List<Input> inputs() {
        Map<String, Input> inputs = new LinkedHashMap<>();
        for (Command command : Commands.ALL) {
            for (Input input : command.inputs()) {
                inputs.putIfAbsent(
                        input.name(),
                        new Input(input.name(), false, input.repeatable(), input.help() + takers(input.name())));
            }
        }
        return List.copyOf(inputs.values());
    }

    /** Each name once, as the first command that has it describes it. */
    public static List<Option<?>> options() {
        Map<String, Option<?>> options = new LinkedHashMap<>();
        Commands.ALL.forEach(
                command -> command.options().forEach(option -> options.putIfAbsent(option.name(), option)));
        return options.values().stream().<Option<?>>map(AnyCommand::withTakers).toList();
    }

    private static <T> Option<T> withTakers(Option<T> option) {
        return new Option<>(option.name(), option.type(), option.fallback(), option.help() + takers(option.name()));
    }

    private static String takers(String name) {
        List<String> takers = Commands.ALL.stream()
                .filter(command -> names(command).anyMatch(name::equals))
                .map(Command::name)
                .toList();
        return " For " + Words.list(takers, takers.size()) + ".";
    }

    private static Stream<String> names(Command command) {
        return Stream.concat(
                command.inputs().stream().map(Input::name),
                command.options().stream().map(Option::name));
    }

    /**
     * @param given whether the caller gave the input or option of a name, spelt as on the command line
     * @throws GeoAdjustException if one is given that only other commands take
     */
    public static void refuseOthers(Command command, Predicate<String> given) {
        Set<String> taken = names(command).collect(Collectors.toSet());
        Commands.ALL.stream()
                .flatMap(AnyCommand::names)
                .filter(name -> !taken.contains(name) && given.test(name))
                .findFirst()
                .ifPresent(name -> {
                    throw misplaced(command, name);
                });
    }

    public static GeoAdjustException misplaced(Command command, String name) {
        return Arguments.usage("The command " + command.name() + " does not take --" + name + ". Leave it out.");
    }

    /** The command that the caller of a process chose, once nothing is given that it does not take. */
    public static Command chosen(Arguments arguments) {
        Command command = arguments.settings(List.of(OPTION)).get(OPTION);
        refuseOthers(command, name -> !arguments.all(Option.camelCase(name)).isEmpty());
        return command;
    }
}
