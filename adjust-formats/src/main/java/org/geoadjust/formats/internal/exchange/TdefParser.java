package org.geoadjust.formats.internal.exchange;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.formats.internal.book.BookFormat;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.input.Column;

/** The baselines in Trimble's Data Exchange Format. */
public final class TdefParser {
    private static final Pattern GENERAL = Pattern.compile("\\[General]");
    private static final Pattern SETTING = Pattern.compile("(GPSVectors|ProjName|Station|Vector)=");

    public static final NetworkFormat FORMAT = new BookFormat(
            "Trimble TDEF",
            head -> head.has(GENERAL) && head.has(SETTING),
            (document, book) -> book.eachLine(document, new TdefParser(book)::read));

    private static final Set<String> UNREAD = Set.of(
            "[Terrestrial]",
            "[Laser]",
            "[Level Run]",
            "[Reduced Observations]",
            "[Azimuths]",
            "[Observed Coordinates]");
    private static final Pattern JOINED = Pattern.compile("(?<=.)(?:Station|Vector)=");
    private static final int VECTOR_FIELDS = 13;
    private static final int STATION_FIELDS = 6;
    private static final int START_DAY = 19;
    private static final Pattern DAY = Pattern.compile("(\\d\\d) (\\d\\d) (\\d{4})");

    private final FieldBook book;
    private final VectorEnds ends;
    private String section = "";
    private String separator = ":";
    private String missing = "?";
    private boolean markToMark;

    private TdefParser(FieldBook book) {
        this.book = book;
        ends = new VectorEnds(book);
    }

    private void read(TextLines line) {
        String text = line.text().strip();
        String key = text.substring(0, Math.max(0, text.indexOf('=')));
        String value = text.substring(text.indexOf('=') + 1).strip();
        if (JOINED.matcher(text).find()) {
            line.suspectJoin();
        }
        if (text.startsWith("[")) {
            section = text;
        } else if (UNREAD.contains(section)) {
            book.leaveOut(line.origin(), "part of " + section + ", which is not read");
        } else {
            switch (key) {
                case "Separator" -> separator = value.isEmpty() ? separator : value;
                case "MissingValue" -> missing = value;
                case "GPSVectors" -> markToMark = value.equalsIgnoreCase("MarkToMark");
                case "ProjCoordinateSystem" ->
                    book.suggestCrs(CrsCatalog.geographicNamed(value.substring(value.lastIndexOf('/') + 1)));
                case "DistanceUnits", "ElevationHeightUnits" -> {
                    if (!value.toLowerCase(Locale.ROOT).startsWith("met")) {
                        throw line.fault("only files in metres are read. Export it again in metres.");
                    }
                }
                case "Station" -> readStation(line, fields(line, value, STATION_FIELDS));
                case "Vector" -> readVector(line, fields(line, value, VECTOR_FIELDS));
                default -> {
                    if (section.equals("[GPS]")) {
                        throw line.fault("only Vector= is read in [GPS].");
                    }
                }
            }
        }
    }

    /** The fields that are read are never the last, so a line that was cut among them is noticed. */
    private List<String> fields(TextLines line, String value, int least) {
        List<String> fields = Stream.of(value.split(Pattern.quote(separator), -1))
                .map(field -> field.strip().equals(missing) ? "" : field.strip())
                .toList();
        if (fields.size() <= least) {
            throw line.fault("it is cut or damaged: it needs more than " + least + " fields.");
        }
        line.compareFields(section, fields.size());
        return fields;
    }

    private void readStation(TextLines line, List<String> fields) {
        ends.list(Mark.of(
                line.origin(),
                fields.get(2),
                Mark.Kind.GEODETIC,
                new Vec3(
                        degrees(line, fields.get(4), "EW"),
                        degrees(line, fields.get(3), "NS"),
                        line.optional(fields.get(5), "height"))));
    }

    private static double degrees(TextLines line, String written, String letters) {
        int side = written.isEmpty() ? -1 : letters.indexOf(written.charAt(written.length() - 1));
        if (!written.isEmpty()) {
            line.compareFields("hemisphere", side < 0);
        }
        return Math.toRadians(line.optional(side < 0 ? written : written.substring(0, written.length() - 1), "degrees"))
                * (side == 1 ? -1 : 1);
    }

    private void readVector(TextLines line, List<String> fields) {
        if (!markToMark) {
            throw line.fault("only vectors under GPSVectors=MarkToMark are read. Export them from mark to mark.");
        }
        if (fields.get(2).isEmpty() || fields.get(3).isEmpty()) {
            throw line.fault("a vector needs the names of both its stations.");
        }
        DraftRow row = book.vector(
                line.origin(),
                fields.get(2),
                fields.get(3),
                new Vec3(
                        line.number(fields.get(4), "vector"),
                        line.number(fields.get(5), "vector"),
                        line.number(fields.get(6), "vector")));
        ends.check(line.origin(), row, line.signs());
        for (int i = 0; i < Column.COVARIANCE_MATRIX.size(); i++) {
            row.set(Column.COVARIANCE_MATRIX.get(i), line.optional(fields.get(7 + i), "covariance"));
        }
        Matcher day = DAY.matcher(fields.size() > START_DAY ? fields.get(START_DAY) : "");
        if (fields.size() > START_DAY && !fields.get(START_DAY).isEmpty()) {
            line.compareFields("day", day.matches());
        }
        if (day.matches()) {
            row.set(Column.EPOCH, day.group(3) + "-" + day.group(2) + "-" + day.group(1));
        }
        if (fields.size() > 23 && fields.get(23).equals("D")) {
            row.set(Column.ACTIVE, 0);
            book.leaveOut(line.origin(), "disabled");
        }
    }
}
