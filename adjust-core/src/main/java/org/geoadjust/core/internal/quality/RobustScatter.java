package org.geoadjust.core.internal.quality;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Cofactors;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.system.Estimate;
import org.geoadjust.core.internal.system.Unknowns;

/**
 * How much more a robust solution scatters than least squares without the outliers, whose covariance C is known.
 *
 * <p>On clean data the covariance is k²·C, with the method's loss k. The offset δ between the two solutions depends on the
 * residuals alone, and so is independent of the error of least squares: given δ, the mean square error is exactly C + δδᵀ.
 * The loss stands for the usual δ. Whatever exceeds that is added as it is: the pull that Huber's function leaves to a
 * blunder, good observations dropped by ill luck, and all of δ for a method that has no formula for k.
 */
final class RobustScatter {
    /** For a solution that is least squares itself. */
    static final RobustScatter NONE = new RobustScatter(1, new Vec3[0], new double[0]);

    /** The loss explains an offset of up to this many of its own standard deviations. */
    private static final double EXPLAINED = 3;

    /** In standard deviations: a blunder may pull this far, beyond the loss, before the method has broken down. */
    private static final double PULL = 3;

    /** The chance that the loss alone exceeds its allowance anywhere in the network. */
    private static final double FALSE_ALARM = 1e-3;

    private final double loss;

    /** Robust minus least squares: east, north and up by station, and by estimated effect. */
    private final Vec3[] stations;

    private final double[] parameters;

    private RobustScatter(double loss, Vec3[] stations, double[] parameters) {
        this.loss = loss;
        this.stations = stations;
        this.parameters = parameters;
    }

    static RobustScatter of(double loss, Estimate robust, Estimate plain, Unknowns unknowns) {
        Vec3[] stations = new Vec3[robust.sites().length];
        Arrays.setAll(stations, station -> {
            Site site = plain.sites()[station];
            Vec3 offset =
                    site.horizon().toLocal(robust.sites()[station].cartesian().minus(site.cartesian()));
            return Axes.pick(unknowns.free(station), offset, Vec3.ZERO);
        });
        double[] parameters = robust.parameters().clone();
        Doubles.add(parameters, -1, plain.parameters());
        return new RobustScatter(loss, stations, parameters);
    }

    /** The covariance of a station, from that of least squares. */
    Sym3 ofStation(int station, Sym3 plain) {
        return stations.length == 0 ? plain : widened(plain, stations[station]);
    }

    /** The covariance of the difference of two stations, from that of least squares. */
    Sym3 ofPair(int from, int to, Sym3 plain) {
        return stations.length == 0 ? plain : widened(plain, stations[to].minus(stations[from]));
    }

    /** The standard deviation of an estimated effect, from that of least squares. */
    double ofParameter(int index, double plain) {
        return parameters.length == 0 ? plain : Math.hypot(loss * plain, excess(parameters[index], plain * plain));
    }

    /** The standard deviation of a linear function of some stations, from that of least squares. */
    double ofFunction(int[] indices, Vec3[] partials, double plain) {
        double offset = 0;
        for (int k = 0; stations.length > 0 && k < indices.length; k++) {
            offset += partials[k].dot(stations[indices[k]]);
        }
        return Math.hypot(loss * plain, excess(offset, plain * plain));
    }

    private Sym3 widened(Sym3 plain, Vec3 offset) {
        double x = excess(offset.x(), plain.xx());
        double y = excess(offset.y(), plain.yy());
        double z = excess(offset.z(), plain.zz());
        return plain.times(loss * loss).plus(new Sym3(x * x, x * y, x * z, y * y, y * z, z * z));
    }

    private double excess(double offset, double variance) {
        double explained = EXPLAINED * EXPLAINED * (loss * loss - 1) * variance;
        return Math.copySign(Math.sqrt(Math.max(0, offset * offset - explained)), offset);
    }

    /**
     * A warning if some stations lie further from least squares than the loss and the pull of a blunder explain.
     *
     * @param scale what multiplies the roots of the cofactors; luck must not make it less than 1
     */
    Optional<Problem> breakdown(Basis basis, Cofactors cofactors, double scale) {
        Unknowns unknowns = basis.equations().layout().unknowns();
        double limit = PULL
                + Math.sqrt(loss * loss - 1) * Criteria.twoSided(FALSE_ALARM / Math.max(1, unknowns.coordinates()));
        IntPredicate astray = station -> IntStream.range(0, 3).anyMatch(axis -> {
            int column = unknowns.column(station, axis);
            double sd = column < 0 ? 0 : scale * Math.sqrt(cofactors.diagonal(column));
            return sd > 1e-7 && Math.abs(stations[station].get(axis)) > limit * sd;
        });
        List<Integer> worstFirst = IntStream.range(0, stations.length)
                .filter(astray)
                .boxed()
                .sorted(Comparator.comparingDouble(station -> -stations[station].length()))
                .toList();
        if (worstFirst.isEmpty()) {
            return Optional.empty();
        }
        List<String> ids = worstFirst.stream()
                .map(station -> basis.network().stations().get(station).id())
                .toList();
        String distance = Units.of(basis.settings()).describe(Quantity.LENGTH, stations[worstFirst.get(0)].length());
        return Optional.of(Problem.atStations(
                Assessment.BREAKDOWN,
                "The robust method has broken down at " + Words.list(ids) + ": it differs by up to " + distance
                        + " from least squares without the outliers. The standard deviations there are widened by the"
                        + " difference. Use --snoop iterative, or correct the outliers and run again.",
                ids));
    }
}
