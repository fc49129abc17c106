package org.geoadjust.formats.internal.exchange;

import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.jobs.internal.input.Column;
import org.jspecify.annotations.Nullable;

/** A traverse of STAR*NET, from TB to TE. A leg's line does not name its target: the next line does. */
final class StarnetTraverse {
    private final StarnetOptions options;
    private final StarnetObservations observations;
    private String back;
    private double backBearing = Double.NaN;
    private @Nullable StarnetLine leg;

    StarnetTraverse(StarnetLine begin, StarnetOptions options, StarnetObservations observations) {
        this.options = options;
        this.observations = observations;
        begin.requireAtMost(2);
        back = begin.word(1);
        if (StarnetOptions.isBearing(back)) {
            backBearing = options.bearing(begin, back);
        } else if (back.isEmpty() && !options.map) {
            throw begin.source.fault("TB needs a backsight or a bearing.");
        }
    }

    /** Reads a T or a TE. */
    void read(StarnetLine line) {
        String at = line.word(1);
        if (at.isEmpty()) {
            throw line.source.fault("it needs a station.");
        }
        if (leg != null) {
            boolean bearing = options.map || !Double.isNaN(backBearing);
            // A whole turn keeps a backsight due north apart from none.
            double turn = options.map || !bearing ? 0 : backBearing + Angles.CIRCLE;
            observations.all(
                    leg,
                    new StarnetObservations.Angle(
                            bearing ? ObservationType.BEARING : ObservationType.ANGLE, bearing ? "" : back, "", turn),
                    leg.word(1),
                    at);
            back = leg.word(1);
            backBearing = Double.NaN;
        }
        leg = line;
        if (line.code().equals("TE") && !line.word(2).isEmpty()) {
            close(line, at);
        }
    }

    private void close(StarnetLine line, String at) {
        line.requireAtMost(5);
        String target = line.word(3);
        if (target.isEmpty() || options.map) {
            throw line.source.fault("a closing angle needs its target, and is not read under .MAPMODE.");
        }
        DraftRow row;
        if (StarnetOptions.isBearing(target)) {
            row = observations.angleRow(
                    line, new StarnetObservations.Angle(ObservationType.BEARING, "", "", Angles.CIRCLE), at, back);
            row.set(Column.VALUE, FieldBook.wrapped(options.bearing(line, target) - row.number(Column.VALUE)));
        } else {
            row = observations.angleRow(
                    line, new StarnetObservations.Angle(ObservationType.ANGLE, back, "", 0), at, target);
        }
        observations.weight(line, row, line.word(4));
    }
}
