package org.geoadjust.formats.internal.exchange;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.book.BookFormat;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.draft.DamageSigns;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.jobs.internal.input.Cells;
import org.jspecify.annotations.Nullable;

/** A static solution of RTKLIB. Its epochs are successive states of one estimate, so the last is the one baseline. */
public final class RtklibParser {
    private static final Pattern COLUMNS = Pattern.compile("%\\s+(GPST|UTC|JST)\\b.*(latitude\\(|x-ecef|e-baseline)");

    public static final NetworkFormat FORMAT = new BookFormat(
            "RTKLIB .pos", head -> head.has(COLUMNS), (document, book) -> new RtklibParser(book).read(document));

    private static final Pattern BLANKS = Pattern.compile("[\\s,]+");

    /** Metres by which the later half of the fixed epochs of a static solution may still differ. */
    private static final double STILL = 0.5;

    /** In standard deviations of the epoch before. */
    private static final double JUMP = 5;

    /** Metres below which a standard deviation is mostly rounding. */
    private static final double ROUNDING = 0.001;

    /** RTKLIB writes the base's position in fixed columns, as degrees or as x, y and z. Versions differ in their blanks. */
    private static final Pattern REFERENCE =
            Pattern.compile("% ref pos   :(?: ?[ \\d-]{3}\\.\\d{9}.[ \\d-]{4}\\.\\d{9}.[ \\d-]{5}\\.\\d{4}"
                    + "|[ \\d-]{3}\\.\\d{9}[ \\d-]{4}\\.\\d{9}[ \\d-]{5}\\.\\d{4}"
                    + "|[ \\d-]{9}\\.\\d{4}(?:.[ \\d-]{9}\\.\\d{4}){2})\\s*");

    private static final Pattern FILE = Pattern.compile("(?i)\\.(?:\\d\\do|obs|rnx)$");

    /** The qualities SBAS, single and PPP. */
    private static final List<Integer> ALONE = List.of(3, 5, 6);

    private record Epoch(Origin origin, Vec3 position, int quality, Sym3 covariance) {}

    private final FieldBook book;
    private final List<String> inputs = new ArrayList<>();
    private final List<Vec3> fixedPositions = new ArrayList<>();
    private List<String> reference = List.of();
    private String columns = "";
    private Vec3 base = Vec3.UNKNOWN;
    private @Nullable Origin heading;
    private @Nullable Epoch last;
    private boolean jumps;

    private RtklibParser(FieldBook book) {
        this.book = book;
    }

    private void read(Document document) {
        book.eachLine(document, line -> {
            if (line.text().startsWith("%")) {
                readHeader(line);
            } else {
                readEpoch(line);
            }
        });
        if (last == null || heading == null) {
            throw Faults.of(document.name() + ": it has no epochs. Process the baseline again.");
        }
        Epoch epoch = last;
        if (ALONE.contains(epoch.quality())) {
            throw Draft.fault(
                    epoch.origin(),
                    "the last epoch has Q " + epoch.quality()
                            + ", a position that was found without the base, so it is no baseline. Check the ref pos, and process the baseline again.");
        }
        if (epoch.quality() == 1
                && fixedPositions.subList(fixedPositions.size() / 2, fixedPositions.size()).stream()
                        .anyMatch(at -> at.minus(epoch.position()).length() > STILL)) {
            throw Draft.fault(epoch.origin(), "the rover moves, so the solution is kinematic. Process it as static.");
        }
        if (jumps) {
            book.note(
                    epoch.origin(),
                    DamageSigns.CODE,
                    "the last epoch, which is used, is far from the one before. Look for a damaged line, or a fix that was lost.");
        }
        if (epoch.quality() != 1) {
            book.note(
                    epoch.origin(), "not-fixed", "the last epoch is not a fixed solution, and may be decimetres off.");
        }
        book.note(
                epoch.origin(),
                "optimistic",
                "RTKLIB's covariances are far too small. Scale them with --covariance-factor or --vce.");
        book.suggestCrs("EPSG:4978");
        book.list(Mark.of(heading, inputs.get(1), Mark.Kind.GEODETIC, FieldBook.WGS_84.toGeodetic(base)));
        book.list(Mark.of(
                epoch.origin(), inputs.get(0), Mark.Kind.GEODETIC, FieldBook.WGS_84.toGeodetic(epoch.position())));
        book.vector(
                        epoch.origin(),
                        inputs.get(1),
                        inputs.get(0),
                        epoch.position().minus(base))
                .setCovariance(definite(epoch));
    }

    private void readHeader(TextLines line) {
        String text = line.columns(1, Integer.MAX_VALUE);
        String value = text.substring(text.indexOf(':') + 1).strip();
        if (text.contains("% inp file") || text.contains("% ref pos")) {
            line.suspectJoin();
        } else if (!text.startsWith("inp file") && FILE.matcher(text).find()) {
            line.suspect("it looks like an input file, whose name would name a station, but is passed over");
        }
        if (text.startsWith("inp file")) {
            String file = value.substring(Math.max(value.lastIndexOf('/'), value.lastIndexOf('\\')) + 1);
            inputs.add(file.substring(0, Math.min(4, file.length())));
        } else if (text.startsWith("ref pos")) {
            reference = List.of(BLANKS.split(value));
            if (reference.size() <= 3 && !REFERENCE.matcher(line.text()).matches()) {
                line.suspect("the base's position is not in the columns that RTKLIB writes it in");
            }
        } else if (text.startsWith("pos mode")
                && !value.toLowerCase(Locale.ROOT).startsWith("static")) {
            throw line.fault("the solution is " + Cells.shown(value) + ". Only a static one is a baseline.");
        } else if (text.contains("/geodetic")) {
            throw line.fault("its heights are above the geoid. Write ellipsoidal heights, or x, y and z.");
        } else if (COLUMNS.matcher(line.text()).lookingAt()) {
            if (heading != null) {
                throw line.fault("a second solution starts here. Give each in a file of its own.");
            }
            if (inputs.size() < 2
                    || reference.isEmpty()
                    || inputs.get(0).isEmpty()
                    || inputs.get(1).isEmpty()
                    || inputs.get(0).equals(inputs.get(1))) {
                throw line.fault(
                        "the header needs a ref pos, and two inp file whose names start differently: their first four characters name the rover and the base.");
            }
            columns = text;
            heading = line.origin();
            base = Math.abs(line.number(reference.get(0))) > 90
                    ? numbers(line, reference, 0)
                    : FieldBook.WGS_84.toGeocentric(geodetic(line, reference, 0, reference.size() > 3));
        }
    }

    private void readEpoch(TextLines line) {
        List<String> words = List.of(BLANKS.split(line.text().strip()));
        boolean sexagesimal = columns.contains("latitude(d'");
        int quality = sexagesimal ? 9 : 5;
        if (heading == null || words.size() < quality + 9) {
            throw line.fault("it is cut or damaged, or comes before the names of the columns.");
        }
        line.compareWidth("epoch", line.text().stripTrailing().length());
        line.compareFields("epoch", words.size());
        for (int i = 2; i < quality + 8; i++) {
            line.number(words.get(i), "column " + i);
        }
        Vec3 sigmas = squared(numbers(line, words, quality + 2));
        Vec3 cross = squared(numbers(line, words, quality + 5));
        Vec3 position;
        Sym3 covariance = new Sym3(sigmas.x(), cross.x(), cross.z(), sigmas.y(), cross.y(), sigmas.z());
        if (columns.contains("x-ecef")) {
            position = numbers(line, words, 2);
        } else if (columns.contains("e-baseline")) {
            Vec3 at = FieldBook.WGS_84.toGeodetic(base);
            Horizon horizon = Horizon.at(at.x(), at.y());
            position = base.plus(horizon.toCartesian(numbers(line, words, 2)));
            covariance = horizon.toCartesian(covariance);
        } else {
            // Here north comes before east: n, e, u, then ne, eu, un.
            Vec3 at = geodetic(line, words, 2, sexagesimal);
            position = FieldBook.WGS_84.toGeocentric(at);
            covariance = Horizon.at(at.x(), at.y())
                    .toCartesian(new Sym3(sigmas.y(), cross.x(), cross.y(), sigmas.x(), cross.z(), sigmas.z()));
        }
        Epoch before = last;
        last = new Epoch(line.origin(), position, (int) line.number(words.get(quality)), covariance);
        jumps = before != null && before.quality() == last.quality() && isJump(before, last);
        if (last.quality() == 1) {
            fixedPositions.add(position);
        }
    }

    /** One more epoch moves an estimate by a part of its standard deviation, and hardly changes that. */
    private static boolean isJump(Epoch before, Epoch after) {
        double spread = spread(before);
        return after.position().minus(before.position()).length() > JUMP * spread || spread(after) > JUMP * spread;
    }

    private static double spread(Epoch epoch) {
        Sym3 matrix = epoch.covariance();
        return Math.max(ROUNDING, Math.sqrt(matrix.xx() + matrix.yy() + matrix.zz()));
    }

    /** The roots are rounded to 0.1 mm. Where that leaves no covariance matrix, as little as makes one is added. */
    private Sym3 definite(Epoch epoch) {
        Sym3 matrix = epoch.covariance();
        for (double added = 1e-9; !isDefinite(matrix) && added < 1e-4; added *= 2) {
            matrix = epoch.covariance().plus(Sym3.diagonal(added, added, added));
            book.note(
                    epoch.origin(),
                    "rounded",
                    "the rounded covariance is not positive definite, so its variances are raised until it is.");
        }
        return matrix;
    }

    private static boolean isDefinite(Sym3 m) {
        double determinant = m.times(Vec3.unit(0)).dot(m.times(Vec3.unit(1)).cross(m.times(Vec3.unit(2))));
        return m.xx() > 0 && m.xx() * m.yy() > m.xy() * m.xy() && determinant > 1e-4 * m.xx() * m.yy() * m.zz();
    }

    /** The file has square roots that keep their signs. */
    private static Vec3 squared(Vec3 roots) {
        return new Vec3(
                roots.x() * Math.abs(roots.x()), roots.y() * Math.abs(roots.y()), roots.z() * Math.abs(roots.z()));
    }

    private static Vec3 geodetic(TextLines line, List<String> words, int first, boolean sexagesimal) {
        if (!sexagesimal) {
            Vec3 written = numbers(line, words, first);
            return new Vec3(Math.toRadians(written.y()), Math.toRadians(written.x()), written.z());
        }
        return new Vec3(
                angle(line, words, first + 3),
                angle(line, words, first),
                numbers(line, words, first + 4).z());
    }

    private static double angle(TextLines line, List<String> words, int first) {
        Vec3 parts = numbers(line, words, first);
        return Math.copySign(Math.toRadians(Math.abs(parts.x()) + parts.y() / 60 + parts.z() / 3600), parts.x());
    }

    private static Vec3 numbers(TextLines line, List<String> words, int first) {
        if (words.size() < first + 3) {
            throw line.fault("a number is missing.");
        }
        return new Vec3(
                line.number(words.get(first)), line.number(words.get(first + 1)), line.number(words.get(first + 2)));
    }
}
