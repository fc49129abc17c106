package org.geoadjust.formats.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Invented books, written as evenly as an instrument writes, and then damaged. */
class BookDamageTest {
    private static final Map<String, String> BOOKS = Map.of(
            "gsi",
            "110001+0000000A 84..10+01000000 85..10+02000000 86..10+00100000 88..10+00001500 \n"
                    + shots(i -> Words.format(
                            "11000%d+0000000%d 21.322+0%d512340 22.322+09876540 31..00+0004%d250 87..10+00001300 32..00+0004%d241 \n",
                            i + 1, i, i, i, i)),
            "rw5",
            "MO,AD0,UN1,SF1.00000000,EC0,EO0.0,AU0\nOC,OP10,N 2000.000,E 1000.000,EL100.000,--\nLS,HI1.500,HR1.300\nBK,OP10,BP20,BS90.0000,BC0.0000\n"
                    + shots(i -> Words.format("SS,OP10,FP%d,AR%d5.1234,ZE88.5320,SD4%d.250,--KERB\n", i, i, i))
                    + "FR,OP10,FP1,AR195.1236,ZE271.0642,SD41.251,--KERB\n",
            "nikon",
            "CO,Dist Units: Metres\nCO,Angle Units: DDDMMSS\nCO,Coord Order: ENZ\nMP,10,,1000.000,2000.000,100.000,\nST,10,,,,1.500,0.0000,0.0000\n"
                    + shots(i -> Words.format("SS,%d,1.300,4%d.250,%d5.1234,88.5320,10:00:0%d,KERB\n", i, i, i, i)),
            "gts7",
            "UNITS   M,D\nSTN     10,1.500,\nBKB     20,90.00000,0.00000\n"
                    + shots(i -> Words.format("SS      %d,1.300,KERB\nSD      %d5.12340,88.53200,4%d.2500\n", i, i, i)),
            "sdr",
            "00NMSDR33 V04-04.02     01-Jan-20 10:00 111111\n"
                    + Words.format(
                            "02TP%16s%-16s%-16s%-16s%-16s%16s\n",
                            "10", "2000.00000000", "1000.00000000", "100.00000000", "1.50000000", "")
                    + "03NM1.30000000      \n"
                    + shots(i -> Words.format(
                            "09F1%16s%16d%-16s%-16s%-16s%-16s\n",
                            "10", i, "4" + i + ".25000000", "88.88888889", i + "5.20944444", "KERB")),
            "m5",
            m5(1, "TI  KN STAT", "", "", "")
                    + m5(
                            2,
                            "PI1           S              10",
                            "Y        1000.000 m",
                            "X        2000.000 m",
                            "Z         100.000 m")
                    + m5(3, "TI  INPUT", "th          1.300 m", "ih          1.500 m", "")
                    + shots(i -> m5(
                            3 + i,
                            Words.format("PI1 %27d", i),
                            "SD         4" + i + ".250 m",
                            "Hz        " + i + "5.1234 DMS",
                            "V1        88.5320 DMS")),
            "tdef",
            "[General]\nGPSVectors=MarkToMark\n[Stations]\nStation=2:?:A:0.000000000N:0.000000000E:0.0000:?:?\n"
                    + shots(i -> Words.format("Station=2:?:%d:0.000000000N:0.00%d000000E:0.0000:?:?\n", i, i))
                    + "[GPS]\n"
                    + shots(i -> Words.format(
                            "Vector=1:?:A:%d:0.0100:%.4f:0.0200:9.10e-006:-7.50e-007:1.00e-007:1.20e-006:1.00e-007:4.30e-006:?:?\n",
                            i, 111.3195 * i)),
            "pos",
            "% inp file  : ROVE001.20o\n% inp file  : BASE001.20o\n% ref pos   :  6378137.0000         0.0000         0.0000\n%  GPST x-ecef(m)\n"
                    + shots(i -> Words.format(
                            "2020/01/01 00:0%d:00.000   6378138.000%d       100.0000       200.0000   1   7   0.0030   0.0010   0.0020   0.0000   0.0000   0.0000   0.00   99.0\n",
                            i, i)));

    private static String shots(IntFunction<String> line) {
        return IntStream.rangeClosed(1, 6).mapToObj(line).collect(Collectors.joining());
    }

    private static String m5(int address, String text, String first, String second, String third) {
        return Words.format("For M5|Adr %05d|%-31s|%-22s|%-22s|%-22s| \n", address, text, first, second, third);
    }

    private static String book(String format) {
        return Objects.requireNonNull(BOOKS.get(format));
    }

    private static List<String> signs(String text) {
        return BookRun.job(BookRun.SIGMAS, Map.of(), text).warnings().stream()
                .filter(warning ->
                        List.of("damaged", "repeat-differs", "stored-differs").contains(warning.code()))
                .map(Problem::message)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gsi", "rw5", "nikon", "gts7", "sdr", "m5", "tdef", "pos"})
    void randomDamageThatChangesTheFormIsTold(String format) {
        assertEquals(List.of(), signs(book(format)));
        DamageTrial trial = new DamageTrial(book(format));
        trial.run(150);
        // A field that the file has once, or a name, has nothing to be compared with.
        assertTrue(trial.missed.size() <= 3, () -> String.join("\n", trial.missed));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gsi|31..00+00043250|31..00+00048250|line 4: the stored horizontal distance",
                "gsi|21.322+03512340|21.323+03512340|line 4: a word has another unit",
                "gsi|43250 87..10+00001300|43250|line 4: it has other fields",
                "rw5|AR35.1234|AR35.134|line 7: a number has more or fewer digits",
                "rw5|SD43.250|SD43250|line 7: a number has more or fewer digits",
                "rw5|HR1.300|R1.300|line 3: a field is missing",
                "rw5|OP10,FP3|OP1,FP3|line 7: it names another station",
                "rw5|SS,OP10,FP3|SL,OP10,FP3|line 7: a kind of record that is passed over",
                "rw5|42.250,--KERB~|42.250,--KERB|line 6: another record seems to be joined",
                "rw5|SD41.251|SD4.251|lines 5, 11: sights of one set",
                "nikon|Coord Order|Coord Oder|line 3: it looks like a setting",
                "nikon|43.250,35.1234,|43.250,|line 8: it has other fields",
                "gts7|SD      35.12340,88.53200,43.2500~||line 9: the target before it has no measurement",
                "sdr|35.20944444|5.20944444|line 6: its columns",
                "sdr|111111|1111111|line 1: the header",
                "m5|th  |tj  |line 3: a value has a tag",
                "tdef|333.9585|33.9585|line 14: the vector is far",
                "pos|6378137.0000|637837.0000|line 3: the base's position",
                "pos|8.0006|8.1006|line 10: the last epoch",
            })
    void damageIsNamedByLine(String format, String whole, String damaged, String warning) {
        String copy = book(format).replace(whole.replace('~', '\n'), Objects.toString(damaged, ""));
        assertTrue(signs(copy).stream().anyMatch(sign -> sign.startsWith("book1, " + warning)), () -> signs(copy)
                .toString());
    }

    @Test
    void linesOfFixedWidthAreRefused() {
        for (String copy :
                List.of(book("gsi").replace("42241 \n", "42241 "), book("m5").replace("42.250", "2.250"))) {
            String message =
                    assertThrows(GeoAdjustException.class, () -> signs(copy)).getMessage();
            assertTrue(String.valueOf(message).matches("(?s).*book1, line [35]: .*"), message);
        }
    }

    /** The values of a book's observations, which are read without a sign of damage. */
    private static List<Double> soundValues(String text) {
        assertEquals(List.of(), signs(text), text);
        return values(text);
    }

    private static List<Double> values(String text) {
        Layer<?> layer = new ImportCommand()
                .run(BookRun.job(BookRun.SIGMAS, Map.of(), text))
                .layer("observations");
        return values(layer);
    }

    private static <R> List<Double> values(Layer<R> layer) {
        Field<R> value = layer.fields().stream()
                .filter(field -> field.name().equals("value"))
                .findFirst()
                .orElseThrow();
        return layer.rows().stream()
                .map(row -> Math.rint(Double.parseDouble(String.valueOf(value.value(row))) * 1e7) / 1e7)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gsi", "rw5", "nikon", "gts7", "sdr", "m5"})
    void transfersAndEditorsChangeNothing(String format) {
        String text = book(format);
        List<Double> values = soundValues(text);
        String closed = text.substring(0, text.length() - 1) + "\u001A";
        for (String copy : List.of(
                text.replace("\n", "\r"), text.replace("\n", "\r\n\r\n"), text.replaceAll(" +\n", "\n"), closed)) {
            assertEquals(values, soundValues(copy));
        }
        assertTrue(BookRun.job(BookRun.SIGMAS, Map.of(), closed).warnings().stream()
                .noneMatch(warning -> warning.code().equals("cut")));
        String marked = "\u00EF\u00BB\u00BF" + text;
        assertEquals(2 * values.size(), soundValues(marked + "\u001A" + marked).size());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                "gsi|86..10+00100000 |86..+00100000  ",
                "gsi|110003+|410009+0000KERB 42....+OAK~110003+",
                "rw5|LS,|SP,PN7,N 1.000,E 2.000,EL3.000~SP,PN8,N 1.000,E 3.000,EL3.000~SP,PN9,N 1.000,E 4.000~LS,",
                "nikon|SS,3,|SS,POST,",
                "nikon|SS,3,|SS,REF1,",
                "nikon|03,KERB|03,KERB,TOP",
                "nikon|CO,Dist|Waiting to receive~CO,Dist",
                "gts7|3,1.300,KERB|3,1.300,KERB,01",
                "gts7|3,1.300,KERB|3,1.300",
                "gts7|43.2500|43.2500,",
                "gts7|SS      4|GTS-700 v3.0~UNITS   M,D~SS      4",
                "gts7|SS      4|BS      20,1.300~XYZ     1100.000,2000.000,100.000~SS      4",
                "sdr|00NM|Receiving~00NM",
                "sdr|25.20944444     KERB|25.20944444     KERB   ",
                "sdr|43.25000000     88.88888889     |43.250000000000088.8888888900000",
                "m5|TI  INPUT   |TI  INPUT\u00E7\u0082\u00B9",
            })
    void soundVarietyIsReadAlike(String format, String usual, String other) {
        String copy = book(format).replace(usual, other.replace('~', '\n'));
        assertNotEquals(book(format), copy);
        assertEquals(values(book(format)), soundValues(copy));
    }

    @Test
    void sightByAnglesAloneIsNoDamage() {
        soundValues(book("rw5").replace(",SD41.251", ""));
        soundValues(book("gsi") + "110008+00000001 21.322+21512340 22.322+30123460 \n");
    }

    @Test
    void secondJobMayHaveOtherDecimals() {
        String finer = book("rw5").replaceAll("(\\.\\d{3,4})(?=[,\n])", "$100");
        soundValues(book("rw5") + finer);
    }

    @Test
    void oneFieldMayDropItsZerosWhileOthersKeepThem() {
        StringBuilder text = new StringBuilder(book("rw5").replaceAll("(?m)^(SS|FR).*\n", ""));
        for (int i = 101; i < 131; i++) {
            text.append("SS,OP10,FP" + i + ",AR" + i + ".1230,ZE88.5320,SD" + (40_000 + i) / 1000.0 + "\n");
        }
        soundValues(text.toString());
    }

    @Test
    void secondsRoundedUpToSixtyAreTheNextMinute() {
        assertEquals(
                values(book("rw5").replace("AR35.1234", "AR36.0000")),
                soundValues(book("rw5").replace("AR35.1234", "AR35.5960")));
    }

    @Test
    void heightsOfCodeBlocksFollowAChangeOfUnit() {
        String setup = "410001+00000002 42....+0000000A 43....+0000%s 44....+00000000 \n"
                + "110002+0000000%s 21.322+00000000 22.322+10000000 31..0%d+00010000 \n";
        BookRun run = BookRun.of(Words.format(setup, "1524", "B", 0) + Words.format(setup, "5000", "C", 1));
        assertEquals(1.524, run.number("B", "z") - run.number("A", "z"), 1e-4);
        assertEquals(1.524, run.number("C", "z") - run.number("A", "z"), 1e-4);
    }

    /** The damaged copy differs from a sound book in one digit, which another value of the book contradicts. */
    private static void assertContradicted(String sound, String whole, String damaged, String warning) {
        assertEquals(List.of(), signs(sound));
        List<String> signs = signs(sound.replace(whole, damaged));
        assertTrue(signs.stream().anyMatch(sign -> sign.startsWith("book1, " + warning)), signs::toString);
    }

    @Test
    void storedHeightDifferenceChecksTheZenithAngle() {
        String text = book("gsi").substring(0, book("gsi").indexOf('\n') + 1)
                + shots(i -> Words.format(
                        "11000%d+0000000%d 21.322+0%d512340 22.322+10000000 31..00+0004%d250 87..10+00001300 33..00+00000200 \n",
                        i + 1, i, i, i));
        assertContradicted(text, "3512340 22.322+1000", "3512340 22.322+1002", "line 4: the stored height");
    }

    @Test
    void storedCoordinatesCheckTheSightsOfSdr() {
        String text = book("sdr").substring(0, book("sdr").indexOf("09F1"))
                + shots(i -> Words.format(
                        "09F1%16s%16d%-16s%-16s%-32s\n08TP%16d%-16s%-16s%-32s\n",
                        "10",
                        i,
                        "4" + i + ".000",
                        "90.00000",
                        "90.00000",
                        i,
                        "2000.000",
                        "104" + i + ".000",
                        "100.200"));
        assertContradicted(text, " 343.000", " 348.000", "line 8: the stored coordinates");
    }

    @Test
    void levelChecksItsIntermediateSightsAndSecondReadings() {
        String text = "410001+?......2 \n110002+0000000A 83..08+10000000 \n"
                + "110003+0000000A 32...8+02000000 331.08+00150000 \n110004+0000000B 32...8+02000000 332.08+00120000 \n"
                + "110005+0000000B 32...8+02000000 336.08+00120010 \n110006+0000000A 32...8+02000000 335.08+00150010 \n"
                + "110007+0000000C 32...8+01000000 333.08+00110000 \n110008+0000000C 83..08+10040000 \n";
        assertContradicted(text, "00120010", "00128010", "line 3: the two height differences");
        assertContradicted(text, "00110000", "00170000", "line 7: the instrument's running height");
        String dini = m5(1, "KD1        A", "", "", "Z       100.00000 m")
                + m5(2, "KD1        A", "Rb        1.50000 m", "HD         20.000 m", "sR        0.00002 m")
                + m5(3, "KD1        C", "Rz        1.10000 m", "HD         10.000 m", "Z       100.40000 m")
                + m5(4, "TO  Adjustment", "c_        0.00034 DMS", "rk          0.130", "");
        assertContradicted(dini, "1.10000", "1.70000", "line 3: the instrument's running height");
    }

    @Test
    void anotherSettingOrDroppedZerosAreNoDamage() {
        assertEquals(List.of(), signs(book("nikon").replaceAll("(4[456]\\.25)0", "$1")));
        assertEquals(
                List.of(), signs(book("nikon").replace("43.250", "43.251").replaceAll("(\\.\\d*?)0+(?=[,\n])", "$1")));
    }

    @Test
    void recordsMayDropTheZerosThatNotesOrOtherRecordsKeep() {
        String precision = "--HRMS:0.010, VRMS:0.020, STATUS:FIXED\n";
        String points = "MO,AD0,UN1\n--SurvCE Version 6.05\n"
                + shots(i -> "GPS,PN" + i + ",LA47.10301,LN8.30251,EL40" + (i == 3 ? "2.5" : i + ".512") + ",--\n"
                        + precision);
        assertEquals(List.of(), signs(points));

        String trimmed = book("rw5")
                .replaceAll("(SD4[1246]\\.25)[01]", "$13")
                .replace("SD43.250", "SD43.25")
                .replace("SD45.250", "SD45.2");
        soundValues(trimmed.replace("SD46.253", "SD46"));
    }

    /** The sexagesimal angles and the lengths in tenths of a millimetre are the same in both forms. */
    @Test
    void gsiWordsMayHaveAPointAmongTheirSixteenDigits() {
        String station =
                "*110001+000000000000000A 84..10+0000000001000000 85..10+0000000002000000 86..10+0000000000100000\n";
        String sight = "*11000%1$d+000000000000000%1$d 21.324+%2$s 22.324+%3$s 31..06+%4$s\n";
        String usual = station
                + shots(i -> Words.format(
                        sight, i, "000000001" + i + "605157", "0000000008836358", "00000000004" + i + "6702"));
        String pointed = station
                + shots(i -> Words.format(
                        sight, i, "00000001" + i + "60515.70", "00000000883635.80", "00000000004" + i + "670.2"));
        assertEquals(soundValues(usual), soundValues(pointed));
        assertEquals(
                soundValues(usual.replace("0000000000436702", "0".repeat(16))),
                soundValues(pointed.replace("000000000043670.2", "0".repeat(17))));
        assertContradicted(pointed, "000000000043670.2", "00000000043670.2", "line 4: a word has another unit or form");
        assertContradicted(usual, "0000000000436702", "000000000043670.2", "line 4: a word has another unit or form");
        Documents.assertRefused(
                () -> signs(pointed.replace("000000000043670.2", "00000000004367.02")), "line 4", "damaged");
    }
}
