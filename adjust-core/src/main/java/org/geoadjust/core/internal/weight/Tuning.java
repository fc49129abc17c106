package org.geoadjust.core.internal.weight;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;

/** The constants that a user gave for a robust method. It notes which were asked for, so that a stray one shows. */
public final class Tuning {
    private final Map<String, String> given;
    private final Set<String> known = new LinkedHashSet<>();

    public Tuning(Map<String, String> given) {
        this.given = given;
    }

    public double positive(String name, double fallback) {
        known.add(name);
        String text = given.get(name);
        double value = text == null ? fallback : number(text);
        if (!(value > 0 && Double.isFinite(value))) {
            throw refusal(name + " cannot be '" + text + "': it takes a positive number.");
        }
        return value;
    }

    /** A constant that is 1 for yes, and 0 or absent for no. */
    public boolean isOn(String name) {
        known.add(name);
        double value = number(given.getOrDefault(name, "0"));
        if (value != 0 && value != 1) {
            throw refusal(name + " cannot be '" + given.get(name) + "': it takes 0 or 1.");
        }
        return value == 1;
    }

    boolean is(String name, String text) {
        known.add(name);
        return text.equalsIgnoreCase(given.get(name));
    }

    public void refuseUnknown(String method) {
        for (String name : given.keySet()) {
            if (!known.contains(name)) {
                throw refusal(
                        "has no constant '" + name + "' for " + method + ", only " + String.join(", ", known) + ".");
            }
        }
    }

    public static GeoAdjustException refusal(String message) {
        return new GeoAdjustException(GeoAdjustException.Kind.USAGE, "--tuning " + message);
    }

    private static double number(String text) {
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
