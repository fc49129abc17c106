package org.geoadjust.jobs.internal.input;

/** Reads decimal numbers exactly, in any locale, and quickly enough for tens of millions of them. */
public final class Decimals {
    /** Every whole number up to this is a double, as is every power of ten in the table. */
    private static final long EXACT = 1L << 53;

    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Decimals() {}

    /** Digits with an optional sign, decimal point and exponent; NaN for any other text, or for an overflow. */
    public static double parse(String text) {
        return parse(text.toCharArray(), 0, text.length());
    }

    /** The same for the characters from one index up to, but not including, another. */
    public static double parse(char[] text, int from, int to) {
        char sign = from < to ? text[from] : '0';
        int first = sign == '-' || sign == '+' ? from + 1 : from;
        int point = -1;
        long digits = 0;
        int at = first;
        for (; at < to; at++) {
            char c = text[at];
            if (c >= '0' && c <= '9') {
                digits = digits > EXACT ? digits : digits * 10 + (c - '0');
            } else if (c == '.' && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        int exponent = at == to ? 0 : exponent(text, at, to);
        if (at - first == (point < 0 ? 0 : 1) || exponent == Integer.MIN_VALUE) {
            return Double.NaN;
        }
        int power = exponent - (point < 0 ? 0 : at - point - 1);
        if (digits > EXACT || Math.abs(power) >= POWERS.length) {
            double value = Double.parseDouble(new String(text, from, to - from));
            return Double.isFinite(value) ? value : Double.NaN;
        }
        // One operation on two exact operands is rounded correctly (Clinger 1990).
        double value = power < 0 ? digits / POWERS[-power] : digits * POWERS[power];
        return sign == '-' ? -value : value;
    }

    private static int exponent(char[] text, int start, int to) {
        char sign = start + 1 < to ? text[start + 1] : '0';
        int first = start + (sign == '-' || sign == '+' ? 2 : 1);
        if ((text[start] | 0x20) != 'e' || first == to || to - first > 4) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (int at = first; at < to; at++) {
            char c = text[at];
            if (c < '0' || c > '9') {
                return Integer.MIN_VALUE;
            }
            exponent = exponent * 10 + (c - '0');
        }
        return sign == '-' ? -exponent : exponent;
    }
}
