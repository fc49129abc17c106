package org.geoadjust.core.internal.model;

import java.util.Locale;
import java.util.function.IntFunction;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * A systematic effect on a group of observations, with one coefficient. It wraps the equations of their type, which
 * {@code plain} gives by component. Effects on one type commute, up to the product of a scale and a constant, so
 * they may be stacked in any order.
 */
public enum Effect {
    /** Measured lengths and vectors are (1 + coefficient) times the true ones. */
    SCALE(Measure.RATIO) {
        @Override
        public boolean appliesTo(ObservationType type) {
            return type.traits().ends() > 1 && type.quantity() != Quantity.ANGLE;
        }

        @Override
        Equation term(ObservationType type, Scene scene, IntFunction<Equation> plain, int component) {
            return plain.apply(component);
        }
    },
    /** Measured distances are longer than the true ones by the coefficient, in metres, as with a wrong prism constant. */
    CONSTANT(Measure.LENGTH) {
        @Override
        public boolean appliesTo(ObservationType type) {
            return type.role().isDistance();
        }

        @Override
        Equation term(ObservationType type, Scene scene, IntFunction<Equation> plain, int component) {
            return new Equation(1, Vec3.ZERO, Vec3.ZERO);
        }
    },

    /** Measured azimuths, bearings and vectors are turned clockwise by the coefficient, in radians. */
    ROTATION(Measure.ANGLE) {
        @Override
        public boolean appliesTo(ObservationType type) {
            Traits traits = type.traits();
            return traits.ends() == 2 && !traits.blindTo().contains(Motion.TURN);
        }

        /** For a vector, a component of (vector × up), about the vertical halfway along it. */
        @Override
        Equation term(ObservationType type, Scene scene, IntFunction<Equation> plain, int component) {
            if (type.quantity() == Quantity.ANGLE) {
                return new Equation(1, Vec3.ZERO, Vec3.ZERO);
            }
            Vec3 up = scene.from().horizon().up().plus(scene.to().horizon().up());
            up = up.times(1 / up.length());
            int next = (component + 1) % 3;
            int last = (component + 2) % 3;
            return NOTHING.plus(up.get(last), plain.apply(next)).plus(-up.get(next), plain.apply(last));
        }

        /** Rodrigues' formula, so that a vector may be turned by any angle. */
        @Override
        public IntFunction<Equation> apply(
                double angle, ObservationType type, Scene scene, IntFunction<Equation> plain) {
            if (type.quantity() == Quantity.ANGLE) {
                return super.apply(angle, type, scene, plain);
            }
            IntFunction<Equation> across = component -> term(type, scene, plain, component);
            return component -> plain.apply(component)
                    .plus(Math.sin(angle), across.apply(component))
                    .plus(1 - Math.cos(angle), term(type, scene, across, component));
        }

        @Override
        public double slope(
                double angle, ObservationType type, Scene scene, IntFunction<Equation> plain, int component) {
            return term(type, scene, apply(angle, type, scene, plain), component)
                    .value();
        }
    },
    /** A sight curves with the coefficient k times the Earth's curvature, so targets look higher than they are. */
    REFRACTION(Measure.NUMBER) {
        @Override
        public boolean appliesTo(ObservationType type) {
            return type.role().isVerticalAngle();
        }

        @Override
        Equation term(ObservationType type, Scene scene, IntFunction<Equation> plain, int component) {
            double curvature = scene.surface() instanceof Surface.Plane plane
                    ? plane.curvature()
                    : Math.sqrt(scene.from().eastCurvature() * scene.from().northCurvature());
            double sign = type.role() == Role.ZENITH_ANGLE ? -1 : 1;
            Equation level = LineOfSight.of(scene).levelLength();
            return level.value() == 0 ? NOTHING : NOTHING.plus(sign * curvature / 2, level);
        }
    };

    private static final Equation NOTHING = new Equation(0, Vec3.ZERO, Vec3.ZERO);

    /** What kind of figure a coefficient is. */
    public enum Measure {
        RATIO,
        LENGTH,
        ANGLE,
        NUMBER
    }

    private final Measure measure;

    Effect(Measure measure) {
        this.measure = measure;
    }

    public Measure measure() {
        return measure;
    }

    public abstract boolean appliesTo(ObservationType type);

    /** What a small coefficient, times this, adds to the computed value. */
    abstract Equation term(ObservationType type, Scene scene, IntFunction<Equation> plain, int component);

    /** The equations with the effect in them, by component. */
    public IntFunction<Equation> apply(
            double coefficient, ObservationType type, Scene scene, IntFunction<Equation> plain) {
        return component -> plain.apply(component).plus(coefficient, term(type, scene, plain, component));
    }

    /** The derivative of one of those by the coefficient. */
    public double slope(
            double coefficient, ObservationType type, Scene scene, IntFunction<Equation> plain, int component) {
        return term(type, scene, plain, component).value();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
