package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.jspecify.annotations.Nullable;

/** The sights from one station whose directions are known relative to each other, or to north. */
final class Bundle {
    enum Zero {
        UNKNOWN,
        TRUE_NORTH,
        GRID_NORTH
    }

    final int station;
    final Zero zero;

    final Sightings readings = new Sightings();

    /** The largest standard deviation among its readings. */
    double sigma;

    /** For the stations that are taped from a line, its far end, which reads zero; else −1. */
    int lineEnd = -1;

    /** Its orientation on the world's board, which is asked for so often that it is kept here. */
    Board.@Nullable Orientation inWorld;

    private Bundle(int station, Zero zero) {
        this.station = station;
        this.zero = zero;
    }

    /** Sets of directions and angles that share a target become one bundle. Each measurement line has its own. */
    static List<Bundle> of(int station, List<Observation> rows, PolarPairs pairs) {
        Map<Integer, Bundle> lines = new LinkedHashMap<>();
        Map<Object, Bundle> sets = new LinkedHashMap<>();
        for (Observation row : rows) {
            PolarPairs.Turn turn = row.from() == station ? pairs.turn(row) : null;
            if (turn != null) {
                Bundle line = lines.computeIfAbsent(row.third(), end -> new Bundle(station, Zero.UNKNOWN));
                line.lineEnd = row.third();
                line.readings.add(row.third(), 0.0);
                line.readings.add(row.to(), turn.angle());
                line.sigma = Math.max(line.sigma, turn.sigma());
            } else if (row.from() == station && row.role().isHorizontalSight()) {
                Zero zero = zero(row.role());
                Object key =
                        row.role() == Role.CORNER_ANGLE ? sets.size() : zero == Zero.UNKNOWN ? row.session() : zero;
                Bundle set = sets.computeIfAbsent(key, unused -> new Bundle(station, zero));
                if (row.role() == Role.CORNER_ANGLE) {
                    set.readings.add(row.back(), 0.0);
                }
                set.readings.add(row.to(), row.reading().value(0));
                set.sigma = Math.max(set.sigma, Ties.sigma(row));
            }
        }
        List<Bundle> bundles = new ArrayList<>();
        for (Bundle set : sets.values()) {
            Bundle joined = set;
            for (int k = bundles.size() - 1; k >= 0; k--) {
                if (bundles.get(k).absorb(joined)) {
                    joined = bundles.remove(k);
                }
            }
            bundles.add(joined);
        }
        bundles.addAll(lines.values());
        return bundles;
    }

    private static Zero zero(Role role) {
        return switch (role) {
            case TRUE_AZIMUTH -> Zero.TRUE_NORTH;
            case GRID_AZIMUTH -> Zero.GRID_NORTH;
            default -> Zero.UNKNOWN;
        };
    }

    private boolean absorb(Bundle other) {
        double[] offsets = other.readings
                .targets()
                .mapToDouble(target -> readings.of(target) - other.readings.of(target))
                .filter(Double::isFinite)
                .toArray();
        if (offsets.length == 0 || zero != Zero.UNKNOWN || other.zero != Zero.UNKNOWN) {
            return false;
        }
        double offset = Angles.median(offsets);
        sigma = Math.max(sigma, other.sigma);
        other.readings.targets().forEach(target -> readings.add(target, other.readings.of(target) + offset));
        return true;
    }
}
