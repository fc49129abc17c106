package org.geoadjust.jobs.internal.proof;

/** Where a simulated job lies, and what an instrument would measure there. Positions are east, north and height. */
public enum Ground {
    /** A local Cartesian system with no CRS. */
    PLANE(1000, 5000),

    /** ETRS89 / UTM zone 32N, 120 km from its central meridian. */
    PROJECTED(620_000, 5_400_000);

    private static final double MAJOR_AXIS = 6_378_137;
    private static final double FLATTENING = 1 / 298.257222101;

    /** A point in space, and the unit vectors east, north and up there. */
    record Spot(double[] at, double[][] axes) {
        double[] vectorTo(Spot other) {
            return new double[] {other.at[0] - at[0], other.at[1] - at[1], other.at[2] - at[2]};
        }

        /** East, north and up in this point's horizon. */
        double[] sightTo(Spot other) {
            double[] vector = vectorTo(other);
            double[] local = new double[3];
            for (int axis = 0; axis < 3; axis++) {
                for (int k = 0; k < 3; k++) {
                    local[axis] += axes[axis][k] * vector[k];
                }
            }
            return local;
        }
    }

    final double east;
    final double north;

    Ground(double east, double north) {
        this.east = east;
        this.north = north;
    }

    /** The point that stands some height above a mark. */
    Spot spot(double[] mark, double above) {
        double height = mark[2] + above;
        if (this == PLANE) {
            return new Spot(new double[] {mark[0], mark[1], height}, new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
        }
        double[] geodetic = unproject(mark[0], mark[1]);
        double sinLat = Math.sin(geodetic[0]);
        double cosLat = Math.cos(geodetic[0]);
        double sinLon = Math.sin(geodetic[1]);
        double cosLon = Math.cos(geodetic[1]);
        double e2 = FLATTENING * (2 - FLATTENING);
        double normal = MAJOR_AXIS / Math.sqrt(1 - e2 * sinLat * sinLat);
        double[] up = {cosLat * cosLon, cosLat * sinLon, sinLat};
        return new Spot(
                new double[] {(normal + height) * up[0], (normal + height) * up[1], (normal * (1 - e2) + height) * up[2]
                },
                new double[][] {{-sinLon, cosLon, 0}, {-sinLat * cosLon, -sinLat * sinLon, cosLat}, up});
    }

    /** Latitude and longitude in radians, by Krüger's series in the third flattening. */
    private static double[] unproject(double east, double north) {
        double n = FLATTENING / (2 - FLATTENING);
        double n2 = n * n;
        double n3 = n2 * n;
        double n4 = n2 * n2;
        double radius = 0.9996 * MAJOR_AXIS / (1 + n) * (1 + n2 / 4 + n4 / 64);
        double[] beta = {n / 2 - 2 * n2 / 3 + 37 * n3 / 96, n2 / 48 + n3 / 15, 17 * n3 / 480};
        double[] delta = {
            2 * n - 2 * n2 / 3 - 2 * n3 + 116 * n4 / 45,
            7 * n2 / 3 - 8 * n3 / 5 - 227 * n4 / 45,
            56 * n3 / 15 - 136 * n4 / 35,
            4279 * n4 / 630
        };
        double xi = north / radius;
        double eta = (east - 500_000) / radius;
        double sphereXi = xi;
        double sphereEta = eta;
        for (int j = 1; j <= beta.length; j++) {
            sphereXi -= beta[j - 1] * Math.sin(2 * j * xi) * Math.cosh(2 * j * eta);
            sphereEta -= beta[j - 1] * Math.cos(2 * j * xi) * Math.sinh(2 * j * eta);
        }
        double conformal = Math.asin(Math.sin(sphereXi) / Math.cosh(sphereEta));
        double latitude = conformal;
        for (int j = 1; j <= delta.length; j++) {
            latitude += delta[j - 1] * Math.sin(2 * j * conformal);
        }
        return new double[] {latitude, Math.toRadians(9) + Math.atan2(Math.sinh(sphereEta), Math.cos(sphereXi))};
    }
}
