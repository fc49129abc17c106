package org.geoadjust.formats.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.testing.Fuzz;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.geoadjust.jobs.internal.registry.Commands;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each format gives the figure that {@link BookSamples} describes. */
class BookFormatsTest {
    private static final double NONE = Double.NaN;
    private static final Settings GEOCENTRIC = BookRun.SIGMAS.with(InputOptions.CRS, "EPSG:4978");

    static Set<String> polar() {
        return BookSamples.POLAR.keySet();
    }

    static Set<String> baselines() {
        return BookSamples.BASELINES.keySet();
    }

    static List<String> all() {
        return Rows.joined(
                List.copyOf(BookSamples.POLAR.values()),
                List.copyOf(BookSamples.BASELINES.values()),
                List.of(BookSamples.GSI_LEVEL, BookSamples.DINI));
    }

    @ParameterizedTest
    @MethodSource("polar")
    void aSetupGivesItsShotAndItsCode(String format) {
        BookRun run = BookRun.of(Objects.requireNonNull(BookSamples.POLAR.get(format)))
                .assertAt("P", BookSamples.P);
        assertEquals("FENCE", run.value("points", "P", "code"));
    }

    @Test
    void turningPointsBelongToTheirLine() {
        for (String file : List.of(BookSamples.GSI_LEVEL, BookSamples.DINI)) {
            BookRun run =
                    BookRun.of(file).assertAt("B", new Vec3(NONE, NONE, 1)).assertAt("C", new Vec3(NONE, NONE, 3));
            assertEquals(0, run.assertAt("K", new Vec3(NONE, NONE, -0.2)).dof());
        }
        // The first setup has sights of 20 m and 30 m.
        assertEquals(0.001 * Math.sqrt(0.05), BookRun.of(BookSamples.GSI_LEVEL).number("1@book1:4", "sd_u"), 1e-9);
        BookRun.of(BookSamples.DINI).assertWarns("book1, line 9: left out as repeated");
    }

    @ParameterizedTest
    @MethodSource("baselines")
    void aBaselineKeepsItsCovariance(String format) {
        String file = Objects.requireNonNull(BookSamples.BASELINES.get(format));
        assertBaseline(file);
    }

    @Test
    void dnaIsCutByColumn() {
        assertBaseline(BookSamples.DNA_MEASUREMENTS, BookSamples.DNA_STATIONS);
        Observation ignored = NetworkReader.read(
                        BookRun.job(GEOCENTRIC, Map.of(), BookSamples.DNA_STATIONS, BookSamples.DNA_MEASUREMENTS))
                .network()
                .observations()
                .get(1);
        assertEquals(
                Math.toRadians(89 + 4 / 60.0 + 7.5 / 3600), ignored.reading().value(0), 1e-12);
        assertEquals(List.of(1.5, 1.3, false), List.of(ignored.hi(), ignored.ht(), ignored.active()));
    }

    private static void assertBaseline(String... files) {
        BookRun.of(GEOCENTRIC, Map.of(), files).assertAt("ROVE", new Vec3(6378138, 100, 200));
        Observation vector = NetworkReader.read(BookRun.job(GEOCENTRIC, Map.of(), files))
                .network()
                .observations()
                .get(0);
        Sym3 apart = ((Reading.Vector) vector.reading()).covariance().minus(new Sym3(9e-6, -7.5e-7, 0, 1e-6, 0, 4e-6));
        assertEquals(0, apart.times(new Vec3(1, 3, 7)).length(), 1e-10);
    }

    @Test
    void anRw5PositionIsPackedAndLosesItsRod() {
        BookRun run = BookRun.of(
                        """
                MO,AD0,UN1
                LS,HR2.1
                GPS,PN7,LA45.3000,LN-66.153600,EL102.1,--
                --HRMS:0.010, VRMS:0.020, STATUS:FLOAT
                """)
                .assertWarns("line 4: the GNSS solution is not fixed");
        assertEquals(45.5, run.number("7", "lat"), 1e-10);
        assertEquals(-66.26, run.number("7", "lon"), 1e-10);
        assertEquals(100, run.number("7", "h"), 1e-5);
        assertEquals(0.01 / Math.sqrt(2), run.number("7", "sd_e"), 1e-6);
        assertEquals(0.02, run.number("7", "sd_u"), 1e-6);
    }

    @Test
    void aStarnetTraverseRunsBetweenBearings() {
        // Three sides of a square of 100 m, in a file that does not say that it is in two dimensions.
        BookRun run = BookRun.of(
                """
                C 1 0 0 ! !
                TB S00-00-00W
                T 1 180-00-00 100
                T 2 270-00-00 100
                D 1-3 141.42136
                T 3 -90-00-00 100
                TE 4 270-00-00 N90-00-00W
                SS 1-2-9 45-00-00 10
                SS 1-2-9 46-00-00 10
                """);
        run.assertAt("3", new Vec3(100, 100, NONE)).assertAt("4", new Vec3(100, 0, NONE));
        assertEquals(
                2,
                run.assertWarns("taken as 2D", "line 9: left out as a side shot")
                        .dof());
    }

    @Test
    void aFreeZenithAngleReducesItsDistanceWhereNothingGivesAHeight() {
        BookRun.of(BookSamples.STARNET.replace("& 0.001 &", "&&*"))
                .assertAt("P", Axes.pick(Axes.XY, BookSamples.P, Vec3.UNKNOWN));
    }

    @Test
    void anArcOfAPlanGivesItsChord() {
        BookRun.of(
                        """
                <LandXML><Units><Imperial linearUnit="foot" directionUnit="decimal degrees"/></Units><Survey>
                <InstrumentSetup id="a" stationName="1"/><InstrumentSetup id="b" stationName="2"/><ObservationGroup>
                <ReducedArcObservation setupID="a" targetSetupID="b" chordAzimuth="90" radius="100" length="104.71976"/>
                </ObservationGroup></Survey></LandXML>
                """)
                .assertAt("2", new Vec3(30.48, 0, NONE))
                .assertWarns("--length-unit ft");
    }

    @Test
    void whatChangesTheMeaningOfOtherRecordsIsRefusedByLine() {
        assertRefused(BookSamples.STARNET.replace(".DATA ON", ".DATA ON\n.PRISM 0.03"), "book1, line 9", ".PRISM");
        assertRefused(BookSamples.RW5.replace("LS,HR1.3", "LX,HR1.3"), "book1, line 7", "LX");
        assertRefused(BookSamples.RW5.replace("LS,HR1.3", "LS,HR1.x"), "book1, line 7", "1.x");
        assertRefused(BookSamples.NIKON.replace("Zenith", "Nadir"), "book1, line 4");
        assertRefused(BookSamples.GSI.replaceFirst("110002.*\n", ""), "book1, line 2", "before any station");
        assertRefused(BookSamples.GSI.substring(0, BookSamples.GSI.indexOf("31..06") + 12), "book1, line 4", "cut");
        assertRefused(BookSamples.GSI.lines().findFirst().orElseThrow(), "coordinates alone are not a network");
        assertRefused("% pos mode  : kinematic\n" + BookSamples.BASELINES.get("pos"), "book1, line 1", "kinematic");
    }

    private static void assertRefused(String file, String... parts) {
        Documents.assertRefused(() -> BookRun.of(file), parts);
    }

    @Test
    void onlyAFileOnDiskMayIncludeAnother(@TempDir Path folder) throws IOException {
        Path part = Files.writeString(folder.resolve("part.dat"), BookSamples.STARNET);
        Path main = Files.writeString(folder.resolve("main.dat"), ".INCLUDE part.dat\n");
        Job job = NetworkFiles.read(List.of(main), BookRun.SIGMAS, Progress.NONE);
        new BookRun(Commands.named("adjust").run(job)).assertAt("P", BookSamples.P);
        assertRefused(".INCLUDE " + part + "\n", "book1, line 1", "cannot include another");
        Files.writeString(part, ".INCLUDE main.dat\n");
        Documents.assertRefused(
                () -> NetworkFiles.read(List.of(main), BookRun.SIGMAS, Progress.NONE), "included twice");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("all")
    void damageEndsInANetworkOrARefusal(String file) {
        Settings settings = file.contains("ROVE") ? GEOCENTRIC : BookRun.SIGMAS;
        Fuzz.Tally tally = Fuzz.run(
                file.getBytes(StandardCharsets.ISO_8859_1),
                150,
                bytes -> NetworkReader.read(
                        BookRun.job(settings, Map.of(), new String(bytes, StandardCharsets.ISO_8859_1))),
                "!",
                "*",
                "?",
                "/",
                "-",
                "|",
                "\nTE ",
                "\nDE\n",
                "\nOF,\n",
                " 0 ");
        assertTrue(tally.read() > 0 && tally.refused() > 0, tally::toString);
    }

    @Test
    void damagedDnaEndsInANetworkOrARefusal() {
        for (List<String> pair : List.of(
                List.of(BookSamples.DNA_STATIONS, BookSamples.DNA_MEASUREMENTS),
                List.of(BookSamples.DNA_MEASUREMENTS, BookSamples.DNA_STATIONS))) {
            Fuzz.Tally tally = Fuzz.run(
                    pair.get(0).getBytes(StandardCharsets.ISO_8859_1),
                    150,
                    bytes -> NetworkReader.read(BookRun.job(
                            GEOCENTRIC, Map.of(), new String(bytes, StandardCharsets.ISO_8859_1), pair.get(1))),
                    "\nD ",
                    "\nX ",
                    "\nY ");
            assertTrue(tally.refused() > 0, tally::toString);
        }
    }

    /** A value that was cut short would otherwise be read as another. */
    @ParameterizedTest
    @MethodSource("polar")
    void aFileThatIsCutWithinALineSaysSo(String format) {
        String file = Objects.requireNonNull(BookSamples.POLAR.get(format)).stripTrailing();
        for (int end = file.length() - 1; end > file.length() - 60; end--) {
            String cut = file.substring(0, end);
            if (cut.substring(cut.lastIndexOf('\n') + 1).chars().anyMatch(c -> c > ' ') && !cut.endsWith("\r")) {
                try {
                    Job job = BookRun.job(BookRun.SIGMAS, Map.of(), cut);
                    assertTrue(
                            job.warnings().stream()
                                    .anyMatch(warning -> warning.code().equals("cut")),
                            cut);
                } catch (GeoAdjustException e) {
                    assertTrue(String.valueOf(e.getMessage()).contains("book1"), e::getMessage);
                }
            }
        }
    }
}
