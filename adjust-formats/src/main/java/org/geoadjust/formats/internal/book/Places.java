package org.geoadjust.formats.internal.book;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.GivenTables;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.jspecify.annotations.Nullable;

/** The stations of the field books: which coordinates each has, and which of them are held. */
final class Places {
    /** Coordinates that differ by more than this, in metres, are not in the same system. */
    private static final double SAME_SYSTEM = 1;

    /** Among keyed heights that are further than this from 0, a height of 0 stands for none. */
    private static final double NEAR_ZERO = 20;

    /** @param position in metres, as in a {@link Mark} */
    private record Place(Mark mark, Vec3 position, int fix, Vec3 sigma) {}

    private final FieldBook book;
    private final GivenTables given;
    private final BookFrame frame;
    private final Map<String, Mark> inPlan = new LinkedHashMap<>();
    private final Map<String, Mark> inHeight = new LinkedHashMap<>();
    private final Map<String, Double> offeredHeights = new HashMap<>();

    /** The stations that stand in for missing control, with the components that they hold. */
    private final Map<String, Integer> anchors = new LinkedHashMap<>();

    /** For each station, the components whose coordinates in the file are not to be used. */
    private final Map<String, Integer> dropped = new HashMap<>();

    /** Where control was given other coordinates than before. That matters only if it is observed. */
    private final Map<String, List<Origin>> storedAgain = new HashMap<>();

    private Vec3 shift = Vec3.ZERO;
    private boolean otherSystem;

    Places(FieldBook book) {
        this.book = book;
        given = book.draft.givenTables();
        frame = new BookFrame(book);
        Set<String> highFiles = new HashSet<>();
        book.marks.stream()
                .filter(mark -> mark.kind() == Mark.Kind.KEYED
                        && Math.abs(mark.position().z()) > NEAR_ZERO)
                .forEach(mark -> highFiles.add(mark.origin().source()));
        for (Mark mark : book.marks) {
            boolean noHeight = mark.kind() == Mark.Kind.KEYED
                    && mark.position().z() == 0
                    && highFiles.contains(mark.origin().source());
            if (frame.takes(mark, Axes.XY)) {
                choose(inPlan, mark, Axes.XY);
            }
            if (frame.takes(mark, Axes.Z) && !noHeight) {
                choose(inHeight, mark, Axes.Z);
            }
        }
        dropPlaceholders();
        compareWithGiven();
    }

    /** Control goes before other coordinates and its last value holds; of the others the first. */
    private void choose(Map<String, Mark> chosen, Mark mark, int axes) {
        Mark earlier = chosen.get(mark.name());
        boolean control = (mark.controlled() & axes) != Axes.NONE;
        if (earlier == null || control || (mark.kind() == Mark.Kind.GEODETIC && earlier.kind() == Mark.Kind.COMPUTED)) {
            chosen.put(mark.name(), mark);
        }
        if (earlier != null
                && control
                && (earlier.controlled() & axes) != Axes.NONE
                && !isGiven(mark.name())
                && Axes.pick(axes, mark.position().minus(earlier.position()), Vec3.ZERO)
                                .length()
                        > 1e-3) {
            storedAgain.computeIfAbsent(mark.name(), name -> new ArrayList<>(1)).add(mark.origin());
        }
    }

    private void dropPlaceholders() {
        Map<List<Double>, InstrumentSet> first = new HashMap<>();
        for (InstrumentSet set : book.sets) {
            Vec3 at = inFile(set.station);
            InstrumentSet other = Double.isNaN(at.x()) || set.sights.isEmpty()
                    ? null
                    : first.putIfAbsent(List.of(at.x() + 0.0, at.y() + 0.0), set);
            if (other != null && !other.station.equals(set.station)) {
                for (InstrumentSet each : List.of(other, set)) {
                    drop(each.station, Axes.XYZ);
                    book.note(
                            each.origin,
                            "placeholder",
                            "several setups bear the same coordinates, which are dropped as placeholders.");
                }
            }
        }
    }

    /** Start values in another system are moved onto the user's stations, or dropped where no shift does that. */
    private void compareWithGiven() {
        Vec3 first = null;
        for (Map.Entry<String, Mark> entry : inPlan.entrySet()) {
            Mark mark = entry.getValue();
            Vec3 apart = Axes.pick(
                    Axes.XY, frame.inMetres(given.coordinates(entry.getKey())).minus(mark.position()), Vec3.ZERO);
            if (mark.kind() != Mark.Kind.GEODETIC && !Double.isNaN(apart.length())) {
                otherSystem |= apart.length() > SAME_SYSTEM;
                first = first == null ? apart : first;
                if (apart.minus(first).length() > 10 * SAME_SYSTEM) {
                    inPlan.keySet().forEach(name -> drop(name, Axes.XY));
                    otherSystem = true;
                    return;
                }
            }
        }
        shift = otherSystem && first != null ? first : Vec3.ZERO;
    }

    boolean hasCrs() {
        return !frame.isLocal();
    }

    /** East, north and height as the files have them, with the height at which a levelling line starts. */
    Vec3 anyInFile(String name) {
        Vec3 listed = inFile(name);
        return Axes.pick(
                Axes.known(listed),
                listed,
                new Vec3(Double.NaN, Double.NaN, offeredHeights.getOrDefault(name, Double.NaN)));
    }

    ObservationType bearingType() {
        return frame.bearingType();
    }

    /** Whether the user's tables or another program's network name the station. */
    boolean isGiven(String name) {
        return given.has(name) || given.observed().contains(name);
    }

    /** East, north and height as the files have them, whether they are used or not. */
    Vec3 inFile(String name) {
        Mark plan = inPlan.get(name);
        Mark height = inHeight.get(name);
        return Axes.pick(
                Axes.XY,
                plan == null || plan.kind() == Mark.Kind.GEODETIC ? Vec3.UNKNOWN : plan.position(),
                height == null ? Vec3.UNKNOWN : height.position());
    }

    /** East, north and height as the adjustment will start from them. */
    Vec3 start(String name) {
        if (given.has(name)) {
            return frame.inMetres(given.coordinates(name));
        }
        Place place = place(name);
        return place == null || place.mark().kind() == Mark.Kind.GEODETIC ? Vec3.UNKNOWN : place.position();
    }

    /** Drops the start values that an instrument has for a station, but not control. */
    void distrust(String name, int axes) {
        Mark mark = (axes == Axes.Z ? inHeight : inPlan).get(name);
        if (mark != null
                && (control(name) & axes) == Axes.NONE
                && (mark.kind() == Mark.Kind.COMPUTED || mark.kind() == Mark.Kind.KEYED)) {
            drop(name, axes);
        }
    }

    boolean holdsHeight(String name) {
        return Axes.has(given.has(name) ? given.controlled(name) : control(name), 2);
    }

    /** A height to hold a station at, should there be no other. */
    void offerHeight(String name, double height) {
        if (!Double.isNaN(height)) {
            offeredHeights.putIfAbsent(name, height);
        }
    }

    /** Beside two given positions, an azimuth may not be one of 0, which is often a mere setting, or of another system. */
    boolean trustsAzimuth(double azimuth) {
        return given.positioned() < 2 || (azimuth != 0 && !otherSystem);
    }

    /** The stations that are in place without any sight. */
    List<String> controlInPlan() {
        return Stream.of(inPlan.keySet(), given.names(), given.observed())
                .flatMap(Set::stream)
                .filter(name -> given.observedInPlan().contains(name)
                        || ((given.has(name) ? given.controlled(name) : control(name)) & Axes.XY) != Axes.NONE)
                .toList();
    }

    /** The control, and what may carry the inner constraints of a free network. */
    List<String> knownInPlan() {
        return Rows.joined(
                controlInPlan(),
                given.names().stream()
                        .filter(name -> !Double.isNaN(given.coordinates(name).x()))
                        .toList());
    }

    /** Holds the first of these stations that has coordinates, else the first of all, at 0. */
    void holdInPlan(Collection<String> stations) {
        String name = stations.stream()
                .filter(inPlan::containsKey)
                .findFirst()
                .orElse(stations.iterator().next());
        if (!given.has(name) && (inPlan.containsKey(name) || frame.isLocal())) {
            anchors.merge(name, Axes.XY, (a, b) -> a | b);
        }
    }

    private void drop(String name, int axes) {
        dropped.merge(name, axes, (a, b) -> a | b);
    }

    /** The components that the files hold or weight; none beside the user's stations. */
    private int control(String name) {
        Mark plan = inPlan.get(name);
        Mark height = inHeight.get(name);
        int controlled =
                (plan == null ? 0 : plan.controlled() & Axes.XY) | (height == null ? 0 : height.controlled() & Axes.Z);
        return given.hasStations() ? Axes.NONE : controlled & ~dropped.getOrDefault(name, Axes.NONE);
    }

    private @Nullable Place place(String name) {
        Mark plan = inPlan.get(name);
        Mark height = inHeight.get(name);
        int anchored = anchors.getOrDefault(name, Axes.NONE);
        Mark mark = plan == null ? height : plan;
        if (mark == null && anchored == Axes.NONE) {
            return null;
        }
        mark = mark == null ? Mark.of(new Origin("", 0), name, Mark.Kind.COMPUTED, Vec3.UNKNOWN) : mark;
        Vec3 position = Axes.pick(
                Axes.XY,
                plan == null
                        ? Vec3.UNKNOWN
                        : plan.position().plus(plan.kind() == Mark.Kind.GEODETIC ? Vec3.ZERO : shift),
                height == null ? Vec3.UNKNOWN : height.position());
        position = Axes.pick(dropped.getOrDefault(name, Axes.NONE) & ~anchored, Vec3.UNKNOWN, position);
        position = Axes.pick(
                anchored & ~Axes.known(position), new Vec3(0, 0, offeredHeights.getOrDefault(name, 0.0)), position);
        Vec3 sigma = Axes.pick(
                control(name),
                Axes.pick(Axes.XY, mark.sigma(), height == null ? Vec3.UNKNOWN : height.sigma()),
                Vec3.UNKNOWN);
        return new Place(
                mark,
                position,
                (control(name) & ~Axes.known(sigma)) | (given.hasStations() ? Axes.NONE : anchored),
                sigma);
    }

    /** In each part that observations of height connect and nothing holds, holds the first station that has a height. */
    void holdHeights() {
        Partition<String> parts = new Partition<>();
        List<DraftRow> rows = book.rows.stream()
                .filter(row -> row.isActive() && Axes.has(row.type().traits().touches(), 2))
                .toList();
        rows.forEach(row ->
                parts.join(row.text(Column.FROM), row.text(row.text(Column.TO).isEmpty() ? Column.FROM : Column.TO)));
        Set<String> held = new HashSet<>();
        Stream.of(inHeight.keySet(), given.names(), given.observed())
                .flatMap(Set::stream)
                .filter(name -> given.observed().contains(name)
                        || Axes.has(given.has(name) ? Axes.known(given.coordinates(name)) : control(name), 2))
                .forEach(name -> held.add(parts.of(name)));
        rows.stream()
                .filter(row -> row.text(Column.TO).isEmpty())
                .forEach(row -> held.add(parts.of(row.text(Column.FROM))));
        for (boolean needsHeight : new boolean[] {true, false}) {
            for (DraftRow row : rows) {
                String name = row.text(Column.FROM);
                if (!given.has(name) && (!needsHeight || inHeight.containsKey(name)) && held.add(parts.of(name))) {
                    anchors.merge(name, Axes.Z, (a, b) -> a | b);
                }
            }
        }
    }

    /** Adds the stations that any observation names to the draft, and says which are held. */
    void addStations() {
        Map<String, Origin> named = new LinkedHashMap<>();
        book.draft.eachObservation((source, row) ->
                row.ends().forEach(end -> named.computeIfAbsent(end, name -> new Origin(source, row.line()))));
        Set<String> own = new HashSet<>();
        book.rows.forEach(row -> own.addAll(row.ends()));
        for (String name : given.observed()) {
            Mark mark = inPlan.getOrDefault(name, inHeight.get(name));
            if (mark != null) {
                named.putIfAbsent(name, mark.origin());
                own.add(name);
            }
        }
        List<String> keyed = new ArrayList<>();
        named.forEach((name, origin) -> {
            if (own.contains(name) && !given.has(name)) {
                addStation(name, origin);
                if (control(name) != Axes.NONE) {
                    keyed.add(name);
                }
            }
        });
        frame.stretchVectors(this::coordinates, named.keySet());
        tell(keyed);
    }

    private void addStation(String name, Origin firstUse) {
        for (Origin origin : storedAgain.getOrDefault(name, List.of())) {
            book.note(
                    origin,
                    "stored-again",
                    "a control point is stored again with other coordinates, and the later ones are used.");
        }
        Place place = place(name);
        boolean listed = place != null && place.mark().origin().row() > 0;
        DraftRow row = book.draft
                .addStation(place != null && listed ? place.mark().origin() : firstUse, name)
                .set(Column.CODE, book.codes.getOrDefault(name, ""));
        if (place != null) {
            Vec3 coordinates = frame.coordinates(place.position(), place.mark().kind());
            row.set(Column.X, coordinates)
                    .set(Column.FIX, Axes.letters(place.fix() & Axes.known(coordinates)))
                    .set(Column.SX, place.sigma());
        }
    }

    private Vec3 coordinates(String name) {
        Place place = given.has(name) ? null : place(name);
        return place == null
                ? given.coordinates(name)
                : frame.coordinates(place.position(), place.mark().kind());
    }

    private void tell(List<String> keyed) {
        InputProblems findings = book.draft.findings();
        if (!keyed.isEmpty()) {
            findings.warn(Problem.atStations(
                    "held",
                    "The control is what the files mark as fixed or keyed in: " + Words.list(keyed)
                            + ". To hold other points, give --stations.",
                    keyed));
        }
        if (!anchors.isEmpty() && !given.hasStations()) {
            List<String> names = List.copyOf(anchors.keySet());
            List<String> shown = anchors.entrySet().stream()
                    .map(anchor -> anchor.getKey() + " (" + Axes.letters(anchor.getValue()) + ")")
                    .toList();
            findings.warn(Problem.atStations(
                    "held",
                    "Where the files mark no control, the first station is held, at its stored coordinates or else at 0: "
                            + Words.list(shown) + ". To hold other points, give --stations.",
                    names));
        }
    }
}
