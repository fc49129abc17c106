package org.geoadjust.jobs.internal.crs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.geoadjust.jobs.internal.crs.CrsDefinition.Kind;
import org.geoadjust.jobs.internal.crs.CrsDefinition.Vertical;
import org.jspecify.annotations.Nullable;

/**
 * The EPSG definitions, from a text that {@link EpsgExtract} makes during the build. Opening the register itself takes
 * seconds; finding a line of this text takes milliseconds.
 *
 * <p>Each line is a record of tab-separated fields. A CRS starts with its code, its kind, its datum (for a compound CRS,
 * its horizontal part) and its name; a datum starts with D and its code. X and a code mark a CRS as deprecated,
 * and A and a code list the other names of a projected one. V gives the version of the dataset.
 */
final class EpsgIndex {
    static final String RESOURCE = "epsg.index";
    static final String COMPOUND = "COMPOUND";
    static final String VERTICAL = "VERTICAL";
    static final String DEPRECATED = "X";

    static final String ALIASES = "A";

    /** Marks among the axes: the north-south axis is called X, and the second axis points west. */
    static final String NORTH_IS_X = "X";

    static final String WEST_IS_SECOND = "2";

    private static final String TEXT = load();

    private EpsgIndex() {}

    static @Nullable CrsDefinition find(int code) {
        String[] fields = record(Integer.toString(code));
        return fields == null ? null : definition(fields);
    }

    static boolean isDeprecated(int code) {
        return record(DEPRECATED + "\t" + code) != null;
    }

    static String version() {
        return present("V")[1];
    }

    /** The other names of a projected CRS. */
    static List<String> aliases(int code) {
        String[] fields = record(ALIASES + "\t" + code);
        return fields == null ? List.of() : Arrays.asList(fields).subList(2, fields.length);
    }

    static boolean hasAxisMark(int code, String mark) {
        String[] fields = code == 0 ? null : record(Integer.toString(horizontalCode(code)));
        return fields != null && fields[1].equals(Kind.PROJECTED.name()) && fields[6].contains(mark);
    }

    /** The code itself, unless it is that of a compound CRS. */
    static int horizontalCode(int code) {
        String[] fields = record(Integer.toString(code));
        return fields != null && fields[1].equals(COMPOUND) ? Integer.parseInt(fields[2]) : code;
    }

    /** Current ones before deprecated ones, and two-dimensional ones before three-dimensional ones. */
    static List<CrsDefinition> onDatum(Kind kind, GeodeticDatum datum) {
        List<CrsDefinition> found = new ArrayList<>();
        for (String[] fields : records("\t" + kind + "\t" + datum.epsg() + "\t")) {
            found.add(single(fields, datum));
        }
        return found;
    }

    /**
     * The projected CRSs that EPSG has moved from this datum to a later realisation of it, such as Finland's from ETRS89
     * to EUREF-FIN. Each keeps a former name that begins with the datum's, or the datum's name begins its own.
     */
    static List<CrsDefinition> formerlyOn(GeodeticDatum datum) {
        Set<String> moved = new LinkedHashSet<>();
        for (String[] fields : records("\t" + datum.crsName() + " / ")) {
            if (fields[0].equals(ALIASES)) {
                moved.add(present(fields[1])[2]);
            }
        }
        for (String[] fields : records("\t" + datum.crsName() + "v")) {
            if (fields[1].equals(Kind.PROJECTED.name())) {
                moved.add(fields[2]);
            }
        }
        moved.remove(Integer.toString(datum.epsg()));
        return moved.stream()
                .flatMap(code -> onDatum(Kind.PROJECTED, datum(present("D\t" + code))).stream())
                .toList();
    }

    static List<CrsDefinition> compoundsOf(int horizontalCode) {
        List<CrsDefinition> found = new ArrayList<>();
        for (String[] fields : records("\t" + COMPOUND + "\t" + horizontalCode + "\t")) {
            found.add(definition(fields));
        }
        return found;
    }

    static List<GeodeticDatum> datums() {
        List<GeodeticDatum> found = new ArrayList<>();
        for (String[] fields : records("\nD\t")) {
            found.add(datum(fields));
        }
        return found;
    }

    private static CrsDefinition definition(String[] fields) {
        int code = Integer.parseInt(fields[0]);
        return switch (fields[1]) {
            case COMPOUND -> definition(present(fields[2])).withVertical(code, fields[3], vertical(present(fields[4])));
            case VERTICAL ->
                CrsDefinition.local(0, fields[3], unit(fields)).withVertical(0, fields[3], vertical(fields));
            case "LOCAL" -> CrsDefinition.local(code, fields[3], unit(fields));
            default -> single(fields, datum(present("D\t" + fields[2])));
        };
    }

    private static CrsDefinition single(String[] fields, GeodeticDatum datum) {
        Kind kind = Kind.valueOf(fields[1]);
        return new CrsDefinition(
                kind,
                Integer.parseInt(fields[0]),
                fields[3],
                datum,
                kind == Kind.PROJECTED ? conversion(fields) : null,
                unit(fields),
                fields[6].contains("W"),
                fields[6].contains("S"),
                null,
                area(fields[7]));
    }

    private static Vertical vertical(String[] fields) {
        return new Vertical(Integer.parseInt(fields[0]), fields[3], fields[2], unit(fields), fields[6].contains("D"));
    }

    private static Unit unit(String[] fields) {
        return Unit.of(fields[4], Double.parseDouble(fields[5]));
    }

    private static @Nullable Area area(String text) {
        String[] sides = text.split(" ");
        return text.isEmpty()
                ? null
                : new Area(
                        Double.parseDouble(sides[0]),
                        Double.parseDouble(sides[1]),
                        Double.parseDouble(sides[2]),
                        Double.parseDouble(sides[3]));
    }

    private static Conversion conversion(String[] fields) {
        Map<Parameter, Double> parameters = new EnumMap<>(Parameter.class);
        for (int i = 9; i < fields.length; i += 2) {
            parameters.put(Parameter.valueOf(fields[i]), Double.parseDouble(fields[i + 1]));
        }
        return Conversion.of(fields[8], parameters);
    }

    private static GeodeticDatum datum(String[] fields) {
        return new GeodeticDatum(
                Integer.parseInt(fields[1]),
                fields[2],
                fields[3],
                fields[4],
                Double.parseDouble(fields[5]),
                Double.parseDouble(fields[6]),
                fields[7],
                Double.parseDouble(fields[8]),
                Arrays.asList(fields).subList(9, fields.length));
    }

    private static String[] present(String key) {
        return Objects.requireNonNull(record(key), key);
    }

    private static String @Nullable [] record(String key) {
        int at = TEXT.indexOf("\n" + key + "\t");
        return at < 0 ? null : lineAround(at + 1);
    }

    private static List<String[]> records(String part) {
        List<String[]> found = new ArrayList<>();
        for (int at = TEXT.indexOf(part); at >= 0; at = TEXT.indexOf(part, at + 1)) {
            found.add(lineAround(at + 1));
        }
        return found;
    }

    private static String[] lineAround(int at) {
        return TEXT.substring(TEXT.lastIndexOf('\n', at) + 1, TEXT.indexOf('\n', at))
                .split("\t", -1);
    }

    /** Classes that were compiled without Maven have no index beside them, and make it now. */
    private static String load() {
        try (InputStream stored = EpsgIndex.class.getResourceAsStream(RESOURCE)) {
            return stored == null ? EpsgExtract.text() : new String(stored.readAllBytes(), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
