package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Finds what a mistyped name was meant to be. */
public final class NearMatch {
    private static final int LISTED = 3;
    private static final int LONGEST_COMPARED = 64;
    private static final int LONG_NAME = 6;

    private NearMatch() {}

    /** " Did you mean 'A12'?", or nothing where no name is near. */
    public static String suggestion(String name, Collection<String> names) {
        String wanted = simplified(name);
        int least = wanted.length() < 2 ? 0 : wanted.length() < LONG_NAME ? 1 : 2;
        List<String> nearest = new ArrayList<>();
        for (String candidate : names) {
            int distance = distance(wanted, simplified(candidate), least);
            if (distance < least) {
                nearest.clear();
                least = distance;
            }
            if (distance == least && nearest.size() < LISTED) {
                nearest.add(candidate);
            }
        }
        return nearest.isEmpty() ? "" : " Did you mean '" + String.join("' or '", nearest) + "'?";
    }

    /** Without what a spreadsheet or a typist changes most easily: case, spaces, leading zeros, a decimal zero. */
    private static String simplified(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replace(" ", "").replace('o', '0');
        int start = 0;
        while (start < plain.length() - 1 && name.charAt(start) == '0') {
            start++;
        }
        int end = plain.endsWith(".0") ? plain.length() - 2 : plain.length();
        return plain.substring(start, Math.max(start, Math.min(end, LONGEST_COMPARED)));
    }

    /** Insertions, deletions, replacements and swaps of neighbours; anything over the limit counts as one more. */
    private static int distance(String a, String b, int limit) {
        int same = 0;
        while (same < a.length() && same < b.length() && a.charAt(same) == b.charAt(same)) {
            same++;
        }
        if (same == a.length() || same == b.length()) {
            return Math.min(Math.abs(a.length() - b.length()), limit + 1);
        }
        if (limit == 0 || Math.abs(a.length() - b.length()) > limit) {
            return limit + 1;
        }
        String restOfA = a.substring(same + 1);
        String restOfB = b.substring(same + 1);
        int best = distance(restOfA, restOfB, limit - 1);
        best = Math.min(best, distance(a.substring(same), restOfB, limit - 1));
        best = Math.min(best, distance(restOfA, b.substring(same), limit - 1));
        if (restOfA.startsWith(b.substring(same, same + 1)) && restOfB.startsWith(a.substring(same, same + 1))) {
            best = Math.min(best, distance(restOfA.substring(1), restOfB.substring(1), limit - 1));
        }
        return best + 1;
    }
}
