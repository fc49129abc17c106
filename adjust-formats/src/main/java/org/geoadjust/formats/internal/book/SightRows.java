package org.geoadjust.formats.internal.book;

import java.util.HashMap;
import java.util.Map;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.DefaultSigma;

/** Makes observations of the sights. The ordinary input reduces face two, except in bearings. */
final class SightRows {
    private final FieldBook book;
    private final ObservationType bearing;

    /** What {@code --sigma} says of directions, which holds too where they become bearings; else NaN. */
    private final double circleSigma;

    private SightRows(FieldBook book, ObservationType bearing) {
        Settings settings = book.draft.settings();
        DefaultSigma given = DefaultSigma.byType(settings).get(ObservationType.DIRECTION);
        circleSigma =
                given == null ? Double.NaN : given.at(0, Units.of(settings).ofSigma(Quantity.ANGLE));
        this.book = book;
        this.bearing = bearing;
    }

    /** @param bearing the type of an oriented direction */
    static void add(FieldBook book, ObservationType bearing) {
        SightRows rows = new SightRows(book, bearing);
        Map<InstrumentSet, String> sessions = new HashMap<>();
        for (InstrumentSet set : book.sets) {
            InstrumentSet circle = set.joined == null ? set : set.joined;
            if (!set.sights.isEmpty()) {
                String session = sessions.computeIfAbsent(circle, first -> book.newSession(first.origin));
                set.sights.forEach(sight -> rows.add(set, circle.orientation, session, sight));
            }
        }
    }

    private void add(InstrumentSet set, double orientation, String session, Sight sight) {
        if (!Double.isNaN(sight.direction)) {
            if (sight.isBearing || !Double.isNaN(orientation)) {
                double value = sight.faceOne() + (sight.isBearing ? 0 : set.turn + orientation);
                row(
                        set,
                        session,
                        sight,
                        bearing,
                        FieldBook.wrapped(value),
                        sight.sigmas.x() > 0 ? sight.sigmas.x() : circleSigma);
            } else {
                double value = set.turn == 0 ? sight.direction : FieldBook.wrapped(sight.direction + set.turn);
                row(set, session, sight, ObservationType.DIRECTION, value, sight.sigmas.x())
                        .set(Column.FACE, sight.isFaceTwo() ? "2" : "1");
            }
        }
        if (!Double.isNaN(sight.zenith)) {
            row(set, session, sight, ObservationType.ZENITH, sight.zenith, sight.sigmas.y())
                    .set(Column.HI, sight.hi)
                    .set(Column.HT, sight.ht);
        }
        if (!Double.isNaN(sight.slope)) {
            row(set, session, sight, ObservationType.SLOPE, sight.slope, sight.sigmas.z())
                    .set(Column.HI, sight.hi)
                    .set(Column.HT, sight.ht);
        } else if (!Double.isNaN(sight.distance)) {
            row(set, session, sight, ObservationType.DISTANCE, sight.distance, sight.sigmas.z());
        }
    }

    private DraftRow row(
            InstrumentSet set, String session, Sight sight, ObservationType type, double value, double sigma) {
        return book.observe(sight.origin, type, set.station, sight.target)
                .set(Column.SESSION, session)
                .set(Column.VALUE, value)
                .set(Column.SIGMA, sigma > 0 ? sigma : Double.NaN)
                .set(Column.ACTIVE, sight.active ? Double.NaN : 0);
    }
}
