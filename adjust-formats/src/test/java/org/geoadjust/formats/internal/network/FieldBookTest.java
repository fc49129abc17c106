package org.geoadjust.formats.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.formats.internal.FormatOptions;
import org.geoadjust.formats.internal.Sources;
import org.geoadjust.formats.internal.Targets;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that hold for field books of every format, tried on sights that are computed from known positions. */
class FieldBookTest {
    private static final Map<String, Vec3> TRUTH = Map.of(
            "A", new Vec3(1000, 2000, 100),
            "B", new Vec3(1080, 2060, 103),
            "C", new Vec3(1170, 2030, 101),
            "D", new Vec3(1240, 2110, 98),
            "E", new Vec3(1100, 1950, 107),
            "F", new Vec3(1130, 2140, 95),
            "TOWER", new Vec3(3000, 5000, 200));

    @TempDir
    Path folder;

    private final StringBuilder book = new StringBuilder("MO,AD0,UN1,AU1\n");
    private String station = "";
    private double zero;

    private static Vec3 at(String name) {
        return Objects.requireNonNull(TRUTH.get(name));
    }

    private static double gon(double radians) {
        return Angles.positive(radians) * 200 / Math.PI;
    }

    private double azimuth(String target) {
        Vec3 line = at(target).minus(at(station));
        return Math.atan2(line.x(), line.y());
    }

    /** @param circleZero the azimuth at which the circle reads 0 */
    private FieldBookTest occupy(String name, double circleZero, String coordinates) {
        station = name;
        zero = circleZero;
        book.append("OC,OP").append(name).append(coordinates).append('\n');
        return this;
    }

    private FieldBookTest backsight(String target, String azimuth) {
        book.append(Words.format("BK,OP%s,BP%s,BS%s,BC%.8f\n", station, target, azimuth, gon(azimuth(target) - zero)));
        return this;
    }

    private FieldBookTest sight(String... targets) {
        for (String target : targets) {
            Vec3 line = at(target).minus(at(station));
            book.append(Words.format(
                    "SS,OP%s,FP%s,AR%.8f,ZE%.8f,SD%.6f\n",
                    station,
                    target,
                    gon(azimuth(target) - zero),
                    gon(Math.acos(line.z() / line.length())),
                    line.length()));
        }
        return this;
    }

    private List<Table> table(String name, String text) throws IOException {
        return List.of(
                Sources.open(Files.writeString(folder.resolve(name), text).toString(), Settings.DEFAULTS));
    }

    private BookRun withControl(String... names) throws IOException {
        StringBuilder control = new StringBuilder("id,x,y,z,fix\n");
        for (String name : names) {
            control.append(Words.format("%s,%f,%f,%f,xyz\n", name, at(name).x(), at(name).y(), at(name).z()));
        }
        return BookRun.of(
                BookRun.SIGMAS, Map.of("stations", table("control.csv", control.toString())), book.toString());
    }

    @Test
    void aTraverseBetweenControlIsNotOrientedOnItsCircle() throws IOException {
        occupy("A", 1, ",N 0,E 0,EL0").backsight("TOWER", "0").sight("B");
        occupy("B", 2, ",N 0,E 0,EL0").backsight("A", "").sight("C");
        occupy("C", 3, "").backsight("B", "").sight("D");
        assertEquals(
                2,
                withControl("A", "D")
                        .assertAt("B", at("B"))
                        .assertAt("C", at("C"))
                        .dof());
    }

    @Test
    void freeStationsThatShareOnlyTargetsAreOneFigure() throws IOException {
        occupy("B", 1, "").sight("A", "E", "F");
        occupy("C", 2, "").sight("E", "F", "D");
        withControl("A", "D").assertAt("B", at("B")).assertAt("C", at("C"));
    }

    @Test
    void aSetupThatHangsOnOnePointIsOrientedOnItsCircle() {
        occupy("A", 0, ",N 2000,E 1000,EL100").sight("B");
        occupy("B", 0, "").sight("C");
        BookRun.of(book.toString()).assertAt("C", at("C")).assertWarns("lines 2, 4: nothing orients", "A (xyz)");
    }

    @Test
    void aBacksightWithoutAPositionTiesTheSetsOfAStation() throws IOException {
        occupy("A", 1, "").backsight("TOWER", "").sight("B");
        occupy("A", 2, "").backsight("TOWER", "").sight("E");
        withControl("A", "B").assertAt("E", at("E"));
    }

    @Test
    void onlyTheFixOfTheUsersStationsHolds() throws IOException {
        // The book is in a local system, and its keyed points would contradict the control.
        book.append("SP,PNA,N 0,E 0,EL5\nSP,PNE,N 111.8034,E 0,EL12\n");
        occupy("A", 1, ",N 0,E 0,EL5").backsight("E", "0").sight("E", "B", "C");
        withControl("B", "C").assertAt("A", at("A")).assertAt("E", at("E"));
    }

    @Test
    void aKeyedBacksightThatIsNoLongerHeldStillOrients() throws IOException {
        book.append("SP,PNA,N 2000,E 1000\nSP,PNTOWER,N 5000,E 3000\n");
        occupy("A", 1, "").backsight("TOWER", "").sight("B");
        withControl("A").assertAt("B", at("B"));
    }

    @Test
    void formatsAndTablesMakeOneNetwork() throws IOException {
        occupy("A", 1, "").sight("B", "C");
        Map<String, List<Table>> tables = Map.of(
                "stations", table("control.csv", "id,x,y,z,fix\nA,2000,1000,100,xyz\nC,2030,1170,,xy\nQ,,,,\n"),
                "observations", table("more.csv", "type,from_id,to_id,value,sigma\ndh,B,Q,2.5,0.001\n"));
        Settings settings = BookRun.SIGMAS.with(InputOptions.FIELD, "x=y,y=x").with(Units.ANGLE_UNIT, "dms");
        String level =
                "410001+?......1\n110002+0000000B 32...8+02000000 331.08+00150000\n110003+0000000R 32...8+02000000 332.08+00110000\n";
        BookRun run = BookRun.of(settings, tables, book.toString(), level).assertAt("B", at("B"));
        assertEquals(105.5, run.number("Q", "z"), 1e-4);
        assertEquals(103.4, run.number("R", "z"), 1e-4);
        assertEquals("R", run.value("observations", "book2:2:dh", "to_id"));
        assertEquals("C", run.value("observations", "book1:4:slope", "to_id"));
    }

    @Test
    void roundsWithTheSameDistancesAreNotDataLoadedTwice() {
        occupy("A", 0, "");
        for (int round = 0; round < 9; round++) {
            book.append("SS,OPA,FPB,AR1.000" + round + ",ZE99.000" + round + ",SD10\n");
        }
        assertFalse(BookRun.of(book.toString()).outcome().summary().toString().contains("loaded twice"));
    }

    @Test
    void whatCannotBeUsedIsLeftOutByLine() {
        occupy("A", 0, ",N 2000,E 1000,EL100").sight("B");
        book.append(
                "SS,OPA,FPB,AR1,ZE-50,SD10\nSS,OPA,FPX,AR1,ZE100\nOF,AR5\nSS,OPA,FPB,AR1,ZE100,SD9\nSS,OPA,FPB,AR1x\n");
        BookRun run = BookRun.of(book.toString()).assertAt("B", at("B"));
        run.assertWarns(
                "line 4: left out as impossible",
                "line 5: left out as too little",
                "line 7: left out as eccentric",
                "line 8: left out as unreadable");
        assertEquals("unused", run.value("observations", "book1:7:slope", "status"));
    }

    @Test
    void aCheckShotUnderANewNameIsNamedAndNotMerged() {
        book.append("SP,PNA,N 2000,E 1000,EL100\nSP,PNB,N 2060,E 1080,EL103\n");
        occupy("A", 1, "").backsight("B", "").sight("B");
        assertEquals(
                0,
                BookRun.of(book.toString().replace("FPB", "FP99"))
                        .assertWarns("99 at B")
                        .dof());
    }

    @Test
    void storedValuesThatContradictTheReadingsAreNamed() {
        String stored = BookSamples.GSI.replace("71....+000FENCE", "81..00+01043301 82..00+01925000 83..00+00150200");
        assertFalse(BookRun.of(stored).outcome().summary().toString().contains("disagree"));
        BookRun.of(stored.replace("01043301", "01043701"))
                .assertAt("P", BookSamples.P)
                .assertWarns("line 4: the stored coordinates disagree");
        BookRun.of(BookSamples.GSI_LEVEL.replace("83..08+00100000", "83..08+00100650"))
                .assertWarns("line 7: the instrument's running height");
    }

    @Test
    void missingSigmasAreRefusedOnceWithAnOptionThatWorks() {
        Settings some = Settings.DEFAULTS.with(InputOptions.SIGMA, "zenith=5");
        GeoAdjustException refusal = assertThrows(
                GeoAdjustException.class, () -> BookRun.of(some, Map.of(), BookSamples.RW5, BookSamples.DINI));
        assertEquals(1, refusal.problems().size());
        String pasted = String.valueOf(refusal.getMessage()).replaceFirst("(?s).*--sigma ", "");
        assertEquals("zenith=5,direction=3,slope=0.002+2ppm,dh=0.001/sqrtkm", pasted);
        BookRun.of(Settings.DEFAULTS.with(InputOptions.SIGMA, pasted), Map.of(), BookSamples.RW5)
                .assertAt("P", BookSamples.P);
    }

    /** As a plain number, 70.5 degrees would be read back as 70°50'. */
    @ParameterizedTest
    @ValueSource(strings = {"csv", "shp", "gpkg", "geojson"})
    void anglesImportedAsDmsReadTheSameInEitherUnit(String format) {
        Settings dms = BookRun.SIGMAS
                .with(Units.ANGLE_UNIT, "dms")
                .with(FormatOptions.FORMAT, format)
                .with(InputOptions.CRS, "EPSG:32631");
        ImportCommand command = new ImportCommand();
        Outcome imported = command.run(NetworkFiles.jobOf(
                command,
                List.of(Document.of("book1", BookSamples.RW5.getBytes(StandardCharsets.UTF_8))),
                new Job(Map.of(), dms, List.of(), Progress.NONE)));
        assertEquals("60-00-00.0000000", new BookRun(imported).value("observations", "book1:8:zenith", "value"));
        Path out = folder.resolve("out");
        Targets.write(out.toString(), imported, dms, Progress.NONE);
        Map<String, List<Table>> layers = new HashMap<>();
        for (String name : List.of("stations", "observations")) {
            String source = format.equals("gpkg")
                    ? out.resolve("result.gpkg") + "#" + name
                    : out.resolve(name + "." + format).toString();
            layers.put(name, List.of(Sources.open(source, Settings.DEFAULTS)));
        }
        BookRun direct = BookRun.of(dms.with(Units.ANGLE_UNIT, "deg"), Map.of(), BookSamples.RW5);
        for (String unit : List.of("dms", "deg")) {
            BookRun again = BookRun.of(Settings.DEFAULTS.with(Units.ANGLE_UNIT, unit), layers);
            for (String axis : List.of("x", "y", "z")) {
                assertEquals(direct.number("P", axis), again.number("P", axis), 1e-7, unit);
            }
        }
        layers.values().forEach(tables -> tables.forEach(Table::close));
    }

    @Test
    void aRowBehindAnApostropheOrRemIsUsedWithAWarning() throws IOException {
        String rows =
                "id,type,from_id,to_id,value,sigma\nremote,dh,A,B,1,0.01\n'2,dh,A,B,2,0.01\nREM 3,dh,A,B,6,0.01\n";
        BookRun run = BookRun.of(
                Settings.DEFAULTS,
                Map.of("stations", table("s.csv", "id,z,fix\nA,0,z\nB,,\n"), "observations", table("o.csv", rows)));
        run.assertWarns("REM in front of 2 rows", "o.csv, row 3", "o.csv, row 4");
        assertEquals(3, run.number("B", "z"), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "shp", "gpkg", "geojson"})
    void importedLayersGiveTheSameResult(String format) throws IOException {
        occupy("A", 1, "").sight("B", "C", "E");
        occupy("B", 2, "").sight("A", "C", "E");
        String noisy = book.toString().replace("SD100.0449", "SD100.0519");
        Settings settings = BookRun.SIGMAS.with(InputOptions.CRS, "EPSG:32631").with(FormatOptions.FORMAT, format);
        Map<String, List<Table>> control = Map.of(
                "stations",
                table("control.csv", "Name;East;North;Height;fix\nA;501000,0;2000;100;xyz\n007;501170;2030;;xy\n"));
        noisy = noisy.replace("FPC", "FP007");
        BookRun direct = BookRun.of(settings, control, noisy);

        ImportCommand command = new ImportCommand();
        Job job = NetworkFiles.jobOf(
                command,
                List.of(Document.of("book1", noisy.getBytes(StandardCharsets.UTF_8))),
                new Job(control, settings, List.of(), Progress.NONE));
        Outcome imported = command.run(job);
        assertEquals("book1, line 3", new BookRun(imported).value("observations", "book1:3:zenith", "source"));
        Path out = folder.resolve("out");
        Targets.write(out.toString(), imported, settings, Progress.NONE);
        Map<String, List<Table>> layers = new HashMap<>();
        for (String name : List.of("stations", "observations")) {
            String source = format.equals("gpkg")
                    ? out.resolve("result.gpkg") + "#" + name
                    : out.resolve(name + "." + format).toString();
            layers.put(name, List.of(Sources.open(source, Settings.DEFAULTS)));
        }
        BookRun again = BookRun.of(Settings.DEFAULTS, layers);
        layers.values().forEach(tables -> tables.forEach(Table::close));
        for (String field : List.of("x", "y", "z", "sd_e", "sd_u")) {
            assertEquals(direct.number("E", field), again.number("E", field), 1e-7, field);
        }
        assertEquals(direct.dof(), again.dof());
        assertFalse(String.valueOf(again.outcome().summary().get("warnings")).contains("not recognised"));
    }
}
