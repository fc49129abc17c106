package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.adjust.AdjustCommand;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.input.ColumnOrder;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.Test;

/** Printed lists and point files, in which the place of a value says what it is. */
class PointListsTest extends TypedTables {
    @Test
    void aBlankInAlignedColumnsLetsNoCodeSlipIntoTheHeight() {
        String rows =
                """
                A1      500100.125  5400200.250  310.120  10
                B2      500412.375  5400231.500           20
                Kirche  500260.660  5400520.815           12 OAK
                N4                               305.260
                N5      500255.330  5400010.470
                """;
        List<Fixtures.Read> read = Fixtures.read(typed("list.txt", "id x y z code\n" + rows));
        assertEquals(List.of("310.120", "", "", "305.260", ""), Fixtures.column(read, "z"));
        assertEquals(List.of("10", "20", "12 OAK", "", ""), Fixtures.column(read, "code"));
        assertEquals("", Fixtures.column(read, "x").get(3));

        Outcome outcome = withStations(typed("bare.txt", rows), InputOptions.COLUMNS, "PENZD");
        warns(outcome, "lines 2, 3, 4: a blank under a column");
        assertEquals(315.480, (double) value(outcome.layers().get(0), "B2", "z"), 0.001);
    }

    @Test
    void unevenSpacesAreNoBlanks() {
        sound(
                withStations(
                        typed(
                                "uneven.txt",
                                """
                id x y z fix
                A1 500100.125 5400200.250 310.120 xyz
                B2              500412.375   5400231.500           315.480      xyz
                Kirche   500260.660 5400520.815 322.905
                N4  500255.330  5400010.470
                """)));
    }

    @Test
    void knowsRulesAndOtherMarksOfAComment() throws IOException {
        sound(
                withStations(typed(
                        "ruled.txt",
                        STATIONS.replace(",,,,", "")
                                        .replace(',', ' ')
                                        .replace("fix\n", "fix\n---- ---- ---- ---- ---\n")
                                + "=========\n")),
                "lines 2, 7: skipped");
        String marked = observations() + "*25,distance,A1,N4,245.2,0.003,1\n--26,distance,A1,N4,245.2,0.003,1\n";
        sound(withObservations(typed("marked.csv", marked)), "lines 26, 27: skipped, as rows that are commented out");
        String ditto = STATIONS.replace("\n", ",\"\n").replace("fix,\"", "fix,source") + "# end\n";
        sound(withStations(typed("last.csv", ditto)), "ditto mark");
    }

    @Test
    void anUpdatedFileWithItsHeadingTwiceCanBeReadAgain() {
        Path file = typed("joined.csv", STATIONS.replace("Kirche", "id,x,y,z,fix\nKirche"));
        StationUpdates.write(file.toString(), withStations(file), Fixtures.settings());
        sound(withStations(file), "line 4: skipped, as the heading again");
    }

    @Test
    void knowsLetteredCoordinatesAndHeightSystemsInHeadings() {
        sound(withStations(typed("a.csv", "Punkt,X-Koordinate,Y-Koordinate,Höhe (NHN),fix\n" + ROWS)));
        warns(withStations(typed("b.csv", "Punkt,Y-Koordinate,X-Koordinate,Z,fix\n" + ROWS)), "mirror image");
    }

    @Test
    void rAndHAreEastAndNorthOnlyWhereNothingElseIs() {
        sound(withStations(typed("a.csv", "Nr,R,H,Z,fix\n" + ROWS)));
        sound(withStations(typed("b.csv", "Nr,R [m],H [m],H,fix\n" + ROWS)));
        String radius = "id,x,y,R,H,fix\n" + ROWS.replace(",31", ",0.5,31").replace(",,,,", ",,,,,");
        sound(withStations(typed("c.csv", radius)), "not used: R.");
    }

    @Test
    void warnsWhereTheValuesShowThatXIsNorth() {
        String rows = "A1,5400200.250,500100.125,xy\nB2,5400231.500,500412.375,xy\nKirche,,,\nN4,,,\n";
        warns(
                withStations(typed("a.csv", "id,X [m],Y [m],fix\n" + rows)),
                "size of a UTM northing",
                "\"x=Y [m],y=X [m]\"");
        String both =
                "id,X,Y,%s,fix\nA1,200.25,100.125,100.125,200.25,xy\nB2,231.5,412.375,412.375,231.5,xy\nKirche,,,,,\nN4,,,,,\n";
        warns(
                withStations(typed("b.csv", both.replace("%s", "Easting,Northing"))),
                "same value as the column Northing");
        assertFalse(warningsOf(withStations(typed("c.csv", both.replace("%s", "Northing,Easting"))))
                .contains("mirror"));
    }

    @Test
    void eachKindOfTableTakesItsOwnListOfColumns() throws IOException {
        Path stations = typed("points.txt", ROWS);
        Path sights =
                typed("sights.txt", observations().replaceFirst(".*\n", "").replace(',', ' '));
        String list = "observations:id,type,from_id,to_id,value,sigma,session";
        for (String lists : List.of("PENZ,fix," + list, list + ",stations:id,x,y,z,fix")) {
            Settings settings = Fixtures.settings(InputOptions.COLUMNS, lists);
            try (Table first = Sources.open(stations.toString(), ColumnOrder.narrowed(settings, "stations"));
                    Table second = Sources.open(sights.toString(), ColumnOrder.narrowed(settings, "observations"))) {
                Map<String, List<Table>> tables = Map.of("stations", List.of(first), "observations", List.of(second));
                sound(new AdjustCommand().run(new Job(tables, settings, List.of(), Progress.NONE)));
            }
        }
    }

    @Test
    void aWholeNumberThatEndsAShortRowMayBeACode() {
        String rows = "A1 5400200.250 500100.125 310.120 10\nB2 5400231.500 500412.375 20\nKirche\nN4\n";
        warns(
                withStations(typed("points.txt", rows), InputOptions.COLUMNS, "PNEZD"),
                "line 2: the last field is read as the height");
        warns(
                withStations(typed("points.csv", rows.replace(' ', ',')), InputOptions.COLUMNS, "PNEZD"),
                "line 2: the last field");
    }

    @Test
    void wideSpacesOfOneLengthAreNoBlanks() {
        String rows = "id x y z code\nA 1.0 2.0 3.0 IP\nKirch 4.0 5.0 6.0\n".replace(" ", "     ");
        assertEquals(List.of("3.0", "6.0"), Fixtures.column(Fixtures.read(typed("wide.txt", rows)), "z"));
    }
}
