package org.geoadjust.core.internal.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Projection;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DerivativesTest {
    /** Any smooth map will do; this one is neither conformal nor north-up. */
    private static final Projection SKEWED = (lon, lat) ->
            new Vec3(6.4e6 * (Math.sin(lon) * Math.cos(lat) + 0.1 * lat), 6.3e6 * (lat + 0.2 * Math.sin(lon)), 0);

    /** The derivatives leave out how the radii of curvature change with the place, which is less. */
    private static final double SHARE = 1e-6;

    private static final List<Surface> SURFACES = List.of(
            Surface.PLANE,
            new Surface.Curved(Ellipsoid.GRS80, SKEWED),
            new Surface.Plane(1 / Surface.MEAN_RADIUS, 100));

    @ParameterizedTest
    @EnumSource(ObservationType.class)
    void everyDerivativeEqualsItsFiniteDifference(ObservationType type) {
        Random random = new Random(type.ordinal());
        for (Surface surface : SURFACES) {
            for (int trial = 0; trial < 40; trial++) {
                Scene scene = scene(surface, random, trial % 2 == 0 ? 100 : 10_000);
                for (int k = 0; k < (type.quantity() == Quantity.VECTOR ? 3 : 1); k++) {
                    int component = k;
                    compare(type, scene, moved -> type.evaluate(moved, component));
                    for (Effect effect : Effect.values()) {
                        if (effect.appliesTo(type)) {
                            compare(effect, type, scene, component);
                        }
                    }
                }
            }
        }
    }

    private static void compare(Effect effect, ObservationType type, Scene scene, int component) {
        BiFunction<Double, Scene, Equation> model = (coefficient, at) ->
                effect.apply(coefficient, type, at, k -> type.evaluate(at, k)).apply(component);
        double usual = effect == Effect.REFRACTION ? 0.13 : 1e-5;
        compare(type, scene, moved -> model.apply(usual, moved));
        double slope = effect.slope(0.3, type, scene, k -> type.evaluate(scene, k), component);
        double change =
                model.apply(0.3001, scene).value() - model.apply(0.2999, scene).value();
        assertEquals(change / 0.0002, slope, 1e-6 * Math.abs(slope) + 1e-9, effect + " of " + type);
    }

    private static Scene scene(Surface surface, Random random, double size) {
        Vec3 centre = new Vec3(random.nextDouble(-Math.PI, Math.PI), random.nextDouble(-1.5, 1.5), 500);
        Site[] sites = new Site[Figure.MOST_ENDS];
        for (int k = 0; k < sites.length; k++) {
            Plumb plumb =
                    new Plumb(random.nextGaussian() * 30, random.nextGaussian() * 3e-5, random.nextGaussian() * 3e-5);
            double turn = 1.5 * k + random.nextDouble();
            Vec3 offset = new Vec3(Math.sin(turn), Math.cos(turn), 0.1 * random.nextGaussian()).times(size);
            sites[k] = surface.moved(surface.site(centre, plumb), offset);
        }
        return new Scene(surface, sites[0], sites[1], sites[2], sites[3], 1.6, 2.1);
    }

    private static void compare(ObservationType type, Scene scene, Function<Scene, Equation> model) {
        Equation equation = model.apply(scene);
        double size = equation.byFrom().length() + equation.byTo().length();
        double step =
                5e-4 * scene.to().cartesian().minus(scene.from().cartesian()).length();
        for (int end = 0; end < type.traits().ends(); end++) {
            for (int axis = 0; axis < 3; axis++) {
                double change = model.apply(moved(scene, end, Vec3.unit(axis).times(step)))
                                .value()
                        - model.apply(moved(scene, end, Vec3.unit(axis).times(-step)))
                                .value();
                double wrapped = type.range().difference(change);
                assertEquals(
                        wrapped / (2 * step),
                        equation.byEnd(end).get(axis),
                        SHARE * size,
                        type + " on the " + scene.surface().name() + ", end " + end + ", axis " + axis);
            }
        }
    }

    private static Scene moved(Scene scene, int end, Vec3 move) {
        Site[] sites = {scene.from(), scene.to(), scene.third(), scene.fourth()};
        sites[end] = scene.surface().moved(sites[end], move);
        return new Scene(scene.surface(), sites[0], sites[1], sites[2], sites[3], scene.hi(), scene.ht());
    }
}
