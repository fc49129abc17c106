package org.geoadjust.core.internal.option;

import org.geoadjust.core.GeoAdjustException;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of an option. The command line, the processes and the reference page are all made from it.
 *
 * @param name in lower case with hyphens, as on the command line
 * @param fallback the text of its default, or null where it has none or the default depends on the job
 * @param help whole sentences, with the unit, and with the default where there is no fallback
 */
public record Option<T>(String name, ValueType<T> type, @Nullable String fallback, String help) {
    /** As a process parameter: {@code angleUnit} for {@code angle-unit}. */
    public String camelName() {
        return camelCase(name);
    }

    public static String camelCase(String name) {
        StringBuilder camel = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            camel.append(name.charAt(i) == '-' ? Character.toUpperCase(name.charAt(++i)) : name.charAt(i));
        }
        return camel.toString();
    }

    /** The help, followed by the choices or the range and by the default. The help of free text shows its own form. */
    public String manual() {
        if (type.form() == ValueType.Form.FLAG) {
            return help;
        }
        String usual = fallback == null || fallback.isEmpty() ? "" : "; default " + fallback;
        if (type.form() == ValueType.Form.TEXT
                || (type.form() == ValueType.Form.LIST && type.choices().isEmpty())) {
            return usual.isEmpty() ? help : help + " The default is " + fallback + ".";
        }
        return help + " Takes " + type.expects() + usual + ".";
    }

    T parse(String text) {
        try {
            return type.parse(text.strip());
        } catch (IllegalArgumentException e) {
            String detail = e instanceof NumberFormatException || e.getMessage() == null ? "" : " " + e.getMessage();
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.USAGE,
                    "--" + name + " cannot be '" + text + "': it takes " + type.expects() + "." + detail);
        }
    }

    // Options are constants, so identity is equality; this also spares a short run the set-up of record methods.
    @Override
    public boolean equals(Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
