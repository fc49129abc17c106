package org.geoadjust.formats.internal.book;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.formats.internal.FormatOptions;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Sexagesimal;
import org.jspecify.annotations.Nullable;

/** All field books of a job as their parsers enter them, in metres and radians. */
public final class FieldBook implements Draft.Part {
    /** Of the latitudes and longitudes that receivers write. */
    public static final Ellipsoid WGS_84 = new Ellipsoid(6378137, 1 / 298.257223563);

    /** Factors on the standard deviations of a vector, in plan and in height. */
    record Stretch(Origin origin, DraftRow row, double plan, double height) {}

    /** A slope distance with a zenith angle that is not to be adjusted. */
    record FreeZenith(Origin origin, DraftRow slope, double zenith) {}

    final List<FreeZenith> freeZeniths = new ArrayList<>();
    final Draft draft;
    final RowIds ids = new RowIds();
    final List<InstrumentSet> sets = new ArrayList<>();
    final List<LevelLine> levelLines = new ArrayList<>();
    final List<Mark> marks = new ArrayList<>();
    final List<Stretch> stretches = new ArrayList<>();
    final Map<String, String> codes = new HashMap<>();

    /** The rows that came from field books, and not from another program's whole network. */
    final List<DraftRow> rows = new ArrayList<>();

    /** The CRS that a file names for its geodetic coordinates, or empty. */
    String geodeticCrs = "";

    private final Set<Mark> unlisted = new HashSet<>();
    private final BookNotes notes = new BookNotes();

    /** The files whose feet are converted to metres. */
    final Set<String> inFeet = new LinkedHashSet<>();

    FieldBook(Draft draft) {
        this.draft = draft;
    }

    public Draft draft() {
        return draft;
    }

    /** Opens a text document. */
    public TextLines lines(Document document) {
        return new TextLines(
                document, draft.settings().find(FormatOptions.ENCODING).orElse(null), draft.progress());
    }

    /** Passes each line of a text document to a parser. */
    public void eachLine(Document document, Consumer<TextLines> parser) {
        try (TextLines lines = lines(document)) {
            while (lines.next()) {
                parser.accept(lines);
                if (!lines.isEnded()) {
                    note(
                            lines.origin(),
                            "cut",
                            "the file ends without a line end. If it was cut off, its last value may be too.");
                }
            }
            lines.signs().report(draft.findings());
        }
    }

    /** Metres in the unit of a file's lengths, with a word to the user if the results will be in another. */
    public double unit(Origin origin, LengthUnit unit) {
        if (unit != LengthUnit.M && !draft.settings().isGiven(Units.LENGTH_UNIT) && inFeet.add(origin.source())) {
            note(
                    origin,
                    "units",
                    "the file is in feet, which are converted to metres. To keep them, give --length-unit "
                            + ValueTypes.word(unit) + ".");
        }
        return unit.metres();
    }

    /** Metres in the foot of a file that does not say which foot it means. */
    public double foot(Origin origin) {
        LengthUnit given = draft.settings().get(Units.LENGTH_UNIT);
        if (given == LengthUnit.M && inFeet.add(origin.source())) {
            note(
                    origin,
                    "units",
                    "the file is in feet, which are taken as international feet and converted to metres. To keep them, give --length-unit ft or --length-unit us-ft.");
        }
        return (given == LengthUnit.M ? LengthUnit.FT : given).metres();
    }

    /** Radians of packed degrees, D.MMSSsss; NaN stays NaN. An export may round the seconds up to 60 without carrying. */
    public static double packed(Origin origin, double written) {
        try {
            double digits = Math.abs(written) * 1e4;
            if (Math.abs(digits % 100 - 60) < 1e-6) {
                double minute = Sexagesimal.unpack(Math.rint(digits - 60) / 1e4);
                return Math.copySign(Math.toRadians(minute + 1.0 / 60), written);
            }
            return Double.isNaN(written) ? written : Math.toRadians(Sexagesimal.unpack(written));
        } catch (IllegalArgumentException e) {
            throw Draft.fault(origin, Cells.text(written) + " " + e.getMessage() + ", read as D.MMSS.");
        }
    }

    /** The same direction within one turn; NaN stays NaN. */
    public static double wrapped(double angle) {
        return Double.isNaN(angle) ? angle : Angles.positive(angle);
    }

    /** Coordinates of a point. One that nothing observes is left out. */
    public void list(Mark mark) {
        int known = Axes.known(mark.position());
        if ((known & Axes.XY) != Axes.NONE && (known & Axes.XY) != Axes.XY) {
            throw Draft.fault(mark.origin(), "point " + Cells.shown(mark.name()) + " has only one of east and north.");
        }
        if (known != Axes.NONE && !mark.name().isEmpty()) {
            marks.add(mark);
        }
    }

    /** Takes back coordinates that were listed. */
    public void unlist(Mark mark) {
        unlisted.add(mark);
    }

    /** The first code of a point holds. */
    public void code(String name, String code) {
        if (!code.isEmpty()) {
            codes.putIfAbsent(name, code);
        }
    }

    /** The CRS of the results where the user gives none; the first holds. */
    public void suggestCrs(@Nullable String code) {
        geodeticCrs = geodeticCrs.isEmpty() && code != null ? code : geodeticCrs;
    }

    public LevelLine levelLine(Origin origin) {
        LevelLine line = new LevelLine(origin, this);
        levelLines.add(line);
        return line;
    }

    /** An observation that needs no reduction. */
    public DraftRow observe(Origin origin, ObservationType type, String from, String to) {
        DraftRow row = draft.addObservation(origin, type, from, to).set(Column.ID, ids.next(origin, type));
        rows.add(row);
        return row;
    }

    /** A geocentric baseline, or with an empty {@code to} a position. */
    public DraftRow vector(Origin origin, String from, String to, Vec3 value) {
        return observe(origin, to.isEmpty() ? ObservationType.POSITION : ObservationType.GNSS, from, to)
                .set(Column.DX, value);
    }

    /** Multiplies the standard deviations of a vector in its horizon, and keeps its correlations there. */
    public void stretch(Origin origin, DraftRow row, double plan, double height) {
        stretches.add(new Stretch(origin, row, plan, height));
    }

    /** Lets an unused zenith angle reduce its slope distance to the horizontal, should an end have no height. */
    public void offerZenith(Origin origin, DraftRow slope, double zenith) {
        freeZeniths.add(new FreeZenith(origin, slope, zenith));
    }

    /** A name that no other session has, for one that starts at this line. */
    public String newSession(Origin origin) {
        return ids.nextSet(origin);
    }

    /** The file and the line, as a name. */
    public String place(Origin origin) {
        return ids.place(origin);
    }

    /** A warning that is given once for each file, with all its lines. */
    public void note(Origin origin, String code, String text) {
        notes.add(origin, code, text);
    }

    /** @param why completes "left out as" */
    public void leaveOut(Origin origin, String why) {
        note(origin, "left-out", "left out as " + why + ".");
    }

    InstrumentSet begin(InstrumentSet set) {
        sets.add(set);
        return set;
    }

    private void reduceHeightless(Places places) {
        Set<String> levelled = new HashSet<>();
        for (DraftRow row : freeZeniths.isEmpty() ? List.<DraftRow>of() : rows) {
            if (row.isActive()
                    && row.type() != ObservationType.SLOPE
                    && Axes.has(row.type().traits().touches(), 2)) {
                levelled.addAll(row.ends());
            }
        }
        for (FreeZenith free : freeZeniths) {
            DraftRow slope = free.slope();
            if (!slope.ends().stream().allMatch(end -> levelled.contains(end) || places.holdsHeight(end))) {
                slope.set(Column.ACTIVE, 0);
                observe(free.origin(), ObservationType.DISTANCE, slope.text(Column.FROM), slope.text(Column.TO))
                        .set(Column.VALUE, slope.number(Column.VALUE) * Math.abs(Math.sin(free.zenith())))
                        .set(Column.SIGMA, slope.number(Column.SIGMA))
                        .set(Column.HOLD, slope.number(Column.HOLD));
                note(
                        free.origin(),
                        "reduced",
                        "nothing gives an end its height, so the unused zenith angle makes the slope distance a horizontal one.");
            }
        }
    }

    @Override
    public void finish() {
        if (!unlisted.isEmpty()) {
            marks.removeIf(unlisted::contains);
        }
        Places places = new Places(this);
        SightScreen.apply(this);
        StoredCoordinates.compare(this, places);
        Levelling.reduce(this, places);
        reduceHeightless(places);
        Orientations.settle(this, places);
        SightRows.add(this, places.bearingType());
        places.holdHeights();
        StartPositions.screen(this, places);
        places.addStations();
        ControlCheck.apply(this, places);
        notes.report(draft.findings());
        MissingSigmas.report(rows, draft);
    }
}
