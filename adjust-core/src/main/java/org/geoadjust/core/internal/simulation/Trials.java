package org.geoadjust.core.internal.simulation;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Function;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.engine.Prepared;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.estimation.Estimator;
import org.geoadjust.core.internal.estimation.LinearSnooping;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.Components;

/** Runs one method on many samples, on all cores. Only counts are shared, so the order of the work cannot matter. */
final class Trials {
    private static final int CHUNK = 100;

    private static final int SUCCESS = 0;
    private static final int MISS = 1;
    private static final int WRONG = 2;

    /** @param observations empty unless each sample had one blunder */
    record Tally(Simulation.Outcomes outcomes, List<Simulation.Detection> observations) {}

    private final Prepared prepared;
    private final LinearSnooping snooping;
    private final Sampler sampler;
    private final int samples;
    private final Progress progress;
    private final AtomicInteger done = new AtomicInteger();
    private final double planned;

    /** @param runs how many calls of {@link #run} to expect, for the progress shown */
    Trials(Solved plan, Settings settings, int runs, Progress progress) {
        this.progress = progress;
        prepared = plan.prepared();
        snooping = new LinearSnooping(plan.solution());
        sampler = new Sampler(plan.solution().fit(), settings);
        samples = settings.get(SimulationOptions.SAMPLES).intValue();
        planned = (double) runs * samples;
    }

    /** @param stream runs with the same one see the same samples */
    Tally run(Settings method, int stream, int blunders) {
        Estimator estimator = new Estimator(method, Progress.NONE);
        Components components = prepared.layout().components();
        int observations = blunders == 1 ? prepared.reported().observations().size() : 0;
        AtomicIntegerArray outcomes = new AtomicIntegerArray(3);
        AtomicIntegerArray tried = new AtomicIntegerArray(observations);
        AtomicIntegerArray alone = new AtomicIntegerArray(observations);
        AtomicIntegerArray found = new AtomicIntegerArray(observations);
        Parallel.ranges(samples, CHUNK, progress, (from, to) -> {
            Function<double[], BitSet> search = estimator.judge(snooping, () -> prepared.adjuster(Progress.NONE));
            for (int number = from; number < to; number++) {
                progress.checkCancelled();
                Sampler.Sample sample = sampler.draw(stream, number, blunders);
                BitSet flagged = search.apply(sample.errors());
                int outcome = outcome(flagged, sample.blunders());
                outcomes.incrementAndGet(outcome);
                if (blunders == 1) {
                    int owner = components.owner(sample.blunders().nextSetBit(0));
                    tried.incrementAndGet(owner);
                    alone.addAndGet(owner, outcome == SUCCESS ? 1 : 0);
                    found.addAndGet(owner, flagged.intersects(sample.blunders()) ? 1 : 0);
                }
            }
            progress.at(Progress.Stage.SIMULATE, Math.min(1, done.addAndGet(to - from) / planned));
        });
        return new Tally(
                new Simulation.Outcomes(
                        new Rate(outcomes.get(SUCCESS), samples),
                        new Rate(outcomes.get(MISS), samples),
                        new Rate(outcomes.get(WRONG), samples)),
                Rows.of(
                        observations,
                        index -> new Simulation.Detection(
                                new Rate(alone.get(index), tried.get(index)),
                                new Rate(found.get(index), tried.get(index)))));
    }

    private static int outcome(BitSet flagged, BitSet blunders) {
        return flagged.equals(blunders) ? SUCCESS : flagged.stream().allMatch(blunders::get) ? MISS : WRONG;
    }
}
