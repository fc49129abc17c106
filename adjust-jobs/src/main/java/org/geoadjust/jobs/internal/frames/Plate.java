package org.geoadjust.jobs.internal.frames;

import java.util.Arrays;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A tectonic plate with its rotation in milliarcseconds a year, from the ITRF2020 plate motion model (Altamimi et al.
 * 2023) as PROJ lists it. The model's origin rate is left out.
 */
public enum Plate {
    AMUR(-0.131, -0.551, 0.837),
    ANTA(-0.269, -0.312, 0.678),
    ARAB(1.129, -0.146, 1.438),
    AUST(1.487, 1.175, 1.223),
    CARB(0.207, -1.422, 0.726),
    EURA(-0.085, -0.519, 0.753),
    INDI(1.137, 0.013, 1.444),
    NAZC(-0.327, -1.561, 1.605),
    NOAM(0.045, -0.666, -0.098),
    NUBI(0.090, -0.585, 0.717),
    PCFC(-0.404, 1.021, -2.154),
    SOAM(-0.261, -0.282, -0.157),
    SOMA(-0.081, -0.719, 0.864);

    @SuppressWarnings("ImmutableEnumChecker")
    private final Vec3 rotation;

    Plate(double x, double y, double z) {
        rotation = new Vec3(x, y, z).times(Helmert.MILLIARCSECOND);
    }

    /** In any letter case; null if there is none of that name. */
    public static @Nullable Plate named(String name) {
        for (Plate plate : values()) {
            if (plate.name().equalsIgnoreCase(name)) {
                return plate;
            }
        }
        return null;
    }

    /** For a message. */
    public static String known() {
        return String.join(", ", Arrays.stream(values()).map(Plate::name).toList());
    }

    /**
     * Of a geocentric point on it, in metres a year.
     *
     * @param route from ITRF2020 to the frame in which the velocity is wanted
     */
    public Vec3 velocity(Vec3 point, FrameRoute route) {
        return rotation.cross(point).plus(route.rate(point));
    }
}
