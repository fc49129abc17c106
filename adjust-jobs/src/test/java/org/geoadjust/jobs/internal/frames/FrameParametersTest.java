package org.geoadjust.jobs.internal.frames;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameParametersTest {
    private static final Vec3 POINT = new Vec3(-4052194.8268, 4210853.4592, -2548136.346);

    /** The register gives rates in base units a second, of its own year. */
    private static final double SECONDS_A_YEAR = 31556925.445;

    @Test
    void everyStepIsThatOfTheEpsgDataset(@TempDir Path folder) throws IOException, SQLException {
        try (ZipInputStream zip = new ZipInputStream(Objects.requireNonNull(
                Helmert.class.getResourceAsStream("/org/geotools/referencing/factory/epsg/hsql/EPSG.zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, folder.resolve(Path.of(entry.getName()).getFileName()));
            }
        }
        String url = "jdbc:hsqldb:file:" + folder.resolve("EPSG") + ";shutdown=true";
        try (Connection connection = DriverManager.getConnection(url, "SA", "");
                Statement database = connection.createStatement()) {
            assertEquals(17, Helmert.ALL.size());
            for (Helmert step : Helmert.ALL) {
                compare(step, database);
            }
        }
    }

    private static void compare(Helmert step, Statement database) throws SQLException {
        Map<Integer, Double> values = new HashMap<>();
        try (ResultSet rows =
                database.executeQuery("SELECT p.parameter_code, p.parameter_value, u.factor_b, u.factor_c,"
                        + " o.coord_op_method_code, s.coord_ref_sys_name, t.coord_ref_sys_name"
                        + " FROM epsg_coordoperationparamvalue p JOIN epsg_unitofmeasure u ON u.uom_code = p.uom_code"
                        + " JOIN epsg_coordoperation o ON o.coord_op_code = p.coord_op_code"
                        + " JOIN epsg_coordinatereferencesystem s ON s.coord_ref_sys_code = o.source_crs_code"
                        + " JOIN epsg_coordinatereferencesystem t ON t.coord_ref_sys_code = o.target_crs_code"
                        + " WHERE p.coord_op_code = " + step.epsg())) {
            while (rows.next()) {
                int code = rows.getInt(1);
                boolean opposite = List.of(1056, 9607).contains(rows.getInt(5))
                        && List.of(8608, 8609, 8610, 1043, 1044, 1045).contains(code);
                double unit = code == 1047 ? 1 : rows.getDouble(3) / rows.getDouble(4);
                values.put(code, rows.getDouble(2) * unit * (opposite ? -1 : 1) * (code < 1047 ? SECONDS_A_YEAR : 1));
                assertEquals(rows.getString(6), step.source().label());
                assertEquals(rows.getString(7), step.target().label());
            }
        }
        assertEquals(step.hasRates() ? 15 : 7, values.size(), "parameters of " + step.epsg());
        assertEquals(values.getOrDefault(1047, Double.NaN), step.epoch());
        for (int first : new int[] {8605, 1040}) {
            Helmert.Terms terms = first == 8605 ? step.terms() : step.rates();
            for (int i = 0; i < 7; i++) {
                double ours =
                        i < 3 ? terms.shift().get(i) : i < 6 ? terms.rotation().get(i - 3) : terms.scale();
                double theirs = values.getOrDefault(first + i, 0.0);
                assertEquals(theirs, ours, 1e-9 * Math.abs(theirs), step.epsg() + ", parameter " + (first + i));
            }
        }
    }

    /** The last four are EPSG's own shortcuts, which check a chain of steps. Older PROJ databases have 8265 and 8970 with rounded rates. */
    @ParameterizedTest
    @CsvSource({
        "9991,ITRF2014,ITRF2020",
        "9994,ITRF2000,ITRF2020",
        "8049,ITRF2014,GDA2020",
        "8405,ITRF2014,ETRF2000",
        "8366,ITRF2014,ETRF2014",
        "7808,ITRF2008,NAD83(PA11)",
        "6276,IGb08,GDA94",
        "6277,ITRF2005,GDA94",
        "7951,ITRF2008,ETRF2000",
        "7790,ITRF2008,ITRF2014",
        "7950,ITRF2005,ETRF2000",
        "7941,ITRF2000,ETRF2000"
    })
    void agreesWithProjBothWays(int code, String source, String target) {
        Realisation from = Objects.requireNonNull(Realisation.named(source));
        Realisation to = Objects.requireNonNull(Realisation.named(target));
        String[] cells = Tools.runWithInput(
                        POINT.x() + " " + POINT.y() + " " + POINT.z() + " 2024.3\n",
                        "cct",
                        "-d",
                        "7",
                        "urn:ogc:def:coordinateOperation:EPSG::" + code)
                .strip()
                .split("\\s+");
        Vec3 expected =
                new Vec3(Double.parseDouble(cells[0]), Double.parseDouble(cells[1]), Double.parseDouble(cells[2]));
        assertEquals(
                0,
                POINT.plus(FrameRoute.between(from, to).shift(POINT, 2024.3))
                        .minus(expected)
                        .length(),
                1e-5);
        assertEquals(
                0,
                expected.plus(FrameRoute.between(to, from).shift(expected, 2024.3))
                        .minus(POINT)
                        .length(),
                1e-5);
    }

    @Test
    void aDirectStepServesOnlyItsOwnTwoFrames() {
        assertEquals(
                List.of(6276),
                FrameRoute.between(Realisation.GDA94, Realisation.ITRF2008).operations());
        assertEquals(
                List.of(9991, 8049, 8048),
                FrameRoute.between(Realisation.ITRF2020, Realisation.GDA94).operations());
        assertEquals(
                List.of(9992, 9991, 8049),
                FrameRoute.between(Realisation.ITRF2008, Realisation.GDA2020).operations());
    }

    @Test
    void aPlateNearlyRestsInItsOwnFrame() {
        assertEquals(0.067, Plate.AUST.velocity(POINT, FrameRoute.NONE).length(), 0.002);
        assertEquals(
                0,
                Plate.AUST
                        .velocity(POINT, FrameRoute.between(Realisation.ITRF2020, Realisation.GDA2020))
                        .length(),
                0.001);
    }

    @Test
    void aDayCountsFromItsNoon() {
        for (String text : List.of("2020-12-31", "2020/12/31", "20201231", "2020-12-31T00:00:00Z")) {
            assertEquals(2021 - 0.5 / 366, Epochs.parse(text), 1e-12, text);
        }
        assertTrue(Double.isNaN(Epochs.parse("2021-02-29")) && Double.isNaN(Epochs.parse("18.37")));
    }
}
