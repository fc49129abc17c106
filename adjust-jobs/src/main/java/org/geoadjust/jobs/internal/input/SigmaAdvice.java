package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;

/** The option to paste where whole types of observation have no standard deviation. */
public final class SigmaAdvice {
    private SigmaAdvice() {}

    /**
     * Completes "the file gives", and keeps what {@code --sigma} has already.
     *
     * @param lengths whether the levelling lines have theirs
     */
    public static String lacking(Set<ObservationType> missing, Settings settings, boolean lengths) {
        List<String> pairs = new ArrayList<>();
        if (settings.isGiven(InputOptions.SIGMA)) {
            pairs.add(String.valueOf(settings.text(InputOptions.SIGMA)));
        }
        for (ObservationType type : missing) {
            pairs.add(type.label() + "=" + typical(type, Units.of(settings), lengths));
        }
        return "no standard deviation for "
                + Words.list(missing.stream().map(ObservationType::label).toList())
                + ". Give those of your instrument; typical ones are:\n  --sigma " + String.join(",", pairs);
    }

    /** Of a 3" total station with a 2 mm + 2 ppm distance meter, a digital level, RTK and a tape, in the job's units. */
    private static String typical(ObservationType type, Units units, boolean lengths) {
        boolean feet = units.length() != LengthUnit.M;
        if (type.quantity() == Quantity.ANGLE) {
            boolean gon = units.angle() == AngleUnit.GON;
            if (type == ObservationType.CROSSING) {
                return gon ? "40" : "120";
            }
            return type == ObservationType.ANGLE ? gon ? "1.4" : "4" : gon ? "1" : "3";
        }
        return switch (type) {
            case DH -> (feet ? "0.003" : "0.001") + (lengths ? "/sqrtkm" : "");
            case GNSS -> (feet ? "0.03" : "0.01") + "+1ppm";
            case CHAINAGE -> feet ? "0.03" : "0.01";
            case POSITION, HEIGHT, OFFSET -> feet ? "0.07" : "0.02";
            default -> (feet ? "0.007" : "0.002") + "+2ppm";
        };
    }
}
