package org.geoadjust.formats.internal.sinex;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.sinex.SinexFile.Block;
import org.geoadjust.formats.internal.sinex.SinexFile.Unknown;

/** The values of all the parameters of a file, with their covariance. */
record SinexSolution(double[] values, Triangle covariance) {
    /** With whatever constraints it has. */
    static SinexSolution asWritten(SinexFile file, Progress progress) {
        Block estimate = file.estimate();
        return new SinexSolution(
                estimate.unknowns().stream().mapToDouble(Unknown::value).toArray(),
                estimate.isInverted()
                        ? inverse(estimate.matrix(), file, "SOLUTION/MATRIX_ESTIMATE", progress)
                        : estimate.matrix());
    }

    /**
     * With N = C⁻¹ and Nₐ = Cₐ⁻¹, the free solution has C′ = (N − Nₐ)⁻¹ and x′ = xₐ + C′N(x − xₐ). As C′N = I + C′Nₐ,
     * that is x′ = x + C′Nₐ(x − xₐ), which needs no a priori value where there is no constraint. It spends the file's
     * matrices.
     */
    static SinexSolution unconstrained(SinexFile file, Progress progress) {
        Block estimate = file.estimate();
        List<Unknown> priors = file.apriori().unknowns();
        Triangle normal = estimate.isInverted()
                ? estimate.matrix()
                : inverse(estimate.matrix(), file, "SOLUTION/MATRIX_ESTIMATE", progress);
        Triangle weights = weights(file, progress);
        int[] places = places(estimate.unknowns(), priors);
        double[] values =
                estimate.unknowns().stream().mapToDouble(Unknown::value).toArray();
        double[] offsets = new double[priors.size()];
        for (int a = 0; a < places.length; a++) {
            if (places[a] < 0 && weights.get(a, a) != 0) {
                throw Draft.fault(
                        priors.get(a).origin(),
                        "this constraint is on no estimated parameter, and cannot be removed. Leave out --unconstrain.");
            }
            offsets[a] = places[a] < 0 ? 0 : values[places[a]] - priors.get(a).value();
        }
        double[] pulls = weights.times(offsets);
        double[] pull = new double[values.length];
        for (int a = 0; a < places.length; a++) {
            for (int b = 0; b <= a && places[a] >= 0; b++) {
                if (places[b] >= 0) {
                    normal.set(places[a], places[b], normal.get(places[a], places[b]) - weights.get(a, b));
                }
            }
            if (places[a] >= 0) {
                pull[places[a]] = pulls[a];
            }
        }
        Triangle covariance = inverse(normal, file, "without its constraints, the covariance", progress);
        double[] corrections = covariance.times(pull);
        Arrays.setAll(values, i -> values[i] + corrections[i]);
        return new SinexSolution(values, covariance);
    }

    /** A variance of 0 is no constraint. */
    private static Triangle weights(SinexFile file, Progress progress) {
        Triangle matrix = file.apriori().matrix();
        if (file.apriori().isInverted()) {
            return matrix;
        }
        boolean[] free = new boolean[matrix.size()];
        for (int i = 0; i < free.length; i++) {
            free[i] = matrix.get(i, i) == 0;
            matrix.set(i, i, free[i] ? 1 : matrix.get(i, i));
        }
        Triangle weights = inverse(matrix, file, "SOLUTION/MATRIX_APRIORI", progress);
        for (int i = 0; i < free.length; i++) {
            weights.set(i, i, free[i] ? 0 : weights.get(i, i));
        }
        return weights;
    }

    /** For each a priori value, the place of its estimate or −1. Their dates count only to tell namesakes apart. */
    private static int[] places(List<Unknown> estimates, List<Unknown> priors) {
        Map<String, Integer> known = new HashMap<>();
        for (int i = 0; i < estimates.size(); i++) {
            known.merge(estimates.get(i).key(), i, (first, second) -> -1);
            known.put(estimates.get(i).key() + " " + estimates.get(i).date(), i);
        }
        return priors.stream()
                .mapToInt(prior ->
                        known.getOrDefault(prior.key() + " " + prior.date(), known.getOrDefault(prior.key(), -1)))
                .toArray();
    }

    private static Triangle inverse(Triangle matrix, SinexFile file, String what, Progress progress) {
        Triangle inverse = matrix.inverse(progress);
        if (inverse == null) {
            throw Faults.of(file.name() + ": " + what + " is not positive definite."
                    + (what.startsWith("SOLUTION")
                            ? ""
                            : " Leave out --unconstrain, and consider --sinex-as baselines."));
        }
        return inverse;
    }
}
