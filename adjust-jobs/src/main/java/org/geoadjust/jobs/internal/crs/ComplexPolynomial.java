package org.geoadjust.jobs.internal.crs;

import org.geoadjust.core.internal.geodesy.Vec3;

/** A polynomial of a complex number, whose real and imaginary parts are the x and y of a vector. */
final class ComplexPolynomial {
    private final double[] parts;

    /** @param parts the real and the imaginary part of each coefficient, from the constant up */
    ComplexPolynomial(double... parts) {
        this.parts = parts.clone();
    }

    Vec3 at(Vec3 number) {
        double real = 0;
        double imaginary = 0;
        for (int i = parts.length - 2; i >= 0; i -= 2) {
            double next = real * number.x() - imaginary * number.y() + parts[i];
            imaginary = real * number.y() + imaginary * number.x() + parts[i + 1];
            real = next;
        }
        return new Vec3(real, imaginary, 0);
    }
}
