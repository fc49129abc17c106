package org.geoadjust.core.internal.option;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;

/**
 * How a caller knows the options. Every message is written with the command line's names, and the front that the caller
 * came through rewords it.
 */
public enum OptionNames {
    /** As in {@code --weak-below}. */
    COMMAND,
    /** As in {@code weakBelow}. */
    PARAMETER,
    /** As in “Weak below”, which a dialog shows. */
    LABEL;

    public static final Option<OptionNames> OPTION = new Option<>(
            "option-names",
            ValueTypes.choice(values()),
            null,
            "For client programs: whether messages name options as the command line, a process or a dialog does. By default, as the one that is called.");

    private static final Pattern NAMED = Pattern.compile("(?<![\\w-])--([a-z][a-z0-9]*(?:-[a-z0-9]+)*)");

    /** What a dialog calls an option or an input. */
    public static String label(String name) {
        return OptionLabels.of(name);
    }

    public String reword(String text) {
        if (this == COMMAND || !text.contains("--")) {
            return text;
        }
        return NAMED.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        this == PARAMETER ? Option.camelCase(match.group(1)) : "“" + label(match.group(1)) + "”"));
    }

    /** The same refusal, with its kind, codes and ids. */
    public GeoAdjustException reword(GeoAdjustException refusal) {
        List<Problem> problems = refusal.problems().stream()
                .map(each -> new Problem(each.code(), reword(each.message()), each.stations(), each.observations()))
                .toList();
        if (problems.equals(refusal.problems())) {
            return refusal;
        }
        GeoAdjustException reworded = new GeoAdjustException(refusal.kind(), problems);
        reworded.initCause(refusal.getCause());
        reworded.setStackTrace(refusal.getStackTrace());
        return reworded;
    }
}
