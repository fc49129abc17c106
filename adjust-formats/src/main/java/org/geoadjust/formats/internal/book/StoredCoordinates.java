package org.geoadjust.formats.internal.book;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * Compares the coordinates that an instrument stored with its readings. That finds a wrong unit, a lost setup and an
 * edited record, and points that were measured again under another name.
 */
final class StoredCoordinates {
    /** The instrument rounds, and may have applied a grid's scale factor. */
    private static final double METRES = 0.01;

    private static final double PER_METRE = 0.001;

    /** Two names this near are one mark. It is also the size of a cell in the search for them. */
    private static final double SAME_PLACE = 0.05;

    private record Cell(long x, long y) {
        static Cell of(Vec3 at, int east, int north) {
            return new Cell(Math.round(at.x() / SAME_PLACE) + east, Math.round(at.y() / SAME_PLACE) + north);
        }
    }

    private final FieldBook book;
    private final Places places;
    private final Map<Cell, String> standpoints = new HashMap<>();
    private final Map<String, String> aliases = new LinkedHashMap<>();
    private final Map<String, Vec3> firstStored = new HashMap<>();

    private StoredCoordinates(FieldBook book, Places places) {
        this.book = book;
        this.places = places;
    }

    static void compare(FieldBook book, Places places) {
        StoredCoordinates check = new StoredCoordinates(book, places);
        for (InstrumentSet set : book.sets) {
            check.addStandpoint(set.station);
            check.addStandpoint(set.backsight);
        }
        book.sets.forEach(check::compare);
        check.reportAliases();
    }

    private void addStandpoint(String name) {
        Vec3 at = places.inFile(name);
        for (int i = 0; i < 9 && !Double.isNaN(at.x()); i++) {
            standpoints.putIfAbsent(Cell.of(at, i % 3 - 1, i / 3 - 1), name);
        }
    }

    private void compare(InstrumentSet set) {
        Vec3 station = Axes.pick(Axes.known(set.stored), set.stored, places.inFile(set.station));
        double[] turns = set.sights.stream()
                .filter(Sight::isPolar)
                .mapToDouble(sight -> azimuth(station, sight.stored) - sight.faceOne())
                .filter(Double::isFinite)
                .toArray();
        double back = Double.isNaN(set.azimuth) ? azimuth(station, places.inFile(set.backsight)) : set.azimuth;
        double orientation = turns.length > 0 ? Angles.median(turns) : back - set.backReading();
        for (Sight sight : set.sights) {
            if (sight.isPolar()) {
                double length = sight.horizontal();
                double azimuth = sight.faceOne() + (sight.isBearing ? 0 : orientation);
                Vec3 at = station.plus(new Vec3(
                        length * Math.sin(azimuth), length * Math.cos(azimuth), sight.rise() + sight.hi - sight.ht));
                compare(sight, at);
                findAlias(sight.target, at);
            }
        }
        compareRises(set);
    }

    /** An instrument may hold heights that the file does not show, so a misfit counts only where most sights fit. */
    private void compareRises(InstrumentSet set) {
        List<Sight> sights = set.sights.stream()
                .filter(sight -> sight.isPolar() && !Double.isNaN(sight.storedRise - sight.rise()))
                .toList();
        List<Sight> misfits = sights.stream()
                .filter(sight -> {
                    double apart = sight.storedRise - sight.rise();
                    return Math.min(Math.abs(apart), Math.abs(apart - sight.hi + sight.ht))
                            > METRES + PER_METRE * sight.horizontal();
                })
                .toList();
        if (2 * misfits.size() < sights.size()) {
            misfits.forEach(
                    sight -> book.note(
                            sight.origin,
                            "stored-differs",
                            "the stored height difference disagrees with the readings, which are used. Look for a wrong height, or a damaged or edited record."));
        }
    }

    private void compare(Sight sight, Vec3 computed) {
        Vec3 apart = sight.stored.minus(computed);
        double limit = METRES + PER_METRE * sight.horizontal();
        if (Math.hypot(apart.x(), apart.y()) > limit || Math.abs(apart.z()) > limit) {
            book.note(
                    sight.origin,
                    "stored-differs",
                    "the stored coordinates disagree with the readings, which are used. Look for a setup that was not recorded, a wrong height or an edited record.");
        }
        if (Math.abs(sight.storedHorizontal - sight.horizontal()) > limit) {
            book.note(
                    sight.origin,
                    "stored-differs",
                    "the stored horizontal distance disagrees with the slope distance and the zenith angle, which are used. Look for a damaged or edited record.");
        }
        Vec3 earlier = Double.isNaN(sight.stored.x()) ? null : firstStored.putIfAbsent(sight.target, sight.stored);
        if (earlier != null
                && Math.hypot(earlier.x() - sight.stored.x(), earlier.y() - sight.stored.y()) > 50 * limit) {
            book.note(
                    sight.origin,
                    "name-reused",
                    "the target's name was stored at another place before. If it is another point, rename it.");
        }
    }

    private void findAlias(String name, Vec3 at) {
        String other = Double.isNaN(at.x()) ? null : standpoints.get(Cell.of(at, 0, 0));
        if (other != null && !other.equals(name)) {
            Vec3 apart = places.inFile(other).minus(at);
            if (Math.hypot(apart.x(), apart.y()) < SAME_PLACE && !(Math.abs(apart.z()) > 10 * SAME_PLACE)) {
                aliases.putIfAbsent(name, other);
            }
        }
    }

    private void reportAliases() {
        if (!aliases.isEmpty()) {
            List<String> pairs = aliases.entrySet().stream()
                    .map(pair -> pair.getKey() + " at " + pair.getValue())
                    .toList();
            book.draft
                    .findings()
                    .warn(Problem.atStations(
                            "same-place",
                            Words.count(pairs.size(), "target") + " under a new name came out on a station: "
                                    + Words.list(pairs)
                                    + ". They are not merged, so they check nothing. If they are the same marks, give them the same names, in the file or in the layers of the command import.",
                            List.copyOf(aliases.keySet())));
        }
    }

    private static double azimuth(Vec3 from, Vec3 to) {
        return Math.atan2(to.x() - from.x(), to.y() - from.y());
    }
}
