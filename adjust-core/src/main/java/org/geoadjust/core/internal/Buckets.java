package org.geoadjust.core.internal;

import java.util.Arrays;

/** Numbers from 0 sorted into buckets by a key, in ascending order within each bucket. */
public final class Buckets {
    private final int[] start;
    private final int[] members;

    /** @param keys the bucket of each number, or −1 to leave it out */
    public Buckets(int[] keys, int buckets) {
        start = new int[buckets + 1];
        for (int key : keys) {
            if (key >= 0) {
                start[key + 1]++;
            }
        }
        for (int bucket = 0; bucket < buckets; bucket++) {
            start[bucket + 1] += start[bucket];
        }
        members = new int[start[buckets]];
        int[] next = start.clone();
        for (int member = 0; member < keys.length; member++) {
            if (keys[member] >= 0) {
                members[next[keys[member]]++] = member;
            }
        }
    }

    public int count() {
        return start.length - 1;
    }

    public int size(int bucket) {
        return start[bucket + 1] - start[bucket];
    }

    /** Where a bucket begins among {@link #all}; that after the last begins at their end. */
    public int start(int bucket) {
        return start[bucket];
    }

    public int member(int bucket, int index) {
        return members[start[bucket] + index];
    }

    public int[] members(int bucket) {
        return Arrays.copyOfRange(members, start[bucket], start[bucket + 1]);
    }

    /** The members of one bucket after another; not to be changed. */
    public int[] all() {
        return members;
    }
}
