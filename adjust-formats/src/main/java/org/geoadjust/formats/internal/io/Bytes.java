package org.geoadjust.formats.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A growing buffer into which rows are printed or packed without making objects. */
public final class Bytes {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Eight digits are made and stored at once, as the bytes of a long. */
    private static final int GROUP = 8;

    private static final int GROUP_LIMIT = 100_000_000;
    private static final long ZEROS = 0x3030303030303030L;

    /** With more, a fraction times its power of ten could be so large that a tie is not told from its neighbours. */
    private static final int MOST_DECIMALS = 15;

    private static final long[] POWERS = new long[MOST_DECIMALS + 1];

    /** Doubles from here on are whole, so adding it rounds a smaller number, which then stands in the low bits. */
    private static final double WHOLE = 0x1p52;

    /** A sign, a point, and two groups on each side of it. */
    private static final int NUMBER_BYTES = 2 + 4 * GROUP;

    private static final boolean[] IN_WORDS = new boolean[0x80];

    static {
        for (char c = 0; c < IN_WORDS.length; c++) {
            IN_WORDS[c] = Character.isLetterOrDigit(c) || c == '.' || c == '_';
        }
        POWERS[0] = 1;
        for (int i = 1; i < POWERS.length; i++) {
            POWERS[i] = 10 * POWERS[i - 1];
        }
    }

    private byte[] data = new byte[256];
    private int size;

    public static String toFixed(double value, int decimals) {
        return new String(new Bytes().fixed(value, decimals).toArray(), StandardCharsets.US_ASCII);
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    public byte[] toArray() {
        return Arrays.copyOf(data, size);
    }

    public void writeTo(OutputStream out) throws IOException {
        out.write(data, 0, size);
    }

    /** One byte or ASCII character. */
    public Bytes put(int value) {
        reserve(1);
        data[size++] = (byte) value;
        return this;
    }

    public Bytes put(byte[] values) {
        reserve(values.length);
        System.arraycopy(values, 0, data, size, values.length);
        size += values.length;
        return this;
    }

    public Bytes repeat(int value, int count) {
        reserve(count);
        Arrays.fill(data, size, size + count, (byte) value);
        size += count;
        return this;
    }

    /** As UTF-8. */
    public Bytes text(String text) {
        int length = text.length();
        reserve(length);
        for (int i = 0; i < length; i++) {
            char c = text.charAt(i);
            if (c >= 0x80) {
                return put(text.getBytes(StandardCharsets.UTF_8));
            }
            data[size + i] = (byte) c;
        }
        size += length;
        return this;
    }

    /** Writes text that is only ASCII letters, digits, points and underscores, as most names are; else nothing. */
    public boolean word(String text) {
        int length = text.length();
        reserve(length);
        for (int i = 0; i < length; i++) {
            char c = text.charAt(i);
            if (c >= IN_WORDS.length || !IN_WORDS[c]) {
                return false;
            }
            data[size + i] = (byte) c;
        }
        size += length;
        return true;
    }

    public Bytes whole(int value) {
        return fixed(value, 0);
    }

    /**
     * A finite number, rounded as {@link BigDecimal} would round its exact value; never a negative zero. The fraction is
     * split off exactly, and rounding its product with a power of ten cannot carry it past a tie, only onto one.
     */
    public Bytes fixed(double value, int decimals) {
        double magnitude = Math.abs(value);
        if (decimals > MOST_DECIMALS || !(magnitude < WHOLE)) {
            return exact(value, decimals);
        }
        long whole = (long) magnitude;
        long power = POWERS[decimals];
        double scaled = (magnitude - whole) * power;
        double rounded = scaled + WHOLE;
        if (Math.abs(rounded - WHOLE - scaled) == 0.5) {
            return exact(value, decimals);
        }
        long fraction = Double.doubleToRawLongBits(rounded) - Double.doubleToRawLongBits(WHOLE);
        if (fraction == power) {
            whole++;
            fraction = 0;
        }
        reserve(NUMBER_BYTES);
        // The sign is always stored, and kept without a branch, which residuals would mispredict half the time.
        data[size] = '-';
        int at = size + (int) ((Double.doubleToRawLongBits(value) & -(whole | fraction)) >>> 63);
        if (whole < 10) {
            data[at++] = (byte) ('0' + whole);
        } else {
            at = wholePart(whole, at);
        }
        data[at] = '.';
        if (decimals <= GROUP) {
            LONGS.set(data, at + 1, digits(fraction * POWERS[GROUP - decimals]) + ZEROS);
        } else {
            longFraction(fraction, decimals - GROUP, at + 1);
        }
        size = at + decimals + Math.min(decimals, 1);
        return this;
    }

    /** Moves what was written since an offset to the right, so that it fills a width. */
    public void alignRight(int start, int width) {
        int length = size - start;
        if (length < width) {
            reserve(width - length);
            size = start + width;
            System.arraycopy(data, start, data, size - length, length);
            Arrays.fill(data, start, size - length, (byte) ' ');
        }
    }

    public Bytes bigShort(int value) {
        return put(value >> 8).put(value);
    }

    public Bytes littleShort(int value) {
        return put(value).put(value >> 8);
    }

    public Bytes bigInt(int value) {
        return littleInt(Integer.reverseBytes(value));
    }

    public Bytes littleInt(int value) {
        reserve(Integer.BYTES);
        INTS.set(data, size, value);
        size += Integer.BYTES;
        return this;
    }

    public Bytes bigLong(long value) {
        return littleLong(Long.reverseBytes(value));
    }

    public Bytes littleDouble(double value) {
        return littleLong(Double.doubleToRawLongBits(value));
    }

    /** Fills in a length that was not known when its place was written. */
    public void setBigInt(int offset, int value) {
        INTS.set(data, offset, Integer.reverseBytes(value));
    }

    private Bytes littleLong(long value) {
        reserve(Long.BYTES);
        LONGS.set(data, size, value);
        size += Long.BYTES;
        return this;
    }

    private Bytes exact(double value, int decimals) {
        return text(
                new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString());
    }

    /** Stores a positive number of up to sixteen digits without leading zeros, and returns where it ends. */
    private int wholePart(long value, int at) {
        long leading = digits(value < GROUP_LIMIT ? value : value / GROUP_LIMIT);
        int zeros = Long.numberOfTrailingZeros(leading) >>> 3;
        LONGS.set(data, at, (leading + ZEROS) >>> (zeros * Byte.SIZE));
        int end = at + GROUP - zeros;
        if (value < GROUP_LIMIT) {
            return end;
        }
        LONGS.set(data, end, digits(value % GROUP_LIMIT) + ZEROS);
        return end + GROUP;
    }

    /** Stores some leading digits and eight more. The half keeps the quotient clear of whole numbers. */
    private void longFraction(long value, int leadingCount, int at) {
        long leading = (long) ((value + 0.5) * (1.0 / GROUP_LIMIT));
        if (leadingCount == 1) {
            data[at] = (byte) ('0' + leading);
        } else {
            LONGS.set(data, at, digits(leading * POWERS[GROUP - leadingCount]) + ZEROS);
        }
        LONGS.set(data, at + leadingCount, digits(value - leading * GROUP_LIMIT) + ZEROS);
    }

    /**
     * The eight digits of a number below 10⁸, one to a byte, with the first in the lowest. It is split into two lanes of
     * four digits, those into four of two, and those into eight of one. A multiplication and a shift divide all lanes at
     * once: 109951163 / 2⁴⁰ divides by 10,000 below 10⁸, 10486 / 2²⁰ by 100 below 10,000, and 103 / 2¹⁰ by 10
     * below 100.
     */
    private static long digits(long value) {
        long upper = value * 109_951_163 >>> 40;
        long fours = upper | (value - upper * 10_000) << 32;
        long hundreds = (fours * 10_486 >>> 20) & 0x0000007F0000007FL;
        long twos = hundreds | (fours - hundreds * 100) << 16;
        long tens = (twos * 103 >>> 10) & 0x000F000F000F000FL;
        return tens | (twos - tens * 10) << 8;
    }

    private void reserve(int more) {
        if (size + more > data.length) {
            grow(more);
        }
    }

    private void grow(int more) {
        data = Arrays.copyOf(data, Math.max(2 * data.length, size + more));
    }
}
