package org.geoadjust.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.OptionNames;
import org.geoadjust.core.internal.option.ValueType;
import org.geoadjust.formats.internal.FormatOptions;
import org.geoadjust.formats.internal.network.ImportCommand;
import org.geoadjust.formats.internal.network.NetworkFiles;
import org.geoadjust.formats.internal.network.NetworkFormats;
import org.geoadjust.formats.internal.sinex.SinexFormat;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.output.SummaryJson;
import org.geoadjust.jobs.internal.output.Version;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** What DescribeProcess is to a server: lets a client, such as the QGIS plugin, build its dialogs. */
final class Describe implements Subcommand {
    @Override
    public String name() {
        return "describe";
    }

    @Override
    public String description() {
        return "Prints the commands with their inputs, options and outputs as JSON, for other programs.";
    }

    @Override
    public void declare(CommandSpec spec) {}

    @Override
    public int run(ParseResult arguments, Terminal terminal) {
        List<?> commands =
                NetworkFiles.commands().stream().map(Describe::command).toList();
        Map<String, Object> description = new LinkedHashMap<>();
        description.put("version", Version.current());
        description.put("commands", commands);
        terminal.out().print(SummaryJson.write(description));
        return Main.DONE;
    }

    private static Map<String, Object> command(Command command) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("name", command.name());
        entry.put("description", command.description());
        List<Input> files = new ArrayList<>();
        List<Option<?>> ofFiles = new ArrayList<>();
        if (command instanceof ImportCommand) {
            files.add(new Input("network", true, true, NetworkFormats.help()));
            ofFiles.add(FormatOptions.ENCODING);
        }
        if (NetworkFiles.isTakenBy(command)) {
            files.add(new Input(SinexFormat.INPUT, false, true, SinexFormat.HELP));
            ofFiles.addAll(SinexFormat.OPTIONS);
        }
        entry.put(
                "inputs",
                Rows.joined(command.inputs(), files).stream()
                        .map(Describe::input)
                        .toList());
        entry.put(
                "options",
                Rows.joined(command.options(), ofFiles, List.of(OptionNames.OPTION)).stream()
                        .map(Describe::option)
                        .toList());
        entry.put(
                "outputs",
                command.outputs().stream()
                        .map(output -> entry(output.name(), output.help()))
                        .toList());
        return entry;
    }

    private static Map<String, Object> input(Input input) {
        Map<String, Object> entry = entry(input.name(), input.help());
        entry.put("label", OptionNames.label(input.name()));
        entry.put("required", input.required());
        entry.put("repeatable", input.repeatable());
        return entry;
    }

    private static Map<String, Object> option(Option<?> option) {
        ValueType<?> type = option.type();
        Map<String, Object> entry = entry(option.camelName(), option.manual());
        entry.put("label", OptionNames.label(option.name()));
        entry.put("default", Objects.requireNonNullElse(option.fallback(), ""));
        entry.put("choices", type.form() == ValueType.Form.FLAG ? List.of("false", "true") : type.choices());
        entry.put("repeatable", type.form() == ValueType.Form.LIST);
        return entry;
    }

    private static Map<String, Object> entry(String name, String help) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("name", name);
        entry.put("help", help);
        return entry;
    }
}
