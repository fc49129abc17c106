package org.geoadjust.core.internal.diagnosis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.start.StartValues;

/**
 * Spares the trial adjustments of slips that the linear model refutes.
 *
 * <p>Some slips turn a network into another that fits itself as well, such as its mirror image. No linear test sees those, but
 * they can show only as a disagreement with the control. So they are tried wherever a mark is under suspicion.
 *
 * @param single the search for single faults in the network as it was given, if there is one
 */
record TrialScreen(Network network, Settings settings, Optional<Search> single) {
    /** The linear model may err by this share of the weighted squares of what a slip changes. */
    private static final double SECOND_ORDER = 1e-3;

    /** A fit with fewer degrees of freedom proves nothing. */
    private static final int FEWEST_DOF = 2;

    /** The share of each type's redundancy that several faults must leave. */
    private static final double CHECKS_LEFT = 0.6;

    /** Whether one fault in a few observations leaves a good fit, and no mark could stand in its place. */
    boolean isExplained() {
        return single.filter(
                        search -> clearsControl(search) && !search.evidence().isBent())
                .map(Search::afterOneFault)
                .filter(rest -> rest.dof() >= FEWEST_DOF && rest.fits())
                .isPresent();
    }

    /**
     * The same for several faults, in a tape survey, whose trials are dear. Faults that use up the checks of a type would fit a
     * slip in it too, so they must leave most of those.
     */
    private boolean isExplainedByFew() {
        Search search = single.filter(
                        each -> clearsControl(each) && !each.evidence().isBent())
                .orElse(null);
        if (search == null || !StartValues.isTaped(network)) {
            return false;
        }
        for (Search.Round round : search.rounds()) {
            if (round.best().hypothesis().observations().isEmpty()) {
                return false;
            }
            if (round.after().fits()) {
                Map<ObservationType, Double> left = checks(search.evidence(), round.after());
                return round.after().dof() >= FEWEST_DOF
                        && checks(search.evidence(), search.whole()).entrySet().stream()
                                .allMatch(
                                        type -> left.getOrDefault(type.getKey(), 0.0) > CHECKS_LEFT * type.getValue());
            }
        }
        return false;
    }

    /** The redundancy of each type that has any. */
    private static Map<ObservationType, Double> checks(Evidence evidence, Remainder misfit) {
        return IntStream.range(0, misfit.rows())
                .filter(row -> misfit.m(row) > 0)
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> evidence.components.observation(row).type(),
                        Collectors.summingDouble(row -> misfit.m(row) / misfit.weight(row))));
    }

    private static boolean clearsControl(Search search) {
        return !search.rounds().isEmpty()
                && !search.rounds().get(0).best().hypothesis().observations().isEmpty()
                && !search.sought().suspectsControl();
    }

    /** The network with a slip undone; empty if it cannot have that slip, or would clearly fit no better. */
    Optional<Network> undone(JobSlip slip) {
        Search search = single.orElse(null);
        boolean explained = isExplained() || isExplainedByFew();
        if (search == null || !(explained || search.evidence().isNearlyLinear())) {
            return slip.undone().get();
        }
        if (slip.cause() == Cause.SWAPPED_AXES || slip.cause() == Cause.NORTH) {
            return clearsControl(search) && slip.cause() == Cause.SWAPPED_AXES
                    ? Optional.empty()
                    : slip.undone().get();
        }
        // Another unit changes all the lengths or all the angles, and to see how means reading the input again.
        if (explained && !slip.settings().equals(settings)) {
            return Optional.empty();
        }
        return slip.undone().get().filter(undone -> mayFit(undone, search.evidence()));
    }

    /** With e the change of the misclosures, vtpv becomes vtpv − 2·eᵀg + eᵀMe. */
    private boolean mayFit(Network undone, Evidence evidence) {
        List<Observation> given = network.observations();
        if (evidence.network.stations().size() != undone.stations().size()
                || undone.observations().size() > given.size()) {
            return true;
        }
        double[] errors = new double[evidence.components.count()];
        for (int index = 0; index < undone.observations().size(); index++) {
            Observation row = undone.observations().get(index);
            int[] rows = row.equals(given.get(index))
                    ? new int[0]
                    : evidence.rows(index).toArray();
            if (rows.length > 0) {
                Vec3 change = evidence.geometry.of(row).minus(evidence.geometry.of(given.get(index)));
                for (int each : rows) {
                    errors[each] = row.type().range().difference(change.get(evidence.components.axis(each)));
                }
            }
        }
        double growth =
                Doubles.dot(errors, evidence.solution.misfitOf(errors)) - 2 * Doubles.dot(errors, evidence.residue.g());
        return !(growth
                >= SECOND_ORDER
                        * Doubles.dot(
                                errors, evidence.solution.fit().weightMatrix().times(errors)));
    }
}
