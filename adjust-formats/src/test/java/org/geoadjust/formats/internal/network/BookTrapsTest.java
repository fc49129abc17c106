package org.geoadjust.formats.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.formats.internal.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Variants of the formats that would give a wrong figure without a large residual. The sights are right triangles. */
class BookTrapsTest {
    private static final String FEET =
            "MO,AD0,UN2,AU0\nOC,OPA,N 5000,E 2000,EL100\nBK,OPA,BPB,BS0,BC0\nSS,OPA,FP7,AR90,ZE90,SD100\n";

    @TempDir
    Path folder;

    private BookRun withControl(Settings settings, String rows, String book) throws IOException {
        Path file = Files.writeString(folder.resolve("control.csv"), "id,x,y,z,fix\n" + rows);
        return BookRun.of(
                settings, Map.of("stations", List.of(Sources.open(file.toString(), Settings.DEFAULTS))), book);
    }

    private static String sdr(String type, String... fields) {
        StringBuilder line = new StringBuilder(type);
        for (String field : fields) {
            line.append(Words.format("%-16s", field));
        }
        return line + "\n";
    }

    private static String sdrStart(String options, String note) {
        return "00NMSDR33 V04-04.02     01-Jan-24 00:00 " + options + "\n" + note
                + sdr("02KI", "A", "3937000", "0", "0", "1.5") + sdr("03NM", "1.5");
    }

    @Test
    void controlInTheFeetOfTheFileIsNotReadAsMetres() throws IOException {
        String control = "A,2000,5000,100,xyz\n";
        String message =
                String.valueOf(assertThrows(GeoAdjustException.class, () -> withControl(BookRun.SIGMAS, control, FEET))
                        .getMessage());
        assertTrue(message.contains("--length-unit us-ft"), message);
        withControl(BookRun.SIGMAS.with(Units.LENGTH_UNIT, "us-ft"), control, FEET)
                .assertAt("7", new Vec3(2100, 5000, 100));
        withControl(BookRun.SIGMAS.with(Units.LENGTH_UNIT, "m"), control, FEET)
                .assertAt("7", new Vec3(2030.48006, 5000, 100));
        withControl(BookRun.SIGMAS, "A,10,20,30,xyz\n", FEET).assertWarns("--stations are read as metres");
    }

    @Test
    void controlThatMissesByItsNameIsNamed() throws IOException {
        String book = FEET.replace("UN2", "UN1");
        withControl(BookRun.SIGMAS, "A,2000,5000,100,xyz\n007,2100,5000,100,xyz\n", book)
                .assertWarns("'007' for '7'");
        withControl(BookRun.SIGMAS, "Q,2000,5000,100,xyz\n", book).assertWarns("none of the points");
    }

    @Test
    void sdrStatesMilsAndUsFeetInSeveralWays() {
        BookRun.of(sdrStart("411111", "") + sdr("09F1", "A", "P", "10", "1600", "1600"))
                .assertAt("P", new Vec3(10, 3937000, 0));
        String sight = sdr("09F1", "A", "P", "39.37", "90", "90");
        BookRun.of(sdrStart("121111", "13DU3:US Feet:\n") + sight).assertAt("P", new Vec3(12, 1200000, 0));
        BookRun.of(sdrStart("131131", "") + sight).assertAt("P", new Vec3(1200012, 0, 0));
        assertThrows(GeoAdjustException.class, () -> BookRun.of(sdrStart("111111", "13DU3:US Feet:\n") + sight));
    }

    @Test
    void sdrLeavesOutDeletedRecordsAndBadSets() {
        String wrong = sdr("09F1", "A", "P", "11", "90", "90");
        String set = sdr("12SC", "A").replace("\n", "001001");
        BookRun.of(sdrStart("111111", "") + "DD" + wrong + set + "2\n" + wrong + set + "1\n"
                        + wrong.replace("11", "10"))
                .assertAt("P", new Vec3(10, 3937000, 0))
                .assertWarns("line 4: left out as deleted", "line 6: left out as part of a set that is marked bad");
    }

    @Test
    void correctedSightsTurnWithTheirBacksight() throws IOException {
        String book = sdrStart("111111", "")
                + sdr("07TP", "A", "B", "0", "10")
                + sdr("03NM", "2.5")
                + sdr("09F1", "A", "B", "50", "90", "10")
                + sdr("09MC", "A", "P", "20", "90", "90");
        BookRun run =
                withControl(BookRun.SIGMAS, "A,0,0,1,xyz\nB,50,0,0,xyz\n", book).assertAt("P", new Vec3(0, -20, 1));
        assertFalse(String.valueOf(run.outcome().summary().get("warnings")).contains("no hi"));
    }

    @Test
    void gts7CoordinatesAreInTheOrderThatFitsTheReadings() {
        String start = "UNITS   M,G\nSTN     A,0,\nXYZ     %s,5\n";
        String byAzimuth = start + "BKB     B,100,0\nXYZ     %s,5\nSS      P,0,\nSD      100,100,20\n";
        Vec3 expected = new Vec3(1000, 1980, 5);
        BookRun.of(Words.format(byAzimuth, "1000,2000", "1050,2000")).assertAt("P", expected);
        BookRun.of(Words.format(byAzimuth, "2000,1000", "2000,1050"))
                .assertAt("P", expected)
                .assertWarns("north first, as");
        String byShots = start
                + "SS      B,0,\nSD      100,100,50\nXYZ     2000,1050,5\nSS      P,0,\nSD      200,100,20\nXYZ     1980,1000,5\n";
        BookRun.of(Words.format(byShots, "2000,1000")).assertAt("P", expected);
        BookRun.of(Words.format(start + "SS      P,0,\nSD      200,100,20\n", "1000,2000"))
                .assertAt("P", expected)
                .assertWarns("do not show which");
    }

    @Test
    void sightsWithoutAZenithAngleComeInBothFaces() {
        BookRun.of("UNITS   M,G\nSTN     A,0,\nSS      P,0,\nHD      100,40,30\nHD      300,40,30\n")
                .assertAt("P", new Vec3(40, 0, 30))
                .assertWarns("line 5: nothing shows the face");
        BookRun.of("MO,AD0,UN1,AU1\nOC,OPA\nFR,OPA,FPP,AR300,CE30,HD40\nSS,OPA,FPQ,AR200,CE-30,SD50\n")
                .assertAt("P", new Vec3(40, 0, 30))
                .assertAt("Q", new Vec3(0, -40, -30));
    }

    @Test
    void nikonCompassAnglesRiseFromTheHorizon() {
        BookRun.of(
                        "CO,Dist Units: Metres\nCO,Angle Units: DDDMMSS\nCO,Zero VA: Compass\nST,A,,,,0,0,0\nSS,P,0,20,90.0000,-30.0000,10:00:00,\n")
                .assertAt("P", new Vec3(10 * Math.sqrt(3), 0, -10));
    }

    @Test
    void gsiHeightsWithoutAUnitHaveThatOfTheDistances() {
        String sight = "110002+0000000P 21.322+10000000 22.322+10000000 31..01+00100000 87..11+00004000 \n";
        for (String height : List.of("00005000", "0005.000")) {
            BookRun.of("410001+00000002 42....+0000000A 43....+" + height + " \n" + sight)
                    .assertAt("P", new Vec3(30.48, 0, 0.3048));
        }
    }

    @Test
    void gsiWord16NamesTheStation() {
        String sight = "110002+0000000%s 16....+0000000%s 21.322+%s 22.322+10000000 31..00+00010000 \n";
        BookRun.of(Words.format(
                        sight + sight + sight, "B", "A", "10000000", "A", "B", "00000000", "P", "B", "10000000"))
                .assertAt("P", new Vec3(10, 10, 0));
    }

    @Test
    void anInvertedStaffReadsUpwardsWithOrWithoutASign() {
        String line = "For M5|Adr     1|%-31s|%-22s|%-22s|                      | \n";
        for (String reading : List.of("2.0", "-2.0")) {
            BookRun run = BookRun.of(Words.format(line, "KD1        A", "Rb 1.5 m", "HD 20 m")
                    + Words.format(line, "TO  Inverted rod", "", "")
                    + Words.format(line, "KD1     ROOF", "Rz " + reading + " m", "HD 20 m"));
            assertEquals(3.5, run.number("ROOF", "z"), 1e-9);
        }
    }

    @Test
    void anM5HeaderStatesTheAxesAndThePlaceOfNames() {
        String line = "For M5|Adr     1|%-31s|%-22s|%-22s|%-22s| \n";
        String point = "PI1 %12s%10s%5s";
        BookRun.of(Words.format(line, "TI", "05 2", "06 1", "")
                        + Words.format(line, "TI", "20 14", "21 23", "22 1")
                        + Words.format(line, "TI  KN STAT", "", "", "")
                        + Words.format(line, Words.format(point, "A", "", "S"), "X 1000 m", "Y 2000 m", "Z 5 m")
                        + Words.format(
                                line, Words.format(point, "P", "", "TREE"), "SD 20 m", "Hz 100 gon", "V1 100 gon"))
                .assertAt("P", new Vec3(1020, 2000, 5));
    }

    @Test
    void eachLandXmlBacksightStartsASet() {
        String group =
                """
                <ObservationGroup setupID="S"><Backsight circle="%s" azimuth="100"><BacksightPoint name="B"/></Backsight>
                <RawObservation horizAngle="%s" zenithAngle="100" slopeDistance="20"><TargetPoint name="%s"/></RawObservation>
                </ObservationGroup>
                """;
        BookRun.of(
                        """
                <LandXML><Units><Metric linearUnit="meter" angularUnit="grads" directionUnit="grads"/></Units>
                <Survey><InstrumentSetup id="S" stationName="A"/>
                """
                                + Words.format(group + group, "0", "100", "P", "50", "50", "Q") + "</Survey></LandXML>")
                .assertAt("P", new Vec3(0, -20, 0))
                .assertAt("Q", new Vec3(20, 0, 0));
    }
}
