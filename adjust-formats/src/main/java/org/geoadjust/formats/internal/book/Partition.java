package org.geoadjust.formats.internal.book;

import java.util.HashMap;
import java.util.Map;

/** Things that are joined into groups, pair by pair. */
final class Partition<T> {
    private final Map<T, T> parents = new HashMap<>();

    /** The one member that stands for the group. */
    T of(T member) {
        T root = member;
        for (T parent = parents.get(root); parent != null; parent = parents.get(root)) {
            root = parent;
        }
        for (T at = member; at != null && !at.equals(root); ) {
            at = parents.put(at, root);
        }
        return root;
    }

    void join(T first, T second) {
        T a = of(first);
        T b = of(second);
        if (!a.equals(b)) {
            parents.put(b, a);
        }
    }
}
