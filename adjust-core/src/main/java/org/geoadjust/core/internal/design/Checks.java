package org.geoadjust.core.internal.design;

import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.model.Equation;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.solver.HalfSolution;
import org.geoadjust.core.internal.system.Equations;
import org.geoadjust.core.internal.system.SmallInverse;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.Unknowns;

/**
 * How much redundancy a new observation would give to the errors of the gaps.
 *
 * <p>An error e shifts the unknowns by d = Q·AᵀPe. New rows a with covariance c see that as a·d, and give e the
 * redundancy (a·d)ᵀ(c + a·Q·aᵀ)⁻¹(a·d). Most errors move only the stations beside them, and sparse products find
 * those. A random mix of all unchecked errors shows when others are seen too; only then, and for weak observations, which have no such bounds, is a full solve needed.
 */
final class Checks {
    /** Full solves times columns in one round: some ten seconds. After that, only nearby gaps are counted. */
    private static final double MOST_WORK = 3e8;

    private final Solution solution;
    private final SystemLayout layout;
    private final List<Gap> gaps;
    private final Map<Gap.Fault, HalfSolution> halves = new IdentityHashMap<>();
    private final Map<Gap.Fault, Double> shareInMix = new IdentityHashMap<>();
    private final double[] mixedShift;
    private final boolean strengthening;
    private double work;

    /** One row of the design matrix. */
    private record Row(int[] columns, double[] partials) {
        double dot(double[] vector) {
            return IntStream.range(0, columns.length)
                    .mapToDouble(k -> partials[k] * vector[columns[k]])
                    .sum();
        }
    }

    Checks(Solution solution, List<Gap> gaps) {
        this.solution = solution;
        this.gaps = gaps;
        layout = solution.fit().layout();
        mixedShift = shiftByMix(new SplittableRandom(1));
        strengthening = gaps.stream().anyMatch(gap -> !gap.unchecked());
    }

    private double[] shiftByMix(SplittableRandom random) {
        double[] pull = new double[layout.unknowns().columns()];
        for (Gap gap : gaps) {
            for (Gap.Fault error : gap.unchecked() ? gap.errors() : List.<Gap.Fault>of()) {
                double share = random.nextDouble(1, 2) * (random.nextBoolean() ? 1 : -1);
                shareInMix.put(error, share);
                for (int k = 0; k < error.columns().length; k++) {
                    pull[error.columns()[k]] += share * error.pull()[k];
                }
            }
        }
        return solution.cofactorsTimes(pull);
    }

    /**
     * By gap, the redundancy that each of its errors gains; gaps that gain nothing may be left out.
     *
     * @param nearby indices of the gaps at the candidate's stations
     */
    Map<Integer, double[]> gains(Candidate candidate, Collection<Integer> nearby) {
        Reading reading = candidate.observation().reading();
        int[] components = IntStream.range(0, reading.size())
                .filter(k -> !Double.isNaN(reading.value(k)))
                .toArray();
        List<Row> rows = Arrays.stream(components)
                .mapToObj(component -> row(candidate, component))
                .toList();
        List<HalfSolution> own = rows.stream()
                .map(row -> solution.half(row.columns(), row.partials()))
                .toList();
        int m = rows.size();
        double[] weight = new double[m * m];
        for (int k = 0; k < weight.length; k++) {
            weight[k] = reading.covariance(components[k / m], components[k % m])
                    + own.get(k / m).dot(own.get(k % m));
        }
        if (!SmallInverse.invert(weight, 0, m)) {
            return Map.of();
        }
        Function<Gap.Fault, double[]> seen =
                error -> own.stream().mapToDouble(half(error)::dot).toArray();
        Collection<Integer> counted = nearby;
        if (work < MOST_WORK && (strengthening || seesMore(rows, seen, nearby, weight))) {
            List<double[]> shifts = rows.stream().map(this::solved).toList();
            seen = error -> shifts.stream().mapToDouble(error::dot).toArray();
            counted = IntStream.range(0, gaps.size()).boxed().toList();
        }
        Map<Integer, double[]> gains = new TreeMap<>();
        for (int gap : counted) {
            double[] gain = gaps.get(gap).errors().stream()
                    .map(seen)
                    .mapToDouble(change -> squares(change, weight))
                    .toArray();
            if (Doubles.largest(gain) > Reliability.NO_CHECK) {
                gains.put(gap, gain);
            }
        }
        return gains;
    }

    private boolean seesMore(
            List<Row> rows, Function<Gap.Fault, double[]> seen, Collection<Integer> nearby, double[] weight) {
        double[] unexplained =
                rows.stream().mapToDouble(row -> row.dot(mixedShift)).toArray();
        for (int gap : nearby) {
            for (Gap.Fault error : gaps.get(gap).errors()) {
                Doubles.add(unexplained, -shareInMix.getOrDefault(error, 0.0), seen.apply(error));
            }
        }
        return squares(unexplained, weight) > Reliability.NO_CHECK;
    }

    private static double squares(double[] change, double[] weight) {
        double sum = 0;
        for (int k = 0; k < weight.length; k++) {
            sum += change[k / change.length] * weight[k] * change[k % change.length];
        }
        return sum;
    }

    private HalfSolution half(Gap.Fault error) {
        if (halves.size() > 10_000) {
            halves.clear();
        }
        return halves.computeIfAbsent(error, key -> solution.half(key.columns(), key.pull()));
    }

    private double[] solved(Row row) {
        double[] dense = new double[layout.unknowns().columns()];
        for (int k = 0; k < row.columns().length; k++) {
            dense[row.columns()[k]] += row.partials()[k];
        }
        work += dense.length + 30.0 * gaps.size();
        return solution.cofactorsTimes(dense);
    }

    private Row row(Candidate candidate, int component) {
        Observation model = layout.network().observations().get(candidate.model());
        // A line without positions is only ever repeated, and then shares its length.
        Observation observation =
                model.isProfile() ? candidate.observation().inProfile(model.third()) : candidate.observation();
        Unknowns unknowns = layout.unknowns();
        Scene scene = Equations.scene(
                layout.network(), solution.fit().equations().estimate().sites(), observation);
        Equation equation = observation.type().evaluate(scene, component);
        IntList columns = new IntList();
        double[] partials = new double[3 * Figure.MOST_ENDS + 1];
        for (int k = 0; k < 3 * observation.ends(); k++) {
            int column = unknowns.column(observation.station(k / 3), k % 3);
            if (column >= 0) {
                // Two ends may name the same station.
                int place = 0;
                while (place < columns.size() && columns.get(place) != column) {
                    place++;
                }
                if (place == columns.size()) {
                    columns.add(column);
                }
                partials[place] += equation.byEnd(k / 3).get(k % 3);
            }
        }
        if (observation.role() == Role.CIRCLE_READING) {
            partials[columns.size()] = -1;
            columns.add(unknowns.start(unknowns.setBlock(unknowns.setOf(candidate.model()))));
        }
        return new Row(columns.toArray(), Arrays.copyOf(partials, columns.size()));
    }
}
