package org.geoadjust.jobs.internal.parcels;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;

/** The options that go with a parcel layer. */
public final class ParcelOptions {
    static final Option<Double> SNAP = new Option<>(
            "snap",
            ValueTypes.number(0, 1000),
            null,
            "How near a vertex of the parcels must be to a station, another vertex or an edge to be on it, in the length"
                    + " unit; by default 0.01 m.");

    static final Option<Double> VERTEX_SIGMA = new Option<>(
            "vertex-sigma",
            ValueTypes.number(0, 1000),
            "0",
            "Standard deviation, per axis and in the length unit, of a vertex of the parcels that is no station.");

    static final Option<Tolerance> AREA_TOLERANCE = new Option<>(
            "area-tolerance",
            ValueTypes.text("an area, a percentage or their sum, such as 1+0.2%", Tolerance::parse),
            "0",
            "What a legal area may itself be wrong by, in the square of the length unit: 1+0.2%, or either term.");

    public static final List<Option<?>> ALL = List.of(SNAP, VERTEX_SIGMA, AREA_TOLERANCE);

    private static final double USUAL_SNAP = 0.01;

    /** In metres. Positions come back from the ellipsoid a little rounded, and a vertex at the very limit is within it. */
    private static final double ROUNDING = 1e-7;

    /** @param constant in the square of the length unit */
    record Tolerance(double constant, double percent) {
        private static final Pattern SYNTAX = Pattern.compile("(?:(.+?)\\+)??([^+]+)%|(.+)");

        // Written out, since setting up a record's own methods takes a hundredth of a second.
        @Override
        public boolean equals(Object other) {
            return other instanceof Tolerance that && constant == that.constant && percent == that.percent;
        }

        @Override
        public int hashCode() {
            return Double.hashCode(constant + percent);
        }

        static Tolerance parse(String text) {
            Matcher parts = SYNTAX.matcher(text.replace(" ", ""));
            if (!parts.matches()) {
                throw new IllegalArgumentException();
            }
            String constant = parts.group(1) == null ? parts.group(3) : parts.group(1);
            Tolerance sum = new Tolerance(
                    constant == null ? 0 : ValueTypes.decimal(constant),
                    parts.group(2) == null ? 0 : ValueTypes.decimal(parts.group(2)));
            if (sum.constant < 0 || sum.percent < 0) {
                throw new IllegalArgumentException("It cannot be negative.");
            }
            return sum;
        }

        double of(double legalArea) {
            return constant + percent / 100 * legalArea;
        }
    }

    private ParcelOptions() {}

    /** In metres. */
    static double snap(Settings settings) {
        double unit = settings.get(Units.LENGTH_UNIT).metres();
        return settings.find(SNAP).map(given -> given * unit).orElse(USUAL_SNAP) + ROUNDING;
    }
}
