package org.geoadjust.core.internal.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Classes of points by the radius of their horizontal uncertainty, the tightest first. */
public record AccuracyClasses(List<Limit> limits) {
    /** The class of a point that meets none. */
    public static final String NONE = "none";

    /** @param radius the largest in the class, in the length unit */
    public record Limit(String name, double radius) {}

    static final ValueType<AccuracyClasses> TYPE =
            ValueTypes.text("classes with their largest radius, such as A=0.02,B=0.10", AccuracyClasses::parse);

    private static AccuracyClasses parse(String text) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        Map<Double, Limit> byRadius = new TreeMap<>();
        List<Map.Entry<String, String>> pairs = new ArrayList<>();
        for (String item : text.split(",", -1)) {
            if (item.strip().matches("\\d+") && !pairs.isEmpty()) {
                throw new IllegalArgumentException("Write decimals with a point.");
            }
            pairs.add(ValueTypes.pair(item.strip()));
        }
        for (Map.Entry<String, String> pair : pairs) {
            Limit limit = new Limit(pair.getKey(), ValueTypes.decimal(pair.getValue()));
            if (!(limit.radius() > 0)) {
                throw new IllegalArgumentException("The radius of '" + limit.name() + "' must be over 0.");
            }
            if (limit.name().equalsIgnoreCase(NONE)) {
                throw new IllegalArgumentException("The name " + NONE + " is that of points that meet no class.");
            }
            if (!names.add(limit.name())) {
                throw new IllegalArgumentException("'" + limit.name() + "' is given twice.");
            }
            Limit same = byRadius.put(limit.radius(), limit);
            if (same != null) {
                throw new IllegalArgumentException(
                        "'" + same.name() + "' and '" + limit.name() + "' have the same radius.");
            }
        }
        return new AccuracyClasses(List.copyOf(byRadius.values()));
    }

    /** The name of the tightest class that a radius in the length unit meets, or {@link #NONE}. */
    public String of(double radius) {
        for (Limit limit : limits) {
            if (radius <= limit.radius()) {
                return limit.name();
            }
        }
        return NONE;
    }
}
