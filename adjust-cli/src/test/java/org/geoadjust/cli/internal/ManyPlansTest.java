package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sixteen plans, each a square of 2 by 2 lots of 30 m with a measurement line along its southern side. */
class ManyPlansTest {
    private static final int SIDE = 8;

    @TempDir
    Path folder;

    /** The plan at 2, 4 has its lengths and its offset multiplied. */
    private Tables fabric(double scale, double side) {
        StringBuilder stations = new StringBuilder("id,x,y,fix\n");
        StringBuilder rows = new StringBuilder("type,from_id,to_id,back_id,value,sigma,grp\n");
        for (int x = 0; x <= SIDE; x++) {
            for (int y = 0; y <= SIDE; y++) {
                stations.append(
                        at(x, y) + "," + 30 * x + "," + 30 * y + (x % 4 == 0 && y % SIDE == 0 ? ",xy\n" : ",\n"));
                if (x % 2 == 0 && y % 2 == 0 && x < SIDE && y < SIDE) {
                    boolean spoilt = x == 2 && y == 4;
                    addPlan(rows, x, y, spoilt ? 30 * scale : 30, spoilt ? side : 1);
                }
            }
        }
        return new Tables(folder, stations.toString(), rows.toString());
    }

    private static void addPlan(StringBuilder rows, int x, int y, double lot, double side) {
        String plan = ",plan" + x + y + "\n";
        for (int across = 0; across < 3; across++) {
            for (int along = 0; along < 2; along++) {
                String east = at(x + along, y + across) + "," + at(x + along + 1, y + across) + ",,";
                String north = at(x + across, y + along) + "," + at(x + across, y + along + 1) + ",,";
                rows.append("distance," + east + lot + ",0.01" + plan + "bearing," + east + "90,30" + plan);
                rows.append("distance," + north + lot + ",0.01" + plan + "bearing," + north + "0,30" + plan);
            }
        }
        for (int along = 1; along < 3; along++) {
            String ends = at(x, y) + "," + at(x + along, y + 1) + "," + at(x + 2, y) + ",";
            rows.append("chainage," + ends + along * lot + ",0.01" + plan + "offset," + ends + -side * lot + ",0.02"
                    + plan);
        }
    }

    private static String at(int x, int y) {
        return "p" + x + y;
    }

    @ParameterizedTest
    @CsvSource({
        "3.280839895, 1, The lengths of group plan24 seem to be in feet",
        "1.003, 1, --estimate scale=plan24",
        "1, -1, The offsets on the line p24 to p44 seem to be positive to the left"
    })
    void thePlanOrLineAtFaultIsNamed(double scale, double side, String words) throws IOException {
        String said = fabric(scale, side).said("adjust");
        assertTrue(said.contains(words), said);
    }

    @Test
    void theVerdictSumsUpEachEffect() throws IOException {
        String said = fabric(1 / 0.3048, 1)
                .said("adjust", "--estimate", "scale=plan*,rotation=plan*", "--variance", "apriori");
        assertEquals(
                2,
                said.lines()
                        .filter(line -> line.contains(" of 16 groups ranges"))
                        .count(),
                said);
        assertTrue(said.contains("The clearest: plan24 (2280839.9 ppm)."), said);
        assertTrue(said.contains("the lengths of plan24 are in feet"), said);
    }

    @Test
    void classesHaveAStyleOfTheirOwnWithTheTightestFirst() throws IOException {
        Tables tables = fabric(1, 1);
        Path out = folder.resolve("styled");
        Run.of(
                        "adjust",
                        "--stations",
                        Files.writeString(folder.resolve("s.csv"), tables.stations()),
                        "--observations",
                        Files.writeString(folder.resolve("o.csv"), tables.observations()),
                        "--variance",
                        "apriori",
                        "--classes",
                        "a<b=1,z=0.01",
                        "--out",
                        out)
                .succeeded();
        String style = Files.readString(out.resolve("points-classes.sld"));
        assertTrue(style.matches("(?s).*Class z<.*Class a&lt;b<.*Meets no class.*"), style);
    }
}
