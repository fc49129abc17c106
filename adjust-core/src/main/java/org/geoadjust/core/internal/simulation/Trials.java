package org.geoadjust.core.internal.simulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.engine.Prepared;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.estimation.Estimator;
import org.geoadjust.core.internal.estimation.LinearSnooping;
import org.geoadjust.core.internal.estimation.OutlierSearch;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.system.Components;
import org.geoadjust.core.internal.weight.RobustMethod;
import org.jspecify.annotations.Nullable;

/** Runs one method on many samples, on all cores. Each sample is graded alone, so the order of the work cannot matter. */
final class Trials {
    private static final int CHUNK = 100;

    /** @param observations empty unless each sample had one fault */
    record Tally(Simulation.Outcomes outcomes, List<Simulation.Detection> observations) {}

    private final Prepared prepared;
    private final LinearSnooping snooping;
    private final Sampler sampler;
    private final @Nullable Damage damage;
    private final int samples;
    private final Progress progress;
    private final AtomicInteger done = new AtomicInteger();
    private final double planned;

    /** @param runs how many calls of {@link #run} and {@link #falseAlarms} to expect, for the progress shown */
    Trials(Solved plan, Sampler sampler, Settings settings, int runs, Progress progress) {
        this.progress = progress;
        this.sampler = sampler;
        prepared = plan.prepared();
        snooping = new LinearSnooping(plan.solution());
        damage = settings.isGiven(SimulationOptions.FAULT) ? new Damage(plan.solution()) : null;
        samples = settings.get(SimulationOptions.SAMPLES).intValue();
        planned = (double) runs * samples;
    }

    /** What is done with one sample, on any thread. */
    private interface Marker {
        void mark(int number, Sampler.Sample sample, Answer answer);
    }

    /** On samples of their own, whose errors are as their sigmas say. */
    Rate falseAlarms(Settings method) {
        AtomicInteger alarms = new AtomicInteger();
        each(method, sampler::clean, (number, sample, answer) -> {
            alarms.addAndGet(answer.flagged().isEmpty() && answer.estimated().isEmpty() ? 0 : 1);
        });
        return new Rate(alarms.get(), samples);
    }

    /** All methods see the same samples. */
    Tally run(Settings method, int faults, Forecasts forecasts) {
        int observations = faults == 1 ? prepared.reported().observations().size() : 0;
        AtomicIntegerArray tried = new AtomicIntegerArray(observations);
        AtomicIntegerArray alone = new AtomicIntegerArray(observations);
        AtomicIntegerArray found = new AtomicIntegerArray(observations);
        Grade[] grades = new Grade[samples];
        Damage.Figures[] figures = new Damage.Figures[samples];
        each(method, number -> sampler.draw(number, faults), (number, sample, answer) -> {
            Grade grade = Grade.of(answer, sample, prepared.layout().components());
            grades[number] = grade;
            if (damage != null && answer.rejected() != null) {
                figures[number] = damage.of(sample.errors(), answer.rejected(), answer.estimated());
            }
            if (answer.findings() != null) {
                forecasts.add(answer.findings(), sample.faults());
            }
            for (int owner : faults == 1 ? sample.faults().get(0).observations() : List.<Integer>of()) {
                tried.incrementAndGet(owner);
                alone.addAndGet(owner, grade.success() ? 1 : 0);
                found.addAndGet(owner, grade.found() ? 1 : 0);
            }
        });
        return new Tally(
                outcomes(grades, Arrays.stream(figures).filter(Objects::nonNull).toList()),
                Rows.of(
                        observations,
                        index -> new Simulation.Detection(
                                new Rate(alone.get(index), tried.get(index)),
                                new Rate(found.get(index), tried.get(index)))));
    }

    private void each(Settings method, Function<Integer, Sampler.Sample> source, Marker marker) {
        Estimator estimator = new Estimator(method, Progress.NONE);
        Parallel.ranges(samples, CHUNK, progress, (from, to) -> {
            Function<double[], Answer> answers = answers(estimator, method);
            for (int number = from; number < to; number++) {
                progress.checkCancelled();
                Sampler.Sample sample = source.apply(number);
                marker.mark(number, sample, answers.apply(sample.errors()));
            }
            progress.at(Progress.Stage.SIMULATE, Math.min(1, done.addAndGet(to - from) / planned));
        });
    }

    /** For one thread. */
    private Function<double[], Answer> answers(Estimator estimator, Settings method) {
        OutlierSearch.Shortcut shortcut = OutlierSearch.of(method).shortcut().orElse(null);
        if (damage != null && shortcut != null && method.get(EstimationOptions.ROBUST) == RobustMethod.NONE) {
            Criteria criteria = new Criteria(method);
            return errors -> {
                BitSet rejected = new BitSet();
                return new Answer(snooping.outliers(errors, shortcut, criteria, rejected), rejected, null);
            };
        }
        return estimator
                .judge(snooping, () -> prepared.adjuster(Progress.NONE))
                .andThen(judged -> new Answer(
                        judged.outliers(),
                        judged.findings() == null || method.get(EstimationOptions.ROBUST) != RobustMethod.NONE
                                ? null
                                : rejected(judged.outliers(), judged.findings()),
                        judged.findings()));
    }

    /** The search only flags a fault whose repair would leave no check. */
    private BitSet rejected(BitSet outliers, Findings findings) {
        Components components = prepared.layout().components();
        BitSet rows = new BitSet();
        for (Fault fault : findings.faults()) {
            if (fault.repaired() && fault.kind().rejects()) {
                int observation = fault.observations().get(0);
                rows.set(components.first(observation), components.first(observation + 1));
            }
        }
        rows.and(outliers);
        return rows;
    }

    private static Simulation.Outcomes outcomes(Grade[] grades, List<Damage.Figures> figures) {
        BitSet named = new BitSet();
        IntStream.range(0, grades.length).filter(k -> grades[k].named()).forEach(named::set);
        return new Simulation.Outcomes(
                rate(grades, Grade::success),
                rate(grades, grade -> !grade.success() && !grade.wrong()),
                rate(grades, Grade::wrong),
                named,
                Arrays.stream(grades).mapToInt(Grade::soundFlagged).average().orElseThrow(),
                new Rate(figures.stream().filter(Damage.Figures::off).count(), figures.size()),
                figures.stream().mapToDouble(Damage.Figures::error).average().orElse(Double.NaN));
    }

    private static Rate rate(Grade[] grades, Predicate<Grade> test) {
        return new Rate(Arrays.stream(grades).filter(test).count(), grades.length);
    }
}
