package org.geoadjust.core.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.model.Equation;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Refraction;

/**
 * The observation equations of a network: each type's model, with orientations, systematic effects and shared
 * errors added.
 *
 * @param refraction the coefficients for groups that do not estimate their own
 * @param planned whether there are no measured values, so that every misclosure is zero
 */
public record Equations(SystemLayout layout, Refraction refraction, boolean planned) {

    /** Where an observation's stations stand. */
    public static Scene scene(Network network, Site[] sites, Observation observation) {
        Site from = sites[observation.from()];
        Site to = observation.ends() > 1 ? sites[observation.to()] : from;
        if (observation.type() == ObservationType.CONTROL) {
            Vec3 given = network.stations().get(observation.from()).position();
            to = network.surface().site(Axes.pick(Axes.known(given), given, from.position()), from.plumb());
        }
        Site third = observation.ends() > 2 ? sites[observation.third()] : from;
        Site fourth = observation.ends() > 3 ? sites[observation.fourth()] : from;
        Scene scene = new Scene(network.surface(), from, to, third, fourth, observation.hi(), observation.ht());
        return observation.isProfile() ? scene.inProfile() : scene;
    }

    Scene scene(Estimate estimate, int row) {
        return scene(layout.network(), estimate.sites(), layout.components().observation(row));
    }

    /** The first estimate at some sites: each orientation is the median of what its directions imply. */
    public Estimate start(Site[] sites) {
        Unknowns unknowns = layout.unknowns();
        List<Observation> observations = layout.network().observations();
        int[] setOf = new int[observations.size()];
        for (int index = 0; index < setOf.length; index++) {
            setOf[index] = observations.get(index).active() ? unknowns.setOf(index) : -1;
        }
        Buckets sets = new Buckets(setOf, unknowns.sets());
        double[] orientations = new double[sets.count()];
        for (int set = 0; set < orientations.length; set++) {
            double[] implied = new double[sets.size(set)];
            for (int k = 0; k < implied.length; k++) {
                Observation direction = observations.get(sets.member(set, k));
                Scene scene = scene(layout.network(), sites, direction);
                implied[k] = direction.type().evaluate(scene, 0).value()
                        - direction.reading().value(0);
            }
            orientations[set] = Angles.median(implied);
        }
        double[] parameters = new double[unknowns.parameters().size()];
        for (int k = 0; k < parameters.length; k++) {
            ModelOptions.Estimated parameter = unknowns.parameters().get(k);
            parameters[k] = parameter.effect() == Effect.REFRACTION ? refraction.of(parameter.group()) : 0;
        }
        if (!planned && parameters.length > 0) {
            startRotations(sites, parameters);
        }
        return new Estimate(
                sites, orientations, parameters, new double[layout.shared().columns()]);
    }

    /** An old plan's north may be anywhere, so its rotation starts at the median of what its azimuths imply. */
    private void startRotations(Site[] sites, double[] parameters) {
        List<Observation> observations = layout.network().observations();
        int[] rotationOf = new int[observations.size()];
        for (int index = 0; index < rotationOf.length; index++) {
            Observation row = observations.get(index);
            int[] own = layout.unknowns().parametersOf(index);
            // No other effect applies to an azimuth.
            rotationOf[index] = row.active() && row.role().isAzimuth() && own.length > 0 ? own[0] : -1;
        }
        Buckets azimuths = new Buckets(rotationOf, parameters.length);
        for (int k = 0; k < parameters.length; k++) {
            double[] implied = Arrays.stream(azimuths.members(k))
                    .mapToObj(observations::get)
                    .mapToDouble(row -> row.reading().value(0)
                            - row.type()
                                    .evaluate(scene(layout.network(), sites, row), 0)
                                    .value())
                    .toArray();
            if (implied.length > 0) {
                parameters[k] = Angles.signed(Angles.median(implied));
            }
        }
    }

    /** The computed value of a row before its orientation is taken off, with the derivatives by its stations. */
    Equation evaluate(Estimate estimate, Scene scene, int row) {
        Observation observation = layout.components().observation(row);
        int axis = layout.components().axis(row);
        return refraction.of(observation) == 0 && estimate.parameters().length == 0
                ? observation.type().evaluate(scene, axis)
                : withEffects(estimate, scene, row, -1).apply(axis);
    }

    /** The derivative of a row by a parameter that affects it. */
    double slope(Estimate estimate, Scene scene, int row, int parameter) {
        Observation observation = layout.components().observation(row);
        return layout.unknowns()
                .parameters()
                .get(parameter)
                .effect()
                .slope(
                        estimate.parameters()[parameter],
                        observation.type(),
                        scene,
                        withEffects(estimate, scene, row, parameter),
                        layout.components().axis(row));
    }

    private IntFunction<Equation> withEffects(Estimate estimate, Scene scene, int row, int except) {
        Observation observation = layout.components().observation(row);
        ObservationType type = observation.type();
        IntFunction<Equation> equations = component -> type.evaluate(scene, component);
        boolean refracted = refraction.of(observation) != 0;
        for (int k : layout.unknowns().parametersOf(layout.components().owner(row))) {
            ModelOptions.Estimated parameter = layout.unknowns().parameters().get(k);
            refracted &= parameter.effect() != Effect.REFRACTION;
            equations = k == except
                    ? equations
                    : parameter.effect().apply(estimate.parameters()[k], type, scene, equations);
        }
        return refracted ? Effect.REFRACTION.apply(refraction.of(observation), type, scene, equations) : equations;
    }

    /** Observed minus computed; NaN for an inactive direction whose set has no orientation. */
    public double misclosure(Estimate estimate, int row) {
        return misclosure(estimate, row, evaluate(estimate, scene(estimate, row), row));
    }

    double misclosure(Estimate estimate, int row, Equation equation) {
        if (planned) {
            return 0;
        }
        Components components = layout.components();
        ObservationType type = components.observation(row).type();
        double misclosure = components.observed(row)
                - equation.value()
                - layout.shared().effect(components.owner(row), equation, estimate.shared());
        if (type.role() == Role.CIRCLE_READING) {
            int set = layout.unknowns().setOf(components.owner(row));
            misclosure += set < 0 ? Double.NaN : estimate.orientations()[set];
        }
        return type.range().difference(misclosure);
    }
}
