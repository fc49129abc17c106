package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.convert.ConvertCommand;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypedTablesTest extends TypedTables {
    @ParameterizedTest
    @ValueSource(strings = {"stations.csv", "point-number.csv", "spaces.txt", "stations.xlsx"})
    void readsWithoutAWord(String name) {
        assertRows(sound(withStations(given(name))), 24, 24);
    }

    /** These have no control, and their approximate positions are 2 cm off. */
    @ParameterizedTest
    @ValueSource(strings = {"units-heading.csv", "german.csv"})
    void readsTheCoordinatesOfAFreeNetwork(String name) {
        Outcome outcome = withStations(given(name));
        assertN4(outcome, 0.02);
        assertFalse(warningsOf(outcome).contains("not used"), warningsOf(outcome));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Punkt-Nr.,Rechtswert,Hochwert,Höhe [m],fix",
                "N°,Est,Nord,Altitude,fix",
                "Número,Este (m),Norte (m),Cota,fix",
                "Point #,Easting_m,Northing in m,Elev. (metres),fix",
                "Pt,Y (East),X (North),H,fix",
                "P,Easting (Y),Northing (X),Z,fix"
            })
    void knowsOtherHeadings(String heading) {
        sound(withStations(typed("marks.pnt", heading + "\n" + ROWS)));
    }

    @Test
    void knowsTheHeadingsOfObservationsInGerman() throws IOException {
        String text = observations().replaceFirst(".*", "Nr,Typ,Standpunkt,Zielpunkt,Messwert,Standardabweichung,set");
        sound(withObservations(typed("b.csv", text.replace(',', ';').replace('.', ','))));
    }

    @Test
    void usesNoColumnInAnotherUnit() throws IOException {
        Path feet = typed("feet.csv", "id,Easting (ft),Northing (ft),z,note\n" + ROWS);
        Fixtures.refusal(() -> withStations(feet), "Easting (ft)", "another unit");
        Path millimetres = typed("mm.csv", observations().replace("sigma", "sigma (mm)"));
        Fixtures.refusal(() -> withObservations(millimetres), "'sigma (mm)' is not used");
        Path gon = typed("gon.csv", observations().replace("value", "value [gon]"));
        Fixtures.refusal(() -> withObservations(gon), "'value [gon]' is not used", "--angle-unit");
    }

    @Test
    void warnsOfYBeforeX() {
        Path file = given("y-x-heading.csv");
        warns(withStations(file), "mirror image", "--field x=Y,y=X");
        sound(withStations(file, InputOptions.FIELD, "x=Y,y=X"));
    }

    @Test
    void warnsWhereTheCrsCallsItsNorthAxisX() {
        String rows = "\nA1,540200.250,500100.125,310.12,xyz\nB2,540231.5,500412.375,315.48,xyz\nKirche,,,,\nN4,,,,\n";
        Path polish = typed("pl.csv", "Nr,X,Y,H,fix" + rows);
        warns(withStations(polish, InputOptions.CRS, "EPSG:2180"), "calls its north axis X", "--field x=Y,y=X");
        for (Outcome plain : List.of(
                withStations(polish, InputOptions.CRS, "EPSG:2180", InputOptions.FIELD, "x=Y,y=X"),
                withStations(typed("words.csv", "Nr,Northing,Easting,H,fix" + rows), InputOptions.CRS, "EPSG:2180"),
                withStations(given("stations.csv"), InputOptions.CRS, "EPSG:25832"))) {
            assertFalse(warningsOf(plain).contains("mirror"), warningsOf(plain));
        }
    }

    @Test
    void refusesYesAndNoForComponents() {
        Fixtures.refusal(() -> withStations(given("fix-n.csv")), "fix-n.csv, row 4, field fix", "'N' could mean no");
        Fixtures.refusal(() -> withStations(given("fixed-y-n.csv")), "row 4, field fixed", "'N' could mean no");
        String placed = STATIONS.replace("Kirche,,,", "Kirche,500260.66,5400520.815,322.905");
        warns(withStations(typed("y.csv", placed.replace("xyz", "Y"))), "not as yes");
        warns(withStations(typed("x.csv", placed.replace("xyz", "X"))), "not as a tick");
        Outcome compass =
                withStations(typed("n.csv", placed.replace("xyz", "enu").replace("322.905,", "322.905,n")));
        assertEquals(15, compass.summary().get("dof"));
    }

    @Test
    void warnsOfLengthsInMetres() throws IOException {
        Path metres = given("length-metres.csv");
        warns(withObservations(metres, InputOptions.SIGMA, "dh=0.001/sqrtkm"), "5 observations", "about 1000 times");
        Path heights = typed("z.csv", "id,z,fix\nA1,310.12,z\nB2,,\nKirche,,\nN4,,\n");
        Settings byLength = Fixtures.settings(InputOptions.SIGMA, "dh=0.001/sqrtkm");
        warns(Fixtures.adjust(heights, metres, byLength), "over 50 km");
        Path kilometres = typed("km.csv", Files.readString(metres).replaceAll(",(\\d{3})\\.(\\d)\n", ",0.$1$2\n"));
        assertFalse(warningsOf(Fixtures.adjust(given("stations.csv"), kilometres, byLength))
                .contains("in km"));
        assertFalse(warningsOf(withObservations(metres, InputOptions.SIGMA, "dh=0.001"))
                .contains("in km"));
    }

    @Test
    void refusesRowsAboveTheHeadingAndASecondTable() throws IOException {
        Fixtures.refusal(() -> withObservations(given("two-days.csv")), "lines 2 to 7", "heading in line 8");
        String[] parts = observations().split("(?=\n7,)|(?<=session\n)");
        Path sorted = typed("sorted.csv", parts[1] + "\n" + parts[0].strip() + parts[2]);
        Fixtures.refusal(() -> withObservations(sorted), "lines 1 to 6", "Move the heading");
        Path last = typed("last.csv", parts[1] + parts[2] + parts[0]);
        Fixtures.refusal(() -> withObservations(last), "lines 1 to 24");
        Path narrower = typed("narrower.csv", observations() + "type,from,to,value\ndh,A1,B2,5.36\n");
        Fixtures.refusal(() -> withObservations(narrower), "line 26 is a second heading");
    }

    @Test
    void namesEveryLineThatItSkips() throws IOException {
        String heading = observations().lines().findFirst().orElseThrow();
        String text = "Mill survey\nTemperature,12.5,1013\n"
                + observations().replace("\n7,", "\n# lunch\n\uFEFF" + heading + "\n7,");
        Outcome outcome = withObservations(typed("joined.csv", text));
        sound(
                outcome,
                "lines 1, 10: skipped as titles",
                "line 2: skipped above",
                "line 11: skipped, as the heading again");
    }

    @Test
    void aDittoMarkSwallowsNoRow() throws IOException {
        assertRows(sound(withObservations(given("ditto.csv")), "lines 4, 5, 6, 7", "ditto"), 24, 24);
        String inFront = observations().replaceAll("(?m)^(id|\\d+),", "$1,,").replace("id,,", "id,note,");
        sound(withObservations(typed("odd.csv", inFront.replaceAll("\n([345]),,", "\n$1,\","))), "lines 4, 5, 6");
        Path used = typed("used.csv", observations().replace("0.003,1\n3", "0.003,\"\n3"));
        Fixtures.refusal(() -> withObservations(used), "row 3, field session", "ditto");
    }

    @Test
    void namesTheRowsWithinAQuotedField() throws IOException {
        String text = Files.readString(given("ditto.csv")).replace(",\"\n", ",\n");
        String swallowing = text.replace("windy", "\"windy").replace("3,1,\n5,", "3,1,calm\"\n5,");
        assertRows(warns(withObservations(typed("quoted.csv", swallowing)), "lines 4, 5: not used"), 24, 22);
        Outcome remark = withObservations(typed("remark.csv", text.replace("windy", "\"\nwindy, wet\nand cold\"")));
        assertRows(remark, 24, 24);
        assertFalse(warningsOf(remark).contains("line"), warningsOf(remark));
    }

    @Test
    void aHashCommentsOutAnObservationButMayStartAName() throws IOException {
        assertRows(sound(withObservations(given("commented.csv")), "line 26", "active"), 25, 24);
        sound(withObservations(typed("numbered.csv", observations().replaceAll("\n(?=\\d)", "\n#"))));
        Path stations = typed("hash.csv", STATIONS.replace("Kirche", "#5"));
        Path observations = typed("hashes.csv", observations().replace("Kirche", "#5"));
        sound(Fixtures.adjust(stations, observations, Settings.DEFAULTS), "line 4: used");
    }

    @ParameterizedTest
    @ValueSource(strings = {" #", "# ", "//", ";", "!", "%"})
    void otherMarksCommentOutARowToo(String mark) throws IOException {
        String text =
                "#id,type,from_id,to_id,value,sigma,session,hi\n" + observations() + mark + "25,dh,A1,B2,9,0.002,1\n";
        assertRows(sound(withObservations(typed("marked.csv", text)), "line 27", "active"), 25, 24);
    }

    @ParameterizedTest
    @ValueSource(strings = {"12 OAK", "north point of station mark", "12\" PIPE, bent"})
    void aDescriptionMaySayAnything(String words) throws IOException {
        String text = Files.readString(given("pnezd.txt")).replace(',', ' ').replace("IP", words);
        Outcome outcome = withStations(typed("points.txt", text), InputOptions.COLUMNS, "PNEZD");
        assertN4(outcome, 0.02);
        assertEquals(words, value(outcome.layers().get(0), "N4", "code"));
    }

    @Test
    void warnsOfARowOfSums() {
        sound(withStations(typed("sum.csv", STATIONS + "Total,1000512.5,10800431.75,625.6,\n")), "(Total)");
    }

    @Test
    void countsTheRowsThatAreSwitchedOff() throws IOException {
        String text = observations().replace("\n", ",1\n").replace("session,1", "session,active");
        assertRows(sound(withObservations(typed("off.csv", text + "25,dh,A1,B2,9,0.1,1,0\n"))), 25, 24);
    }

    @Test
    void saysWhereASinexFileGoes() {
        Path file = typed("week.snx", "%=SNX 2.02 XYZ 23:110:00000\n%ENDSNX\n");
        Fixtures.refusal(() -> withObservations(file), "week.snx is SINEX", "--sinex");
    }

    @Test
    void saysWhichOrderWouldFitATableWithoutAHeading() {
        Path file = given("pnezd.txt");
        Fixtures.refusal(() -> withStations(file), "pnezd.txt has no heading", "--columns PNEZD would fit");
        Path eastFirst = typed("e.txt", "1 2600100,1 1200200,2\n2 2600300,1 1200400,2\n");
        Fixtures.refusal(() -> withStations(eastFirst, InputOptions.CRS, "EPSG:2056"), "--columns PEN would fit");
        Fixtures.refusal(() -> withStations(file, InputOptions.COLUMNS, "id,y,x"), "line 1 has 5 fields", "--columns");
    }

    @Test
    void readsColumnsInTheOrderGiven() throws IOException {
        Outcome outcome = withStations(given("pnezd.txt"), InputOptions.COLUMNS, "PNEZD");
        assertN4(outcome, 0.02);
        assertEquals("IP", value(outcome.layers().get(0), "N4", "code"));
        sound(withStations(
                typed("a.dat", "N4,,,,\n" + ROWS.replace("N4,,,,\n", "")), InputOptions.COLUMNS, "id,x,y,z,fix"));
        Path bare = typed("b.asc", observations().replaceFirst(".*\n", "").replace(",", "  "));
        sound(withObservations(bare, InputOptions.COLUMNS, "-,type,from_id,to_id,value,sigma,session"));
        sound(withStations(given("stations.csv"), InputOptions.COLUMNS, "PNEZD"), "--columns is not used");
    }

    @Test
    void spacesLetOnlyTheLastTextsBeLeftOutOrRunOn() {
        String text =
                """
                Point Number  Easting (m)  Northing (m)  Height  fix  Description
                A1\t500100.125   5400200.250   310.120 xyz  iron pin in concrete
                  B2  500412.375 5400231.500   315.480 xyz
                "Kirche"
                N4  500255.3 5400010.5
                """;
        Outcome outcome = sound(withStations(typed("marks", text)));
        assertEquals("iron pin in concrete", value(outcome.layers().get(0), "A1", "code"));
        Path slipped = typed("o.txt", "type from to back value sigma session\ndh A1 B2 5.36 0.002 1\n");
        Fixtures.refusal(() -> withObservations(slipped), "line 2 has 6 fields", "Write - for an empty field");
        Path split = typed("s.txt", "BM 1 5400200 500100 310 IP\n");
        Fixtures.refusal(() -> withStations(split, InputOptions.COLUMNS, "PNEZD"), "line 1 has 6 fields");
    }

    @Test
    void namesTheRealColumnsOfAnUnknownHeading() {
        Path file = typed("fi.csv", "Piste;Itä;Pohjoinen\nA1;500100,125;5400200,250\n");
        Fixtures.refusal(() -> withStations(file), "its columns are Piste, Itä, Pohjoinen");
    }

    @Test
    void assumesWindows1252AndSaysSo() {
        Outcome outcome = sound(withStations(given("windows-1252.csv")), "read as windows-1252", "--encoding");
        assertEquals(311.0, value(outcome.layers().get(0), "Mühle", "z"));
        sound(withStations(given("windows-1252.csv"), FormatOptions.ENCODING, "windows-1252"));
    }

    /** The northing is that of PROJ's cs2cs. */
    @Test
    void aColumnNBesideALatitudeIsNoNorthing() {
        Settings settings = Fixtures.settings(InputOptions.CRS, "EPSG:4258", ConvertCommand.TO, "EPSG:25832");
        try (Table table = Sources.open(given("lat-lon-h-n.csv").toString(), settings)) {
            Job job = new Job(Map.of("stations", List.of(table)), settings, List.of(), Progress.NONE);
            Outcome outcome = warns(new ConvertCommand().run(job), "--field geoid=N");
            assertEquals(5327419.7421, (double) value(outcome.layers().get(0), "A", "y"), 1e-3);
        }
    }

    @Test
    void writesBackOrRefusesBeforehand() throws IOException {
        for (String name : List.of("stations.xlsx", "spaces.txt", "pnezd.txt")) {
            Path file = given(name);
            Settings settings = Fixtures.settings(InputOptions.COLUMNS, "PNEZD");
            Outcome outcome = Fixtures.adjust(file, given("observations.csv"), settings);
            Map<String, Integer> before = Fixtures.snapshot(folder);
            Fixtures.refusal(
                    () -> StationUpdates.rehearse(file.toString(), outcome, settings), name + " cannot be updated");
            assertEquals(before, Fixtures.snapshot(folder));
        }
        String text = "Nr;Rechts (m);Hoch (m);Höhe;fix;Code\n"
                + ROWS.replace("\n", ",Tür\n").replace(',', ';') + "# Ende\n";
        Path file = Files.write(folder.resolve("marks.dat"), text.getBytes("windows-1252"));
        StationUpdates.write(file.toString(), withStations(file), Settings.DEFAULTS);
        String updated = new String(Files.readAllBytes(file), "windows-1252");
        assertTrue(
                updated.startsWith("Nr;Rechts (m);Hoch (m);Höhe;fix;Code;old_x;") && updated.endsWith("\n# Ende\n"),
                updated);
        assertTrue(updated.matches("(?s).*\nN4;500255\\.310\\d+;5400010\\.4\\d+;305\\.2\\d+;;Tür;.*"), updated);
    }

    @Test
    void readsOneSightARow() {
        String text =
                """
                station,target,direction,distance (m),dh,s_dist
                A1,B2,84.28486,313.810,5.360,0.003
                A1,Kirche,26.59829,358.507,12.785,0.003
                A1,N4,140.72679,245.151,-4.860,0.003
                B2,A1,264.28486,,,
                B2,Kirche,332.32465,326.690,7.425,0.003
                B2,N4,215.39779,271.152,-10.220,0.003
                Kirche,A1,206.59829,,,
                Kirche,B2,152.32465,,,
                Kirche,N4,180.59837,510.373,-17.645,0.003
                N4,A1,320.72679,,,
                N4,B2,35.39779,,,
                N4,Kirche,0.59837,,,
                N4,Kirche,,,,
                """;
        Outcome outcome = withObservations(typed("sights.csv", text), InputOptions.SIGMA, "direction=3,dh=0.002");
        assertRows(sound(outcome, "no measurement", "row 14"), 13, 12);
        assertEquals(
                (double) withObservations(given("observations.csv")).summary().get("vtpv"),
                (double) outcome.summary().get("vtpv"),
                1e-6);
        assertEquals("N4", value(outcome.layers().get(2), "3.distance", "to_id"));
        Path shared = typed("shared.csv", text.replace("s_dist", "SD"));
        Fixtures.refusal(() -> withObservations(shared), "several measurements", "--field slope=SD");
        Path faulty = typed("faulty.csv", text.replace("313.810", "x").replace("5.360", "y"));
        Fixtures.refusal(
                () -> withObservations(faulty),
                "row 2, field distance (m) (observation 1.distance)",
                "row 2, field dh");
    }

    /** A sight of 100 m due east at a zenith angle of 60°: 50√3 m away, and 50 m up plus hi minus ht. */
    @Test
    void aSightSharesItsHeightsAmongItsMeasurements() {
        Path stations = typed("s.csv", "id,x,y,z,fix\nS,0,0,10,xyz\nR,0,100,,xy\nP,,,,\n");
        Path sights = typed("o.txt", "S R 0 - - 1.5 -\nS P 100 66.666666667 100 1.5 1.3\n");
        Settings settings = Fixtures.settings(
                InputOptions.COLUMNS, "from,to,direction,zenith,slope,hi,ht",
                InputOptions.SIGMA, "direction=1,zenith=1,slope=0.002",
                Units.ANGLE_UNIT, "gon");
        Layer<?> points = Fixtures.adjust(stations, sights, settings).layers().get(0);
        assertEquals(50 * Math.sqrt(3), (double) value(points, "P", "x"), 1e-6);
        assertEquals(60.2, (double) value(points, "P", "z"), 1e-6);
    }

    @Test
    void sightsGiveTheirCodesAndAreToldOnceOfMissingSigmas() throws IOException {
        Path stations = typed("s.csv", "id,x,y,fix,code\nS,0,0,xy,\nR,0,100,xy,PILLAR\nP,,,,\n");
        Path sights = typed("o.csv", "station,target,hz,hd,code\nS,R,0,,BACK\nS,P,90,20,TREE\n");
        Fixtures.refusal(
                () -> Fixtures.adjust(stations, sights, Fixtures.settings(InputOptions.SIGMA, "direction=2")),
                "o.csv gives no standard deviation for distance.",
                "--sigma direction=2,distance=0.002+2ppm");
        Settings settings = Fixtures.settings(InputOptions.SIGMA, "direction=2,distance=0.002+2ppm");
        Layer<?> points = Fixtures.adjust(stations, sights, settings).layers().get(0);
        assertEquals("TREE", value(points, "P", "code"));
        assertEquals("PILLAR", value(points, "R", "code"));
    }
}
