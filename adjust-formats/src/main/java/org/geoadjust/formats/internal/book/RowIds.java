package org.geoadjust.formats.internal.book;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Origin;

/** Names that lead back to a file and a line, such as {@code day1.gsi:12:slope}. */
final class RowIds {
    private static final int TYPES = ObservationType.values().length;

    private record File(String label, BitSet used) {}

    private final Map<String, File> files = new HashMap<>();
    private final Set<String> labels = new HashSet<>();
    private final Map<String, Integer> repeats = new HashMap<>();

    /** The file's name without its folder, and the line. */
    String place(Origin origin) {
        return file(origin.source()).label() + ":" + origin.row();
    }

    /** As {@link #place}. Where several sets start in a line, as in XML without line ends, the later ones are numbered. */
    String nextSet(Origin origin) {
        String place = place(origin);
        int number = repeats.merge(place, 1, Integer::sum);
        return number == 1 ? place : place + ":" + number;
    }

    /** Where a line holds several observations of a type, the later ones are numbered. */
    String next(Origin origin, ObservationType type) {
        File file = file(origin.source());
        String id = file.label() + ":" + origin.row() + ":" + type.label();
        int bit = (int) (((long) origin.row() * TYPES + type.ordinal()) % Integer.MAX_VALUE);
        if (file.used().get(bit)) {
            return id + ":" + (repeats.merge(id, 1, Integer::sum) + 1);
        }
        file.used().set(bit);
        return id;
    }

    private File file(String source) {
        return files.computeIfAbsent(source, path -> {
            String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
            return new File(labels.add(name) ? name : path, new BitSet());
        });
    }
}
