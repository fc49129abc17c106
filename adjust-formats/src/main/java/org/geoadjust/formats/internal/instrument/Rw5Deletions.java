package org.geoadjust.formats.internal.instrument;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the deletion of a point takes back in RW5. TDS writes the record DP for it, and Carlson a note. */
final class Rw5Deletions {
    private static final Pattern NOTE = Pattern.compile("--Deleted Point ID\\(s\\): ?(.*?) from the coordinate file");
    private static final Pattern NUMBER = Pattern.compile("0|[1-9]\\d{0,17}");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,18})-(\\d{1,18})");

    private final Map<String, List<Runnable>> undoings = new HashMap<>();
    private final NavigableMap<Long, String> numbered = new TreeMap<>();
    private final Set<String> builtOn = new HashSet<>();

    /** @param undoing takes back what a record has entered of this point */
    void onDeleting(String name, Runnable undoing) {
        undoings.computeIfAbsent(name, key -> new ArrayList<>(1)).add(undoing);
        if (NUMBER.matcher(name).matches()) {
            numbered.put(Long.valueOf(name), name);
        }
    }

    /** A station or a backsight carries later sights, also once its coordinates are tidied away. */
    void keep(String name) {
        if (undoings.containsKey(name)) {
            builtOn.add(name);
        }
    }

    void delete(String name) {
        List<Runnable> own = undoings.remove(name);
        if (NUMBER.matcher(name).matches()) {
            numbered.remove(Long.valueOf(name));
        }
        if (!builtOn.remove(name) && own != null) {
            own.forEach(Runnable::run);
        }
    }

    /** The note lists names and ranges of numbers. */
    void readNote(String text) {
        Matcher note = NOTE.matcher(text);
        if (!note.lookingAt()) {
            return;
        }
        for (String item : note.group(1).split(",", -1)) {
            String name = item.strip();
            Matcher range = RANGE.matcher(name);
            if (undoings.containsKey(name) || !range.matches()) {
                delete(name);
            } else {
                long one = Long.parseLong(range.group(1));
                long other = Long.parseLong(range.group(2));
                List.copyOf(numbered.subMap(Math.min(one, other), true, Math.max(one, other), true)
                                .values())
                        .forEach(this::delete);
            }
        }
    }
}
