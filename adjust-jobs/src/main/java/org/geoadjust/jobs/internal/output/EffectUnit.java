package org.geoadjust.jobs.internal.output;

import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.Units;

/** The unit in which an estimated effect is reported; refraction has none. */
public record EffectUnit(String name, double size) {
    public static EffectUnit of(Effect effect, Units units) {
        return switch (effect) {
            case SCALE -> new EffectUnit("ppm", 1e-6);
            case ROTATION ->
                new EffectUnit(
                        units.angle() == AngleUnit.GON ? "mgon" : "arcsec",
                        units.angle().smallRadians());
            case REFRACTION -> new EffectUnit("", 1);
        };
    }
}
