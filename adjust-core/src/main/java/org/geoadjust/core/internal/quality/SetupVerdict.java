package org.geoadjust.core.internal.quality;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.system.SmallInverse;

/**
 * What a setup's equations say of its error.
 *
 * @param hidden the directions in which an error would go wholly into the coordinates
 */
record SetupVerdict(Vec3 sensitivity, Vec3 error, double test, List<Vec3> hidden) {
    /** Rejected or down-weighted components may leave a direction with less than this share of the weight. */
    private static final double WEIGHTLESS = 1e-6;

    static SetupVerdict of(SetupEquations equations) {
        Sym3 full = equations.full();
        Sym3 reduced = equations.reduced();
        Vec3 sensitivity = new Vec3(
                share(reduced.xx(), full.xx()), share(reduced.yy(), full.yy()), share(reduced.zz(), full.zz()));
        double[] inverse = reduced.toArray();
        boolean regular = SmallInverse.invert(inverse, 0, 3)
                && inverse[0] * full.xx() * Reliability.NO_CHECK < 1
                && inverse[4] * full.yy() * Reliability.NO_CHECK < 1
                && inverse[8] * full.zz() * Reliability.NO_CHECK < 1;
        if (!regular) {
            return singular(equations, sensitivity);
        }
        Vec3 error = new Sym3(inverse[0], inverse[1], inverse[2], inverse[4], inverse[5], inverse[8])
                .times(equations.pull())
                .times(-1);
        return new SetupVerdict(sensitivity, error, -error.dot(equations.pull()), List.of());
    }

    private static double share(double part, double whole) {
        return whole > 0 ? Math.max(0, Math.min(1, part / whole)) : Double.NaN;
    }

    /**
     * Some direction, along an axis or not, costs nothing. Either nothing checks it, or its components have no weight
     * and it does no harm; then the error cannot be given, but the other directions can still be tested.
     */
    private static SetupVerdict singular(SetupEquations equations, Vec3 sensitivity) {
        double[] scale = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double weight = equations.full().get(axis, axis);
            scale[axis] = weight > 0 ? 1 / Math.sqrt(weight) : 0;
        }
        Sym3 reduced = equations.reduced();
        double most = Math.abs(reduced.xx()) * scale[0] * scale[0]
                + Math.abs(reduced.yy()) * scale[1] * scale[1]
                + Math.abs(reduced.zz()) * scale[2] * scale[2];
        // At the end of a spur no direction costs anything, so the axes serve as well as any others.
        if (most <= Reliability.NO_CHECK && scale[0] * scale[1] * scale[2] > 0) {
            return new SetupVerdict(
                    sensitivity,
                    Vec3.UNKNOWN,
                    Double.NaN,
                    List.of(new Vec3(scale[0], 0, 0), new Vec3(0, scale[1], 0), new Vec3(0, 0, scale[2])));
        }
        return byDirections(equations, sensitivity, scale);
    }

    /** @param scale for each axis, the size of an error that would cost 1 if nothing could yield */
    private static SetupVerdict byDirections(SetupEquations equations, Vec3 sensitivity, double[] scale) {
        DMatrixRMaj scaled = new DMatrixRMaj(3, 3);
        for (int k = 0; k < 9; k++) {
            scaled.data[k] = equations.reduced().get(k / 3, k % 3) * scale[k / 3] * scale[k % 3];
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(3, true, true);
        eigen.decompose(scaled);
        List<Vec3> hidden = new ArrayList<>();
        double test = 0;
        for (int k = 0; k < 3; k++) {
            double[] unit = eigen.getEigenVector(k).data;
            Vec3 direction = new Vec3(unit[0] * scale[0], unit[1] * scale[1], unit[2] * scale[2]);
            double cost = eigen.getEigenvalue(k).real;
            if (cost > Reliability.NO_CHECK) {
                test += Math.pow(direction.dot(equations.pull()), 2) / cost;
            } else if (direction.dot(equations.full().times(direction)) > WEIGHTLESS) {
                hidden.add(direction);
            }
        }
        boolean tested = hidden.isEmpty() && Doubles.largest(scale) > 0;
        return new SetupVerdict(sensitivity, Vec3.UNKNOWN, tested ? test : Double.NaN, hidden);
    }
}
