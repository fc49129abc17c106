package org.geoadjust.core.internal.start;

import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.network.Station;

/** How far a placed station may be from its true place, as seen from its neighbours. */
final class Roughness {
    /** A mark is not centred better than this, in metres. */
    private static final double HELD = 0.001;

    private static final double LEAST = 0.01;
    /** For an approximate position that no observation can be compared with. */
    private static final double UNCHECKED = 1;

    private static final int SAMPLE = 12;

    private Roughness() {}

    /** In metres: that of its control, or else the largest misfit among some of its observations. */
    static double of(Board board, int station) {
        Station mark = board.ties.network().stations().get(station);
        if (board.isWorld && (mark.controlled() & Axes.XY) == Axes.XY) {
            return HELD
                    + Axes.pick(Axes.known(mark.sigma()) & Axes.XY & ~mark.fix(), mark.sigma(), Vec3.ZERO)
                            .length();
        }
        boolean approximate = board.isWorld && !Double.isNaN(mark.position().x());
        return LEAST
                + board.ties.at(station).stream()
                        .limit(10L * SAMPLE)
                        .filter(row -> board.has(row.from()) && board.has(row.to()))
                        .mapToDouble(row -> misfit(board, row))
                        .filter(Double::isFinite)
                        .limit(SAMPLE)
                        .max()
                        .orElse(approximate ? UNCHECKED : 0);
    }

    private static double misfit(Board board, Observation row) {
        Site from = board.site(row.from());
        Vec3 line = board.offset(from, row.to());
        if (row.reading() instanceof Reading.Vector vector) {
            Vec3 level = Axes.pick(Axes.XY, from.horizon().toLocal(vector.value()), Vec3.ZERO);
            return board.kind == Board.Kind.ORIENTED ? level.minus(line).length() : Double.NaN;
        }
        if (!row.role().isHorizontalSight()) {
            return board.kind == Board.Kind.ANGULAR
                    ? Double.NaN
                    : Math.abs(line.length() - board.ties.range(row) * board.ties.toGround(row, from))
                            + Ties.sigma(row);
        }
        for (Bundle bundle : board.ties.bundles(row.from())) {
            double azimuth = board.orientation(bundle) + bundle.readings.of(row.to());
            if (!Double.isNaN(azimuth)) {
                return line.length() * (Math.abs(Angles.signed(azimuth - Loci.azimuth(line))) + bundle.sigma);
            }
        }
        return Double.NaN;
    }
}
