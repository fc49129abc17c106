package org.geoadjust.jobs.internal.crs;

import java.util.List;
import java.util.Locale;

/** Compares the names that EPSG, ESRI and GDAL give to one thing. */
final class Names {
    private static final List<String> FILLERS = List.of("ensemble", "geodetic", "datum", "definition", "adj", "v1");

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
}
