package org.geoadjust.jobs.internal.parcels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.input.TextTable;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** How polygons follow their corners, and what is said of those that cannot. */
class FabricTest {
    /** Held corners of a square, which the map has a little elsewhere, and a station to adjust. */
    private static final String STATIONS =
            """
            id,x,y,fix,map_x,map_y
            A,1,2,xy,0,0.001
            B,101.5,1,xy,100,0
            C,102,103,xy,100,100
            D,0,101,xy,0,100
            P,201.5,1,,,
            """;

    private static final String TIE = "type,from_id,to_id,value,sigma\nbearing,B,P,90,5\ndistance,B,P,100,0.01\n";
    private static final String SQUARE = "POLYGON((0 0,100 0,100 100,0 100,0 0))";

    private static Outcome moved(Table parcels) {
        return Lots.run(STATIONS, TIE, Map.of("parcels", parcels), "");
    }

    private static void assertRefused(String words, Executable job) {
        String message = assertThrows(GeoAdjustException.class, job).getMessage();
        assertTrue(message.contains(words), message);
    }

    /** Rectangles that are split at random meet in many T-junctions, and each draws its own vertices a little aside. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void neighboursHaveNoGapAndNoOverlap(int seed) {
        Random random = new Random(seed);
        List<Envelope> lots = new ArrayList<>(List.of(new Envelope(0, 2000, 0, 2000)));
        while (lots.size() < 300) {
            lots.sort(Comparator.comparingDouble(Envelope::getArea));
            Envelope lot = lots.remove(lots.size() - 1);
            boolean wide = lot.getWidth() > lot.getHeight();
            double cut =
                    Math.rint((wide ? lot.getMinX() : lot.getMinY()) + lot.maxExtent() * random.nextDouble(0.3, 0.7));
            lots.add(
                    new Envelope(lot.getMinX(), wide ? cut : lot.getMaxX(), lot.getMinY(), wide ? lot.getMaxY() : cut));
            lots.add(
                    new Envelope(wide ? cut : lot.getMinX(), lot.getMaxX(), wide ? lot.getMinY() : cut, lot.getMaxY()));
        }
        StringBuilder stations = new StringBuilder("id,x,y,fix,map_x,map_y\nB,101.5,-500,xy,,\nP,201.5,-500,,,\n");
        Set<Coordinate> seen = new HashSet<>();
        List<String> drawn = new ArrayList<>();
        for (Envelope lot : lots) {
            Coordinate[] ring = MovedMap.FACTORY.toGeometry(lot).getCoordinates();
            for (int k = 0; k < 4; k++) {
                Coordinate at = ring[k].copy();
                if (seen.add(at) && random.nextInt(3) > 0) {
                    stations.append("S" + seen.size() + "," + (at.x + random.nextDouble(-0.1, 0.1)) + ","
                            + (at.y + random.nextDouble(-0.1, 0.1)) + ",xy," + at.x + "," + at.y + "\n");
                }
                ring[k] = new Coordinate(
                        at.x + random.nextDouble(-0.003, 0.003), at.y + random.nextDouble(-0.003, 0.003));
            }
            ring[4] = ring[0];
            Polygon polygon = MovedMap.FACTORY.createPolygon(ring);
            drawn.add((random.nextBoolean() ? polygon : polygon.reverse()).toText());
        }
        Outcome outcome =
                Lots.run(stations.toString(), TIE, Map.of("parcels", Lots.layer(drawn.toArray(String[]::new))), "");
        List<Geometry> moved = Lots.geometries(outcome.layer("parcels"));
        assertTrue(CoverageValidator.isValid(moved.toArray(Geometry[]::new)));
        Polygon union = (Polygon) OverlayNGRobust.union(moved);
        assertEquals(0, union.getNumInteriorRing());
        assertFalse(outcome.summary().get("warnings").toString().contains("overlap"));
        assertEquals(
                union.getArea(), Arrays.stream(Lots.numbers(outcome, "area")).sum(), 1e-5);
    }

    @Test
    void aStraightBoundaryStaysStraightAndHeightsStay() {
        Outcome outcome = moved(Lots.layer(
                "POLYGON Z((0 0 10,100 0 20,100 100 30,0 100 40,0 0 10))", "POLYGON Z((25 0 1,0 0 2,0 -30 3,25 0 1))"));
        Coordinate inserted = Lots.geometries(outcome.layer("parcels")).get(0).getCoordinates()[1];
        assertEquals(0.75 * 1 + 0.25 * 101.5, inserted.x, 1e-5);
        assertEquals(0.75 * 2 + 0.25 * 1, inserted.y, 1e-3);
        assertEquals(12.5, inserted.getZ(), 1e-3);
        assertEquals(List.of(1, 2), Lots.column(outcome.layer("parcels"), "unmeasured"));
        Lots.assertWarns(outcome, "sd_area is too small for 2 parcels: 1, 2.");
    }

    @Test
    void theNeighbourOfAThinParcelDoesNotBendAcrossIt() {
        Outcome outcome = moved(Lots.layer(SQUARE, "POLYGON((100 0,100.005 50,100 100,100 0))"));
        List<Geometry> moved = Lots.geometries(outcome.layer("parcels"));
        assertEquals(0, moved.get(0).intersection(moved.get(1)).getArea(), 1e-9);
    }

    /** The map is the truth, turned by 90 degrees and halved; the far parcel has more corners around it than are used. */
    @Test
    void aSimilarMapIsRestoredExactlyEvenFarFromItsCorners() {
        StringBuilder stations = new StringBuilder("id,x,y,fix,map_x,map_y\nB,101.5,1,xy,,\nP,201.5,1,,,\n");
        StringBuilder ring = new StringBuilder("POLYGON((100 0");
        for (int k = 0; k < 500; k++) {
            double x = 100 * Math.cos(k * Math.PI / 250);
            double y = 100 * Math.sin(k * Math.PI / 250);
            stations.append("S" + k + "," + -2 * y + "," + 2 * x + ",xy," + x + "," + y + "\n");
            ring.append(k == 0 ? "" : "," + x + " " + y);
        }
        Table parcels = Lots.layer(ring + ",100 0))", "POLYGON((900 0,950 0,950 50,900 0))");
        Outcome outcome = Lots.run(
                stations.toString(),
                TIE,
                Map.of("parcels", parcels, "carry", Lots.layer("POINT(0 0)", "LINESTRING(100 0,30 40)")),
                "");
        assertTrue(Lots.geometry("POLYGON((0 1800,0 1900,-100 1900,0 1800))")
                .equalsExact(Lots.geometries(outcome.layer("parcels")).get(1), 1e-6));
        List<Geometry> carried = Lots.geometries(outcome.layer("carried"));
        assertTrue(Lots.geometry("POINT(0 0)").equalsExact(carried.get(0), 1e-6), carried.toString());
        assertTrue(Lots.geometry("LINESTRING(0 200,-80 60)").equalsExact(carried.get(1), 1e-6));
        assertEquals(Arrays.asList(null, "no_corner"), Lots.column(outcome.layer("parcels"), "doubt"));
        Lots.assertWarns(outcome, "No station is a corner of 1 parcel");
    }

    @Test
    void aParcelThatIsTurnedOverOrCollapsesIsInvalid() {
        String swapped = STATIONS.replace("102,103", "102,-103").replace("D,0,101", "D,0,-101");
        Outcome outcome = Lots.run(
                swapped,
                TIE,
                Map.of("parcels", Lots.layer(SQUARE, "POLYGON((50 200,50.004 200,50 200.004,50 200))")),
                "");
        assertEquals(List.of("invalid", "invalid"), Lots.column(outcome.layer("parcels"), "status"));
        assertEquals(Arrays.asList(null, null), Lots.column(outcome.layer("parcels"), "sd_area"));
        assertTrue(outcome.verdict().toString().contains("INVALID: 1, 2."));
    }

    /** Parcel 2 lies 5 cm beside parcel 1, whose corners go 25 cm towards it; parcel 3 is drawn within parcel 1. */
    @Test
    void overlapsAreNamedAndThoseOfTheSourceToldApart() {
        String stations = "id,x,y,fix,map_x,map_y\nB,100.25,0,xy,100,0\nC,100.25,100,xy,100,100\nP,200.25,0,,,\n"
                + "A,0,0,xy,,\nD,0,100,xy,,\nE,100.05,10,xy,,\nF,100.05,90,xy,,\nG,150,90,xy,,\nH,150,10,xy,,\n";
        Table parcels = Lots.layer(
                SQUARE, "POLYGON((100.05 10,100.05 90,150 90,150 10,100.05 10))", "POLYGON((0 0,9 5,5 9,0 0))");
        Outcome outcome = Lots.run(stations, TIE, Map.of("parcels", parcels), "");
        Lots.assertWarns(outcome, "The move made 1 pair of parcels overlap: 1 with 2 (16.0000 m²).");
        Lots.assertWarns(outcome, "which stays, in 1 pair of parcels: 1 with 3 (28.");
        assertEquals(Arrays.asList("overlap", "overlap", null), Lots.column(outcome.layer("parcels"), "doubt"));
        assertTrue(outcome.verdict().toString().contains("made OVERLAP: 1, 2."));
    }

    /** The road is 10 m wide and turns north, and each lot reaches 1 m into it. */
    @Test
    void overlapsWithADenseRoadAreMeasured() {
        Geometry road = Densifier.densify(Lots.geometry("POLYGON((0 0,100 0,100 100,90 100,90 10,0 10,0 0))"), 0.1);
        Table parcels = Lots.layer(
                road.toText(), "POLYGON((20 9,70 9,70 30,20 30,20 9))", "POLYGON((80 40,91 40,91 70,80 70,80 40))");
        String stations = "id,x,y,fix\nB,100,0,xy\nP,200,0,\n";
        Lots.assertWarns(
                Lots.run(stations, TIE, Map.of("parcels", parcels), ""),
                "which stays, in 2 pairs of parcels: 1 with 2 (50.0000 m²), 1 with 3 (30.0000 m²).");
    }

    /** Two blocks of 5 by 5 lots lie across each other. Each lot of one covers four of the other, but at its rim. */
    @Test
    void overlapsAreFoundDeepInsideBlocks() {
        List<String> drawn = new ArrayList<>();
        for (int k = 0; k < 50; k++) {
            int x = k % 5 * 20 + k / 25 * 10;
            int y = k / 5 % 5 * 20 + k / 25 * 10;
            drawn.add(MovedMap.FACTORY
                    .toGeometry(new Envelope(x, x + 20, y, y + 20))
                    .toText());
        }
        Lots.assertWarns(moved(Lots.layer(drawn.toArray(String[]::new))), "which stays, in 81 pairs of parcels");
    }

    /**
     * The map is the truth turned by 90 degrees. The line point at (50, 0) has the neighbours (100, 0) and (0, 40), so
     * a metre along its line changes the area by 20 m².
     */
    @Test
    void aLinePointErrsAlongItsLineOnATurnedMap() {
        String stations = "id,x,y,fix,map_x,map_y\nA,0,0,xy,0,0\nB,100,0,xy,0,100\nC,100,100,xy,-100,100\n"
                + "D,0,40,xy,-40,0\nE,50,-50,xy,50,50\nP,200,0,,,\n";
        Table parcels = Lots.layer("POLYGON((0 50,0 100,-100 100,-40 0,0 50))", "POLYGON((0 0,50 50,0 100,0 0))");
        Outcome outcome = Lots.run(stations, TIE, Map.of("parcels", parcels), "vertex-sigma 1");
        assertEquals(20, Lots.numbers(outcome, "sd_area")[0], 1e-6);
        assertEquals(0, Lots.numbers(outcome, "sd_area")[1], 1e-6);
    }

    @Test
    void aPassAtASuspectCornerOrAfterAFailedTestIsInDoubt() {
        String stations = "id,x,y,fix\nA,0,0,xy\nB,100,0,xy\nC,100,100,\nD,0,100,xy\n";
        String lines =
                "type,from_id,to_id,value,sigma\ndistance,B,C,100,0.01\ndistance,D,C,100,0.01\ndistance,A,C,141.5214,0.01\n";
        Table parcels = TextTable.of("lots", "id,legal_area\nall,10000\nheld,5000")
                .drawn(Lots.geometry(SQUARE), Lots.geometry("POLYGON((0 0,100 0,0 100,0 0))"));
        Outcome outcome = Lots.run(stations, lines, Map.of("parcels", parcels), "");
        assertEquals(List.of("pass", "pass"), Lots.column(outcome.layer("parcels"), "status"));
        assertEquals(List.of("suspect", "bad_fit"), Lots.column(outcome.layer("parcels"), "doubt"));
        assertTrue(outcome.verdict().toString().contains("IN DOUBT"));
        Lots.assertWarns(outcome, "A suspect corner leaves the area of 1 parcel in doubt: all.");
    }

    @Test
    void faultyParcelsAreNamed() {
        assertRefused(
                "row 3 (parcel 2) is not a valid polygon: self-intersection at 5.000 5.000",
                () -> moved(Lots.layer(SQUARE, "POLYGON((0 0,10 10,10 0,0 10,0 0))")));
        assertRefused(
                "(parcel 2) is not a valid polygon",
                () -> moved(Lots.layer(SQUARE, "POLYGON((0 10,6 -8,-9 3,9 3,-6 -8,0 10))")));
        assertRefused("(parcel 2) has no polygon", () -> moved(Lots.layer(SQUARE, "POLYGON EMPTY")));
        assertRefused("(parcel 2) is a Point", () -> moved(Lots.layer(SQUARE, "POINT(1 1)")));
        assertRefused(
                "row 3 (parcel 7) has the same id as lots, row 2",
                () -> moved(TextTable.of("lots", "id\n7\n7").drawn(Lots.geometry(SQUARE), Lots.geometry(SQUARE))));
        assertRefused(
                "field legal_area (parcel 7): '5 ha' is not a number",
                () -> moved(TextTable.of("lots", "id,legal_area\n7,5 ha").drawn(Lots.geometry(SQUARE))));
        assertRefused(
                "The nearest is station C, 5.0000 m from a vertex of parcel 1",
                () -> moved(Lots.layer("POLYGON((103 104,300 104,300 300,103 104))")));
        assertRefused(
                "with parcel 1, is in EPSG:25833",
                () -> Lots.run(
                        STATIONS,
                        TIE,
                        Map.of("parcels", Lots.layer(SQUARE).in("EPSG:25833")),
                        "crs EPSG:25832 model plane"));
        assertRefused(
                "--carry needs --parcels", () -> Lots.run(STATIONS, TIE, Map.of("carry", Lots.layer(SQUARE)), ""));
    }

    @Test
    void stationsThatLookLikeCornersAndAreNoneAreNamed() {
        String stations = STATIONS + "near,50,-20.2,xy,,\ntwin,100.001,100,xy,,\nloose,70,-20,,,\n";
        Outcome outcome = Lots.run(
                stations,
                TIE,
                Map.of("parcels", Lots.layer("POLYGON((0 0,50 -20,70 -20,100 0,100 100,0 100,0 0))")),
                "");
        Lots.assertWarns(outcome, "not within --snap: near (0.2000 m).");
        Lots.assertWarns(outcome, "as near to or nearer: twin.");
        Lots.assertWarns(outcome, "neither held nor adjusted: loose.");
    }

    /** The parcel does not move, so the wall stays 0.3 m from its measured corner. */
    @Test
    void carriedFeaturesThatMissTheirStationsOrTheParcelsAreNamed() {
        String stations = "id,x,y,fix,map_x,map_y\nB,100,0,xy,,\nP,200,0,,,\nwall,20.3,20,xy,20,20\nend,30,20,xy,,\n";
        Table carry = Lots.layer("LINESTRING(20 20,30 20)", "POINT(5000 5000)");
        Outcome outcome = Lots.run(stations, TIE, Map.of("parcels", Lots.layer(SQUARE), "carry", carry), "");
        Lots.assertWarns(outcome, "miss 1 station that they had a vertex on: wall (0.3000 m).");
        Lots.assertWarns(outcome, "1 carried feature far outside the parcels is a guess: 2.");
    }

    @Test
    void aNewStationNearAVertexIsNamed() {
        Table parcels = Lots.layer("POLYGON((0 0,201.4 1,100 100,0 0))");
        Outcome outcome = Lots.run(STATIONS.replace("P,201.5,1", "P,,"), TIE, Map.of("parcels", parcels), "");
        Lots.assertWarns(outcome, "without a given position: P.");
    }

    @Test
    void twoCornersOnOneAnotherAreNamed() {
        Table parcels = Lots.layer(SQUARE, "POLYGON((100 0,150 0,100.005 100,100 0))");
        Outcome outcome = Lots.run(STATIONS + "E,102.5,103,xy,100.005,100\n", TIE, Map.of("parcels", parcels), "");
        Lots.assertWarns(outcome, "may open between their parcels: C, E.");
    }

    @Test
    void areasOfANetworkWithoutScaleAreWarnedOf() {
        String angles =
                "type,from_id,back_id,to_id,value,sigma\nangle,A,C,B,45,5\nangle,B,A,C,90,5\nangle,C,B,A,45,5\n";
        Outcome outcome =
                Lots.run("id,x,y\nA,0,0\nB,100,0\nC,100,100\n", angles, Map.of("parcels", Lots.layer(SQUARE)), "");
        Lots.assertWarns(outcome, "Nothing measures the scale");
    }

    @Test
    void zerosInMapXAndMapYAreTheOriginOnlyForOneStation() {
        Table parcels = Lots.layer(SQUARE);
        String stations = "id,x,y,fix,map_x,map_y\nA,-3,0,xy,0,0\nB,100,0,xy,100,0\nP,200,0,,,\n";
        Geometry moved = Lots.geometries(
                        Lots.run(stations, TIE, Map.of("parcels", parcels), "").layer("parcels"))
                .get(0);
        assertEquals(new Coordinate(-3, 0), moved.getCoordinate());
        Outcome blanks = Lots.run(stations.replace(",,,", ",,0,0"), TIE, Map.of("parcels", parcels), "");
        assertEquals(10_000, Lots.numbers(blanks, "area")[0], 1e-9);
    }

    @Test
    void legalAreasInAnotherUnitAreRecognised() {
        Table parcels = TextTable.of("lots", "id,legal_area\n7,2.5").drawn(Lots.geometry(SQUARE));
        Lots.assertWarns(moved(parcels), "These look like acres, and must be in square m.");
    }

    @Test
    void aColumnMapXOfOtherContentIsNotUsed() {
        String stations = "id,x,y,fix,map_x,map_y\nB,100,0,xy,sheet 4,F\nP,200,0,,sheet 5,G\n";
        Lots.assertWarns(Lots.run(stations, TIE, Map.of(), ""), "not recognised and not used: map_x, map_y");
        Outcome outcome = Lots.run(stations, TIE, Map.of("parcels", Lots.layer(SQUARE)), "");
        Lots.assertWarns(outcome, "map_x and map_y are not used");
        assertEquals(10_000, Lots.numbers(outcome, "area")[0], 1e-9);
    }

    @Test
    void attributesKeepTheirValuesBesideOurFields() {
        Table parcels = TextTable.typed("lots", "NR,Status,src_status,register", new Object[] {"007", "sold", 5, 1.0})
                .drawn(Lots.geometry(SQUARE));
        Outcome outcome =
                Lots.run(STATIONS, TIE, Map.of("parcels", parcels), "field parcels.id=NR,legal_area=register");
        Layer<?> layer = outcome.layer("parcels");
        assertEquals(
                List.of("007", "007", "fail", "sold", 5, 1.0),
                Stream.of("id", "NR", "status", "src_Status2", "src_status", "legal_area")
                        .map(name -> Lots.column(layer, name).get(0))
                        .toList());
        Lots.assertWarns(outcome, "times the legal areas");
    }
}
