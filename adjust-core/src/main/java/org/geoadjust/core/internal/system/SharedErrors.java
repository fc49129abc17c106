package org.geoadjust.core.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.model.Equation;

/**
 * The shared errors of a network, and which of them enter each observation. Their columns are numbered from 0 here.
 *
 * <p>Errors u of setups, with covariance Σ and derivatives B, would make the covariance of the readings C + BΣBᵀ, which
 * is dense for each setup. Instead u joins the unknowns, and uᵀΣ⁻¹u the sum of squares. By the Woodbury identity that
 * gives the same coordinates, cofactors, vᵀPv, g and M, and the normal equations stay sparse. The residuals v of such a
 * fit are those of the readings alone, net of Bu; the result reports them whole.
 */
public final class SharedErrors {
    public static final SharedErrors NONE = new SharedErrors(List.of(), 0);

    private final List<SharedError> errors;
    private final int[] start;
    private final double[] weights;
    private final int weighted;

    /** A term is one member of one error. */
    private final int[] errorOfTerm;

    private final int[] memberOfTerm;
    private final Buckets terms;

    /** Takes the derivative of a row by one of the columns. */
    public interface Partials {
        void accept(int column, double partial);
    }

    private SharedErrors(List<SharedError> errors, int observations) {
        this.errors = errors;
        start = new int[errors.size() + 1];
        IntList owners = new IntList();
        IntList members = new IntList();
        IntList entered = new IntList();
        for (int error = 0; error < errors.size(); error++) {
            start[error + 1] = start[error] + errors.get(error).size();
            int[] rows = errors.get(error).observations();
            for (int member = 0; member < rows.length; member++) {
                owners.add(error);
                members.add(member);
                entered.add(rows[member]);
            }
        }
        errorOfTerm = owners.toArray();
        memberOfTerm = members.toArray();
        terms = new Buckets(entered.toArray(), observations);
        weights = errors.stream()
                .flatMapToDouble(error -> IntStream.range(0, error.size()).mapToDouble(error::weight))
                .toArray();
        weighted = (int) Arrays.stream(weights).filter(weight -> weight > 0).count();
    }

    /** @param observations how many the network has */
    public static SharedErrors of(List<? extends SharedError> errors, int observations) {
        return errors.isEmpty() ? NONE : new SharedErrors(List.copyOf(errors), observations);
    }

    public List<SharedError> all() {
        return errors;
    }

    /** The first column of an error. */
    public int start(int error) {
        return start[error];
    }

    public int columns() {
        return weights.length;
    }

    /** The weight with which a column is known to be zero, or 0. */
    public double weight(int column) {
        return weights[column];
    }

    /** How many columns have a weight. Each is an observation as well as an unknown, and costs no degree of freedom. */
    public int weighted() {
        return weighted;
    }

    /** How many errors enter an observation. */
    public int entering(int observation) {
        return errors.isEmpty() ? 0 : terms.size(observation);
    }

    /** The index of the k-th of them. */
    public int error(int observation, int k) {
        return errorOfTerm[terms.member(observation, k)];
    }

    /** Hands over the derivatives of one component of an observation, whose equation is given. */
    public void partials(int observation, Equation equation, Partials taker) {
        for (int k = 0; k < entering(observation); k++) {
            int term = terms.member(observation, k);
            SharedError error = errors.get(errorOfTerm[term]);
            for (int column = 0; column < error.size(); column++) {
                taker.accept(start[errorOfTerm[term]] + column, error.partial(memberOfTerm[term], equation, column));
            }
        }
    }

    /** What errors of these sizes add to that component. */
    double effect(int observation, Equation equation, double[] sizes) {
        if (entering(observation) == 0) {
            return 0;
        }
        double[] sum = new double[1];
        partials(observation, equation, (column, partial) -> sum[0] += partial * sizes[column]);
        return sum[0];
    }
}
