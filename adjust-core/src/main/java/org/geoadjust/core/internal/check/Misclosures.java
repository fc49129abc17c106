package org.geoadjust.core.internal.check;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.model.Equation;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Occupation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Refraction;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.Equations;

/** Compares observations with what some positions of their stations imply. */
public final class Misclosures {

    private final Network network;
    private final Site[] sites;
    private final Refraction refraction;

    public Misclosures(Network network, Site[] sites, Settings settings) {
        this.network = network;
        this.sites = sites;
        refraction = settings.get(ModelOptions.REFRACTION);
    }

    public Site site(int station) {
        return sites[station];
    }

    /** The computed value of a component, with its derivatives; for a direction, without the orientation. */
    public Equation equation(Observation row, int component) {
        ObservationType type = row.type();
        Scene scene = Equations.scene(network, sites, row);
        double coefficient = refraction.of(row);
        return coefficient != 0
                ? Effect.REFRACTION
                        .apply(coefficient, type, scene, axis -> type.evaluate(scene, axis))
                        .apply(component)
                : type.evaluate(scene, component);
    }

    /** Observed minus computed. A scalar is in x, and what was not observed is 0. A direction is not oriented. */
    public Vec3 of(Observation row) {
        if (row.reading() instanceof Reading.Vector vector) {
            Vec3 computed = new Vec3(
                    equation(row, 0).value(),
                    equation(row, 1).value(),
                    equation(row, 2).value());
            return Axes.pick(Axes.known(vector.value()), vector.value().minus(computed), Vec3.ZERO);
        }
        return wrapped(row, new Vec3(row.reading().value(0) - equation(row, 0).value(), 0, 0));
    }

    /** The same for several, with each set of directions among them oriented by its median. */
    public Vec3[] oriented(List<Observation> rows, Progress progress) {
        Vec3[] misclosures = new Vec3[rows.size()];
        Parallel.ranges(rows.size(), progress, (from, to) -> {
            for (int k = from; k < to; k++) {
                misclosures[k] = of(rows.get(k));
            }
        });
        for (IntList set : sets(rows)) {
            Vec3 zero = new Vec3(
                    Angles.median(
                            set.stream().mapToDouble(k -> misclosures[k].x()).toArray()),
                    0,
                    0);
            set.stream().forEach(k -> misclosures[k] = wrapped(rows.get(k), misclosures[k].minus(zero)));
        }
        return misclosures;
    }

    /** The indices of each set of directions. */
    static Collection<IntList> sets(List<Observation> rows) {
        Map<Occupation, IntList> sets = new HashMap<>();
        for (int k = 0; k < rows.size(); k++) {
            if (rows.get(k).role() == Role.CIRCLE_READING) {
                sets.computeIfAbsent(Occupation.of(rows.get(k)), set -> new IntList())
                        .add(k);
            }
        }
        return sets.values();
    }

    static Vec3 wrapped(Observation row, Vec3 difference) {
        return row.type().quantity() == Quantity.ANGLE
                ? new Vec3(row.type().range().difference(difference.x()), 0, 0)
                : difference;
    }
}
