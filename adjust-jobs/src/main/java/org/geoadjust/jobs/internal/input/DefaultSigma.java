package org.geoadjust.jobs.internal.input;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.option.ConstantPlusPpm;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.ValueTypes;

/**
 * One value of {@code --sigma}, in the unit of the column sigma.
 *
 * @param perRootKm whether the constant is for a kilometre of levelling, and grows with the root of the length
 */
public record DefaultSigma(ConstantPlusPpm amount, boolean perRootKm) {
    private static final String PER_ROOT_KM = "/sqrtkm";

    static DefaultSigma parse(String text) {
        String word = text.replace(" ", "").toLowerCase(Locale.ROOT);
        if (word.endsWith(PER_ROOT_KM)) {
            double constant = ValueTypes.positive(word.substring(0, word.length() - PER_ROOT_KM.length()));
            return new DefaultSigma(new ConstantPlusPpm(constant, 0), true);
        }
        return new DefaultSigma(ConstantPlusPpm.parse(word), false);
    }

    public static Map<ObservationType, DefaultSigma> byType(Settings settings) {
        Map<ObservationType, DefaultSigma> defaults = new EnumMap<>(ObservationType.class);
        for (Map.Entry<String, DefaultSigma> pair :
                settings.get(InputOptions.DEFAULT_SIGMAS).entrySet()) {
            ObservationType type = TypeNames.find(pair.getKey());
            DefaultSigma sigma = pair.getValue();
            if (type == null) {
                throw usage(TypeNames.unknown(pair.getKey()));
            }
            if (sigma.perRootKm && type.role() != Role.RISE) {
                throw usage(PER_ROOT_KM + " is for dh, not for " + type.label() + ".");
            }
            if (sigma.needsLength()
                    && (type.quantity() == Quantity.ANGLE || type.traits().ends() == 1)) {
                throw usage("ppm is for distances, vectors and dh, not for " + type.label() + ".");
            }
            if (defaults.put(type, sigma) != null) {
                throw usage(type.label() + " is given twice.");
            }
        }
        return defaults;
    }

    public boolean needsLength() {
        return perRootKm || amount.ppm() != 0;
    }

    /** In metres or radians, for a length in metres. */
    public double at(double length, double unit) {
        double constant = amount.constant() * unit;
        if (!needsLength()) {
            return constant;
        }
        return perRootKm ? constant * Math.sqrt(length / 1000) : constant + amount.ppm() * 1e-6 * length;
    }

    private static GeoAdjustException usage(String reason) {
        return new GeoAdjustException(GeoAdjustException.Kind.USAGE, "--sigma: " + reason);
    }
}
