package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.system.Unknowns;

/**
 * Adds chance × δδᵀ to the covariance of each station for each alternative, where δ is how far that set of faults would
 * move the station. Each δ costs a solve, so alternatives share one. For different parts that is exact. In one large part,
 * those that share a solve lie in different windows and get random signs, so their products cancel on average.
 */
final class Widening {
    /** A part with several windows takes no more solves than this, or than its fullest window has alternatives. */
    private static final int SOLVES = 12;

    /** In square metres. */
    private static final double NOTHING = 1e-14;

    private record Placed(Weighing.Alternative alternative, double factor) {}

    private Widening() {}

    /** By station index. */
    static Map<Integer, Sym3> of(Solution solution, List<Weighing> weighings, Progress progress) {
        Fit fit = solution.fit();
        Unknowns unknowns = fit.layout().unknowns();
        int stations = fit.layout().network().stations().size();
        Sym3[] sums = new Sym3[stations];
        for (List<Placed> batch : batches(weighings)) {
            progress.checkCancelled();
            double[] errors = new double[fit.v().length];
            Map<Integer, Vec3> ofMarks = new HashMap<>();
            batch.forEach(placed -> add(placed, errors, ofMarks));
            double[] shift = solution.cofactorsTimes(
                    fit.equations().transposedTimes(fit.weightMatrix().times(errors)));
            for (int station = 0; station < stations; station++) {
                // Errors that are taken out move the free stations against them, but a mark moves with its own.
                Vec3 d = unknowns.ofStation(station, shift);
                if (unknowns.free(station) != Axes.XYZ) {
                    d = d.minus(ofMarks.getOrDefault(station, Vec3.ZERO));
                }
                if (d.dot(d) > NOTHING) {
                    Sym3 square = Sym3.square(d);
                    sums[station] = sums[station] == null ? square : sums[station].plus(square);
                }
            }
        }
        Map<Integer, Sym3> widening = new HashMap<>();
        for (int station = 0; station < stations; station++) {
            if (sums[station] != null) {
                widening.put(station, sums[station]);
            }
        }
        return widening;
    }

    private static List<List<Placed>> batches(List<Weighing> weighings) {
        int most = weighings.stream()
                .mapToInt(weighing -> weighing.alternatives().size())
                .reduce(SOLVES, Math::max);
        List<List<Placed>> batches = new ArrayList<>();
        Map<Integer, Integer> counts = new HashMap<>();
        SplittableRandom random = new SplittableRandom(1);
        for (Weighing weighing : weighings) {
            for (Weighing.Alternative alternative : weighing.alternatives()) {
                int slot = (counts.merge(weighing.part(), 1, Integer::sum) - 1) % most;
                if (slot == batches.size()) {
                    batches.add(new ArrayList<>());
                }
                double factor = Math.sqrt(alternative.chance());
                batches.get(slot).add(new Placed(alternative, random.nextBoolean() ? factor : -factor));
            }
        }
        return batches;
    }

    private static void add(Placed placed, double[] errors, Map<Integer, Vec3> ofMarks) {
        SearchWindow window = placed.alternative().window();
        double[] amounts = placed.alternative().errors();
        for (int term = 0; term < amounts.length; term++) {
            if (amounts[term] != 0) {
                window.pattern(term).addTo(errors, placed.factor() * amounts[term]);
            }
        }
        for (int f = 0; f < window.size(); f++) {
            SuspectedFault suspect = window.suspect(f);
            for (int k = 0; suspect.kind() == FaultKind.HELD_MARK && k < suspect.sizes(); k++) {
                Vec3 move = Vec3.unit(suspect.axes()[k]).times(placed.factor() * amounts[window.term(f, k)]);
                ofMarks.merge(suspect.station(), move, Vec3::plus);
            }
        }
    }
}
