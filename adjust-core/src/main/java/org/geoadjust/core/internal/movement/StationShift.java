package org.geoadjust.core.internal.movement;

import java.util.Arrays;
import java.util.Optional;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.system.SmallInverse;

/** A station's second position minus its first, with its cofactors. Both are 0 outside the compared {@link Axes}. */
record StationShift(int axes, Vec3 shift, Sym3 cofactors) {
    StationShift {
        shift = Axes.pick(axes, shift, Vec3.ZERO);
        cofactors = masked(cofactors, axes);
    }

    /** From the normal equations of the shift; nothing if they are singular. */
    static Optional<StationShift> solving(int axes, Sym3 normals, Vec3 right) {
        return inverse(normals, axes).map(cofactors -> new StationShift(axes, cofactors.times(right), cofactors));
    }

    /** From one site to another, in the horizon of the first. */
    static Vec3 between(Site first, Site second) {
        Vec3 level = first.horizon().toLocal(second.cartesian().minus(first.cartesian()));
        return new Vec3(
                level.x(), level.y(), second.position().z() - first.position().z());
    }

    private static Sym3 masked(Sym3 matrix, int axes) {
        return matrix.propagated(
                Axes.pick(axes, Vec3.unit(0), Vec3.ZERO),
                Axes.pick(axes, Vec3.unit(1), Vec3.ZERO),
                Axes.pick(axes, Vec3.unit(2), Vec3.ZERO));
    }

    private static Optional<Sym3> inverse(Sym3 matrix, int axes) {
        double[] c = new double[9];
        Arrays.setAll(
                c, k -> Axes.has(axes, k / 3) && Axes.has(axes, k % 3) ? matrix.get(k / 3, k % 3) : k % 4 == 0 ? 1 : 0);
        return SmallInverse.invert(c, 0, 3)
                ? Optional.of(masked(new Sym3(c[0], c[1], c[2], c[4], c[5], c[8]), axes))
                : Optional.empty();
    }

    /** The shift's square in the metric of its cofactors; NaN where conditions leave it no freedom in some direction. */
    double square() {
        return inverse(cofactors, axes)
                .map(weights -> weights.times(shift).dot(shift))
                .orElse(Double.NaN);
    }

    /** The largest eigenvalue of the cofactors, by the trigonometric solution of their characteristic cubic. */
    double largestCofactor() {
        double mean = (cofactors.xx() + cofactors.yy() + cofactors.zz()) / 3;
        Sym3 rest = cofactors.minus(Sym3.diagonal(mean, mean, mean));
        Vec3 a = rest.times(Vec3.unit(0));
        Vec3 b = rest.times(Vec3.unit(1));
        Vec3 c = rest.times(Vec3.unit(2));
        double spread = Math.sqrt((a.dot(a) + b.dot(b) + c.dot(c)) / 6);
        if (spread <= 1e-12 * mean) {
            return mean;
        }
        double cosine = a.dot(b.cross(c)) / (2 * spread * spread * spread);
        return mean + 2 * spread * Math.cos(Math.acos(Math.max(-1, Math.min(1, cosine))) / 3);
    }
}
