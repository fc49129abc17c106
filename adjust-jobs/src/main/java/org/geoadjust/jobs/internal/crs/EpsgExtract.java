package org.geoadjust.jobs.internal.crs;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Makes the text of {@link EpsgIndex} from the EPSG database inside GeoTools. The build runs it. */
public final class EpsgExtract {
    private static final String DATABASE = "/org/geotools/referencing/factory/epsg/hsql/EPSG.zip";
    private static final String SEXAGESIMAL = "9110";

    private static final String DATUMS =
            """
            select d.datum_code, d.datum_name, ellipsoid_name, semi_major_axis, e.uom_code, inv_flattening,
                semi_minor_axis, prime_meridian_name, greenwich_longitude, p.uom_code
            from epsg_datum d
            left join epsg_datumensemblemember m on datum_ensemble_code = d.datum_code and datum_sequence = 1
            join epsg_datum f on f.datum_code = coalesce(m.datum_code, d.datum_code)
            join epsg_ellipsoid e on e.ellipsoid_code = f.ellipsoid_code
            join epsg_primemeridian p on p.prime_meridian_code = f.prime_meridian_code
            order by d.deprecated, d.datum_code""";
    private static final String SYSTEMS =
            """
            select coord_ref_sys_code, coord_ref_sys_kind, coord_ref_sys_name, coord_sys_code, datum_code,
                base_crs_code, projection_conv_code, cmpd_horizcrs_code, cmpd_vertcrs_code, deprecated
            from epsg_coordinatereferencesystem where coord_ref_sys_code < 100000 and coord_ref_sys_kind <> 'derived'
            order by deprecated, coord_ref_sys_kind, coord_ref_sys_code""";
    private static final String AREAS =
            """
            select object_code, bbox_west_bound_lon, bbox_south_bound_lat, bbox_east_bound_lon, bbox_north_bound_lat
            from epsg_usage u join epsg_extent e on e.extent_code = u.extent_code
            where object_table_name = 'epsg_coordinatereferencesystem' and bbox_west_bound_lon is not null
            order by bbox_south_bound_lat - bbox_north_bound_lat, usage_code""";
    private static final String PARAMETERS =
            """
            select coord_op_code, coord_op_method_name, parameter_name, parameter_value, uom_code
            from epsg_coordoperationparamvalue v
            join epsg_coordoperationmethod m on m.coord_op_method_code = v.coord_op_method_code
            join epsg_coordoperationparam p on p.parameter_code = v.parameter_code
            order by coord_op_code, v.parameter_code""";

    /** The rows of each query, by their first column. */
    private final Map<String, List<String[]>> systems;

    private final Map<String, List<String[]>> datums;
    private final Map<String, List<String[]>> datumNames;
    private final Map<String, List<String[]>> aliases;
    private final Map<String, List<String[]>> crsAliases;
    private final String version;
    private final Map<String, List<String[]>> units;
    private final Map<String, List<String[]>> axes;
    private final Map<String, List<String[]>> areas;
    private final Map<String, List<String[]>> parameters;

    private EpsgExtract(Statement database) throws SQLException {
        systems = query(database, SYSTEMS);
        datums = query(database, DATUMS);
        datumNames = query(database, "select datum_code, datum_name from epsg_datum");
        aliases = query(
                database,
                "select object_code, alias from epsg_alias where object_table_name = 'epsg_datum' order by alias_code");
        crsAliases = query(
                database,
                "select object_code, alias from epsg_alias where object_table_name = 'epsg_coordinatereferencesystem'"
                        + " order by alias_code");
        version = query(database, "select version_number from epsg_versionhistory order by version_history_code desc")
                .keySet()
                .iterator()
                .next();
        units = query(database, "select uom_code, unit_of_meas_name, factor_b / factor_c from epsg_unitofmeasure");
        axes = query(
                database,
                "select coord_sys_code, coord_axis_orientation, uom_code, coord_axis_abbreviation from epsg_coordinateaxis"
                        + " order by coord_axis_order");
        areas = query(database, AREAS);
        parameters = query(database, PARAMETERS);
    }

    /** Takes the folder of classes, and a source file: an index that is newer than that file is left as it is. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0], EpsgExtract.class.getPackageName().split("\\."));
        Path index = folder.resolve(EpsgIndex.RESOURCE);
        if (Files.notExists(index)
                || Files.getLastModifiedTime(index).compareTo(Files.getLastModifiedTime(Path.of(arguments[1]))) < 0) {
            Path draft = Files.writeString(folder.resolve("epsg.draft"), text(), StandardCharsets.ISO_8859_1);
            Files.move(draft, index, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    static String text() throws IOException {
        Path folder = Files.createTempDirectory("epsg");
        try {
            unpack(folder);
            Class.forName("org.hsqldb.jdbc.JDBCDriver");
            String url = "jdbc:hsqldb:file:" + folder.resolve("EPSG") + ";shutdown=true";
            try (Connection connection = DriverManager.getConnection(url, "SA", "");
                    Statement database = connection.createStatement()) {
                return new EpsgExtract(database).lines();
            }
        } catch (SQLException | ClassNotFoundException e) {
            throw new IOException("The EPSG database cannot be read", e);
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    private static void unpack(Path folder) throws IOException {
        InputStream packed = Objects.requireNonNull(EpsgExtract.class.getResourceAsStream(DATABASE), DATABASE);
        try (ZipInputStream zip = new ZipInputStream(packed)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, folder.resolve(Path.of(entry.getName()).getFileName()));
            }
        }
    }

    private static Map<String, List<String[]>> query(Statement database, String sql) throws SQLException {
        Map<String, List<String[]>> rows = new LinkedHashMap<>();
        try (ResultSet result = database.executeQuery(sql)) {
            while (result.next()) {
                String[] row = new String[result.getMetaData().getColumnCount()];
                for (int i = 0; i < row.length; i++) {
                    row[i] = Objects.toString(result.getObject(i + 1), "");
                }
                rows.computeIfAbsent(row[0], key -> new ArrayList<>()).add(row);
            }
        }
        return rows;
    }

    private String lines() {
        List<String> lines = new ArrayList<>(List.of(join("V", version)));
        Map<String, String> crsNames = new HashMap<>();
        for (String code : systems.keySet()) {
            String[] system = first(systems, code);
            if (system[1].equals("engineering") && first(axes, system[3])[2].isEmpty()) {
                continue; // Seismic bin grids count rows and columns, which have no unit.
            }
            lines.add(systemLine(system));
            if (system[9].equals("1")) {
                lines.add(join(EpsgIndex.DEPRECATED, code, ""));
            }
            if (system[1].equals("projected") && crsAliases.containsKey(code)) {
                lines.add(join(EpsgIndex.ALIASES, code) + names(crsAliases, code));
            }
            if (system[1].startsWith("geographic")) {
                crsNames.putIfAbsent(datumOf(system), system[2]);
            }
        }
        for (String code : datums.keySet()) {
            String[] datum = first(datums, code);
            lines.add(datumLine(datum, crsNames.getOrDefault(code, datum[1])));
        }
        // One byte a character keeps the search quick; the few other characters are in names.
        byte[] latin = ("\n" + String.join("\n", lines) + "\n").getBytes(StandardCharsets.ISO_8859_1);
        return new String(latin, StandardCharsets.ISO_8859_1);
    }

    private String systemLine(String[] system) {
        String code = system[0];
        String name = system[2];
        return switch (system[1]) {
            case "compound" -> join(code, EpsgIndex.COMPOUND, system[7], name, system[8]);
            case "vertical" ->
                join(code, EpsgIndex.VERTICAL, first(datumNames, datumOf(system))[1], name, axes(system));
            case "engineering" -> join(code, "LOCAL", "", name, axes(system));
            case "projected" ->
                join(code, "PROJECTED", datumOf(system), name, axes(system), area(code), conversion(system[6]));
            default ->
                join(
                        code,
                        system[1].equals("geocentric") ? "GEOCENTRIC" : "GEOGRAPHIC",
                        datumOf(system),
                        name,
                        axes(system),
                        area(code));
        };
    }

    private String datumLine(String[] datum, String crsName) {
        double semiMajor = Double.parseDouble(datum[3]);
        double difference = datum[5].isEmpty() ? semiMajor - Double.parseDouble(datum[6]) : 0;
        double inverseFlattening =
                datum[5].isEmpty() ? (difference == 0 ? 0 : semiMajor / difference) : Double.parseDouble(datum[5]);
        String line = join(
                "D",
                datum[0],
                datum[1].replace(" ensemble", ""),
                crsName,
                datum[2],
                semiMajor * size(datum[4]),
                inverseFlattening,
                datum[7],
                degrees(datum[8], datum[9]));
        return line + names(aliases, datum[0]);
    }

    private static String names(Map<String, List<String[]>> aliases, String code) {
        return aliases.getOrDefault(code, List.of()).stream()
                .map(alias -> "\t" + alias[1])
                .collect(Collectors.joining());
    }

    private String datumOf(String[] system) {
        return system[4].isEmpty() ? datumOf(first(systems, system[5])) : system[4];
    }

    /** The unit, the initials of the axes that point west, south or down, and their marks. Sexagesimal is degrees. */
    private String axes(String[] system) {
        String[] unit = first(units, first(axes, system[3])[2]);
        String reversed = axes.getOrDefault(system[3], List.of()).stream()
                .map(axis -> Map.of("west", "W", "south", "S", "down", "D").getOrDefault(axis[1], ""))
                .collect(Collectors.joining());
        List<String[]> all = axes.getOrDefault(system[3], List.of());
        if (all.stream().anyMatch(axis -> axis[1].matches("north|south") && axis[3].equalsIgnoreCase("X"))) {
            reversed += EpsgIndex.NORTH_IS_X;
        }
        if (all.size() > 1 && all.get(1)[1].equals("west")) {
            reversed += EpsgIndex.WEST_IS_SECOND;
        }
        return unit[2].isEmpty() || unit[1].startsWith("degree")
                ? join(Unit.DEGREE.name(), Unit.DEGREE.size(), reversed)
                : join(unit[1], unit[2], reversed);
    }

    private String area(String code) {
        return areas.containsKey(code) ? String.join(" ", Arrays.copyOfRange(first(areas, code), 1, 5)) : "";
    }

    private String conversion(String code) {
        StringBuilder text = new StringBuilder(parameters.containsKey(code) ? first(parameters, code)[1] : "unknown");
        for (String[] row : parameters.getOrDefault(code, List.of())) {
            Parameter parameter = Parameter.named(row[2]);
            if (parameter != null) {
                double value =
                        parameter.isAngle() ? degrees(row[3], row[4]) : Double.parseDouble(row[3]) * size(row[4]);
                text.append('\t').append(join(parameter, value));
            }
        }
        return text.toString();
    }

    private double degrees(String value, String unit) {
        if (!unit.equals(SEXAGESIMAL)) {
            return Double.parseDouble(value) * (Unit.of("", size(unit)).size() / Unit.DEGREE.size());
        }
        BigDecimal packed = new BigDecimal(value).movePointRight(4);
        int whole = packed.abs().intValue();
        double seconds =
                packed.abs().subtract(BigDecimal.valueOf(whole - whole % 100)).doubleValue();
        int minutes = whole / 10_000 * 60 + whole / 100 % 100;
        return packed.signum() * (minutes * 60 + seconds) / 3600;
    }

    private double size(String unit) {
        return Double.parseDouble(first(units, unit)[2]);
    }

    private static String[] first(Map<String, List<String[]>> rows, String key) {
        return Objects.requireNonNull(rows.get(key), key).get(0);
    }

    private static String join(Object... fields) {
        return Arrays.stream(fields).map(String::valueOf).collect(Collectors.joining("\t"));
    }
}
