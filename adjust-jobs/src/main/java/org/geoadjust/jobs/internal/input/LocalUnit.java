package org.geoadjust.jobs.internal.input;

import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.LengthUnit;

/** Without a CRS, nothing says whether coordinates are in feet like the other lengths, or in metres. The data may. */
final class LocalUnit {
    private static final int SAMPLE = 1000;

    /** The two readings differ by a factor of 3.28, so rough coordinates cannot blur them. */
    private static final double TOLERANCE = 0.1;

    private LocalUnit() {}

    /** Whether the coordinates, which were read in this unit, would fit the measured lengths if they were metres. */
    static boolean fitsMetres(Network network, LengthUnit unit) {
        double[] ratios = network.observations().stream()
                .filter(observation -> observation.active() && observation.ends() == 2)
                .mapToDouble(observation -> ratio(network, observation))
                .filter(Double::isFinite)
                .limit(SAMPLE)
                .toArray();
        return ratios.length > 0 && Math.abs(Medians.of(ratios) / unit.metres() - 1) < TOLERANCE;
    }

    /** The length between the given positions over the measured one, or NaN. */
    private static double ratio(Network network, Observation observation) {
        Vec3 line = network.stations()
                .get(observation.to())
                .position()
                .minus(network.stations().get(observation.from()).position());
        Reading reading = observation.reading();

        return switch (observation.role()) {
            case RISE -> line.z() / reading.value(0);
            case SLOPE_DISTANCE -> line.length() / reading.value(0);
            case VECTOR -> Math.hypot(line.x(), line.y()) / Math.hypot(reading.value(0), reading.value(1));
            case LEVEL_DISTANCE -> Math.hypot(line.x(), line.y()) / reading.value(0);
            default -> Double.NaN;
        };
    }
}
