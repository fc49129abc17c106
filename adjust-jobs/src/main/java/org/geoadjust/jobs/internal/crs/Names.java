package org.geoadjust.jobs.internal.crs;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares the names that EPSG, ESRI and GDAL give to one thing. */
final class Names {
    private static final List<String> FILLERS = List.of("ensemble", "geodetic", "datum", "definition", "adj", "v1");

    /** An order of the axes, such as E-N, counts as one word. */
    private static final Pattern WORD = Pattern.compile("(?<![a-z])(?:e[-,]n|n[-,]e)(?![a-z])|[a-z]+|\\d+");

    private Names() {}

    /** Lower case, with nothing but letters, digits and plus signs. */
    static String key(String name) {
        StringBuilder key = new StringBuilder();
        for (char c : name.toLowerCase(Locale.ROOT).toCharArray()) {
            if (Character.isLetterOrDigit(c) || c == '+') {
                key.append(c);
            }
        }
        return key.toString();
    }

    /** The same for D_North_American_1983, GCS_NAD_1983, North American Datum 1983 and NAD83. */
    static String datumKey(String name) {
        String bare = name.startsWith("D_") ? name.substring(2) : name.startsWith("GCS_") ? name.substring(4) : name;
        String key = key(bare).replace("northamerican", "nad");
        for (String filler : FILLERS) {
            key = key.replace(filler, "");
        }
        for (int at = key.indexOf("19"); at >= 0 && at + 3 < key.length(); at = key.indexOf("19", at + 1)) {
            key = Character.isDigit(key.charAt(at + 3)) ? key.substring(0, at) + key.substring(at + 2) : key;
        }
        return key;
    }

    /** How many words and numbers of one name the other has too; NAD_1983 and NAD83 share two. */
    static int sharedWords(String name, String other) {
        Set<String> shared = words(name);
        shared.retainAll(words(other));
        return shared.size();
    }

    private static Set<String> words(String name) {
        String spelt =
                name.toLowerCase(Locale.ROOT).replace("_gk_", " gauss kruger ").replaceFirst("_(n)(e)$", " $1,$2");
        Set<String> words = new HashSet<>();
        for (Matcher word = WORD.matcher(spelt); word.find(); ) {
            words.add(
                    word.group().length() == 4 && word.group().startsWith("19")
                            ? word.group().substring(2)
                            : word.group());
        }
        return words;
    }
}
