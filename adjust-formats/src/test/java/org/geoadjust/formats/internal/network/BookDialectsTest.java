package org.geoadjust.formats.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Map;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.junit.jupiter.api.Test;

/** Habits of particular programs. The sights are right triangles, and the vectors come from PROJ. */
class BookDialectsTest {
    private static final String METRES = "MO,AD0,UN1,SF1.0,EC0,EO0.0,AU0\n";
    private static final String PRECISION = "--HRMS:0.010, VRMS:0.020, STATUS:FIXED\n";
    private static final String SETUP =
            METRES + "OC,OPA,N 100,E 200,EL10\nLS,HI1.5,HR1.5\nBK,OPA,BPB,BS0,BC0\nSS,OPA,FP9,AR180,ZE90,SD5\n";

    private static BookRun assertSilent(BookRun run, String part) {
        String warnings = String.valueOf(run.outcome().summary().get("warnings"));
        assertFalse(warnings.contains(part), warnings);
        return run;
    }

    private static String gps(String name, String latitude) {
        return "GPS,PN" + name + ",LA" + latitude + ",LN8.3000,EL402.000,--\n" + PRECISION;
    }

    private static String deletion(String names) {
        return "--Deleted Point ID(s): " + names + " from the coordinate file on DT01-02-2024 at TM10:00:00\n";
    }

    @Test
    void aResectionInNotesPlacesItsStationInPlaceOfTheStoredCoordinates() {
        String book = METRES
                + """
                SP,PNK1,N 130,E 200,EL10,--
                SP,PNK2,N 100,E 240,EL11,--
                SP,PNR,N 100.3,E 200.2,EL10.1,--free
                --Resection:HI1.500,PNR,N 100.3,E 200.2,EL10.1,--free
                --Reading 1(D):FPK1,AR10.3000,ZE90.0000,SD30.0000--nail, old,HR1.500
                --Used XY: Yes, Used Z: Yes
                --Reading 2(R):FPK2,AR280.3000,ZE270.0000,SD40.0000--,HR2.000
                --Used XY: Yes, Used Z: No
                --Reading 3(D):FPK2,AR100.3000,ZE90.0000,SD47.0000--,HR0.500
                --Used XY: No, Used Z: No
                OC,OPR,N 100.3,E 200.2,EL10.1,--free
                LS,HI1.5,HR1.5
                BK,OPR,BPK1,BS0.0000,BC0.0000
                SS,OPR,FP7,AR270.0000,ZE90.0000,SD10.000
                """;
        BookRun.of(book)
                .assertAt("R", new Vec3(200, 100, 10))
                .assertAt("7", new Vec3(190, 100, 10))
                .assertWarns("keyed in: K1, K2.", "line 10: left out as not used by the resection");
    }

    @Test
    void anAveragedPointIsNoControl() {
        String sight = "SS,OPA,FP7,AR90,ZE90,SD20\nSP,PN7,N 100.1,E 220.1,EL31,--\n";
        BookRun.of(SETUP + sight + "--Averaged position from 4 points\n").assertAt("7", new Vec3(220, 100, 10));
    }

    @Test
    void aDeletedPointLeavesItsNameToTheNext() {
        BookRun run = BookRun.of(METRES + "LS,HR2\n" + gps("7", "47.0001") + deletion("7") + gps("7", "47.3000"));
        assertEquals(47.5, run.assertWarns("line 3: left out as deleted").number("7", "y"), 1e-9);

        String first = "SS,OPA,FP7,AR45,ZE90,SD3\nSS,OPA,FP12,AR45,ZE90,SD4\nSP,PNX,N 1,E 2,EL3\n";
        String second = "SS,OPA,FP7,AR90,ZE90,SD20\nSS,OPA,FP12,AR90,ZE90,SD30\nSS,OPA,FPX,AR90,ZE90,SD40\n";
        BookRun.of(SETUP + first + deletion("X, 6-7,10-99999999999") + second)
                .assertAt("7", new Vec3(220, 100, 10))
                .assertAt("12", new Vec3(230, 100, 10))
                .assertAt("X", new Vec3(240, 100, 10))
                .assertAt("9", new Vec3(200, 95, 10));
    }

    @Test
    void aDeletedStationStillCarriesItsSights() {
        String next = "OC,OP9,N 95,E 200,EL10\nBK,OP9,BPA,BS0,BC0\nSS,OP9,FP7,AR90,ZE90,SD20\n";
        assertSilent(BookRun.of(SETUP + next + deletion("9")), "deleted").assertAt("7", new Vec3(220, 95, 10));
    }

    @Test
    void theVectorTellsDecimalDegreesFromPackedOnes() {
        String book = METRES
                + """
                BP,PNB,LA47.1020,LN8.3010,HT400.000,--
                AH,DC2,MA2.000,ME2,RA2.100
                EP,TM09:00:00.000,LA47.1030,LN8.3025,HT410.000,RH0.0100,RV0.0200,GM3,CL1
                HCDP,DOP 1.0,DIF 4
                BL,DCROVER,PN7,%s,--peg,GM3,CL1
                """;
        BookRun run = BookRun.of(book.formatted("DX-90.3000,DY101.9026,DZ83.0047"))
                .assertWarns("line 4: the GNSS solution is not fixed");
        assertEquals(47.103, run.number("7", "y"), 1e-9);
        assertEquals(8.3025, run.number("7", "x"), 1e-9);
        assertEquals(410, run.number("7", "z"), 1e-4);
        BookRun.of(book.formatted("DX-264.0107,DY279.9249,DZ217.2751") + SETUP).assertWarns("(EP)", "(BL)");
    }

    /** At 47° north, 0.0001° of latitude is 11.117 m and one second is 30.881 m. */
    @Test
    void theGridTellsDecimalDegreesFromPackedOnes() {
        String book = METRES + "User Defined:SITE GRID\nBP,PN,LA47.1,LN8.3,EL400.5--BASE\nLS,HR2\n"
                + gps("1", "47.1020") + "--GS,PN1,N 100.000,E 0,EL350,--\n"
                + gps("2", "47.1021") + "--GS,PN2,N %s,E 0,EL350,--\n";
        BookRun decimal = BookRun.of(book.formatted("111.117")).assertWarns("decimal degrees", "text in the header");
        assertEquals(47.1021, decimal.number("2", "y"), 1e-9);
        assertEquals(402, decimal.number("2", "z"), 1e-4);
        BookRun packed = BookRun.of(book.formatted("130.881"));
        assertEquals(47.1725, packed.number("2", "y"), 1e-9);
        assertEquals(400, packed.number("2", "z"), 1e-4);
        Documents.assertRefused(() -> BookRun.of(SETUP + "Some text\n"), "line 6", "not known");
    }

    @Test
    void aBacksightReadingNamesItsTargetInBp() {
        BookRun.of(SETUP + "BR,OPA,BPB,AR0,ZE90,SD25\n").assertAt("B", new Vec3(200, 125, 10));
    }

    @Test
    void theHeightOnTheGridShowsARodThatIsAlreadyTakenOff() {
        String book = METRES + "BP,PNB,LA47.0000,LN8.3000,ET450.000,AG0.000,PA0.000,ATAPC,--\n"
                + "--GS,PNB,N 0,E 0,EL400.000,--\nLS,HR2\n" + gps("7", "47.0001") + "--GS,PN7,N 30,E 0,EL%s,--\n";
        assertSilent(BookRun.of(book.formatted("350.000")), "rod");
        BookRun.of(book.formatted("352.000")).assertWarns("the rod is taken off");
    }

    @Test
    void setupsBesideGnssAreToldOfNorthAndOfHeights() {
        String book = METRES + "LS,HR2\n" + gps("A", "47.0001") + "--GS,PNA,N 100,E 200,EL350.000,--\n" + SETUP;
        BookRun.of(book).assertWarns("true north", "50.0 m from the collector's");
        assertSilent(BookRun.of(SETUP), "true north");
    }

    @Test
    void soundFilesGetNoWarnings() {
        assertSilent(BookRun.of(SETUP + "--TM10:00:00"), "line end");
        BookRun.of(SETUP + "--TM10:00:0").assertWarns("line end");

        String twice = "SP,PN%1$s,N 1,E 2,EL3\nSP,PN%1$s,N 100,E 200,EL10\n";
        assertSilent(BookRun.of(METRES + twice.formatted("Z") + SETUP), "stored again");
        BookRun.of(METRES + twice.formatted("A") + SETUP).assertWarns("stored again");

        Settings northIsX = BookRun.SIGMAS.with(InputOptions.CRS, "EPSG:2177");
        assertSilent(BookRun.of(northIsX, Map.of(), SETUP.replace("N 100,E 200", "N 6000000,E 6500000")), "mirror");
    }

    @Test
    void aLandXmlGroupMayNameItsSetupInItsBacksight() {
        String book =
                """
                <LandXML><Units><Metric linearUnit="meter" angularUnit="decimal dd.mm.ss"/></Units><CgPoints>
                <CgPoint pntSurv="control" name="A">100 200 10</CgPoint>
                <CgPoint pntSurv="control" name="B">100 250 10</CgPoint>
                <CgPoint pntSurv="sideShot" name="7">120.1 200.1 10.1</CgPoint></CgPoints>
                <Survey><InstrumentSetup id="s1" stationName="A" instrumentHeight="1.5"/>
                <ObservationGroup id="g1"><TargetPoint pntRef="A"/>
                <Backsight circle="0." setupID="s1"><BacksightPoint pntRef="B"/></Backsight>
                <RawObservation horizAngle="0."><TargetPoint pntRef="B"/></RawObservation>
                <RawObservation targetHeight="1.5" horizAngle="-90." slopeDistance="20." zenithAngle="90.">
                <TargetPoint pntRef="7"/></RawObservation></ObservationGroup></Survey></LandXML>
                """;
        BookRun.of(book).assertAt("7", new Vec3(200, 120, 10)).assertWarns("keyed in: A, B.");
    }

    @Test
    void theMarksOfATransferMayBeSpeltOut() {
        String book = "<STX>\n00NMSDR20     V03-05    01-Jan-24 00:00 111111\n"
                + "02TP0001100.000000200.00000010.00000001.50000000\n03NM1.50000000\n"
                + "09F10001000720.000000090.000000090.0000000\n<ETX>00000";
        assertSilent(BookRun.of(book), "line end").assertAt("0007", new Vec3(220, 100, 10));
    }

    @Test
    void rtklibWritesItsBaseInSeveralWidthsAndMayEndWithoutIt() {
        String book = BookSamples.BASELINES.get("pos");
        assertSilent(
                BookRun.of(book.replace(" 0.0 0.0 0.0\n", " 47.000000000  -1.500000000   60.0000\n")),
                "base's position");
        Documents.assertRefused(() -> BookRun.of(book.replace("1.0 1 7", "1.0 5 7")), "line 6", "without the base");
    }

    @Test
    void degreesThatNothingShowsAreNeverGuessedSilently() {
        String point = "LS,HR2\n" + gps("1", "47.1030");
        for (String rest : new String[] {"", "--GS,PN1,N 100.000,E 0,EL350,--\n", gps("2", "47.1031")}) {
            BookRun guessed = BookRun.of(METRES + point + rest).assertWarns("line 3: nothing shows", "read as packed");
            assertEquals(47.175, guessed.number("1", "y"), 1e-9);
            for (String header : new String[] {"User Defined:SITE GRID\n", "--LandStar 7\n"}) {
                Documents.assertRefused(
                        () -> BookRun.of(METRES + header + point + rest), "line 4", "--Decimal degrees");
            }
        }
        BookRun carlson = BookRun.of(METRES + "--SurvCE Version 6.05\n" + point);
        assertEquals(47.175, assertSilent(carlson, "degrees").number("1", "y"), 1e-9);
    }

    @Test
    void aNoteOrTheDigitsSettleTheDegrees() {
        String book = METRES + "User Defined:SITE GRID\n%sLS,HR2\n" + gps("1", "%s");
        BookRun decimal = BookRun.of(book.formatted("--Decimal degrees\n", "47.1030"));
        assertEquals(47.103, decimal.number("1", "y"), 1e-9);
        BookRun packed = BookRun.of(book.formatted("--packed degrees\n", "47.1030"));
        assertEquals(47.175, assertSilent(packed, "degrees").number("1", "y"), 1e-9);
        BookRun digits = BookRun.of(book.formatted("", "47.1030") + gps("2", "47.1075"));
        assertEquals(47.103, digits.assertWarns("over 60").number("1", "y"), 1e-9);
        Documents.assertRefused(
                () -> BookRun.of(METRES + "--SurvCE Version 6.05\n" + gps("1", "47.1075")), "line 3", "D.MMSS");
        Documents.assertRefused(
                () -> BookRun.of(METRES + "--Packed degrees\n" + pair("47.1020", "47.1021", 11.117)), "contradict");
    }

    private static String pair(String first, String second, double metres) {
        return gps("1", first) + "--GS,PN1,N 0,E 0,EL402,--\n" + gps("2", second) + "--GS,PN2,N " + metres
                + ",E 0,EL402,--\n";
    }

    /** From 47.1040 to 47.1102.5 are 22.5 seconds, which are 0.00625° too. */
    @Test
    void aLineThatFitsBothFormsShowsNeither() {
        String both = METRES + pair("47.1040", "47.11025", 694.8);
        BookRun.of(both).assertWarns("nothing shows");
        BookRun next = BookRun.of(both + gps("3", "47.11035") + "--GS,PN3,N 705.917,E 0,EL402,--\n");
        assertEquals(47.104, next.number("1", "y"), 1e-9);
    }

    @Test
    void eachJoinedJobHasItsOwnDegrees() {
        BookRun run = BookRun.of("JB,NMA\n" + METRES + "--SurvPC Version 6.09\n" + gps("7", "47.1030") + "JB,NMB\n"
                + METRES + pair("47.1020", "47.1021", 11.117));
        assertEquals(47.175, run.number("7", "y"), 1e-9);
        assertEquals(47.102, run.number("1", "y"), 1e-9);
    }
}
