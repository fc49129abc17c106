package org.geoadjust.core.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** A growing list of primitive ints. */
public final class IntList {
    private int[] values;
    private int size;

    public IntList() {
        this(0);
    }

    /** With room for so many values before it has to grow. */
    public IntList(int expected) {
        values = new int[Math.max(8, expected)];
    }

    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2);
        }
        values[size++] = value;
    }

    /** Adds the first values of an array. */
    public void addAll(int[] more, int count) {
        if (size + count > values.length) {
            values = Arrays.copyOf(values, size + Math.max(count, size / 2));
        }
        System.arraycopy(more, 0, values, size, count);
        size += count;
    }

    public int get(int index) {
        return values[Objects.checkIndex(index, size)];
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }

    public IntStream stream() {
        return Arrays.stream(values, 0, size);
    }
}
