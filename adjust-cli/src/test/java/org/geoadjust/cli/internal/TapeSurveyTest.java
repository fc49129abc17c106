package org.geoadjust.cli.internal;

import static org.geoadjust.cli.internal.Tables.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Chainages, offsets and crossings, computed here with vectors from a known site. A survey is written as rows of a letter
 * and stations: c, o, x and d for chainage, offset, crossing and distance, p for a chainage with its offset, ! to hold.
 */
class TapeSurveyTest {
    private static final String SITE =
            "A 0 0,B 90 0,C 5 60,D 95 58,G1 20 -3,G2 70 2,H1 30 12,H2 44 12,H3 44 22,H4 30 22,"
                    + "H5 37 22,H6 37 30,H7 30 30,K1 52 30,K2 64 30,M 30 0,Q 60 0,E 120 0,N -15 4,Z 0 7,A2 0 0";

    private static final String HOUSE = "p A H1 B;p A H2 B;d H2 H3;d H3 H4;d H4 H1;"
            + "x! H1 H2 H2 H3;x! H2 H3 H3 H4;x! H3 H4 H4 H1;x! H4 H1 H1 H2";

    private static final String RECTANGLE =
            "p A H1 B;p A H2 B;p A H3 B;p A H4 B;" + "x! H1 H2 H2 H3;x! H2 H3 H3 H4;x! H3 H4 H4 H1;x! H4 H1 H1 H2;";

    private static final String BLOCK =
            "p A G1 B;p A G2 B;p A H1 B;p A H2 B;p A K1 B;p C H3 D;p C H4 D;p C K1 D;p C K2 D;"
                    + "d G1 G2;d G1 H1;d G2 H2;d H1 H2;d H2 H3;d H3 H4;d H4 H1;d K1 K2;d K2 G2;d A G1;d B G2;d C H4;d D K2;"
                    + "x! H1 H2 H2 H3;x H1 H2 K1 K2";

    @TempDir
    Path folder;

    /** The site is turned, so that no line runs along an axis. */
    private static Vec3 at(String station) {
        String[] cells = ("," + SITE).split("," + station + " ", -1)[1].split("[ ,]", -1);
        double x = Double.parseDouble(cells[0]);
        double y = Double.parseDouble(cells[1]);
        return new Vec3(0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y, 0);
    }

    private static double value(String type, List<String> ends) {
        Vec3 arm = at(ends.get(1)).minus(at(ends.get(0)));
        if (type.equals("distance")) {
            return arm.length();
        }
        Vec3 line = at(ends.get(ends.size() - 1)).minus(at(ends.get(type.equals("crossing") ? 2 : 0)));
        double value =
                switch (type) {
                    case "chainage" -> arm.dot(line) / line.length();
                    case "offset" -> arm.cross(line).z() / line.length();
                    default -> Math.toDegrees(Math.atan2(line.cross(arm).z(), line.dot(arm)));
                };
        return Math.round(value * 1e9) / 1e9;
    }

    /** @param slip changes the cells id, type, from_id, to_id, back_id, from2_id, to2_id, value, sigma, hold and grp */
    private static String rows(String survey, UnaryOperator<String[]> slip) {
        StringBuilder rows = new StringBuilder("id,type,from_id,to_id,back_id,from2_id,to2_id,value,sigma,hold,grp\n");
        Map<Character, String> types =
                Map.of('p', "chainage offset", 'c', "chainage", 'o', "offset", 'x', "crossing", 'd', "distance");
        for (String row : survey.split(";", -1)) {
            List<String> ends = List.of(row.substring(row.indexOf(' ') + 1).split(" ", -1));
            for (String type : types.getOrDefault(row.charAt(0), "").split(" ", -1)) {
                String[] cells = {
                    type.substring(0, 2) + "-" + String.join("-", ends),
                    type,
                    ends.get(0),
                    ends.get(1),
                    ends.size() == 3 ? ends.get(2) : "",
                    ends.size() == 4 ? ends.get(2) : "",
                    ends.size() == 4 ? ends.get(3) : "",
                    String.valueOf(value(type, ends)),
                    ends.size() == 4 ? "60" : "0.01",
                    row.contains("!") ? "1" : "",
                    ""
                };
                rows.append(String.join(",", slip.apply(cells))).append('\n');
            }
        }
        return rows.toString();
    }

    private Tables tables(String fixed, String survey, UnaryOperator<String[]> slip) {
        StringBuilder stations = new StringBuilder("id,x,y,fix\n");
        Set<String> names = new LinkedHashSet<>(List.of(survey.split("(^|;)\\S+ | ", -1)));
        names.remove("");
        for (String name : names) {
            boolean held = List.of(fixed.split(" ", -1)).contains(name);
            stations.append(name + (held ? "," + at(name).x() + "," + at(name).y() + ",xy\n" : ",,,\n"));
        }
        return new Tables(folder, stations.toString(), rows(survey, slip));
    }

    private Tables tables(String fixed, String survey) {
        return tables(fixed, survey, UnaryOperator.identity());
    }

    private static void assertAtTheirPlaces(Written result) {
        result.layer("points").forEach((name, point) -> {
            assertEquals(at(name).x(), number(point, "x"), 1e-5, name);
            assertEquals(at(name).y(), number(point, "y"), 1e-5, name);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "A B, p A N B;p A Z B;p A M B;p A E B;p A A2 B;c A B B",
        "H1 K2, p A H1 B;p A K2 B;p A G1 B;c A B B",
        "B H1 K2, p A H1 B;p A K2 B;p A G1 B",
        "A B, c A K1 B;o B K1 A",
        "A B, o! A M B;d A M;d M B;o A E B;d A E;d B E",
        "A M, o! A M B;d A B;d M B",
        "A B H1 H4, o! A M B;o! H1 M H4",
        "A B H1 H2, x H1 H2 H1 M;o A M B",
        "A B C, c A K1 B;c A K1 C;o A K2 B;o A K2 C",
        "A B C, p A H1 B;p A H2 B;d H2 H3;d H3 H5;d H5 H6;d H6 H7;d H7 H1;d H6 C;"
                + "x! H1 H2 H2 H3;x! H2 H3 H3 H5;x! H3 H5 H5 H6;x! H5 H6 H6 H7;x! H6 H7 H7 H1"
    })
    void stationsNeedNoApproximatePositions(String fixed, String survey) throws IOException {
        assertAtTheirPlaces(tables(fixed, survey).run("adjust"));
    }

    @Test
    void aMarkInLineIsTakenBetweenTheEndsButAHouseMayLieOnEitherSide() throws IOException {
        Tables mark = tables("A B", "o! A M B;d A M");
        assertAtTheirPlaces(mark.run("adjust"));
        assertTrue(mark.said("adjust").contains("between the line's ends was taken"));
        assertTrue(tables("A B", HOUSE).said("adjust").contains("two mirror positions"));
    }

    @ParameterizedTest
    @CsvSource({
        "A B C, " + HOUSE + ";d C H4, 3, cr-H4-H1-H1-H2",
        "A B, c A M B;c A Q B;o! A M B;o! A Q B;o! M Q B, 2, of-M-Q-B",
        "A B, c A M B;o! A M B;x! A M M B, 1, cr-A-M-M-B",
        "A B, c A M B;o! A M B;d M H1;d B H1;p A H1 B;x! A M M H1;x! M B M H1, 2, cr-M-B-M-H1"
    })
    void aConditionThatTheOthersImplyIsNotNeeded(String fixed, String survey, int needed, String spare)
            throws IOException {
        Written result = tables(fixed, survey).run("adjust");
        assertAtTheirPlaces(result);
        assertEquals(needed, result.summary().required("conditions").asInt());
        assertEquals(List.of(spare), result.with("unused", "observations"));
        assertTrue(result.summary().required("warnings").toString().contains("imply " + spare));
    }

    @Test
    void conditionsThatContradictEachOtherAreNamed() throws IOException {
        String said = tables("A B C", HOUSE + ";d C H4", cells -> {
                    cells[7] = cells[0].equals("cr-H4-H1-H1-H2") ? "90.01" : cells[7];
                    return cells;
                })
                .said("adjust");
        assertTrue(said.matches("(?s).*(cr-\\S+ ){4}conflict.*0\\.010000 degrees.*"), said);
    }

    /** A rectangle has five freedoms. Eight tapings measure those that the further conditions leave. */
    @ParameterizedTest
    @CsvSource({"d! H1 H2;d! H3 H4, 4", "o! A H1 B;o! A H2 B;x! A B H1 H2, 3", "c! A H1 B;c! A H4 B;x! A B H1 H2, 3"})
    void heldLengthsThatRightAnglesImplyAreNotNeeded(String held, int freedoms) throws IOException {
        Written result =
                tables("A B", RECTANGLE + held, TapeSurveyTest::heldApart).run("adjust");
        assertAtTheirPlaces(result);
        assertEquals(8 - freedoms, result.summary().required("dof").asInt());
        assertEquals(2, result.with("unused", "observations").size());
        Written design =
                tables("A B", RECTANGLE + held, TapeSurveyTest::heldApart).run("design");
        assertEquals(8 - freedoms, design.summary().required("dof").asInt());
    }

    private static String[] heldApart(String[] cells) {
        cells[0] += cells[9];
        return cells;
    }

    @ParameterizedTest
    @CsvSource({"14.01", "14.0002"})
    void heldLengthsThatRightAnglesContradictAreNamed(String back) throws IOException {
        String said = tables("A B", RECTANGLE + "d! H1 H2;d! H3 H4", cells -> {
                    cells[7] = cells[0].equals("di-H3-H4") ? back : cells[7];
                    return cells;
                })
                .said("adjust");
        assertTrue(said.matches("(?s).*cannot all be met.*di-H1-H2.*di-H3-H4.*"), said);
    }

    /** Square lots of 18 by 35 m, taped along one street: each further row fits almost as well folded back. */
    @Test
    void rowsOfLotsAreNotFoldedOntoEachOther() throws IOException {
        Random noise = new Random(4);
        StringBuilder stations = new StringBuilder("id,x,y,fix\n");
        StringBuilder rows = new StringBuilder("type,from_id,to_id,back_id,from2_id,to2_id,value,sigma,hold\n");
        for (int i = 0; i < 12; i++) {
            for (int j = 0; j < 5; j++) {
                String at = i + "_" + j;
                String left = (i - 1) + "_" + j;
                String front = i + "_" + (j - 1);
                boolean known = (j == 0 || j == 4) && (i == 0 || i == 11);
                stations.append(at + (known ? "," + 18 * i + "," + 35 * j + ",xy\n" : ",,,\n"));
                if (i > 0) {
                    rows.append("distance," + left + "," + at + ",,,," + noise.nextGaussian(18, 0.01) + ",0.01,\n");
                }
                if (j > 0) {
                    rows.append("distance," + front + "," + at + ",,,," + noise.nextGaussian(35, 0.01) + ",0.01,\n");
                }
                if (i > 0 && i < 11) {
                    rows.append("offset,0_" + j + "," + at + ",11_" + j + ",,,0,,1\n");
                }
                if (j > 0 && j < 4) {
                    rows.append("offset," + i + "_0," + at + "," + i + "_4,,,0,,1\n");
                }
                if (i > 0 && j > 0) {
                    rows.append("crossing," + left + "," + at + ",," + at + "," + front + ",90,,1\n");
                }
            }
        }
        Written result = new Tables(folder, stations.toString(), rows.toString()).run("adjust");
        result.layer("points").forEach((name, point) -> {
            String[] place = name.split("_", -1);
            assertEquals(18 * Integer.parseInt(place[0]), number(point, "x"), 0.05, name);
            assertEquals(35 * Integer.parseInt(place[1]), number(point, "y"), 0.05, name);
        });
        // The 103 distances leave 10 side lines and 3 rows to be found.
        assertEquals(90, result.summary().required("dof").asInt());
    }

    @Test
    void anOffsetOfZeroGivesNoScale() throws IOException {
        String survey = "x A B A H1;x A B B H1;x A B M H1;o! A M B";
        String stations = "id,x,y\nA,0,0\nB,72,54\nH1,16.8,27.6\nM,24.1,17.9\n";
        Written result = new Tables(folder, stations, rows(survey, UnaryOperator.identity())).run("adjust");
        assertEquals(4, result.summary().required("defect").asInt());
        String said = tables("A B", "o A M B;d A M;d M B").said("adjust", "--estimate", "scale=offset");
        assertTrue(said.contains("have no scale"), said);
    }

    private static String[] slipped(String slip, String[] cells) {
        double value = Double.parseDouble(cells[7]);
        boolean onLine = cells[4].equals("D");
        if (cells[0].equals(slip) || (slip.equals("left") && onLine && cells[1].equals("offset"))) {
            cells[7] = String.valueOf(-value);
        } else if (slip.equals("ends") && onLine) {
            cells[2] = "D";
            cells[4] = "C";
        } else if (slip.matches("[\\d.]+") && onLine) {
            cells[7] = String.valueOf(value * Double.parseDouble(slip));
            cells[10] = "plan7";
        }
        return cells;
    }

    @ParameterizedTest
    @CsvSource({
        "of-A-G1-B, puts G1 on the wrong side of the line A to B",
        "left, the offsets on the line C to D are positive to the left",
        "ends, on the line D to C seem to be taped from C",
        "3.280839895, group plan7 seem to be in feet",
        "1.003, run with --estimate scale=plan7"
    })
    void slipsAreNamed(String slip, String words) throws IOException {
        String said = tables("A B C D", BLOCK, cells -> slipped(slip, cells)).said("adjust");
        assertTrue(said.contains(words), said);
    }

    @Test
    void snoopingRejectsAnOffsetOnTheWrongSideAndNotTheDistanceThatItBends() throws IOException {
        Written result =
                tables("A B C D", BLOCK, cells -> slipped("of-A-G1-B", cells)).run("adjust", "--snoop", "iterative");
        assertEquals(List.of("of-A-G1-B"), result.listed("outliers"));
        assertAtTheirPlaces(result);
    }

    @Test
    void aNameThatEndsInAStarIsEachSuchGroupThatHasTheEffect() throws IOException {
        Written result = tables("A B C D", BLOCK, cells -> {
                    cells[10] = cells[1].equals("crossing") ? "plan1" : cells[4].equals("B") ? "PLAN2" : "";
                    return slipped("1.003", cells);
                })
                .run("adjust", "--estimate", "scale=plan*,scale=plan7");
        JsonNode parameters = result.summary().required("parameters");
        assertEquals(List.of("PLAN2", "plan7"), parameters.findValuesAsText("group"));
        assertEquals(0, parameters.get(0).required("value").asDouble(), 0.01);
        assertEquals(3000, parameters.get(1).required("value").asDouble(), 0.01);
        assertTrue(tables("A B C D", BLOCK)
                .said("adjust", "--estimate", "scale=plan*")
                .contains("no active observation"));
    }

    @Test
    void plansWhoseNorthIsFarOutNeedNoApproximatePositions() throws IOException {
        StringBuilder rows = new StringBuilder("type,from_id,to_id,value,sigma,grp\n");
        List<String> plans = List.of("A G1 G2 B H2 H1 A", "H1 H2 K1 D C H4 H1");
        for (int plan = 0; plan < plans.size(); plan++) {
            String[] ring = plans.get(plan).split(" ", -1);
            for (int k = 1; k < ring.length; k++) {
                Vec3 side = at(ring[k]).minus(at(ring[k - 1]));
                String ends = "," + ring[k - 1] + "," + ring[k] + ",";
                double bearing = (Math.toDegrees(Math.atan2(side.x(), side.y())) + 500 + 90 * plan) % 360;
                rows.append("distance" + ends + side.length() + ",0.01,\nbearing" + ends + bearing + ",30,plan" + plan
                        + "\n");
            }
        }
        String stations = tables("A B", "d " + String.join(" ", plans)).stations();
        Written result = new Tables(folder, stations, rows.toString()).run("adjust", "--estimate", "rotation=plan*");
        assertAtTheirPlaces(result);
        assertEquals(
                -130 * 3600,
                result.summary().required("parameters").get(1).required("value").asDouble(),
                0.01);
    }

    /** The site is laid out along geodesics from A. A grid that is not conformal must not bend the right angles. */
    @ParameterizedTest
    @CsvSource({"EPSG:4258", "EPSG:25833", "EPSG:3035"})
    void onTheEllipsoidTheFiguresAreThoseOfTheGround(String crs) throws IOException {
        StringBuilder stations = new StringBuilder("id,lat,lon\n");
        for (String name : List.of("A", "B", "C", "D")) {
            GeodesicData place = onEarth(name);
            stations.append(name + "," + place.lat2 + "," + place.lon2 + "\n");
        }
        Path given = Files.writeString(folder.resolve("given.csv"), stations);
        StringBuilder inCrs = new StringBuilder(
                "id,x,y,z,fix\nG1,,,0,\nG2,,,0,\nH1,,,0,\nH2,,,0,\nH3,,,0,\nH4,,,0,\nK1,,,0,\nK2,,,0,\n");
        Written.by("convert", folder.resolve("grid"), "--stations", given, "--crs", "EPSG:4258", "--to", crs)
                .layer("points")
                .forEach((name, point) -> inCrs.append(name + "," + point.get("x") + "," + point.get("y") + ",0,xy\n"));
        Written result =
                new Tables(folder, inCrs.toString(), rows(BLOCK, UnaryOperator.identity())).run("adjust", "--crs", crs);
        result.layer("points").forEach((name, point) -> {
            assertEquals(onEarth(name).lat2, number(point, "lat"), 1e-10, name);
            assertEquals(onEarth(name).lon2, number(point, "lon"), 2e-10, name);
        });
        assertEquals(0, number(result.layer("residuals").getOrDefault("cr-H1-H2-K1-K2", Map.of()), "v"), 0.02);
    }

    private static GeodesicData onEarth(String station) {
        Vec3 place = at(station);
        return Geodesic.WGS84.Direct(66, 17, Math.toDegrees(Math.atan2(place.x(), place.y())), place.length());
    }

    @Test
    void theLocalModelAndFeetGiveTheSameFigure() throws IOException {
        assertAtTheirPlaces(tables("A B C D", BLOCK).run("adjust", "--model", "local", "--length-unit", "ft"));
    }

    @Test
    void aTapedStationIsASideShotAndIsDrawnFromItsFoot() throws IOException {
        Written result = tables("A B", "p A H1 B;c A M B;o! A M B").run("adjust");
        assertEquals(2, result.summary().required("side_shots").asInt());
        String drawn =
                result.layer("observations").getOrDefault("of-A-H1-B", Map.of()).getOrDefault("WKT", "");
        String[] figures = drawn.replaceAll("[^-\\d. ,]", "").strip().split("[ ,]+", -1);
        assertEquals(4, figures.length, drawn);
        assertEquals(24, Double.parseDouble(figures[0]), 1e-5);
        assertEquals(18, Double.parseDouble(figures[1]), 1e-5);
    }

    @Test
    void pointsThatAreCheckedGetTheTightestClassThatTheirRadiusMeets() throws IOException {
        // Two fixes of s per axis give s/√2, and a circle holds 95% within 2.4477 times that: 1.731 s.
        StringBuilder rows = new StringBuilder("type,from_id,dx,dy,sigma\nposition,once,9,9,0.01\n");
        for (String fix : List.of("a,0,0,0.0115", "b,1,0,0.0116", "c,0,1,0.1")) {
            rows.append(("position," + fix + "\n").repeat(2));
        }
        Tables tables = new Tables(folder, "id\na\nb\nc\nonce\n", rows.toString());
        for (String unit : List.of("m", "ft")) {
            Written result =
                    tables.run("adjust", "--classes", "B=0.1,A=0.02", "--variance", "apriori", "--length-unit", unit);
            Map<String, String> expected = Map.of("a", "A", "b", "B", "c", "none", "once", "");
            result.layer("points").forEach((name, point) -> assertEquals(expected.get(name), point.get("acc_class")));
            assertEquals(
                    "{\"A\":1,\"B\":1,\"none\":1}",
                    result.summary().required("classes").toString());
        }
        assertTrue(tables.said("design", "--classes", "A=0.02").contains("1 in A, 2 in none"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A=0,02|with a point",
                "A=0.02,a=0.1|given twice",
                "A=0.1,B=0.1|same radius",
                "none=1|meet no class",
                "A=-1|over 0",
                "A|name=value",
                "A=2cm|not a number"
            })
    void aBadListOfClassesIsRefused(String list, String why) throws IOException {
        String said = tables("A B", "p A H1 B").said("adjust", "--classes", list);
        assertTrue(said.contains("--classes") && said.contains(why), said);
    }

    @Test
    void nearPairsNeedNoTolerance() throws IOException {
        Written result = tables("A B", "p A H1 B;p A H2 B").run("adjust", "--relative-within", 15);
        Map<String, String> pair = result.layer("relative").getOrDefault("H1:H2", Map.of());
        assertEquals(2.4477 * 0.01 * Math.sqrt(2), number(pair, "radius"), 1e-5);
        assertEquals("no_check", pair.get("status"));
    }

    @Test
    void aDesignSuggestsWhatChecksATapedStation() throws IOException {
        String stations = "id,x,y,fix\nA,0,0,xy\nB,72,54,xy\nH1,16.8,27.6,\nH2,28,36,\n";
        Written result = new Tables(folder, stations, rows("p A H1 B;p A H2 B", UnaryOperator.identity()))
                .run("design", "--suggest");
        assertFalse(result.layer("suggestions").isEmpty());
        assertEquals(List.of(), result.listed("not_cured"));
    }
}
