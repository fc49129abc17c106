package org.geoadjust.jobs.internal.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers and angles as people write them. */
class ValuesTest {
    private static Reads one(String type, String value) {
        return new Reads().observations("type;from_id;to_id;value;sigma\n" + type + ";A;B;" + value + ";3");
    }

    @Test
    void decimalsEqualTheJdksToTheLastBit() {
        Random random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            String text = new BigDecimal(random.nextLong() >> random.nextInt(64))
                            .movePointLeft(random.nextInt(25))
                            .toPlainString()
                    + (i % 3 == 0 ? "E" + (random.nextInt(60) - 30) : "");
            assertEquals(Double.parseDouble(text), Decimals.parse(text), text);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NaN",
                "Infinity",
                "1e999",
                "12d",
                "0x10",
                "1.2.3",
                ".",
                "-",
                "1e",
                "12 m",
                "1,234,567",
                "12 34",
                "1234 567.8"
            })
    void whatIsNoNumberIsRefused(String text) {
        one("distance", text).refuses("obs.csv, row 2, field value", "is not a number");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1234.5",
                " 1234,5 ",
                "1.234,5",
                "1,234.5",
                "1 234,5",
                "1\u00A0234,5",
                "1'234.5",
                "+1.2345E3",
                "\u00A01234.50"
            })
    void decimalMarksAndPlainGroupsAreRead(String text) {
        assertEquals(1234.5, one("distance", text).reading(0).value(0));
    }

    @Test
    void threeDecimalsAfterACommaAreDecimalsUnlessTheTableUsesPoints() {
        String head = "type;from_id;to_id;value;sigma\ndistance;A;B;";
        assertEquals(
                1.234, new Reads().observations(head + "1,234;0,005").reading(0).value(0));
        new Reads().observations(head + "1,234;0.005").refuses("row 2, field value: '1,234' is ambiguous");
        new Reads().observations(head + "1.234;0,005").refuses("'1.234' is ambiguous");
    }

    @Test
    void aCommaInACommaSeparatedFileIsRefused() {
        List<List<Object>> rows =
                List.of(List.of("distance", "A", "B", "1,234", "1"), List.of("azimuth", "A", "B", "12,5", "1"));
        new Reads()
                .observations(new TextTable(
                        "o.csv", null, false, List.of("type", "from", "to", "value", "sigma"), rows, List.of()))
                .refuses("row 2", "decimals or thousands", "row 3", "decimal comma");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "45-00-08.41",
                "45 00 08.41",
                "45°00'08.41\"",
                "45° 00′ 08,41″",
                "45:0:8.41",
                "45d00m08.41s",
                "45º00’08.41''",
                "45.00233611111111",
                "45°0.14016666666667'",
                "N 45-00-08.41 E"
            })
    void everySpellingOfAnAngle(String text) {
        assertEquals(
                45 + 8.41 / 3600, Math.toDegrees(one("azimuth", text).reading(0).value(0)), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "-0-13-25,deg,-805",
        "−0°13'25\",deg,-805",
        "-0.1325,dms,-805",
        "45.000841,dms,162008.41",
        "45.3,dms,163800",
        "10-30-00,dms,37800",
        "50,gon,162000",
        "0-33-60.00,deg,2040"
    })
    void signsAndUnits(String text, String unit, double seconds) {
        assertEquals(
                seconds,
                one("vertical", text).with(Units.ANGLE_UNIT, unit).reading(0).value(0) / Angles.ARC_SECOND,
                1e-8);
    }

    @Test
    void quadrantBearings() {
        assertEquals(210, Math.toDegrees(one("bearing", "S30°W").reading(0).value(0)), 1e-12);
        assertEquals(330, Math.toDegrees(one("bearing", "N30°W").reading(0).value(0)), 1e-12);
    }

    @Test
    void everyWholeMinuteInANumericColumnIsReadAsItsDigits() {
        for (int minutes = 0; minutes < 360 * 60; minutes++) {
            assertEquals(minutes / 60.0, Sexagesimal.unpack(minutes / 60 + minutes % 60 / 100.0), 1e-12);
        }
        Table table = TextTable.typed("t", "type,from,to,value,sigma", new Object[] {"azimuth", "A", "B", 12.29, 1});
        Reading reading =
                new Reads().observations(table).with(Units.ANGLE_UNIT, "dms").reading(0);
        assertEquals(12 + 29 / 60.0, Math.toDegrees(reading.value(0)), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "45-60-00,deg,60 or more minutes",
        "45.0060,dms,60 or more seconds",
        "45-00-60.1,deg,60 or more seconds",
        "45-10-10,gon,gon",
        "45.5-10,deg,not an angle",
        "1-2-3-4,deg,not an angle",
        "4500,deg,out of range"
    })
    void faultyAnglesAreRefused(String text, String unit, String reason) {
        one("azimuth", text).with(Units.ANGLE_UNIT, unit).refuses("row 2, field value", reason);
    }

    @Test
    void gonReadAsDegreesAreNoticed() {
        one("azimuth", "385.2").warns("--angle-unit gon");
    }

    @Test
    void overlongFieldsAreRefusedBriefly() {
        String message = one("distance", "1".repeat(5000))
                .stations("id\nA\nB\n" + "n".repeat(1001))
                .refuses("limit is 1000")
                .getMessage();
        assertTrue(message.length() < 500, message);
    }

    @Test
    void mutatedCellsGiveOurOwnErrorOrANetwork() {
        String clean =
                "id;type;from;to;back;value;sigma;dx;dy;dz;active\n1;angle;A;B;C;10-20-30;3;;;;1\n2;gnss;A;C;;;0,1;1 000,5;2;3;\n";
        Random random = new Random(2);
        int refused = 0;
        for (int i = 0; i < 3000; i++) {
            StringBuilder text = new StringBuilder(clean);
            for (int changes = 0; changes < 3; changes++) {
                text.setCharAt(random.nextInt(text.length()), "0189;,.-e 'ASN\n°".charAt(random.nextInt(16)));
            }
            try {
                assertEquals(
                        3,
                        new Reads()
                                .observations(text.toString())
                                .survey()
                                .network()
                                .stations()
                                .size());
            } catch (GeoAdjustException e) {
                refused++;
            }
        }
        assertTrue(refused > 0 && refused < 3000);
    }
}
