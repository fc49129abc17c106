package org.geoadjust.formats.internal.sinex;

import java.time.Year;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Decimals;
import org.jspecify.annotations.Nullable;

/** The estimates and the a priori values of a SINEX 2.02 file, as they are written. */
final class SinexFile {
    /** Their matrix takes 144 MB, and the work of inverting it grows with the cube of this. */
    static final int MOST_PARAMETERS = 6000;

    private static final Pattern DATE = Pattern.compile("(\\d\\d|\\d{4}):(\\d{3}):(\\d{5})");

    /** Where the ten fields of a parameter begin, and where the last ends. */
    private static final int[] COLUMNS = {0, 6, 13, 18, 21, 26, 39, 44, 46, 68, 80};

    /** @param date a decimal year, or NaN */
    record Unknown(
            Origin origin,
            String type,
            String site,
            String point,
            int solution,
            double date,
            double value,
            double sigma) {
        /** What tells it from the others, its date aside. */
        String key() {
            return type + " " + site + " " + point + " " + solution;
        }
    }

    /** A list of parameters with its matrix. */
    static final class Block {
        private final List<Unknown> unknowns = new ArrayList<>();
        private final Map<Integer, Integer> places = new HashMap<>();
        private @Nullable Triangle matrix;
        private boolean inverted;

        List<Unknown> unknowns() {
            return unknowns;
        }

        boolean hasMatrix() {
            return matrix != null;
        }

        /** Whether {@link #matrix} is the inverse of the covariance. */
        boolean isInverted() {
            return inverted;
        }

        /** Where the file has none, it is made of the standard deviations. */
        Triangle matrix() {
            if (matrix != null) {
                return matrix;
            }
            Triangle variances = new Triangle(unknowns.size());
            for (int i = 0; i < unknowns.size(); i++) {
                variances.set(i, i, Math.pow(unknowns.get(i).sigma(), 2));
            }
            return variances;
        }
    }

    private final String name;
    private final Block estimate = new Block();
    private final Block apriori = new Block();
    private boolean declaredFree;

    SinexFile(Document document, Progress progress) {
        name = document.name();
        try (TextLines line = new TextLines(document, null, progress)) {
            line.next();
            List<String> header = words(line.text());
            if (header.size() > 9 && header.get(8).matches("\\d{1,9}")) {
                refuseLarge(line, Integer.parseInt(header.get(8)));
                declaredFree = header.get(9).equals("2");
            }
            while (line.next() && !line.text().startsWith("%ENDSNX")) {
                if (line.text().startsWith("+")) {
                    readBlock(line, words(line.text().substring(1).toUpperCase(Locale.ROOT) + " - - -"));
                }
            }
            if (!line.text().startsWith("%ENDSNX")) {
                throw Faults.of(name + " is cut short: it does not end in %ENDSNX.");
            }
        }
        if (estimate.unknowns.isEmpty()) {
            throw Faults.of(name + " has no SOLUTION/ESTIMATE. Normal equations alone are not read.");
        }
    }

    String name() {
        return name;
    }

    Block estimate() {
        return estimate;
    }

    Block apriori() {
        return apriori;
    }

    /** Whether its header says that it is unconstrained. */
    boolean isDeclaredFree() {
        return declaredFree;
    }

    private void readBlock(TextLines line, List<String> title) {
        switch (title.get(0)) {
            case "SOLUTION/ESTIMATE" -> readUnknowns(line, estimate);
            case "SOLUTION/APRIORI" -> readUnknowns(line, apriori);
            case "SOLUTION/MATRIX_ESTIMATE" -> readMatrix(line, estimate, title.get(2));
            case "SOLUTION/MATRIX_APRIORI" -> readMatrix(line, apriori, title.get(2));
            default -> {}
        }
    }

    /** Moves to the next line of data, and is false at the end of the block. */
    private boolean nextData(TextLines line) {
        while (line.next()) {
            char first = line.text().charAt(0);
            if (first == '+' || first == '%') {
                throw line.fault("the block before it is not closed.");
            } else if (first != '*') {
                return first != '-';
            }
        }
        throw Faults.of(name + " is cut short: it ends within a block.");
    }

    private void readUnknowns(TextLines line, Block block) {
        if (!block.unknowns.isEmpty()) {
            throw line.fault("this block is in the file twice. Give each solution a file of its own.");
        }
        while (nextData(line)) {
            List<String> fields = words(line.text());
            if (fields.size() != COLUMNS.length - 1) {
                fields = new ArrayList<>();
                for (int i = 1; i < COLUMNS.length; i++) {
                    fields.add(line.columns(COLUMNS[i - 1], COLUMNS[i]));
                }
            }
            if (block.places.put((int) line.number(fields.get(0)), block.unknowns.size()) != null) {
                throw line.fault("an earlier parameter has the same index.");
            }
            block.unknowns.add(unknown(line, fields));
            refuseLarge(line, block.unknowns.size());
        }
    }

    private static Unknown unknown(TextLines line, List<String> fields) {
        String type = fields.get(1).toUpperCase(Locale.ROOT);
        String unit = type.matches("STA[XYZ]") ? "m" : type.matches("VEL[XYZ]") ? "m/y" : "";
        if (!unit.isEmpty() && !fields.get(6).matches("(?i)" + unit + "r?")) {
            throw line.fault(type + " must be in " + unit + ", not in '" + Cells.shown(fields.get(6)) + "'.");
        }
        return new Unknown(
                line.origin(),
                type,
                fields.get(2),
                fields.get(3),
                fields.get(4).matches("\\d{1,9}") ? Integer.parseInt(fields.get(4)) : 0,
                date(line, fields.get(5)),
                number(line, fields.get(8)),
                fields.get(9).isEmpty() ? 0 : number(line, fields.get(9)));
    }

    /** Whichever triangle is written, absent entries are 0. */
    private void readMatrix(TextLines line, Block block, String kind) {
        if (!List.of("COVA", "CORR", "INFO").contains(kind)) {
            throw line.fault("the matrix must be L or U, and then COVA, CORR or INFO.");
        }
        Triangle matrix = new Triangle(block.unknowns.size());
        boolean empty = true;
        while (nextData(line)) {
            List<String> fields = words(line.text());
            if (fields.size() < 3) {
                throw line.fault("it needs two indices and a value.");
            }
            int row = place(line, block, (int) line.number(fields.get(0)));
            int first = (int) line.number(fields.get(1));
            for (int i = 2; i < fields.size(); i++) {
                double value = number(line, fields.get(i));
                // Some programs fill a line with zeros beyond the diagonal.
                if (value != 0) {
                    matrix.set(row, place(line, block, first + i - 2), value);
                }
            }
            empty = false;
        }
        if (kind.equals("CORR")) {
            matrix.scaleByDiagonal();
        }
        block.matrix = empty ? null : matrix;
        block.inverted = !empty && kind.equals("INFO");
    }

    private static int place(TextLines line, Block block, int index) {
        Integer place = block.places.get(index);
        if (place == null) {
            throw line.fault("no earlier parameter has the index " + index + ".");
        }
        return place;
    }

    private static void refuseLarge(TextLines line, int parameters) {
        if (parameters > MOST_PARAMETERS) {
            throw line.fault("the solution has more than the limit of " + MOST_PARAMETERS
                    + " parameters. Extract the stations that you need.");
        }
    }

    private static double date(TextLines line, String written) {
        Matcher parts = DATE.matcher(written);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 366) {
            throw line.fault("'" + Cells.shown(written) + "' is no date of the form YY:DDD:SSSSS.");
        }
        int year = Integer.parseInt(parts.group(1));
        int day = Integer.parseInt(parts.group(2));
        if (year == 0 && day == 0) {
            return Double.NaN;
        }
        year += year <= 50 ? 2000 : year < 100 ? 1900 : 0;
        return year
                + (day - 1 + Integer.parseInt(parts.group(3)) / 86400.0)
                        / Year.of(year).length();
    }

    /** Fortran may write its exponents with a D. Unlike a measurement, a weight may be of any size. */
    private static double number(TextLines line, String written) {
        String text = written.replace('D', 'E').replace('d', 'E');
        double value = Decimals.parse(text);
        return Double.isFinite(value) ? value : line.number(written);
    }

    private static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        for (StringTokenizer tokens = new StringTokenizer(text); tokens.hasMoreTokens(); ) {
            words.add(tokens.nextToken());
        }
        return words;
    }
}
