package org.geoadjust.core.internal.network;

import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;

/** A measured value with its precision, in metres or radians. A planned one has zeros for values. */
public sealed interface Reading {
    /** 1, or 3 for a vector. */
    int size();

    /** NaN for a component that was not observed. */
    double value(int component);

    /** 0 where no precision was given, which only a condition or an inactive row may do. */
    double covariance(int a, int b);

    record Scalar(double value, double variance) implements Reading {
        @Override
        public int size() {
            return 1;
        }

        @Override
        public double value(int component) {
            return value;
        }

        @Override
        public double covariance(int a, int b) {
            return variance;
        }
    }

    /** A large network has millions of these, so each is a single object. */
    record Vector(double x, double y, double z, double xx, double xy, double xz, double yy, double yz, double zz)
            implements Reading {
        public Vector(Vec3 value, Sym3 covariance) {
            this(
                    value.x(),
                    value.y(),
                    value.z(),
                    covariance.xx(),
                    covariance.xy(),
                    covariance.xz(),
                    covariance.yy(),
                    covariance.yz(),
                    covariance.zz());
        }

        public Vec3 value() {
            return new Vec3(x, y, z);
        }

        @Override
        public double value(int component) {
            return component == 0 ? x : component == 1 ? y : z;
        }

        public Sym3 covariance() {
            return new Sym3(xx, xy, xz, yy, yz, zz);
        }

        @Override
        public double covariance(int a, int b) {
            return a == b ? (a == 0 ? xx : a == 1 ? yy : zz) : a + b == 1 ? xy : a + b == 2 ? xz : yz;
        }

        @Override
        public int size() {
            return 3;
        }
    }
}
