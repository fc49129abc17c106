package org.geoadjust.formats.internal.exchange;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.formats.internal.book.BookFormat;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.Head;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.jobs.internal.crs.AreaCheck;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.input.Cells;
import org.jspecify.annotations.Nullable;

/** The data files of STAR*NET, which converters also write for most instruments. */
public final class StarnetParser {
    public static final NetworkFormat FORMAT =
            new BookFormat("STAR*NET", StarnetParser::recognises, StarnetParser::read);

    private static final Pattern DATA = Pattern.compile(
            "(?i)\\.[A-Z23]|(?:[CEP]H?|T|TB|TE|DB|DN|DM|G[0-3])[\\s,]+\\S|(?:[ADVBML]|DV|BM|SS)[\\s,]+\\S{3}|(?:DE|TB)$");
    private static final int MAX_INCLUDED = 100;

    private final FieldBook book;
    private final StarnetOptions options;
    private final StarnetObservations observations;
    private final Set<Path> included = new HashSet<>();
    private @Nullable StarnetTraverse traverse;
    private @Nullable DraftRow vector;
    private Vec3 diagonal = Vec3.UNKNOWN;
    private String setStation = "";
    private String session = "";
    private @Nullable Origin open;

    private StarnetParser(FieldBook book, boolean flat) {
        this.book = book;
        options = new StarnetOptions(book, flat);
        observations = new StarnetObservations(book, options);
    }

    private static boolean recognises(Head head) {
        List<String> lines = head.lines().stream()
                .map(StarnetLine::withoutComment)
                .filter(line -> !line.isEmpty())
                .toList();
        return 2 * lines.stream().filter(line -> DATA.matcher(line).lookingAt()).count() > lines.size();
    }

    private static void read(Document document, FieldBook book) {
        boolean flat = looksFlat(document, book);
        StarnetParser parser = new StarnetParser(book, flat);
        parser.include(document);
        if (parser.open != null) {
            throw Draft.fault(parser.open, "the file ends before this traverse or vector does.");
        }
        parser.observations.finish();
        Settings settings = book.draft().settings();
        book.draft()
                .findings()
                .warn(
                        "assumed",
                        document.name()
                                + ": STAR*NET keeps its settings in the project. Until an option in the file says otherwise, the data are taken as "
                                + (flat ? "2D" : "3D") + ", north first and at-from-to, in "
                                + ValueTypes.word(settings.get(Units.LENGTH_UNIT)) + " and "
                                + (settings.get(Units.ANGLE_UNIT) == AngleUnit.GON ? "gon." : "degrees."));
    }

    /** Whether the data are in two dimensions: as the file says before them, or because they can only be. */
    private static boolean looksFlat(Document document, FieldBook book) {
        boolean flat = false;
        boolean data = false;
        try (TextLines lines = new TextLines(document, null, book.draft().progress())) {
            while (lines.next()) {
                StarnetLine line = new StarnetLine(lines);
                boolean sight = List.of("M", "BM", "SS", "T", "DM").contains(line.code());
                if (line.code().matches("\\.[23]D")) {
                    return data ? flat : line.code().equals(".2D");
                } else if (!line.heights.isEmpty()
                        || line.code().matches("D?V")
                        || (sight && line.word(4).indexOf('-', 1) > 0)) {
                    return false;
                }
                data |= !line.words.isEmpty() && !line.code().startsWith(".");
                boolean third = !line.word(4).isEmpty() && !StarnetLine.isSymbol(line.word(4));
                flat |= (sight || line.code().equals("C")) && !line.word(3).isEmpty() && !third;
            }
        }
        return flat;
    }

    private void include(Document document) {
        book.eachLine(document, text -> {
            StarnetLine line = new StarnetLine(text);
            String option = line.code().startsWith(".") ? StarnetOptions.name(line) : "";
            if (line.words.isEmpty() || (options.off && !option.equals("DATA"))) {
                return;
            }
            if (option.equals("INCLUDE")) {
                include(sibling(document, line));
            } else if (line.code().startsWith(".")) {
                options.read(line);
            } else {
                readData(line);
            }
        });
    }

    private Document sibling(Document parent, StarnetLine line) {
        Path own = parent.file();
        if (own == null) {
            throw line.source.fault(
                    "a document that is sent to a process cannot include another. Send that one too, and put # before this line.");
        }
        String name = StarnetLine.withoutComment(line.source.text())
                .replaceFirst("\\S+\\s*", "")
                .replace("\"", "")
                .replace('\\', '/');
        try {
            Path file = own.resolveSibling(name).normalize();
            if (!Files.isRegularFile(file)) {
                throw line.source.fault("there is no file " + Cells.shown(file.toString()) + ".");
            }
            if (file.equals(own.normalize()) || !included.add(file) || included.size() > MAX_INCLUDED) {
                throw line.source.fault("the file is included twice, or more than " + MAX_INCLUDED + " are.");
            }
            return Document.of(file);
        } catch (InvalidPathException e) {
            throw line.source.fault("'" + Cells.shown(name) + "' is no file name.");
        }
    }

    private void readData(StarnetLine line) {
        switch (line.code()) {
            case "C", "CH", "P", "PH", "E", "EH" -> readPoint(line);
            case "A", "M", "SS" -> {
                List<String> names = options.names(line, 3);
                readSight(
                        line,
                        new StarnetObservations.Angle(ObservationType.ANGLE, names.get(1), "", 0),
                        names.get(0),
                        names.get(2));
            }
            case "B", "BM" -> {
                List<String> names = options.names(line, 2);
                readSight(
                        line,
                        new StarnetObservations.Angle(ObservationType.BEARING, "", "", 0),
                        names.get(0),
                        names.get(1));
            }
            case "D", "V", "DV" ->
                observations.between(
                        line,
                        options.names(line, 2).get(0),
                        options.names(line, 2).get(1));
            case "L" ->
                observations.level(
                        line,
                        options.names(line, 2).get(0),
                        options.names(line, 2).get(1));
            case "DB", "DE" -> {
                setStation = line.code().equals("DB") ? line.word(1) : "";
                session = book.newSession(line.origin());
            }
            case "DN", "DM" -> {
                if (setStation.isEmpty() || line.word(1).isEmpty()) {
                    throw line.source.fault("a direction needs its target, and a DB with its station before it.");
                }
                readSight(
                        line,
                        new StarnetObservations.Angle(ObservationType.DIRECTION, "", session, 0),
                        setStation,
                        line.word(1));
            }
            case "TB", "T", "TE" -> readTraverse(line);
            case "G0" -> {}
            case "G1", "G2", "G3" -> readVector(line);
            default ->
                throw line.source.fault("the code '" + Cells.shown(line.code())
                        + "' is not known. If nothing depends on it, put # before it.");
        }
    }

    private void readSight(StarnetLine line, StarnetObservations.Angle angle, String from, String to) {
        if (List.of("A", "B", "DN").contains(line.code())) {
            observations.angle(line, angle, from, to);
        } else {
            observations.all(line, angle, from, to);
        }
    }

    private void readTraverse(StarnetLine line) {
        if (line.code().equals("TB") == (traverse != null)) {
            throw line.source.fault("a traverse starts with one TB and ends with one TE.");
        }
        if (traverse == null) {
            traverse = new StarnetTraverse(line, options, observations);
            open = line.origin();
            return;
        }
        traverse.read(line);
        if (line.code().equals("TE")) {
            traverse = null;
            open = null;
        }
    }

    /** A vector is in metres in any project. */
    private void readVector(StarnetLine line) {
        int first = line.code().equals("G1") ? 2 : 1;
        line.requireAtMost(first + 3);
        Vec3 values = new Vec3(
                line.source.number(line.word(first)),
                line.source.number(line.word(first + 1)),
                line.source.number(line.word(first + 2)));
        if (first == 2) {
            List<String> names = options.names(line, 2);
            vector = book.vector(line.origin(), names.get(0), names.get(1), values);
            diagonal = Vec3.UNKNOWN;
        } else if (vector == null || line.code().equals("G2") != Double.isNaN(diagonal.x())) {
            throw line.source.fault("a vector is G1, G2 and G3, in that order.");
        } else if (line.code().equals("G2")) {
            diagonal = values;
            open = line.origin();
        } else {
            vector.setCovariance(
                    options.covariances
                            ? new Sym3(diagonal.x(), values.x(), values.y(), diagonal.y(), values.z(), diagonal.z())
                            : Correlations.covariance(diagonal, values));
            if (options.planFactor != 1 || options.heightFactor != 1) {
                book.stretch(line.origin(), vector, options.planFactor, options.heightFactor);
            }
            vector = null;
            open = null;
        }
    }

    private void readPoint(StarnetLine line) {
        char kind = line.code().charAt(0);
        boolean third = !options.flat && !line.word(4).isEmpty() && !StarnetLine.isSymbol(line.word(4));
        int count = kind == 'E' ? 1 : third ? 3 : 2;
        line.requireAtMost(2 + 2 * count);
        double[] values = {Double.NaN, Double.NaN, Double.NaN};
        double[] sigmas = values.clone();
        int fix = Axes.NONE;
        for (int i = 0; i < count; i++) {
            int axis = kind == 'E' || i == 2 ? 2 : options.northFirst || kind == 'P' ? 1 - i : i;
            values[axis] = kind == 'P' && i < 2
                    ? options.degrees(line, line.word(2 + i))
                    : options.length(line, line.word(2 + i));
            String error = line.word(2 + count + i);
            if (error.equals("!")) {
                fix |= 1 << axis;
            } else if (!error.isEmpty() && !StarnetLine.isSymbol(error)) {
                sigmas[axis] = options.length(line, error);
            }
        }
        if (kind == 'P') {
            if (book.draft().crs() == null) {
                throw line.source.fault("latitudes and longitudes need the project's CRS. Name it with --crs.");
            }
            values[0] = longitude(line, values[0], values[1]);
        }
        book.list(new Mark(
                line.origin(),
                line.word(1),
                kind == 'P' ? Mark.Kind.GEODETIC : Mark.Kind.LISTED,
                new Vec3(values[0], values[1], values[2]),
                fix,
                new Vec3(sigmas[0], sigmas[1], sigmas[2])));
        book.code(line.word(1), line.description);
    }

    /** The project says whether west is positive. Where only one sign lies in the CRS's area, that one is taken. */
    private double longitude(StarnetLine line, double written, double latitude) {
        Frame frame = book.draft().frame();
        double assumed = options.westPositive ? -written : written;
        boolean[] outside = new boolean[2];
        for (int i = 0; i < 2; i++) {
            Vec3 at = frame.toCoordinates(new Vec3(i == 0 ? assumed : -assumed, latitude, 0), Plumb.NONE);
            outside[i] = Double.isNaN(at.x()) || AreaCheck.excludes(frame, at);
        }
        double east = outside[0] && !outside[1] ? -assumed : assumed;
        book.note(
                line.origin(),
                "assumed",
                "longitudes are taken as positive to the " + (east == written ? "east." : "west."));
        return east;
    }
}
