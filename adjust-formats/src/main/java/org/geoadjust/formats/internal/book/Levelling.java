package org.geoadjust.formats.internal.book;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.jobs.internal.input.Column;

/** Makes height differences of lines of staff readings. */
final class Levelling {
    /** Running heights are rounded to a tenth of a millimetre or better, or like the readings to a millimetre. */
    private static final double FINE_TOLERANCE = 0.0003;

    private static final double COARSE_TOLERANCE = 0.0021;

    /** Metres by which the two height differences of one setup may differ: more than any class of levelling allows. */
    private static final double HALVES = 0.005;

    /** A number that comes again within a line, at a height that differs by more metres than this, is another point. */
    private static final double SAME_POINT = 0.05;

    private final FieldBook book;
    private final Places places;
    private final Set<String> ends = new HashSet<>();
    private final Map<String, String> turningPoints = new HashMap<>();

    /** Of the points of this line, above its start. */
    private final Map<String, Double> heights = new HashMap<>();

    private Levelling(FieldBook book, Places places) {
        this.book = book;
        this.places = places;
    }

    static void reduce(FieldBook book, Places places) {
        for (LevelLine line : book.levelLines) {
            new Levelling(book, places).reduce(line);
        }
    }

    private void reduce(LevelLine line) {
        List<LevelLine.Stand> whole =
                line.stands.stream().filter(Levelling::isWhole).toList();
        if (!whole.isEmpty()) {
            ends.add(whole.get(0).backs.get(0).name());
            ends.add(whole.get(whole.size() - 1).fores.get(0).name());
            places.offerHeight(whole.get(0).backs.get(0).name(), whole.get(0).backHeight);
        }
        for (LevelLine.Stand stand : line.stands) {
            if (stand.backs.isEmpty()) {
                Rows.joined(stand.fores, stand.intermediates)
                        .forEach(reading -> book.leaveOut(reading.origin(), "a staff reading without a backsight"));
            } else if (stand.fores.isEmpty() && stand.intermediates.isEmpty()) {
                book.leaveOut(stand.backs.get(0).origin(), "a backsight without a foresight");
            } else {
                reduce(stand);
            }
        }
    }

    private void reduce(LevelLine.Stand stand) {
        LevelLine.Reading back = stand.backs.get(0);
        String from = name(back);
        for (LevelLine.Reading reading : stand.intermediates) {
            if (reading.name().isEmpty() || reading.name().equals(from)) {
                book.leaveOut(reading.origin(), "an intermediate sight without a name of its own");
            } else {
                double dh = add(reading.origin(), from, reading.name(), stand.backs, List.of(reading));
                if (Math.abs(stand.storedHeights.getOrDefault(reading, Double.NaN) - stand.backHeight - dh)
                        > COARSE_TOLERANCE) {
                    noteStored(reading.origin());
                }
            }
        }
        if (stand.fores.isEmpty()) {
            return;
        }
        LevelLine.Reading fore = stand.fores.get(0);
        if (fore.name().equals(back.name())) {
            // Turning points that were not counted on all bear one number.
            turningPoints.remove(fore.name());
        }
        if (heights.isEmpty()) {
            heights.put(from, 0.0);
        }
        double height = heights.getOrDefault(from, Double.NaN) + rise(stand.backs, stand.fores);
        if (turningPoints.containsKey(fore.name())
                && Math.abs(heights.getOrDefault(name(fore), Double.NaN) - height) > SAME_POINT) {
            turningPoints.remove(fore.name());
            book.note(
                    fore.origin(),
                    "name-reused",
                    "a turning point's number comes again at another height, and is taken for another point.");
        }
        String to = name(fore);
        heights.putIfAbsent(to, height);
        if (to.equals(from)) {
            book.leaveOut(fore.origin(), "a foresight that bears its backsight's name");
            return;
        }
        double dh = add(back.origin(), from, to, stand.backs, stand.fores);
        boolean coarse = Stream.concat(stand.backs.stream(), stand.fores.stream())
                .allMatch(reading -> Math.abs(Math.IEEEremainder(reading.value(), 0.001)) < 1e-9);
        if (Math.abs(stand.foreHeight - stand.backHeight - dh) > (coarse ? COARSE_TOLERANCE : FINE_TOLERANCE)) {
            noteStored(back.origin());
        }
        if (stand.backs.size() == 2 && stand.fores.size() == 2) {
            compareHalves(stand);
        }
    }

    private void noteStored(Origin origin) {
        book.note(
                origin,
                "stored-differs",
                "the instrument's running height disagrees with the staff readings, which are used. Look for a lost or edited record, or an inverted staff.");
    }

    /** The level may be raised between the two pairs of readings, so only their differences are compared. */
    private void compareHalves(LevelLine.Stand stand) {
        double first = stand.backs.get(0).value() - stand.fores.get(0).value();
        double second = stand.backs.get(1).value() - stand.fores.get(1).value();
        if (Math.abs(first - second) > HALVES) {
            book.note(
                    stand.backs.get(0).origin(),
                    "repeat-differs",
                    "the two height differences of the setup that starts here are over 5 mm apart, and their mean is used. Look for a damaged record or a staff that moved.");
        }
    }

    private double add(
            Origin origin, String from, String to, List<LevelLine.Reading> backs, List<LevelLine.Reading> fores) {
        double dh = rise(backs, fores);
        double length = mean(backs, LevelLine.Reading::length) + mean(fores, LevelLine.Reading::length);
        book.observe(origin, ObservationType.DH, from, to).set(Column.VALUE, dh).set(Column.LENGTH, length / 1000);
        return dh;
    }

    /** Turning points are numbered afresh in each line, so one gets the place where its line first reads it. */
    private String name(LevelLine.Reading reading) {
        String name = reading.name();
        boolean numeric = name.chars().allMatch(c -> c >= '0' && c <= '9');
        if (!name.isEmpty() && (!numeric || ends.contains(name) || places.isGiven(name))) {
            return name;
        }
        return turningPoints.computeIfAbsent(name, number -> number + "@" + book.place(reading.origin()));
    }

    private static double rise(List<LevelLine.Reading> backs, List<LevelLine.Reading> fores) {
        return mean(backs, LevelLine.Reading::value) - mean(fores, LevelLine.Reading::value);
    }

    private static boolean isWhole(LevelLine.Stand stand) {
        return !stand.backs.isEmpty() && !stand.fores.isEmpty();
    }

    private static double mean(List<LevelLine.Reading> readings, ToDoubleFunction<LevelLine.Reading> part) {
        return readings.stream()
                .mapToDouble(part)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
