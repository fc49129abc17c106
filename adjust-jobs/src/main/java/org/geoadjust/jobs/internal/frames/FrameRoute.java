package org.geoadjust.jobs.internal.frames;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Vec3;

/** The transformations that lead from one frame to another. */
public final class FrameRoute {
    /** From a frame to itself. */
    public static final FrameRoute NONE = new FrameRoute(List.of());

    private final List<Helmert> steps;

    private FrameRoute(List<Helmert> steps) {
        this.steps = steps;
    }

    /** The direct step between the two if there is one, else the path through the tree of the others. */
    public static FrameRoute between(Realisation source, Realisation target) {
        List<Helmert> all = Helmert.ALL.stream()
                .flatMap(step -> Stream.of(step, step.reversed()))
                .toList();
        Map<Realisation, List<Helmert>> paths = new EnumMap<>(Map.of(source, List.of()));
        Deque<Realisation> open = new ArrayDeque<>(List.of(source));
        while (!open.isEmpty()) {
            Realisation reached = open.remove();
            List<Helmert> path = Objects.requireNonNull(paths.get(reached));
            for (Helmert step : all) {
                boolean serves = !step.direct() || (reached == source && step.target() == target);
                if (step.source() == reached && serves && !paths.containsKey(step.target())) {
                    paths.put(
                            step.target(),
                            Stream.concat(path.stream(), Stream.of(step)).toList());
                    open.add(step.target());
                }
            }
        }
        return new FrameRoute(Objects.requireNonNull(paths.get(target)));
    }

    public boolean isEmpty() {
        return steps.isEmpty();
    }

    /** Whether it needs a date. */
    public boolean hasRates() {
        return steps.stream().anyMatch(Helmert::hasRates);
    }

    /** The EPSG codes of its steps, in order. */
    public List<Integer> operations() {
        return steps.stream().map(Helmert::epsg).toList();
    }

    /** What it adds to a geocentric point at a date, in metres. */
    public Vec3 shift(Vec3 point, double date) {
        Vec3 sum = Vec3.ZERO;
        for (Helmert step : steps) {
            sum = sum.plus(step.shift(point.plus(sum), date));
        }
        return sum;
    }

    /** What it adds to the velocity of a geocentric point, in metres a year. */
    public Vec3 rate(Vec3 point) {
        Vec3 sum = Vec3.ZERO;
        for (Helmert step : steps) {
            sum = sum.plus(step.rates().at(point));
        }
        return sum;
    }

    /** For a message, such as "from GDA94 to GDA2020 by EPSG operation 8048". It must not be empty. */
    public String describe() {
        return "from " + steps.get(0).source().label() + " to "
                + steps.get(steps.size() - 1).target().label()
                + (steps.size() == 1 ? " by EPSG operation " : " by EPSG operations ")
                + Words.list(operations().stream().map(String::valueOf).toList());
    }
}
