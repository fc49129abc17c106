package org.geoadjust.formats.internal.exchange;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.draft.TextLines;

/** A line of STAR*NET data in its parts: a code, names, values, their standard errors, two heights and a description. */
final class StarnetLine {
    private static final Pattern BLANKS = Pattern.compile("[\\s,]+");
    private static final Pattern SYMBOLS = Pattern.compile("[!*&]+");

    final TextLines source;
    final String description;

    /** The first is the code, in capitals. Each symbol for a standard error is a word of its own. */
    final List<String> words = new ArrayList<>();

    /** As in {@code 1.5/1.6}, or empty. */
    final String heights;

    StarnetLine(TextLines source) {
        this.source = source;
        String text = withoutComment(source.text());
        int quote = text.replace('"', '\'').indexOf('\'');
        description = quote < 0 ? "" : text.substring(quote + 1).strip();
        for (String word : BLANKS.split(quote < 0 ? text : text.substring(0, quote))) {
            if (SYMBOLS.matcher(word).matches()) {
                word.chars().forEach(symbol -> words.add(Character.toString(symbol)));
            } else if (!word.isEmpty()) {
                words.add(words.isEmpty() ? word.toUpperCase(Locale.ROOT) : word);
            }
        }
        boolean hasHeights = words.size() > 2
                && !code().startsWith(".")
                && word(words.size() - 1).matches("[-+.\\d]+/[-+.\\d]+");
        heights = hasHeights ? words.remove(words.size() - 1) : "";
    }

    static String withoutComment(String text) {
        return (text.indexOf('#') < 0 ? text : text.substring(0, text.indexOf('#'))).strip();
    }

    static boolean isSymbol(String word) {
        return SYMBOLS.matcher(word).matches();
    }

    String code() {
        return word(0);
    }

    /** Empty where there is none. */
    String word(int index) {
        return index < words.size() ? words.get(index) : "";
    }

    Origin origin() {
        return source.origin();
    }

    /** So that a value is never taken for a standard error without notice. */
    void requireAtMost(int count) {
        if (words.size() > count) {
            throw source.fault("it has more values than its code takes. Check .2D and .3D.");
        }
    }
}
