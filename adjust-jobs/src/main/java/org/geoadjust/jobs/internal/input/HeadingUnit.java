package org.geoadjust.jobs.internal.input;

import java.util.function.Supplier;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.crs.Frame;
import org.jspecify.annotations.Nullable;

/** A unit that a heading names. Nothing is converted: a column is used only if its unit is the one that it is read in. */
enum HeadingUnit {
    METRE(1, "m metre metres meter meters metro metros"),
    FOOT(0.3048, "ft feet foot usft ftus sft ift usfeet ussurveyfeet ussurveyfoot"),
    KILOMETRE(1000, "km"),
    CENTIMETRE(0.01, "cm"),
    MILLIMETRE(0.001, "mm"),
    SQUARE_METRE(0, "m2"),
    DEGREE(0, "o deg degree degrees dd degres grados"),
    PACKED(0, "dms"),
    MINUTE(0, "min '"),
    SECOND(0, "sec arcsec \" ''"),
    GON(0, "gon"),
    MILLIGON(0, "mgon");

    /** The two feet differ by 2 ppm, and headings seldom say which they mean. */
    private static final double SAME = 1e-5;

    private final double metres;
    private final String words;

    HeadingUnit(double metres, String words) {
        this.metres = metres;
        this.words = " " + words + " ";
    }

    static @Nullable HeadingUnit named(String word) {
        String spaced = " " + Headings.folded(word) + " ";
        for (HeadingUnit unit : values()) {
            if (unit.words.contains(spaced)) {
                return unit;
            }
        }
        return null;
    }

    /** @param frame is asked for only where the field is a coordinate */
    boolean suits(Column field, Units units, Supplier<Frame> frame) {
        boolean length = is(units.length().metres());
        boolean smallAngle = this == (units.angle() == AngleUnit.GON ? MILLIGON : SECOND);
        return switch (field) {
            case X, Y ->
                frame.get().geographic()
                        ? this == DEGREE
                        : is(frame.get().scale().x());
            case Z -> is(frame.get().scale().z());
            case LONGITUDE, LATITUDE -> this == DEGREE;
            case XI, ETA -> this == SECOND;
            case LENGTH -> this == KILOMETRE;
            case VALUE -> length || isOf(units.angle());
            case SIGMA -> length || smallAngle;
            case DIRECTION, ZENITH -> isOf(units.angle());
            case S_DIRECTION, S_ZENITH -> smallAngle;
            case SX, SY, SZ, GEOID, DX, DY, DZ, HI, HT, SLOPE, DISTANCE, DH, S_SLOPE, S_DISTANCE, S_DH -> length;
            default -> this == SQUARE_METRE && units.length().metres() == 1;
        };
    }

    private boolean isOf(AngleUnit unit) {
        return this == (unit == AngleUnit.GON ? GON : unit == AngleUnit.DMS ? PACKED : DEGREE);
    }

    private boolean is(double size) {
        return Math.abs(metres / Math.abs(size) - 1) < SAME;
    }
}
