package org.geoadjust.core.internal.option;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The usual types of option values. Numbers are strict: a decimal comma, a suffix or NaN is refused. */
public final class ValueTypes {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private ValueTypes() {}

    private record Parsed<T>(ValueType.Form form, String expects, List<String> choices, Function<String, T> parser)
            implements ValueType<T> {
        @Override
        public T parse(String text) {
            return parser.apply(text);
        }
    }

    /** Text with a syntax of its own; the parser throws {@link IllegalArgumentException}. */
    public static <T> ValueType<T> text(String expects, Function<String, T> parser) {
        return new Parsed<>(ValueType.Form.TEXT, expects, List.of(), parser);
    }

    public static ValueType<Boolean> flag() {
        return new Parsed<>(ValueType.Form.FLAG, "true or false", List.of(), text -> {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "true", "1" -> true;
                case "false", "0" -> false;
                default -> throw new IllegalArgumentException();
            };
        });
    }

    /** A number within the bounds, both included. */
    public static ValueType<Double> number(double least, double most) {
        String expects = "a number from " + plain(least) + " to " + plain(most);
        return new Parsed<>(ValueType.Form.NUMBER, expects, List.of(), text -> within(decimal(text), least, most));
    }

    public static ValueType<Long> integer(long least, long most) {
        return new Parsed<>(ValueType.Form.INTEGER, "a whole number from " + least + " to " + most, List.of(), text -> {
            long value = Long.parseLong(text);
            if (value < least || value > most) {
                throw new IllegalArgumentException();
            }
            return value;
        });
    }

    /** One of the constants, written as {@link #word} gives it. */
    public static <E extends Enum<E>> ValueType<E> choice(E[] constants) {
        List<String> words = new ArrayList<>();
        for (E constant : constants) {
            words.add(word(constant));
        }
        return new Parsed<>(ValueType.Form.CHOICE, "one of " + String.join(", ", words), List.copyOf(words), text -> {
            int index = words.indexOf(text.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new IllegalArgumentException();
            }
            return constants[index];
        });
    }

    /** Comma-separated items. */
    public static <T> ValueType<List<T>> list(String expects, Function<String, T> item) {
        return new Parsed<>(ValueType.Form.LIST, expects, List.of(), text -> items(text, item));
    }

    /** Comma-separated {@code key=value} pairs, each key once, in the order given. */
    public static <T> ValueType<Map<String, T>> pairs(String expects, Function<String, T> value) {
        return new Parsed<>(ValueType.Form.LIST, expects, List.of(), text -> {
            Map<String, T> pairs = new LinkedHashMap<>();
            for (Map.Entry<String, String> pair : items(text, ValueTypes::pair)) {
                if (pairs.put(pair.getKey(), value.apply(pair.getValue())) != null) {
                    throw new IllegalArgumentException("'" + pair.getKey() + "' is given twice.");
                }
            }
            return Collections.unmodifiableMap(pairs);
        });
    }

    /** As {@link #pairs}, with keys in any letter case; one item may be a bare number, whose key is empty. */
    static <T> ValueType<T> numberOrPairs(
            String expects, ValueType<Double> number, Function<Map<String, Double>, T> maker) {
        return new Parsed<>(ValueType.Form.LIST, expects, List.of(), text -> {
            Map<String, Double> pairs = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            for (String item : text.split(",", -1)) {
                Map.Entry<String, String> pair = item.contains("=") ? pair(item.strip()) : Map.entry("", item.strip());
                if (pairs.put(pair.getKey(), number.parse(pair.getValue())) != null) {
                    throw new IllegalArgumentException(
                            pair.getKey().isEmpty()
                                    ? "It has two plain numbers; write decimals with a point."
                                    : "'" + pair.getKey() + "' is given twice.");
                }
            }
            return maker.apply(Collections.unmodifiableMap(pairs));
        });
    }

    /** Splits {@code key=value}. */
    public static Map.Entry<String, String> pair(String text) {
        int equals = text.indexOf('=');
        if (equals <= 0 || equals == text.length() - 1) {
            throw new IllegalArgumentException("'" + text + "' is not a name=value pair.");
        }
        return Map.entry(
                text.substring(0, equals).strip(), text.substring(equals + 1).strip());
    }

    /** A constant as users write it: {@code geman-mcclure} for {@code GEMAN_MCCLURE}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static double decimal(String text) {
        if (!DECIMAL.matcher(text).matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a number with a decimal point.");
        }
        return within(Double.parseDouble(text), -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    public static double positive(String text) {
        return within(decimal(text), Double.MIN_NORMAL, Double.MAX_VALUE);
    }

    private static <T> List<T> items(String text, Function<String, T> item) {
        List<T> items = new ArrayList<>();
        for (String part : text.isEmpty() ? new String[0] : text.split(",", -1)) {
            items.add(item.apply(part.strip()));
        }
        return List.copyOf(items);
    }

    private static double within(double value, double least, double most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException();
        }
        return value;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
