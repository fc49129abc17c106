package org.geoadjust.core.internal.quality;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Cofactors;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.system.Setups;

/** The sensitivity, estimated error and test of every GNSS setup (after Dawod 1991). */
final class SetupTests {
    /** The allowed error by FGCC (1989): this many metres per ppm of class and km of baseline, within two bounds. */
    private static final double ALLOWED_RATE = 0.00005;

    private static final double LEAST_ALLOWED = 0.003;
    private static final double MOST_ALLOWED = 0.10;

    /** Sensitivity, error, test and the allowed error. */
    private static final int FIGURES = 8;

    private static final Status[] STATUSES = Status.values();

    private final Fit fit;
    private final Setups setups;
    private final double[] figures;

    /** Their ordinals, which the garbage collector need not follow. */
    private final byte[] statuses;

    private final Map<Integer, List<Vec3>> hidden = new ConcurrentSkipListMap<>();

    SetupTests(Solution solution, Basis basis, Progress progress) {
        fit = solution.fit();
        setups = fit.layout().setups();
        figures = new double[FIGURES * setups.count()];
        statuses = new byte[setups.count()];
        if (statuses.length == 0) {
            return;
        }
        double limit = basis.criteria().setupLimit(fit.used());
        double ppm = basis.settings().get(QualityOptions.SETUP_PPM);
        Cofactors cofactors = solution.cofactors();
        int[] order = setups.along(fit.layout().tour());
        Parallel.ranges(setups.count(), progress, (from, to) -> {
            SetupEquations.Builder builder = new SetupEquations.Builder(solution, cofactors);
            for (int k = from; k < to; k++) {
                int setup = order[k];
                note(setup, SetupVerdict.of(builder.build(setup, end(setup, 0, true))), basis, limit);
                figures[FIGURES * setup + 7] = allowed(setup, ppm);
            }
        });
    }

    private void note(int setup, SetupVerdict verdict, Basis basis, double limit) {
        int at = FIGURES * setup;
        figures[at] = verdict.sensitivity().x();
        figures[at + 1] = verdict.sensitivity().y();
        figures[at + 2] = verdict.sensitivity().z();
        figures[at + 3] = basis.measured(verdict.error().x());
        figures[at + 4] = basis.measured(verdict.error().y());
        figures[at + 5] = basis.measured(verdict.error().z());
        figures[at + 6] = basis.measured(verdict.test());
        statuses[setup] = (byte) status(verdict, limit, basis.weakBelow()).ordinal();
        if (!verdict.hidden().isEmpty()) {
            hidden.put(setup, verdict.hidden());
        }
    }

    private static Status status(SetupVerdict verdict, double limit, double weakBelow) {
        if (!verdict.hidden().isEmpty()) {
            return Status.NO_CHECK;
        }
        if (Double.isNaN(verdict.test())) {
            return Status.UNUSED;
        }
        if (verdict.test() > limit) {
            return Status.OUTLIER;
        }
        Vec3 sensitivity = verdict.sensitivity();
        boolean weak = sensitivity.x() < weakBelow || sensitivity.y() < weakBelow || sensitivity.z() < weakBelow;
        return weak ? Status.WEAK : Status.OK;
    }

    /** The setup's own station, or the one at the far end of its k-th baseline. */
    private int end(int setup, int k, boolean own) {
        return fit.layout().components().station(setups.baseline(setup, k), own == (setups.sign(setup, k) > 0) ? 1 : 0);
    }

    private double allowed(int setup, double ppm) {
        Site[] sites = fit.equations().estimate().sites();
        double shortest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < setups.baselines(setup); k++) {
            Vec3 line = sites[end(setup, k, true)].cartesian().minus(sites[end(setup, k, false)].cartesian());

            shortest = Math.min(shortest, line.length());
        }
        return Math.max(LEAST_ALLOWED, Math.min(MOST_ALLOWED, ALLOWED_RATE * ppm * shortest / 1000));
    }

    /** Whether some setup could have an error that nothing checks. */
    boolean hideErrors() {
        return !hidden.isEmpty();
    }

    /** Adds AᵀP times a random error, of about a standard deviation, in each setup that nothing checks. */
    void addHiddenErrors(double[] pull, SplittableRandom random) {
        hidden.forEach((setup, directions) -> {
            Vec3 error = Vec3.ZERO;
            for (Vec3 direction : directions) {
                error = error.plus(direction.times(random.nextDouble(1, 2)));
            }
            int[] rows = setups.rows(setup, fit.layout().components());
            Horizon horizon =
                    fit.equations().estimate().sites()[setups.station(setup)].horizon();
            for (int k = 0; k < rows.length; k++) {
                double inRow = setups.response(setup, k, horizon).dot(error);
                fit.equations().addPullOf(fit.weightMatrix(), rows[k], inRow, pull);
            }
        });
    }

    Status status(int setup) {
        return STATUSES[statuses[setup]];
    }

    List<SetupResult> results() {
        return Rows.of(statuses.length, setup -> {
            int at = FIGURES * setup;
            return new SetupResult(
                    setups.station(setup),
                    setups.session(setup),
                    new Vec3(figures[at], figures[at + 1], figures[at + 2]),
                    new Vec3(figures[at + 3], figures[at + 4], figures[at + 5]),
                    figures[at + 6],
                    figures[at + 7],
                    status(setup));
        });
    }
}
