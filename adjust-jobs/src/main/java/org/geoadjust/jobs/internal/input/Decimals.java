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
        int length = text.length();
        boolean negative = length > 0 && text.charAt(0) == '-';
        int first = negative || (length > 0 && text.charAt(0) == '+') ? 1 : 0;
        int point = -1;
        long digits = 0;
        int at = first;
        for (; at < length; at++) {
            char c = text.charAt(at);
            if (c >= '0' && c <= '9') {
                digits = digits > EXACT ? digits : digits * 10 + (c - '0');
            } else if (c == '.' && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        int exponent = at == length ? 0 : exponent(text, at);
        if (at - first == (point < 0 ? 0 : 1) || exponent == Integer.MIN_VALUE) {
            return Double.NaN;
        }
        int power = exponent - (point < 0 ? 0 : at - point - 1);
        if (digits > EXACT || Math.abs(power) >= POWERS.length) {
            double value = Double.parseDouble(text);
            return Double.isFinite(value) ? value : Double.NaN;
        }
        // One operation on two exact operands is rounded correctly (Clinger 1990).
        double value = power < 0 ? digits / POWERS[-power] : digits * POWERS[power];
        return negative ? -value : value;
    }

    private static int exponent(String text, int start) {
        boolean signed = start + 1 < text.length() && "+-".indexOf(text.charAt(start + 1)) >= 0;
        int first = start + (signed ? 2 : 1);
        if ((text.charAt(start) | 0x20) != 'e' || first == text.length() || text.length() - first > 4) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (int at = first; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c < '0' || c > '9') {
                return Integer.MIN_VALUE;
            }
            exponent = exponent * 10 + (c - '0');
        }
        return signed && text.charAt(start + 1) == '-' ? -exponent : exponent;
    }
}
