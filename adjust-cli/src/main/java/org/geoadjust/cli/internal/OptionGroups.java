package org.geoadjust.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The headings under which the help and the options page list a command's options. */
final class OptionGroups {
    static final String OTHER = "Other";

    private record Group(String heading, String names) {}

    /** In the order shown. The first group also has what is particular to a command other than adjust. */
    private static final List<Group> GROUPS = List.of(
            new Group(
                    "For most jobs",
                    "stations observations before after network out url workspace to suggest crs sigma angle-unit snoop"),
            new Group("Publishing", "name command"),
            new Group("Simulation", "methods samples blunders blunder-size fault noise calibrate seed"),
            new Group("Comparison", "localise covbefore covafter"),
            new Group("Reading tables", "field columns encoding length-unit covariances"),
            new Group("Writing results", "format overwrite update-stations update-if-passed ellipse-scale"),
            new Group("The model", "model geoid refraction estimate free set-aside"),
            new Group("Weights", "centring height-sigma covariance-factor vce vce-up"),
            new Group("Finding blunders", "test alpha robust tuning permissible scale boost trace"),
            new Group(
                    "Accuracy and reliability",
                    "confidence variance classes relative relative-within pairs power weak-below setup-ppm"),
            new Group("Parcels", "parcels snap vertex-sigma area-tolerance carry"),
            new Group(
                    "Frames, epochs and SINEX",
                    "frame epoch plate to-frame to-epoch sinex sinex-frame sinex-as unconstrain"),
            new Group("Running", "timings progress option-names help version"));

    private OptionGroups() {}

    /** The options by heading, in order. Those that no group names come last. */
    static Map<String, List<OptionSpec>> of(List<OptionSpec> options) {
        Map<String, OptionSpec> left = new LinkedHashMap<>();
        options.forEach(option -> left.put(option.longestName(), option));
        Map<String, List<OptionSpec>> grouped = new LinkedHashMap<>();
        for (Group group : GROUPS) {
            for (String name : group.names().split(" ", -1)) {
                OptionSpec option = left.remove("--" + name);
                if (option != null) {
                    grouped.computeIfAbsent(group.heading(), heading -> new ArrayList<>())
                            .add(option);
                }
            }
        }
        if (!left.isEmpty()) {
            grouped.put(OTHER, List.copyOf(left.values()));
        }
        return grouped;
    }

    /** Makes the help of a command list its options under their headings. */
    static void applyTo(CommandLine command) {
        command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> {
            StringBuilder text = new StringBuilder();
            of(help.commandSpec().options())
                    .forEach((heading, options) -> text.append(help.createHeading("%n%s:%n", heading))
                            .append(help.optionListExcludingGroups(options)));
            return text.toString();
        });
    }
}
