package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.List;

/** Numbers names in the order in which they come. For millions of them it takes a tenth of a hash map's memory. */
final class NameIndex {
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    /** Keeps crafted names from colliding; it has no effect on any result. */
    private final long seed = System.nanoTime();

    private final List<String> names = new ArrayList<>();

    /** A name's hash in the high half and its number plus one in the low half; 0 where free. */
    private long[] slots = new long[16];

    /** The name's number, or −1. */
    int find(String name) {
        return (int) slots[slot(name, hash(name))] - 1;
    }

    /** Gives the name the next number and returns −1, or returns the number that it has already. */
    int add(String name) {
        int hash = hash(name);
        int slot = slot(name, hash);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        names.add(name);
        slots[slot] = (long) hash << 32 | names.size();
        if (names.size() * 2 > slots.length) {
            grow();
        }
        return -1;
    }

    List<String> names() {
        return names;
    }

    private int slot(String name, int hash) {
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0
                && !((int) (slots[slot] >> 32) == hash
                        && names.get((int) slots[slot] - 1).equals(name))) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[old.length * 2];
        for (long entry : old) {
            int slot = (int) (entry >> 32) & (slots.length - 1);
            while (entry != 0 && slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] |= entry;
        }
    }

    private int hash(String name) {
        long hash = seed;
        for (int i = 0; i < name.length(); i++) {
            hash = (hash ^ name.charAt(i)) * MIXER;
            hash ^= hash >>> 29;
        }
        return (int) (hash * MIXER >>> 32);
    }
}
