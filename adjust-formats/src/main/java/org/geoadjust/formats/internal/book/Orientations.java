package org.geoadjust.formats.internal.book;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.jobs.internal.input.Column;

/**
 * Decides what orients each set of directions and what holds each part of the network in plan. Control goes first, then
 * an azimuth that the book gives, and last the circle as it stood.
 */
final class Orientations {
    private record Line(String a, String b) {
        static Line between(String a, String b) {
            return a.compareTo(b) < 0 ? new Line(a, b) : new Line(b, a);
        }
    }

    private final FieldBook book;
    private final Places places;
    private final RigidFigure known = new RigidFigure();

    private Orientations(FieldBook book, Places places) {
        this.book = book;
        this.places = places;
    }

    static void settle(FieldBook book, Places places) {
        new Orientations(book, places).settle();
    }

    private void settle() {
        known.knowsNorth = true;
        places.knownInPlan().forEach(known::place);
        List<RigidFigure> figures = ofOtherRows();
        RigidFigure all = new RigidFigure();
        places.controlInPlan().forEach(all::place);
        figures.forEach(all::addPoints);
        book.sets.forEach(set -> enter(set, all));
        orientOnAzimuthMarks(all);
        book.sets.forEach(set -> leaveOutRays(set, all));
        figures.addAll(0, ofSets());

        RigidFigure.Assembly first = new RigidFigure.Assembly(figures);
        RigidFigure ground = first.fromGround(known);
        List<RigidFigure> loose = first.rest();
        if (!loose.isEmpty()) {
            RigidFigure.Assembly second = new RigidFigure.Assembly(loose);
            second.fromGround(ground);
            second.finish(this::fix);
        }
    }

    /** Observations that are no sights are taken to fix whatever they connect. */
    private List<RigidFigure> ofOtherRows() {
        List<DraftRow> rows = book.rows.stream()
                .filter(row -> row.isActive() && (row.type().traits().touches() & Axes.XY) != Axes.NONE)
                .toList();
        Partition<String> parts = new Partition<>();
        rows.forEach(row -> row.ends().forEach(end -> parts.join(row.text(Column.FROM), end)));
        Map<String, RigidFigure> figures = new LinkedHashMap<>();
        for (DraftRow row : rows) {
            String from = row.text(Column.FROM);
            RigidFigure figure = figures.computeIfAbsent(parts.of(from), part -> new RigidFigure());
            row.ends().forEach(figure::place);
            figure.standpoints.add(from);
            figure.knowsNorth |= row.type().quantity() == Quantity.VECTOR
                    || row.type() == ObservationType.BEARING
                    || row.type() == ObservationType.AZIMUTH;
            if (row.type() == ObservationType.POSITION) {
                known.place(from);
            }
        }
        return new ArrayList<>(figures.values());
    }

    private static void enter(InstrumentSet set, RigidFigure figure) {
        for (Sight sight : set.sights) {
            if (sight.isPolar()) {
                figure.place(sight.target);
            } else if (sight.hasDirection() || (sight.active && sight.horizontal() > 0)) {
                figure.aim(set.station, sight.target);
            }
        }
        if (set.sights.stream().anyMatch(sight -> sight.active)) {
            figure.place(set.station);
        }
    }

    /** A backsight that nothing places gives its set north by its azimuth, or else ties it to an earlier set. */
    private void orientOnAzimuthMarks(RigidFigure all) {
        Map<Line, InstrumentSet> first = new HashMap<>();
        for (InstrumentSet set : book.sets) {
            if (set.backsight.isEmpty() || all.places(set.backsight) || Double.isNaN(set.readingTo(set.backsight))) {
                continue;
            }
            double azimuth = azimuth(set);
            InstrumentSet earlier = first.putIfAbsent(new Line(set.station, set.backsight), set);
            if (!Double.isNaN(azimuth) && places.trustsAzimuth(azimuth)) {
                orient(set, azimuth);
            } else if (earlier != null) {
                set.joined = earlier;
                set.turn = Angles.signed(earlier.backReading() - set.backReading());
            }
        }
        // From here on the backsight's own rows are gone, so its reading is kept.
        book.sets.forEach(set -> set.reading = set.backReading());
    }

    /** Of the backsight: as stated, else between the file's coordinates, else NaN. */
    private double azimuth(InstrumentSet set) {
        Vec3 line = places.inFile(set.backsight).minus(places.inFile(set.station));
        return Double.isNaN(set.azimuth) && Math.hypot(line.x(), line.y()) > 0
                ? Math.atan2(line.x(), line.y())
                : set.azimuth;
    }

    private void orient(InstrumentSet set, double azimuth) {
        set.orientation = Angles.signed(azimuth - set.backReading());
        book.note(
                set.origin,
                "oriented",
                "the azimuth of the backsight orients the setup, so its directions become bearings." + fromTrueNorth());
    }

    private String fromTrueNorth() {
        return places.bearingType() == ObservationType.AZIMUTH
                ? " They count from true north here, so those of a grid are wrong by its convergence: name that grid with --crs."
                : "";
    }

    private void leaveOutRays(InstrumentSet set, RigidFigure all) {
        set.sights.removeIf(sight -> sight.active && sight.target.equals(set.backsight) && !all.places(sight.target));
        for (Sight sight : set.sights) {
            if (sight.active && !all.places(sight.target)) {
                sight.active = false;
                book.leaveOut(
                        sight.origin, "too little to place the target, which has no distance and no second station");
            }
        }
    }

    /** Sets that observe the same line, from either end, have their orientation in common. */
    private List<RigidFigure> ofSets() {
        Partition<InstrumentSet> groups = new Partition<>();
        Map<Line, InstrumentSet> lines = new HashMap<>();
        for (InstrumentSet set : book.sets) {
            groups.join(set.joined == null ? set : set.joined, set);
            for (Sight sight : set.sights) {
                InstrumentSet earlier =
                        sight.hasDirection() ? lines.putIfAbsent(Line.between(set.station, sight.target), set) : null;
                if (earlier != null) {
                    groups.join(earlier, set);
                }
            }
        }
        Map<InstrumentSet, RigidFigure> figures = new LinkedHashMap<>();
        for (InstrumentSet set : book.sets) {
            if (set.sights.stream().anyMatch(sight -> sight.active)) {
                RigidFigure figure = figures.computeIfAbsent(groups.of(set), group -> new RigidFigure());
                enter(set, figure);
                figure.sets.add(set);
                figure.standpoints.add(set.station);
                figure.knowsNorth |= !Double.isNaN(set.orientation)
                        || set.sights.stream().anyMatch(sight -> sight.isBearing && sight.hasDirection());
            }
        }
        return new ArrayList<>(figures.values());
    }

    private void fix(RigidFigure figure, boolean shifts) {
        if (shifts) {
            places.holdInPlan(figure.standpoints);
        }
        List<InstrumentSet> sets = figure.sets.stream()
                .filter(set -> set.joined == null && set.sights.stream().anyMatch(Sight::hasDirection))
                .toList();
        if (figure.knowsNorth || sets.isEmpty()) {
            return;
        }
        InstrumentSet set = sets.stream()
                .filter(each -> !Double.isNaN(azimuth(each) + each.reading))
                .findFirst()
                .orElse(sets.get(0));
        if (Double.isNaN(azimuth(set) + set.reading)) {
            set.orientation = 0;
            book.note(
                    set.origin,
                    "oriented",
                    "nothing orients the setup, so its circle is taken to read bearings. To orient it on control, give two of its points in --stations."
                            + fromTrueNorth());
        } else {
            orient(set, azimuth(set));
        }
    }
}
