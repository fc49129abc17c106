package org.geoadjust.core.internal.geodesy;

/** A symmetric 3 by 3 matrix, such as a covariance. */
public record Sym3(double xx, double xy, double xz, double yy, double yz, double zz) {
    public static final Sym3 ZERO = diagonal(0, 0, 0);

    public static Sym3 diagonal(double xx, double yy, double zz) {
        return new Sym3(xx, 0, 0, yy, 0, zz);
    }

    /** v·vᵀ. */
    public static Sym3 square(Vec3 v) {
        return new Sym3(v.x() * v.x(), v.x() * v.y(), v.x() * v.z(), v.y() * v.y(), v.y() * v.z(), v.z() * v.z());
    }

    public double get(int row, int column) {
        return switch (Math.min(row, column) * 3 + Math.max(row, column)) {
            case 0 -> xx;
            case 1 -> xy;
            case 2 -> xz;
            case 4 -> yy;
            case 5 -> yz;
            default -> zz;
        };
    }

    /** All nine entries, row after row. */
    public double[] toArray() {
        return new double[] {xx, xy, xz, xy, yy, yz, xz, yz, zz};
    }

    /** A row, or the equal column. */
    public Vec3 row(int index) {
        return index == 0 ? new Vec3(xx, xy, xz) : index == 1 ? new Vec3(xy, yy, yz) : new Vec3(xz, yz, zz);
    }

    public Sym3 plus(Sym3 other) {
        return new Sym3(xx + other.xx, xy + other.xy, xz + other.xz, yy + other.yy, yz + other.yz, zz + other.zz);
    }

    public Sym3 minus(Sym3 other) {
        return plus(other.times(-1));
    }

    public Sym3 times(double factor) {
        return new Sym3(xx * factor, xy * factor, xz * factor, yy * factor, yz * factor, zz * factor);
    }

    public Vec3 times(Vec3 v) {
        return new Vec3(
                xx * v.x() + xy * v.y() + xz * v.z(),
                xy * v.x() + yy * v.y() + yz * v.z(),
                xz * v.x() + yz * v.y() + zz * v.z());
    }

    /** The covariance of the three linear functions whose coefficients are given. */
    public Sym3 propagated(Vec3 first, Vec3 second, Vec3 third) {
        Vec3 a = times(first);
        Vec3 b = times(second);
        return new Sym3(
                a.dot(first),
                a.dot(second),
                a.dot(third),
                b.dot(second),
                b.dot(third),
                times(third).dot(third));
    }
}
