package org.geoadjust.formats.internal.exchange;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.jobs.internal.input.Column;
import org.jspecify.annotations.Nullable;

/** Enters the measurements on lines of STAR*NET data, with their standard errors and heights. */
final class StarnetObservations {
    /**
     * The first value of a line, before its distance and its vertical.
     *
     * @param turn is added to the value, as where an angle is turned from a bearing
     */
    record Angle(ObservationType type, String back, String session, double turn) {}

    /** The rows of one line that has an angle, a distance and perhaps a vertical. */
    private record Shot(Origin origin, boolean sideShot, List<DraftRow> rows) {}

    private final List<Shot> shots = new ArrayList<>();
    private final FieldBook book;
    private final StarnetOptions options;

    StarnetObservations(FieldBook book, StarnetOptions options) {
        this.book = book;
        this.options = options;
    }

    /** Reads an angle alone, from the third word on. */
    void angle(StarnetLine line, Angle angle, String from, String to) {
        line.requireAtMost(4);
        weight(line, angleRow(line, angle, from, to), line.word(3));
    }

    /** Reads an angle, a distance and in three dimensions a vertical, from the third word on. */
    void all(StarnetLine line, Angle angle, String from, String to) {
        int values = options.flat ? 2 : 3;
        line.requireAtMost(2 + 2 * values);
        if (!options.flat
                && !line.word(3).isEmpty()
                && (line.word(4).isEmpty() || StarnetLine.isSymbol(line.word(4)))) {
            throw line.source.fault("it has no " + (options.delta ? "height difference" : "zenith angle")
                    + ". Put .2D before data in two dimensions.");
        }
        List<DraftRow> rows = new ArrayList<>(3);
        rows.add(weight(line, angleRow(line, angle, from, to), line.word(2 + values)));
        rows.add(weight(line, distance(line, from, to, 3), line.word(3 + values)));
        if (!options.flat) {
            rows.add(weight(line, vertical(line, from, to, 4), line.word(7)));
            scale(line, rows.get(1), rows.get(2));
        }
        rows.forEach(row -> row.set(Column.SESSION, angle.session()));
        shots.add(new Shot(line.origin(), line.code().equals("SS"), rows));
    }

    /** Call it at the end of the file. */
    void finish() {
        leaveOutRepeatedSideShots();
        shots.stream()
                .filter(shot -> shot.rows().size() == 3 && shot.rows().get(2).type() == ObservationType.ZENITH)
                .filter(shot ->
                        shot.rows().get(1).isActive() && !shot.rows().get(2).isActive())
                .forEach(shot -> book.offerZenith(
                        shot.origin(), shot.rows().get(1), shot.rows().get(2).number(Column.VALUE)));
    }

    /** In STAR*NET a side shot never bears on the network, as it would here if its target were observed again. */
    private void leaveOutRepeatedSideShots() {
        Set<String> placed = new HashSet<>();
        shots.stream()
                .filter(shot -> !shot.sideShot())
                .forEach(shot -> placed.addAll(shot.rows().get(0).ends()));
        for (Shot shot : shots) {
            if (shot.sideShot() && !placed.add(shot.rows().get(0).text(Column.TO))) {
                shot.rows().forEach(row -> row.set(Column.ACTIVE, 0));
                book.leaveOut(
                        shot.origin(), "a side shot to a point that is observed elsewhere; write M for SS to use it");
            }
        }
    }

    /** Reads the codes D, V and DV. */
    void between(StarnetLine line, String from, String to) {
        boolean both = line.code().equals("DV");
        line.requireAtMost(both ? 6 : 4);
        if (line.code().equals("V")) {
            weight(line, vertical(line, from, to, 2), line.word(3));
        } else {
            DraftRow distance = weight(line, distance(line, from, to, 2), line.word(both ? 4 : 3));
            scale(line, distance, both ? weight(line, vertical(line, from, to, 3), line.word(5)) : null);
        }
    }

    /** Reads the code L, whose length is in the unit of distances. */
    void level(StarnetLine line, String from, String to) {
        boolean hasLength = !StarnetLine.isSymbol(line.word(3));
        line.requireAtMost(hasLength ? 5 : 4);
        DraftRow row = book.observe(line.origin(), ObservationType.DH, from, to)
                .set(Column.VALUE, options.length(line, line.word(2)))
                .set(Column.LENGTH, hasLength ? options.length(line, line.word(3)) / 1000 : Double.NaN);
        weight(line, row, line.word(hasLength ? 4 : 3));
    }

    /** The angle in the third word, without its standard error. */
    DraftRow angleRow(StarnetLine line, Angle angle, String from, String to) {
        double value = angle.type() == ObservationType.BEARING && angle.turn() == 0
                ? options.bearing(line, line.word(2))
                : options.angle(line, line.word(2));
        book.code(to, line.description);
        return book.observe(line.origin(), angle.type(), from, to)
                .set(Column.BACK, angle.back())
                .set(Column.SESSION, angle.session())
                .set(Column.VALUE, FieldBook.wrapped(value + angle.turn()));
    }

    private DraftRow distance(StarnetLine line, String from, String to, int index) {
        boolean level = options.flat || options.delta;
        DraftRow row = book.observe(line.origin(), level ? ObservationType.DISTANCE : ObservationType.SLOPE, from, to)
                .set(Column.VALUE, options.length(line, line.word(index)) * (level ? options.scale : 1));
        return level ? row : row.set(Column.HI, height(line, 0)).set(Column.HT, height(line, 1));
    }

    private DraftRow vertical(StarnetLine line, String from, String to, int index) {
        if (options.delta) {
            return book.observe(line.origin(), ObservationType.DH, from, to)
                    .set(Column.VALUE, options.length(line, line.word(index)) + height(line, 0) - height(line, 1));
        }
        return book.observe(line.origin(), ObservationType.ZENITH, from, to)
                .set(Column.VALUE, options.angle(line, line.word(index)))
                .set(Column.HI, height(line, 0))
                .set(Column.HT, height(line, 1));
    }

    /** The scale factor is on the horizontal part of a slope distance alone. */
    private void scale(StarnetLine line, DraftRow distance, @Nullable DraftRow vertical) {
        if (options.scale == 1 || distance.type() != ObservationType.SLOPE) {
            return;
        }
        if (vertical == null) {
            throw line.source.fault(".SCALE cannot be applied to a slope distance without its zenith angle.");
        }
        double across = Math.sin(vertical.number(Column.VALUE)) * options.scale;
        double up = Math.cos(vertical.number(Column.VALUE));
        distance.set(Column.VALUE, distance.number(Column.VALUE) * Math.hypot(across, up));
        vertical.set(Column.VALUE, FieldBook.wrapped(Math.atan2(across, up)));
    }

    private double height(StarnetLine line, int which) {
        return line.heights.isEmpty() ? 0 : options.length(line, line.heights.split("/", -1)[which]);
    }

    DraftRow weight(StarnetLine line, DraftRow row, String error) {
        return switch (error) {
            case "", "&" -> row;
            case "!" -> row.set(Column.HOLD, 1);
            case "*" -> row.set(Column.ACTIVE, 0);
            default ->
                row.set(
                        Column.SIGMA,
                        row.type().quantity() == Quantity.ANGLE
                                ? line.source.number(error) * options.small()
                                : options.length(line, error));
        };
    }
}
