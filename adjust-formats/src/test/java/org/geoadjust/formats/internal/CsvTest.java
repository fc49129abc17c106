package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.io.Bytes;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    private static final String CLEAN = "id,x,note\nMühle,1.5,\"a, b\"\n007,2.5,\n";

    @TempDir
    Path folder;

    private Path file(String text, String charset) throws IOException {
        return Files.write(folder.resolve("stations.csv"), text.getBytes(charset));
    }

    private static void assertClean(List<Fixtures.Read> rows) {
        assertEquals(List.of("Mühle", "007"), Fixtures.column(rows, "id"));
        assertEquals(List.of("1.5", "2.5"), Fixtures.column(rows, "x"));
        assertEquals(List.of("a, b", ""), Fixtures.column(rows, "note"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsUnicodeWithAndWithoutItsMark(String charset) throws IOException {
        assertClean(Fixtures.read(file(CLEAN, charset)));
        assertClean(Fixtures.read(file("\uFEFF" + CLEAN, charset)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id;x;note\r\nMühle;1.5;a, b\r\n007;2.5;\r\n",
                "id\tx\tnote\rMühle\t1.5\ta, b\r007\t2.5\t",
                "sep=|\nid|x|note\nMühle|1.5|a, b\n007|2.5|\n\u001A",
                "Survey of 2019, north, final\n\nid;x;note\n;;\nMühle;1.5;a, b\n\n007;2.5;\n",
                "Name:,Mill survey,\n,,\nid,x,note\nMühle,1.5,\"a, b\"\n# checked\n007,2.5,\n",
                "# id , x , note\n Mühle , 1.5 , \"a, b\" \n007 , 2.5 , \n",
                "\"id\",\"x\",\"note\",,\n\"Mühle\",\"1.5\",\"a, b\",,\n\"007\",\"2.5\",\"\",,\n",
                "id,x,note\nMühle,1.5,\"a, b\",\n007,2.5,,\n"
            })
    void readsWhatPeopleSave(String text) throws IOException {
        assertClean(Fixtures.read(file(text, "UTF-8")));
    }

    /** Plain lines are read in the buffer; quoted ones, and those across its edge, a character at a time. */
    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void readsEveryLineOfALongFileAlike(String ending) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> numbers = new ArrayList<>();
        StringBuilder text = new StringBuilder("id,x,note");
        for (int row = 0; row < 40_000; row++) {
            numbers.add(BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(20))
                    .toString());
            text.append(ending + "P" + row / 2 + "," + numbers.get(row) + (row % 7 == 0 ? ",\"a,b\"" : ","));
        }
        int quick = 0;
        try (Table table = Sources.open(file(text.toString(), "UTF-8").toString(), Fixtures.settings());
                Cursor cursor = table.open()) {
            for (int row = 0; row < numbers.size(); row++) {
                assertTrue(cursor.next());
                assertEquals(row + 2, cursor.row());
                assertEquals("P" + row / 2, cursor.value(0));
                assertEquals(Double.NaN, cursor.decimal(0));
                assertEquals(numbers.get(row), cursor.value(1));
                assertEquals(row % 7 == 0 ? "a,b" : null, cursor.value(2));
                if (!Double.isNaN(cursor.decimal(1))) {
                    assertEquals(Double.parseDouble(numbers.get(row)), cursor.decimal(1));
                    quick++;
                }
            }
            assertFalse(cursor.next());
        }
        assertTrue(quick > numbers.size() * 0.8);
    }

    @Test
    void findsAHeadingOfTheUsersOwnNames() throws IOException {
        Path file = file("Punktliste; Stand 2020\nPUNKT;RECHTS;HOCH\nN;1,5;2\n", "UTF-8");
        Settings settings = Fixtures.settings(InputOptions.FIELD, "id=PUNKT,x=RECHTS,y=HOCH");
        assertEquals(List.of("1,5"), Fixtures.column(Fixtures.read(file, settings), "RECHTS"));
    }

    @Test
    void readsWindows1252UnlessTheBytesDenyIt() throws IOException {
        Path file = file(CLEAN, "windows-1252");
        assertClean(Fixtures.read(file));
        Settings western = Fixtures.settings(FormatOptions.ENCODING, "cp1252");
        assertClean(Fixtures.read(file, western));
        assertClean(Fixtures.read(file(CLEAN, "UTF-8"), western));
        assertEquals(
                List.of("Šárka €"), Fixtures.column(Fixtures.read(file("id,x\nŠárka €,1\n", "windows-1252")), "id"));
        Path czech = file("id,x\nPoušť,1\n", "windows-1250");
        Fixtures.refusal(() -> Fixtures.read(czech), "stations.csv, line 2, field id", "--encoding");
    }

    @Test
    void aDegreeSignIsTheSameInEveryWindowsCodePage() throws IOException {
        Path file = file("id,value\n1,45°00'08.41\"\n", "windows-1251");
        assertEquals(List.of("45°00'08.41\""), Fixtures.column(Fixtures.read(file), "value"));
    }

    @Test
    void namesEveryRaggedRow() throws IOException {
        Path file = file("id,x,y,z\nA,1,2,\n\"B\nB\",1,2,3\nC,1\nD,1,5,2,\n", "UTF-8");
        Fixtures.refusal(() -> Fixtures.read(file), "line 5 has 2 fields", "line 6 has 5 fields", "decimal point");
    }

    @Test
    void namesTheLineOfAnUnclosedQuote() throws IOException {
        Path file = file("id,x\nA,1\n\"B,2\nC,3\n\"D\",4\n", "UTF-8");
        Fixtures.refusal(() -> Fixtures.read(file), "line 3", "quotation mark");
    }

    @Test
    void textCannotRunAsAFormulaAndNumbersStayNumbers() throws IOException {
        List<Samples.Sample> rows = List.of(
                new Samples.Sample("=HYPERLINK(1)", "-2+3", -0.25, -7, null),
                new Samples.Sample("-5", "@a;=b", Double.NaN, 0, null));
        Fixtures.write(folder, Fixtures.outcome(Samples.layer("t", Shape.NONE, null, rows)), Fixtures.as(Format.CSV));
        assertEquals(
                List.of("id,note,size,count", "'=HYPERLINK(1),'-2+3,-0.250000000,-7", "-5,\"'@a;=b\",,0"),
                Files.readAllLines(folder.resolve("t.csv")));
    }

    @Test
    void writeBackKeepsTitleEncodingDelimiterAndDecimalComma() throws IOException {
        String text = "\uFEFFStand 2020\r\n\r\n"
                + """
                Name;Easting;Northing;Height;fix\r
                A;320000,12345;5813000,54321;10,5;xyz\r
                007;320400,67891;5813010,19876;12,25;xyz\r
                Mühle Č;320210;5813350;31;\r
                =D;320191;5812700;-4;\r
                """;
        Path file = file(text, "UTF-16LE");
        Path gnss = Files.writeString(folder.resolve("gnss.csv"), Fixtures.observations());
        StationUpdates.write(file.toString(), Fixtures.adjust(file, gnss, Fixtures.onPlane()), Fixtures.onPlane());
        String updated = Files.readString(file, StandardCharsets.UTF_16LE);
        assertTrue(updated.startsWith("\uFEFFStand 2020\r\n\r\nName;Easting;Northing;Height;fix;old_x;"), updated);
        assertTrue(updated.contains("\r\nMühle Č;320210,3333300;5813350,7777700;31,1234500;;320210,0000000;"), updated);
    }

    @Test
    void printsNumbersAsBigDecimalRoundsThem() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100_000; trial++) {
            int decimals = random.nextInt(trial % 7 == 0 ? 25 : 16);
            double value =
                    switch (trial % 5) {
                        case 0 -> random.nextGaussian() * Math.pow(10, random.nextInt(-20, 20));
                        case 1 -> (random.nextInt(-9999, 9999) + 0.5) / Math.pow(10, decimals);
                        case 2 ->
                            Math.nextUp((random.nextLong(-10_000_000, 10_000_000) + 0.5) / Math.pow(10, decimals));
                        case 3 -> Math.scalb((double) random.nextInt(), -random.nextInt(40));
                        default -> Math.nextDown(Math.pow(10, random.nextInt(-5, 17)));
                    };
            String exact = new BigDecimal(value)
                    .setScale(decimals, RoundingMode.HALF_EVEN)
                    .toPlainString();
            assertEquals(exact, Bytes.toFixed(value, decimals));
        }
    }
}
