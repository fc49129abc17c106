package org.geoadjust.formats.internal.dynaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.formats.internal.draft.XmlElement;

/**
 * DynAdjust's files of fixed columns, .stn and .msr. Their model is that of DynaML, so each record is given as the
 * element that it would be there.
 */
final class DnaFile {
    static final Pattern HEADER = Pattern.compile("!#=DNA");

    private static final List<String> SCALES = List.of("Vscale", "Pscale", "Lscale", "Hscale");
    private static final Pattern ANGLE = Pattern.compile("(-?\\d+)\\s+(\\d\\d?)\\s+(\\d\\d?)(?:\\.(\\d*))?");
    private static final String ANGULAR = "ABDIJKPQVZ";

    /** The constraints and type of a station, or the type and first name of a measurement, too far to the right. */
    private static final Pattern JOINED =
            Pattern.compile("(?<=.{40})[CF]{3} (?:LL[Hh]|XYZ|UTM)|(?<=.{20}[\\d ])[A-Z][ *]\\S.{59,110}\\d\\.\\d");

    private final TextLines line;

    private DnaFile(TextLines line) {
        this.line = line;
    }

    /** The start tag that its header stands for. */
    static XmlElement root(Document document, Progress progress) {
        try (TextLines line = new TextLines(document, null, progress)) {
            line.next();
            String kind = line.columns(12, 15);
            if (!List.of("STN", "MSR").contains(kind) || !line.columns(6, 12).startsWith("3")) {
                throw line.fault("only station (STN) and measurement (MSR) files of DNA version 3 are read.");
            }
            List<String> attributes = List.of(
                    "type",
                    kind.equals("STN") ? "Station File" : "Measurement File",
                    "referenceframe",
                    line.columns(29, 43),
                    "epoch",
                    line.columns(43, 57));
            return new XmlElement(document.name(), line.origin().row(), kind, attributes, "", List.of());
        }
    }

    static void each(Document document, boolean stations, Draft draft, Consumer<XmlElement> reader) {
        try (TextLines line = new TextLines(document, null, draft.progress())) {
            DnaFile file = new DnaFile(line);
            line.next();
            while (file.next()) {
                reader.accept(stations ? file.station() : file.measurement());
            }
            line.signs().report(draft.findings());
        }
    }

    private boolean next() {
        while (line.next()) {
            if (JOINED.matcher(line.text()).find()) {
                line.suspectJoin();
            }
            if (!line.text().startsWith("*")) {
                return true;
            }
        }
        return false;
    }

    private void nextOfRecord() {
        if (!next()) {
            throw line.fault("the file ends within a measurement.");
        }
    }

    private XmlElement station() {
        checkColumns(line.columns(24, 27), 27, 47, 67, 87);
        List<XmlElement> coordinates = List.of(
                cut("XAxis", 27, 47), cut("YAxis", 47, 67), number("Height", 67, 87), cut("HemisphereZone", 87, 90));
        return parent(
                line.origin(),
                "DnaStation",
                List.of(
                        cut("Name", 0, 20),
                        cut("Constraints", 20, 23),
                        cut("Type", 24, 27),
                        parent(line.origin(), "StationCoord", coordinates),
                        cut("Description", 91, Integer.MAX_VALUE)));
    }

    private XmlElement measurement() {
        Origin origin = line.origin();
        String type = line.columns(0, 1).toUpperCase(Locale.ROOT);
        List<XmlElement> parts = new ArrayList<>(List.of(leaf("Type", type), cut("Ignore", 1, 2)));
        if (List.of("G", "X", "Y").contains(type)) {
            readCluster(type, parts);
            return parent(origin, "DnaMeasurement", parts);
        }
        parts.addAll(List.of(cut("First", 2, 22), cut("Second", 22, 42), value(type), cut("StdDev", 90, 99)));
        if (type.equals("D")) {
            for (int count = count(); count > 0; count--) {
                nextOfRecord();
                if (!line.columns(0, 1).equals("D") || !line.columns(2, 42).isEmpty()) {
                    throw line.fault("the set before this line has fewer directions than it states.");
                }
                parts.add(parent(
                        line.origin(),
                        "Directions",
                        List.of(cut("Ignore", 1, 2), cut("Target", 42, 62), value(type), cut("StdDev", 90, 99))));
            }
        } else {
            parts.add(cut("Third", 42, 62));
            // Some writers put the heights a column further right, with blanks between them.
            String[] heights = line.columns(99, 120).split(" +", -1);
            boolean apart = heights.length == 2;
            parts.add(apart ? leaf("InstHeight", heights[0]) : cut("InstHeight", 99, 106));
            parts.add(apart ? leaf("TargHeight", heights[1]) : cut("TargHeight", 106, 113));
        }
        return parent(origin, "DnaMeasurement", parts);
    }

    /** An angle is degrees, minutes and seconds between blanks, which DynaML packs. */
    private XmlElement value(String type) {
        checkColumns(type, 62, 90);
        if (!line.columns(90, 99).isEmpty()) {
            // A sigma may be written to so many digits, wherever its point falls.
            String text = line.text();
            line.compareWidth(
                    type + " sigma",
                    text.substring(90, Math.min(99, text.length()))
                            .stripTrailing()
                            .length());
        }
        // A latitude or a longitude may also be packed already.
        boolean packed = "IJPQ".contains(type) && !line.columns(62, 90).contains(" ");
        if (packed || !ANGULAR.contains(type)) {
            return leaf("Value", line.columns(62, 90));
        }
        Matcher parts = ANGLE.matcher(line.columns(62, 90));
        if (!parts.matches()) {
            throw line.fault("the angle must be degrees, minutes and seconds in columns 77 to 90.");
        }
        return leaf(
                "Value",
                Words.format(
                        "%s.%02d%02d%s",
                        parts.group(1),
                        Integer.parseInt(parts.group(2)),
                        Integer.parseInt(parts.group(3)),
                        Objects.toString(parts.group(4), "")));
    }

    private void readCluster(String type, List<XmlElement> parts) {
        boolean positions = type.equals("Y");
        String coordinates = line.columns(22, 42);
        int count = type.equals("G") ? 1 : count();
        checkColumns("scales", 62, 72, 82, 92, 102);
        checkColumns("epoch", 122, 142);
        for (int i = 0; i < SCALES.size(); i++) {
            parts.add(cut(SCALES.get(i), 62 + 10 * i, 72 + 10 * i));
        }
        parts.addAll(List.of(cut("ReferenceFrame", 102, 122), cut("Epoch", 122, 142), cut("Coords", 22, 42)));
        for (int member = 0; member < count; member++) {
            if (member > 0) {
                nextOfRecord();
            }
            if (!line.columns(0, 1).equalsIgnoreCase(type)) {
                throw line.fault("the cluster before this line has fewer members than it states.");
            }
            Origin origin = line.origin();
            parts.addAll(
                    positions ? List.of(cut("First", 2, 22)) : List.of(cut("First", 2, 22), cut("Second", 22, 42)));
            List<XmlElement> values = vector(positions ? type + coordinates : type);
            for (int later = member + 1; later < count; later++) {
                values.add(parent(origin, positions ? "PointCovariance" : "GPSCovariance", block()));
            }
            parts.add(parent(origin, positions ? "Clusterpoint" : "GPSBaseline", values));
        }
    }

    /** Three lines, each with a component and a row of the lower triangle. */
    private List<XmlElement> vector(String kind) {
        List<XmlElement> values = new ArrayList<>();
        for (int row = 0; row < 3; row++) {
            nextOfRecord();
            checkColumns(kind + row, 62, 82);
            checkMatrix(row + 1);
            values.add(number("XYZ".substring(row, row + 1), 62, 82));
            for (int column = 0; column <= row; column++) {
                values.add(number(
                        "Sigma" + "XYZ".charAt(column) + "XYZ".charAt(row), 82 + 20 * column, 102 + 20 * column));
            }
        }
        return values;
    }

    private List<XmlElement> block() {
        List<XmlElement> values = new ArrayList<>();
        for (int row = 1; row <= 3; row++) {
            nextOfRecord();
            checkMatrix(3);
            for (int column = 1; column <= 3; column++) {
                values.add(number("m" + row + column, 62 + 20 * column, 82 + 20 * column));
            }
        }
        return values;
    }

    /** Notes where the numbers between these columns have their points and their ends, which a slip of a column moves. */
    private void checkColumns(String kind, int... bounds) {
        for (int i = 1; i < bounds.length; i++) {
            String text = line.text();
            String field = text.substring(Math.min(bounds[i - 1], text.length()), Math.min(bounds[i], text.length()));
            if (!field.isBlank()) {
                line.compareWidth(
                        kind + i,
                        100 * field.indexOf('.') + field.stripTrailing().length());
            }
        }
    }

    /** A line of so many variances and covariances has no names, and nothing between them and the ids from column 143. */
    private void checkMatrix(int count) {
        for (int column = 0; column < count; column++) {
            checkColumns("matrix", 82 + 20 * column, 102 + 20 * column);
            line.signs().number(line.origin().row(), "matrix", line.columns(82 + 20 * column, 102 + 20 * column));
        }
        if (!line.columns(2, 62).isEmpty()
                || !line.columns(82 + 20 * count, 142).isEmpty()) {
            line.suspect("it has text outside the columns of a vector and its covariances");
        }
    }

    private int count() {
        double count = line.number(line.columns(42, 62));
        if (count < 1 || count != (int) count) {
            throw line.fault("the count in columns 43 to 62 must be a whole number over 0.");
        }
        return (int) count;
    }

    /** A number that may be the last of the file, where a cut would change it unseen. */
    private XmlElement number(String name, int start, int end) {
        if (!line.isEnded() && line.text().length() < end) {
            throw line.fault("it is cut off before column " + end + ".");
        }
        return cut(name, start, end);
    }

    private XmlElement cut(String name, int start, int end) {
        return leaf(name, line.columns(start, end));
    }

    private XmlElement leaf(String name, String text) {
        return new XmlElement(line.origin().source(), line.origin().row(), name, List.of(), text, List.of());
    }

    private static XmlElement parent(Origin origin, String name, List<XmlElement> children) {
        return new XmlElement(origin.source(), origin.row(), name, List.of(), "", children);
    }
}
