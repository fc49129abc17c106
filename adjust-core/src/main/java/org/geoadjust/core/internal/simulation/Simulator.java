package org.geoadjust.core.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.estimation.Estimator;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Summary;
import org.geoadjust.core.internal.weight.RobustMethod;

/** Measures by Monte Carlo how often outlier methods raise false alarms and find blunders on a given network. */
public final class Simulator {
    private static final int CALIBRATION_STEPS = 6;

    /** In passes over one component; about an hour on two cores. */
    private static final double MOST_WORK = 5e10;

    private final Settings settings;
    private final Trials trials;
    private final Suspects suspects;
    private final List<Problem> warnings = new ArrayList<>();

    private Simulator(Settings settings, Trials trials, Suspects suspects) {
        this.suspects = suspects;
        this.settings = settings;
        this.trials = trials;
    }

    /** Measured values are not needed: the errors are drawn about the network's own geometry. */
    public static Simulation simulate(Network network, Settings settings, Progress progress) {
        List<OutlierMethod> methods = OutlierMethod.chosen(settings);
        List<Settings> each = methods.stream()
                .map(method -> method.in(settings, methods.size() == 1))
                .toList();
        each.forEach(Estimator::check);
        Solved plan = Adjuster.plan(network, settings, progress);
        Adjustment design = plan.design(progress);
        long most = Math.min(
                settings.get(SimulationOptions.BLUNDERS), design.summary().observations());
        int calibrations = settings.isGiven(SimulationOptions.CALIBRATE) ? CALIBRATION_STEPS : 0;
        refuseImpractical(design.summary(), each, (1 + most + calibrations) * settings.get(SimulationOptions.SAMPLES));
        progress.enter(Progress.Stage.SIMULATE);
        Sampler sampler = new Sampler(plan.solution(), settings, progress);
        int blunders = (int) Math.min(most, sampler.places());
        Trials trials = new Trials(plan, sampler, settings, (1 + blunders + calibrations) * methods.size(), progress);
        Simulator simulator =
                new Simulator(settings, trials, new Suspects(plan.solution().fit()));
        List<Simulation.MethodRates> rates = new ArrayList<>();
        for (int k = 0; k < methods.size(); k++) {
            rates.add(simulator.measure(methods.get(k), each.get(k), blunders));
        }
        return new Simulation(design, List.copyOf(rates), List.copyOf(simulator.warnings));
    }

    private static void refuseImpractical(Summary network, List<Settings> methods, long samples) {
        if (network.dof() == 0 || network.observations() == 0) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.UNSOLVABLE,
                    "The network has no degrees of freedom, so no method can find a blunder. Try design --suggest.");
        }
        double used = network.observations();
        double work = 0;
        for (Settings method : methods) {
            double passes = new Estimator(method, Progress.NONE).work(network.observations());
            work += samples * used * passes * Math.max(1, network.chanceOutliers());
        }
        if (work > MOST_WORK) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    Words.format(
                            "This simulation of %.0f components is %.0f times the limit of about an hour's work. Lower"
                                    + " --samples or --blunders, compare fewer methods, or simulate a part of the network.",
                            used, Math.ceil(work / MOST_WORK)));
        }
    }

    private Simulation.MethodRates measure(OutlierMethod method, Settings given, int mostBlunders) {
        Settings own = settings.find(SimulationOptions.CALIBRATE)
                .map(target -> calibrated(method, given, target))
                .orElse(given);
        Forecasts forecasts = new Forecasts(suspects);
        List<Trials.Tally> tallies = IntStream.rangeClosed(0, mostBlunders)
                .mapToObj(blunders -> trials.run(own, blunders, forecasts))
                .toList();
        return new Simulation.MethodRates(
                method,
                method.robust() == RobustMethod.RESIDUAL ? Double.NaN : new Criteria(own).alpha(),
                tallies.stream().map(Trials.Tally::outcomes).toList(),
                mostBlunders == 0 ? List.of() : tallies.get(1).observations(),
                forecasts.classes());
    }

    /** False alarms are rare events, so −ln(1 − rate) is nearly proportional to α, and rescaling α soon settles. */
    private Settings calibrated(OutlierMethod method, Settings given, double target) {
        if (method.robust() == RobustMethod.RESIDUAL) {
            warnings.add(Problem.of(
                    "calibration", "The method residual has no alpha, so it is not calibrated: set --permissible."));
            return given;
        }
        Settings best = given;
        double bestMiss = Double.POSITIVE_INFINITY;
        double noise = Math.sqrt(target * (1 - target) / settings.get(SimulationOptions.SAMPLES));
        Settings trial = given;
        for (int step = 0; step < CALIBRATION_STEPS && bestMiss > noise / 2; step++) {
            Rate alarms = trials.falseAlarms(trial);
            if (Math.abs(alarms.value() - target) < bestMiss) {
                bestMiss = Math.abs(alarms.value() - target);
                best = trial;
            }
            double rate = (alarms.hits() + 0.5) / (alarms.samples() + 1);
            double alpha = new Criteria(trial).alpha() * Math.log1p(-target) / Math.log1p(-rate);
            trial = given.with(QualityOptions.ALPHA, Words.format("%.3e", Math.max(1e-12, Math.min(0.5, alpha))));
        }
        if (bestMiss > 2 * noise) {
            warnings.add(Problem.of(
                    "calibration",
                    "No alpha was found that gives " + method.name() + " the false-alarm rate of --calibrate."));
        }
        return best;
    }
}
