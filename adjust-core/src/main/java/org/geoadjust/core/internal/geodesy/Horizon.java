package org.geoadjust.core.internal.geodesy;

/**
 * The unit vectors east, north and up at a place, in Cartesian axes. Each station has one, so it keeps only the sines and
 * cosines of which they are made.
 */
public record Horizon(double sinLon, double cosLon, double sinLat, double cosLat) {
    /** The Cartesian axes themselves, which are the horizon of the north pole at 90° west. */
    public static final Horizon PLANE = new Horizon(-1, 0, 1, 0);

    /** In geocentric axes; radians. */
    public static Horizon at(double longitude, double latitude) {
        return new Horizon(Math.sin(longitude), Math.cos(longitude), Math.sin(latitude), Math.cos(latitude));
    }

    public Vec3 east() {
        return new Vec3(-sinLon, cosLon, 0);
    }

    public Vec3 north() {
        return new Vec3(northX(), northY(), cosLat);
    }

    public Vec3 up() {
        return new Vec3(upX(), upY(), sinLat);
    }

    /** The 0 here and in {@link #upY} keeps a negative zero, which could turn an azimuth, out of the plane's axes. */
    private double northX() {
        return 0 - sinLat * cosLon;
    }

    private double northY() {
        return -sinLat * sinLon;
    }

    private double upX() {
        return cosLat * cosLon;
    }

    private double upY() {
        return 0 + cosLat * sinLon;
    }

    public Vec3 axis(int index) {
        return index == 0 ? east() : index == 1 ? north() : up();
    }

    /** A Cartesian axis in this horizon. */
    public Vec3 toLocal(int axis) {
        return axis == 0
                ? new Vec3(-sinLon, northX(), upX())
                : axis == 1 ? new Vec3(cosLon, northY(), upY()) : new Vec3(0, cosLat, sinLat);
    }

    public Vec3 toLocal(Vec3 cartesian) {
        double x = cartesian.x();
        double y = cartesian.y();
        double z = cartesian.z();
        return new Vec3(
                -sinLon * x + cosLon * y + 0 * z,
                northX() * x + northY() * y + cosLat * z,
                upX() * x + upY() * y + sinLat * z);
    }

    public Vec3 toCartesian(Vec3 local) {
        double east = local.x();
        double north = local.y();
        double up = local.z();
        return new Vec3(
                -sinLon * east + northX() * north + upX() * up,
                cosLon * east + northY() * north + upY() * up,
                0 * east + cosLat * north + sinLat * up);
    }

    public Sym3 toLocal(Sym3 cartesian) {
        return cartesian.propagated(east(), north(), up());
    }

    public Sym3 toCartesian(Sym3 local) {
        return local.propagated(toLocal(0), toLocal(1), toLocal(2));
    }
}
