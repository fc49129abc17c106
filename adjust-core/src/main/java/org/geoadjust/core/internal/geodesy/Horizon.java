package org.geoadjust.core.internal.geodesy;

/** The unit vectors east, north and up at a place, in Cartesian axes. Each station has one, so it is a single object. */
public record Horizon(
        double eastX,
        double eastY,
        double eastZ,
        double northX,
        double northY,
        double northZ,
        double upX,
        double upY,
        double upZ) {
    public static final Horizon PLANE = new Horizon(1, 0, 0, 0, 1, 0, 0, 0, 1);

    /** In geocentric axes; radians. */
    public static Horizon at(double longitude, double latitude) {
        double sinLon = Math.sin(longitude);
        double cosLon = Math.cos(longitude);
        double sinLat = Math.sin(latitude);
        double cosLat = Math.cos(latitude);
        return new Horizon(
                -sinLon,
                cosLon,
                0,
                -sinLat * cosLon,
                -sinLat * sinLon,
                cosLat,
                cosLat * cosLon,
                cosLat * sinLon,
                sinLat);
    }

    public Vec3 east() {
        return new Vec3(eastX, eastY, eastZ);
    }

    public Vec3 north() {
        return new Vec3(northX, northY, northZ);
    }

    public Vec3 up() {
        return new Vec3(upX, upY, upZ);
    }

    public Vec3 axis(int index) {
        return index == 0 ? east() : index == 1 ? north() : up();
    }

    /** A Cartesian axis in this horizon. */
    public Vec3 toLocal(int axis) {
        return axis == 0
                ? new Vec3(eastX, northX, upX)
                : axis == 1 ? new Vec3(eastY, northY, upY) : new Vec3(eastZ, northZ, upZ);
    }

    public Vec3 toLocal(Vec3 cartesian) {
        double x = cartesian.x();
        double y = cartesian.y();
        double z = cartesian.z();
        return new Vec3(
                eastX * x + eastY * y + eastZ * z, northX * x + northY * y + northZ * z, upX * x + upY * y + upZ * z);
    }

    public Vec3 toCartesian(Vec3 local) {
        double east = local.x();
        double north = local.y();
        double up = local.z();
        return new Vec3(
                eastX * east + northX * north + upX * up,
                eastY * east + northY * north + upY * up,
                eastZ * east + northZ * north + upZ * up);
    }

    public Sym3 toLocal(Sym3 cartesian) {
        return cartesian.propagated(east(), north(), up());
    }

    public Sym3 toCartesian(Sym3 local) {
        return local.propagated(toLocal(0), toLocal(1), toLocal(2));
    }
}
