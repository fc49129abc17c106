package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.network.Station;
import org.jspecify.annotations.Nullable;

/** Reads the tables of observations, one after the other. */
final class ObservationReader {
    private static final InputProblems.Notice LEFT_OUT = new InputProblems.Notice(
            "inactive-incomplete",
            "inactive row",
            "The results leave out %s, for want of a usable type or of stations that are listed.");

    private static final InputProblems.Notice MARK_TO_MARK = new InputProblems.Notice(
            "height-ignored",
            "observation",
            "hi and ht are not applied to %s: dh, height and position refer to the marks. Reduce their values to the"
                    + " marks, if they are not.");

    private static final InputProblems.Notice UNMEASURED =
            new InputProblems.Notice("no-measurement", "row", "There is no measurement in %s, which is not used.");

    private static final InputProblems.Notice REMARKED = new InputProblems.Notice(
            "commented-out",
            "row",
            "The ' or REM in front of %s makes no comment, so the observations are used. To leave one out, set active to 0 or put # in front.");

    /** Rows near each other share the strings of their session and group. A large network has too many to remember all. */
    private static final int MOST_SHARED = 4096;

    private final StationReader stations;
    private final ReadingReader readings;
    private final Surface surface;
    private final InputProblems findings;
    private final FrameFields frames;
    private final List<Observation> observations = new ArrayList<>();
    private final List<String> omittedIds = new ArrayList<>();
    private final BitSet markedFaceOne = new BitSet();
    private final BitSet markedFaceTwo = new BitSet();
    private final Map<String, String> sharedTexts = new HashMap<>();

    /** The types of the present table of sights that nothing gives a sigma, and those of them that need one. */
    private final Set<ObservationType> unweighted = EnumSet.noneOf(ObservationType.class);

    private final Set<ObservationType> wanting = EnumSet.noneOf(ObservationType.class);
    private int usedRows;

    ObservationReader(
            StationReader stations,
            ReadingReader readings,
            Surface surface,
            FrameFields frames,
            InputProblems findings) {
        this.frames = frames;
        this.stations = stations;
        this.readings = readings;
        this.surface = surface;
        this.findings = findings;
    }

    List<Observation> observations() {
        return observations;
    }

    /** Of the rows that gave no observation. */
    List<String> omittedIds() {
        return omittedIds;
    }

    /** The observations whose column face says so. */
    BitSet markedFaceTwo() {
        return markedFaceTwo;
    }

    BitSet markedFaceOne() {
        return markedFaceOne;
    }

    /** The rows that gave an active observation. */
    int usedRows() {
        return usedRows;
    }

    void read(Columns columns, LineLengths lengths, Progress progress) {
        List<SightColumn> sights = SightColumn.in(columns, findings);
        boolean onlyVectors = columns.has(Column.DX) && columns.has(Column.TO) && !columns.has(Column.VALUE);
        boolean hasType = onlyVectors || !sights.isEmpty() || columns.require(Column.TYPE, findings);
        if (!columns.require(Column.FROM, findings) || !hasType) {
            return;
        }
        boolean oneSigma = sights.size() == 1 && columns.has(Column.SIGMA);
        unweighted.clear();
        wanting.clear();
        sights.stream()
                .filter(sight -> !oneSigma && !columns.has(sight.sigma()) && !readings.hasDefaultSigma(sight.type()))
                .forEach(sight -> unweighted.add(sight.type()));
        try (Row row = new Row(columns, findings, progress)) {
            while (row.next()) {
                int before = observations.size();
                String written = row.text(Column.ID);
                String id = written.isEmpty() ? Integer.toString(row.count()) : written;
                row.identify("observation", id);
                boolean active = row.flag(Column.ACTIVE, true);
                if (!active) {
                    row.tolerateFaults();
                } else if (!columns.table().isTranslated()
                        && (isRemarked(written) || (row.cell(0) instanceof String first && isRemarked(first)))) {
                    findings.note(REMARKED, row.origin().toString());
                }
                if (sights.isEmpty()) {
                    add(row, id, columns.has(Column.TYPE) ? type(row) : ObservationType.GNSS, active, lengths);
                } else {
                    addSight(row, id, sights, oneSigma, active, lengths);
                }
                usedRows += active && observations.size() > before ? 1 : 0;
            }
            if (row.count() == 0) {
                findings.warn("empty", columns.table().name() + " has no rows.");
            }
        }
        if (!wanting.isEmpty()) {
            readings.refuseUnweighted(columns, wanting);
        }
    }

    /** Both marks start a comment in BASIC, but may also be part of a name, so the row stays in use. */
    private static boolean isRemarked(String text) {
        return text.startsWith("'")
                || (text.regionMatches(true, 0, "REM", 0, 3)
                        && (text.length() == 3 || !Character.isLetter(text.charAt(3))));
    }

    /** Each filled cell is an observation, whose id is that of the row and its type. */
    private void addSight(
            Row row, String id, List<SightColumn> sights, boolean oneSigma, boolean active, LineLengths lengths) {
        int first = observations.size();
        boolean measured = false;
        for (SightColumn sight : sights) {
            if (!row.text(sight.value()).isEmpty()) {
                String own = sights.size() == 1 ? id : id + "." + sight.type().label();
                row.identify("observation", own);
                row.measure(sight.value(), oneSigma ? Column.SIGMA : sight.sigma());
                add(row, own, sight.type(), active, lengths);
                measured = true;
            }
        }
        if (!measured) {
            findings.note(UNMEASURED, row.origin().toString());
        }
        String code = row.remark(Column.CODE);
        if (!code.isEmpty() && observations.size() > first) {
            int target = observations.get(first).to();
            Station station = stations.stations().get(target);
            stations.stations().set(target, station.code().isEmpty() ? station.withCode(code) : station);
        }
    }

    private void add(Row row, String id, @Nullable ObservationType type, boolean active, LineLengths lengths) {
        Observation observation = type == null ? null : observation(row, id, type, active);
        if (observation != null) {
            int face = face(row);
            markedFaceOne.set(observations.size(), face == 1);
            markedFaceTwo.set(observations.size(), face == 2);
            frames.readObservation(row, observations.size(), observation.type());
            observations.add(observation);
            if (active && observation.role() == Role.RISE && lengths.matters(row)) {
                lengths.add(id, row.number(Column.LENGTH), span(observation.from(), observation.to()));
            }
            return;
        }
        omittedIds.add(id);
        if (!active) {
            findings.note(LEFT_OUT, row.origin().toString());
        }
    }

    private @Nullable ObservationType type(Row row) {
        String name = row.text(Column.TYPE);
        ObservationType type = TypeNames.find(name);
        if (type == null) {
            row.fault(Column.TYPE, TypeNames.unknown(Cells.shown(name)));
        } else if ((type == ObservationType.LATITUDE || type == ObservationType.LONGITUDE)
                && !(surface instanceof Surface.Curved)) {
            row.fault(
                    Column.TYPE,
                    "the type " + type.label()
                            + " needs the ellipsoid. Give the stations a CRS, and leave out --model.");
            return null;
        } else if (type.needsProjection() && surface instanceof Surface.Curved curved && curved.projection() == null) {
            row.fault(
                    Column.TYPE,
                    "the type " + type.label()
                            + " refers to a map grid, and the stations' CRS is not projected. Convert"
                            + " the stations to that grid, or use the type "
                            + (type.role().isDistance() ? "distance or arc." : "azimuth."));
            return null;
        }
        return type;
    }

    private @Nullable Observation observation(Row row, String id, ObservationType type, boolean active) {
        int ends = type.traits().ends();
        int[] at = EndReader.read(row, type, stations);
        boolean placed = at.length > 0;
        boolean hold = row.flag(Column.HOLD, false);
        double span = placed && ends > 1 && readings.planned() ? span(at[0], at[1]) : Double.NaN;
        boolean weightless = unweighted.contains(type);
        if (weightless && active && !hold) {
            wanting.add(type);
        }
        Reading reading = readings.read(row, new ReadingReader.Context(id, type, !hold && !weightless, span));
        double hi = readings.height(row, Column.HI);
        double ht = readings.height(row, Column.HT);
        if (active && (hi != 0 || ht != 0) && (ends == 1 || type.role() == Role.RISE)) {
            findings.note(MARK_TO_MARK, id);
        }
        String session = shared(row.text(Column.SESSION));
        String group = shared(row.text(Column.GROUP));
        if (!placed) {
            return null;
        }
        return new Observation(
                id,
                type,
                at[0],
                at[1],
                at[2],
                at[3],
                reading,
                hi,
                ht,
                session,
                group.isEmpty() ? type.label() : group,
                active,
                hold,
                row.origin());
    }

    private double span(int from, int to) {
        Vec3 start = stations.stations().get(from).position();
        Vec3 end = stations.stations().get(to).position();
        int used = Double.isNaN(start.z() + end.z()) ? Axes.XY : Axes.XYZ;
        return cartesian(Axes.pick(used, end, Vec3.ZERO))
                .minus(cartesian(Axes.pick(used, start, Vec3.ZERO)))
                .length();
    }

    private Vec3 cartesian(Vec3 position) {
        return surface.site(position, Plumb.NONE).cartesian();
    }

    /** 1 or 2, or 0 where the row does not say. */
    private static int face(Row row) {
        String face = row.text(Column.FACE).toLowerCase(Locale.ROOT);
        // A real column of a GIS is exported as 1.0.
        face = face.length() > 2 ? face.replaceFirst("^(\\d)[.,]0+$", "$1") : face;
        return switch (face) {
            case "", "0" -> 0;
            case "1", "i", "l", "fl", "f1", "left" -> 1;
            case "2", "ii", "r", "fr", "f2", "right" -> 2;
            default -> {
                row.fault(Column.FACE, "'" + Cells.shown(face) + "' is not a face. Write 1 or 2.");
                yield 0;
            }
        };
    }

    private String shared(String text) {
        if (sharedTexts.size() == MOST_SHARED) {
            sharedTexts.clear();
        }
        String earlier = text.isEmpty() ? text : sharedTexts.putIfAbsent(text, text);
        return earlier == null ? text : earlier;
    }
}
