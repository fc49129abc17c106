package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.List;

/**
 * Numbers names in the order in which they come. A short name stands in the table itself, so that finding it among
 * millions costs one access to memory, where a hash map needs four.
 */
final class NameIndex {
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    /** So many ASCII characters fit in a positive long. */
    private static final int SHORT = 9;

    private static final int ASCII_BITS = 7;

    /** Keeps crafted names from colliding; it has no effect on any result. */
    private final long seed = System.nanoTime();

    private final List<String> names = new ArrayList<>();

    /** Pairs of a name's {@link #key} and its number plus one, which is 0 where the pair is free. */
    private long[] slots = new long[32];

    /** The name's number, or −1. */
    int find(String name) {
        return (int) slots[slot(name, key(name)) + 1] - 1;
    }

    /** Gives the name the next number and returns −1, or returns the number that it has already. */
    int add(String name) {
        long key = key(name);
        int slot = slot(name, key);
        if (slots[slot + 1] != 0) {
            return (int) slots[slot + 1] - 1;
        }
        names.add(name);
        slots[slot] = key;
        slots[slot + 1] = names.size();
        if (names.size() * 4L > slots.length) {
            grow();
        }
        return -1;
    }

    List<String> names() {
        return names;
    }

    private int slot(String name, long key) {
        int slot = home(key);
        while (slots[slot + 1] != 0
                && !(slots[slot] == key
                        && (key >= 0 || names.get((int) slots[slot + 1] - 1).equals(name)))) {
            slot = (slot + 2) & (slots.length - 1);
        }
        return slot;
    }

    /** By the high bits of the hash, so that the pairs keep their order when the table grows. */
    private int home(long key) {
        return (int) (mix(seed, key) * MIXER >>> (Long.numberOfLeadingZeros(slots.length) + 1)) & -2;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[old.length * 2];
        for (int pair = 0; pair < old.length; pair += 2) {
            if (old[pair + 1] != 0) {
                int slot = home(old[pair]);
                while (slots[slot + 1] != 0) {
                    slot = (slot + 2) & (slots.length - 1);
                }
                slots[slot] = old[pair];
                slots[slot + 1] = old[pair + 1];
            }
        }
    }

    /** The characters of a short ASCII name; for any other, a hash that is negative. */
    private long key(String name) {
        long key = 0;
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (i == SHORT || c == 0 || c >> ASCII_BITS != 0) {
                return hash(name) | Long.MIN_VALUE;
            }
            key = key << ASCII_BITS | c;
        }
        return key;
    }

    private long hash(String name) {
        long hash = seed;
        for (int i = 0; i < name.length(); i++) {
            hash = mix(hash, name.charAt(i));
        }
        return hash;
    }

    private static long mix(long hash, long value) {
        long mixed = (hash ^ value) * MIXER;
        return mixed ^ mixed >>> 29;
    }
}
