package org.geoadjust.core.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.ParameterResult;
import org.geoadjust.core.internal.system.Components;
import org.geoadjust.core.internal.system.FaceError;
import org.geoadjust.core.internal.system.SetupError;
import org.geoadjust.core.internal.system.SharedErrors;
import org.geoadjust.core.internal.system.SystemLayout;

/** What a solution says of the errors that its observations share. */
record SharedErrorResults(Basis basis, Solution solution) {
    /** A component of a setup's error with less redundancy than this is not tested. */
    private static final double LEAST_REDUNDANCY = 1e-4;

    /** @param w the largest standardised component of the error */
    private record Tested(SetupError error, double w) {}

    /** The collimation, trunnion and index errors. */
    List<ParameterResult> ofFaces() {
        SystemLayout layout = solution.fit().layout();
        SharedErrors shared = layout.shared();
        double limit = Criteria.twoSided(1 - basis.settings().get(QualityOptions.CONFIDENCE));
        List<ParameterResult> results = new ArrayList<>();
        for (int k = 0; k < shared.all().size(); k++) {
            if (shared.all().get(k) instanceof FaceError error) {
                double value = basis.measured(size(shared.start(k)));
                double sd = basis.scale()
                        * Math.sqrt(
                                solution.cofactors().diagonal(layout.unknowns().firstShared() + shared.start(k)));
                results.add(new ParameterResult(
                        error.name(), Effect.Measure.ANGLE, error.group(), value, sd, Math.abs(value) > limit * sd));
            }
        }
        return results;
    }

    /**
     * A target that stood wrong spoils all its rounds alike, so no single reading stands out. Its error u is therefore
     * tested like a reading, by u/√(σ² − Qᵤᵤ), and named if it fits worse than all its readings do.
     */
    Optional<Problem> ofSetups() {
        Fit fit = solution.fit();
        SharedErrors shared = fit.layout().shared();
        if (shared.weighted() == 0 || basis.equations().planned() || fit.dof() == 0) {
            return Optional.empty();
        }
        double limit = basis.criteria().normalLimit(fit.used()) * Math.max(1, robustScale());
        List<Tested> failed = new ArrayList<>();
        for (int k = 0; k < shared.all().size(); k++) {
            if (shared.all().get(k) instanceof SetupError error) {
                double w = standardised(shared.start(k), error.size());
                if (w > limit && w > worstReading(error)) {
                    failed.add(new Tested(error, w));
                }
            }
        }
        failed.sort(Comparator.comparingDouble(Tested::w).reversed());
        return failed.isEmpty() ? Optional.empty() : Optional.of(problem(failed));
    }

    /** The usual size of w, so that optimistic sigmas do not put every setup under suspicion. */
    private double robustScale() {
        Reliability reliability = solution.reliability();
        double[] sizes = Arrays.stream(solution.fit().usedRows())
                .filter(reliability::isChecked)
                .mapToDouble(row -> Math.abs(reliability.w(row)))
                .toArray();
        return sizes.length == 0 ? 1 : Medians.TO_SIGMA * Medians.of(sizes);
    }

    /** The least-squares value in a column of the shared errors; after a robust run, without its outliers. */
    private double size(int column) {
        Fit fit = solution.fit();
        return fit.equations().estimate().shared()[column]
                + fit.step()[fit.layout().unknowns().firstShared() + column];
    }

    private double standardised(int start, int size) {
        SystemLayout layout = solution.fit().layout();
        double largest = 0;
        for (int column = start; column < start + size; column++) {
            double variance = 1 / layout.shared().weight(column);
            double left =
                    variance - solution.cofactors().diagonal(layout.unknowns().firstShared() + column);
            if (left > LEAST_REDUNDANCY * variance) {
                largest = Math.max(largest, Math.abs(size(column)) / Math.sqrt(left));
            }
        }
        return largest;
    }

    private double worstReading(SetupError error) {
        Components components = solution.fit().layout().components();
        Reliability reliability = solution.reliability();
        return Arrays.stream(error.observations())
                .flatMap(index -> IntStream.range(components.first(index), components.first(index + 1)))
                .filter(reliability::isChecked)
                .mapToDouble(row -> Math.abs(reliability.w(row)))
                .max()
                .orElse(0);
    }

    private Problem problem(List<Tested> failed) {
        List<String> named = failed.stream()
                .map(each -> Words.format("%s (w = %.1f)", describe(each.error()), each.w()))
                .toList();
        return Problem.atStations(
                "setup_error",
                "Some readings agree with each other but not with the network, by more than --centring and --height-sigma"
                        + " allow. Check the centring, height and prism of, the likeliest first: "
                        + Words.list(named, 3) + ".",
                basis.network()
                        .stationIds(failed.stream()
                                .mapToInt(each -> each.error().station())
                                .distinct()));
    }

    private String describe(SetupError error) {
        List<String> ids = basis.network().stationIds(IntStream.of(error.station(), error.standpoint()));
        return (error.station() == error.standpoint()
                        ? "the instrument at " + ids.get(0)
                        : "the target at " + ids.get(0) + " from " + ids.get(1))
                + (error.session().isEmpty() ? "" : " in session " + error.session());
    }
}
