package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.model.Equation;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Covariance;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Equations;
import org.geoadjust.core.internal.system.Setups;

/** Applies {@code --covariance-factor}, {@code --centring} and {@code --height-sigma} to the given covariances. */
public final class StochasticModel {
    private final Network network;
    private final Site[] sites;

    /** The variances of a setup in east, north and up. */
    private final Sym3 setup;

    private StochasticModel(Network network, Site[] sites, Settings settings) {
        this.network = network;
        this.sites = sites;

        double metres = settings.get(Units.LENGTH_UNIT).metres();
        double centring = settings.get(ModelOptions.CENTRING) * metres;
        double height = settings.get(ModelOptions.HEIGHT_SIGMA) * metres;
        setup = Sym3.diagonal(centring * centring, centring * centring, height * height);
    }

    public static Network apply(Network network, Site[] sites, Settings settings) {
        Network scaled = GroupFactors.apply(network, sites, settings.get(ModelOptions.COVARIANCE_FACTOR));
        StochasticModel model = new StochasticModel(scaled, sites, settings);
        return model.hasSetupError() ? model.weighted() : scaled;
    }

    private boolean hasSetupError() {
        return setup.xx() > 0 || setup.zz() > 0;
    }

    private Network weighted() {
        List<Observation> observations = network.observations();
        List<Covariance> links = new ArrayList<>(network.covariances());
        if (hasSetupError()) {
            Setups setups = new Setups(network);
            for (int index = 0; index < setups.count(); index++) {
                link(setups, index, links);
            }
        }
        return new Network(
                network.surface(),
                network.stations(),
                observations.stream().map(this::weighted).toList(),
                links);
    }

    private Observation weighted(Observation observation) {
        if (!Clusters.isMeasurement(observation)) {
            return observation;
        }
        Sym3 added = hasSetupError() && observation.type() != ObservationType.CONTROL
                ? setupError(observation)
                : Sym3.diagonal(0, 0, 0);
        Reading given = observation.reading();
        return observation.withReading(
                given instanceof Reading.Vector vector
                        ? new Reading.Vector(vector.value(), vector.covariance().plus(added))
                        : new Reading.Scalar(given.value(0), given.covariance(0, 0) + added.xx()));
    }

    /** The errors of the setups at its ends, carried through its equation. */
    private Sym3 setupError(Observation observation) {
        Scene scene = Equations.scene(network, sites, observation);
        Equation[] components = new Equation[3];
        for (int k = 0; k < 3; k++) {
            components[k] =
                    k < observation.reading().size() ? observation.type().evaluate(scene, k) : components[0];
        }
        Sym3 sum = Sym3.diagonal(0, 0, 0);
        for (int end = 0; end < observation.ends(); end++) {
            sum = sum.plus(
                    setup.propagated(components[0].byEnd(end), components[1].byEnd(end), components[2].byEnd(end)));
        }
        return sum;
    }

    /** The baselines of one GNSS setup all carry its error. */
    private void link(Setups setups, int index, List<Covariance> links) {
        int count = setups.baselines(index);
        if (3 * count > Clusters.LARGEST) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "Session " + setups.session(index) + " has " + count + " baselines at one station, which --centring"
                            + " and --height-sigma would correlate; the limit is " + Clusters.LARGEST / 3
                            + ". Split the session.");
        }
        Sym3 shared = sites[setups.station(index)].horizon().toCartesian(setup);
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < a; b++) {
                int sign = setups.sign(index, a) * setups.sign(index, b);
                for (int k = 0; k < 9; k++) {
                    links.add(new Covariance(
                            setups.baseline(index, a),
                            k / 3,
                            setups.baseline(index, b),
                            k % 3,
                            sign * shared.get(k / 3, k % 3)));
                }
            }
        }
    }
}
