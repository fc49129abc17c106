package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Covariance;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.Equations;
import org.geoadjust.core.internal.system.FaceError;
import org.geoadjust.core.internal.system.SetupError;
import org.geoadjust.core.internal.system.SharedError;
import org.geoadjust.core.internal.system.SharedErrors;

/**
 * The errors of a network's observations, after {@code --covariance-factor}, {@code --centring} and
 * {@code --height-sigma}. The error of a setup goes into the covariances where only a few observations share it, and
 * is otherwise kept apart as an unknown; least squares gives the same result either way.
 *
 * @param network with the covariances that are left when the shared errors are taken out
 */
public record StochasticModel(Network network, SharedErrors shared) {
    /** Up to this many baselines of a setup make one dense block, whose work grows with the cube of its size. */
    private static final int MOST_CORRELATED = 50;

    /** A smaller correlation, such as curvature gives a direction and its distance, is not worth a block. */
    private static final double LEAST_CORRELATION = 1e-4;

    public static StochasticModel of(Network given, Site[] sites, Settings settings) {
        Network scaled = GroupFactors.apply(given, sites, settings.get(ModelOptions.COVARIANCE_FACTOR));
        List<SharedError> apart = new ArrayList<>(FaceErrors.of(scaled));
        List<SetupError> added = new ArrayList<>();
        for (SetupError error : SetupErrors.of(scaled, settings)) {
            if (isKeptApart(scaled, error)) {
                apart.add(error);
            } else {
                added.add(error);
            }
        }
        return new StochasticModel(
                added.isEmpty() ? scaled : withErrors(scaled, sites, added),
                SharedErrors.of(apart, given.observations().size()));
    }

    /**
     * Where one type is read twice, the readings have a scatter of their own, which reweighting and variance components
     * must be able to judge without the error that they share.
     */
    private static boolean isKeptApart(Network network, SetupError error) {
        int[] rows = error.observations();
        if (network.observations().get(rows[0]).reading().size() == 3) {
            return rows.length > MOST_CORRELATED;
        }
        Set<ObservationType> types = EnumSet.noneOf(ObservationType.class);
        for (int row : rows) {
            types.add(network.observations().get(row).type());
        }
        return types.size() < rows.length;
    }

    /** Carries each error through the equations of its observations, into their variances and covariances. */
    private static Network withErrors(Network network, Site[] sites, List<SetupError> errors) {
        List<Observation> rows = new ArrayList<>(network.observations());
        List<Covariance> links = new ArrayList<>(network.covariances());
        for (SetupError error : errors) {
            int[] members = error.observations();
            Vec3[][] partials = new Vec3[members.length][];
            for (int a = 0; a < members.length; a++) {
                Observation row = rows.get(members[a]);
                partials[a] = partials(network, sites, row, error.ends()[a]);
                rows.set(
                        members[a],
                        widened(row, error.covariance().propagated(partials[a][0], partials[a][1], partials[a][2])));
                for (int b = 0; b < a; b++) {
                    link(network, error, a, b, partials, links);
                }
            }
        }
        return new Network(network.surface(), network.stations(), rows, links);
    }

    /** The derivatives of three components by one end; a scalar has zeros for the last two. */
    private static Vec3[] partials(Network network, Site[] sites, Observation row, int end) {
        Scene scene = Equations.scene(network, sites, row);
        Vec3[] partials = new Vec3[3];
        Arrays.setAll(
                partials,
                k -> k < row.reading().size() ? row.type().evaluate(scene, k).byEnd(end) : Vec3.ZERO);
        return partials;
    }

    private static Observation widened(Observation row, Sym3 added) {
        Reading given = row.reading();
        return row.withReading(
                given instanceof Reading.Vector vector
                        ? new Reading.Vector(vector.value(), vector.covariance().plus(added))
                        : new Reading.Scalar(given.value(0), given.covariance(0, 0) + added.xx()));
    }

    private static void link(
            Network network, SetupError error, int a, int b, Vec3[][] partials, List<Covariance> links) {
        int first = error.observations()[a];
        int second = error.observations()[b];
        Reading one = network.observations().get(first).reading();
        Reading other = network.observations().get(second).reading();
        for (int i = 0; i < one.size(); i++) {
            for (int j = 0; j < other.size(); j++) {
                double covariance = error.covariance().times(partials[a][i]).dot(partials[b][j]);
                if (Math.abs(covariance)
                        > LEAST_CORRELATION * Math.sqrt(one.covariance(i, i) * other.covariance(j, j))) {
                    links.add(new Covariance(first, i, second, j, covariance));
                }
            }
        }
    }

    /** For tests without an adjustment: the readings are freed of the rough errors of the faces, and only setups' remain. */
    public StochasticModel withFacesCorrected() {
        if (shared.columns() == shared.weighted()) {
            return this;
        }
        List<Observation> rows = new ArrayList<>(network.observations());
        for (SharedError error : shared.all()) {
            for (int k = 0; error instanceof FaceError face && k < face.factors().length; k++) {
                Observation row = rows.get(face.observations()[k]);
                double value = row.reading().value(0) - face.factors()[k] * face.rough();
                rows.set(
                        face.observations()[k],
                        row.withReading(new Reading.Scalar(value, row.reading().covariance(0, 0))));
            }
        }
        return new StochasticModel(
                network.withObservations(rows),
                SharedErrors.of(
                        shared.all().stream()
                                .filter(SetupError.class::isInstance)
                                .toList(),
                        rows.size()));
    }
}
