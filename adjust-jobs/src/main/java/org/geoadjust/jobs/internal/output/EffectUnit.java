package org.geoadjust.jobs.internal.output;

import java.util.Arrays;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.core.internal.result.ParameterResult;

/** The unit in which an estimated effect is reported; refraction has none. */
public record EffectUnit(String name, double size) {
    public static EffectUnit of(Effect.Measure measure, Units units) {
        return switch (measure) {
            case LENGTH ->
                new EffectUnit(ValueTypes.word(units.length()), units.length().metres());
            case RATIO -> new EffectUnit("ppm", 1e-6);
            case ANGLE ->
                new EffectUnit(
                        units.angle() == AngleUnit.GON ? "mgon" : "arcsec",
                        units.angle().smallRadians());
            case NUMBER -> new EffectUnit("", 1);
        };
    }

    /** The line of the verdict.  */
    public String sentence(ParameterResult parameter) {
        String number = parameter.measure() == Effect.Measure.LENGTH ? "%.5f" : "%.3f";
        boolean asked =
                Arrays.stream(Effect.values()).anyMatch(effect -> effect.label().equals(parameter.effect()));
        String subject = "The " + parameter.effect() + (asked ? "" : " error") + " of " + parameter.group();
        String sd = Words.format(number + " %s", parameter.sd() / size, name).strip();

        return subject + " is " + Words.format(number, parameter.value() / size) + " +/- " + sd + ", which is "
                + (parameter.significant() ? "" : "not ") + "significant."
                + (asked ? "" : " It cancels between the faces, and is allowed for.");
    }
}
