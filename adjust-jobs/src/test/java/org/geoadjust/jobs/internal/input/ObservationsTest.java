package org.geoadjust.jobs.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationsTest {
    private static final String SCALAR = "id,type,from_id,to_id,value,sigma,session\n";
    private static final String VECTOR = "id,type,from_id,to_id,dx,dy,dz,sigma,cxx,cxy,cxz,cyy,cyz,czz\n";

    private static double sigma(Reads reads, int index) {
        return Math.sqrt(reads.reading(index).covariance(0, 0));
    }

    private static double[] degrees(Reads reads) {
        return reads.survey().network().observations().stream()
                .mapToDouble(observation -> Math.toDegrees(observation.reading().value(0)))
                .toArray();
    }

    private static List<String> ids(Reads reads) {
        return reads.survey().network().observations().stream()
                .map(Observation::id)
                .toList();
    }

    @Test
    void aMissingSigmaIsNeverAssumed() {
        new Reads()
                .observations(SCALAR + "a,distance,A,B,1,,\nb,dh,A,B,1,0,\nc,dh,A,B,2,-1,")
                .refuses("(observation a)", "--sigma distance=", "--sigma dh=", "(observation c)", "negative");
        assertEquals(0, sigma(new Reads().observations("type,from,to,value,hold\ndh,A,B,1,true"), 0));
    }

    @Test
    void defaultSigmas() {
        Reads reads = new Reads()
                .observations(
                        "type,from,to,value,sigma,length,dx,dy,dz\ndirection,A,B,1,0\ndistance,A,B,1500\ndh,A,B,1,,4\n"
                                + "gnss,A,B,,,,3000,4000,0\ndistance,A,C,1500,0.1")
                .with(InputOptions.SIGMA, "direction=3,distance=0.002+2ppm,dh=0.001/sqrtkm,gnss=0.005+1ppm");
        assertEquals(3 * Angles.ARC_SECOND, sigma(reads, 0), 1e-18);
        assertEquals(0.005, sigma(reads, 1), 1e-15);
        assertEquals(0.002, sigma(reads, 2), 1e-15);
        assertEquals(0.010, sigma(reads, 3), 1e-15);
        assertEquals(0.1, sigma(reads, 4), 1e-15);
    }

    @Test
    void defaultSigmasThatCannotApply() {
        new Reads()
                .observations(SCALAR + "1,dh,A,B,1")
                .with(InputOptions.SIGMA, "dh=0.001/sqrtkm")
                .refuses("field length");
        new Reads().with(InputOptions.SIGMA, "angle=3+2ppm").refuses("ppm");
        new Reads().with(InputOptions.SIGMA, "distanse=3").refuses("Did you mean 'distance'");
    }

    @Test
    void theLengthUnitReachesEveryLength() {
        Network network = new Reads()
                .stations("id,x,y,z,geoid\nA,9,50,100,39.37\nB,9.1,50,100,39.37")
                .observations(
                        "id,type,from,to,value,sigma,hi,ht,dx,dy,dz,cxx,cyy,czz\n1,slope,A,B,3937,3.937,3.937,7.874\n"
                                + "2,gnss,A,B,,,,,3937,0,0,15.499969,1,1")
                .covariances("1,,2,x,1.5499969")
                .with(InputOptions.CRS, "4258")
                .with(Units.LENGTH_UNIT, "us-ft")
                .survey()
                .network();
        Observation slope = network.observations().get(0);
        Reading vector = network.observations().get(1).reading();
        double[] found = {
            slope.reading().value(0),
            slope.reading().covariance(0, 0),
            slope.hi(),
            slope.ht(),
            vector.value(0),
            vector.covariance(0, 0),
            network.covariances().get(0).value(),
            network.stations().get(0).plumb().geoid(),
            network.stations().get(0).position().z()
        };
        assertArrayEquals(new double[] {1200, 1.44, 1.2, 2.4, 1200, 1.44, 0.144, 12, 100}, found, 1e-9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"0,0,0,0,0,0", "1,2,0,1,0,1", "1,0,0,-1,0,1", "1,0,0,1,0,", "1,1,0,1,0,1", "1,.9,.9,1,-.9,1"})
    void aCovarianceMustBePositiveDefinite(String matrix) {
        new Reads()
                .observations(VECTOR + "v7,gnss,A,B,1,2,3,," + matrix)
                .refuses("row 2", "observation v7", "not positive definite");
    }

    @Test
    void aCovarianceOfZerosGivesWayToSigma() {
        assertEquals(
                0.25,
                new Reads()
                        .observations(VECTOR + "1,gnss,A,B,1,2,3,0.5,0,0,0,0,0,0")
                        .reading(0)
                        .covariance(2, 2));
    }

    @Test
    void onlyAPositionOnThePlaneMayLackComponents() {
        Reading reading =
                new Reads().observations(VECTOR + "1,position,A,,,,3,,,,,,,4").reading(0);
        assertEquals(new Reading.Vector(new Vec3(Double.NaN, Double.NaN, 3), Sym3.diagonal(0, 0, 4)), reading);
        new Reads().observations(VECTOR + "1,gnss,A,B,1,2,,1").refuses("field dz");
    }

    @Test
    void gridTypesNeedAProjectedCrsOnTheEllipsoid() {
        new Reads()
                .stations("id,x,y\nA,9,50\nB,9.1,50")
                .with(InputOptions.CRS, "4258")
                .observations(SCALAR + "1,bearing,A,B,1,1\n2,grid,A,B,1,1")
                .refuses("row 2, field type", "row 3, field type", "not projected");
    }

    @Test
    void instrumentHeightsThatDoNotApplyAreNotPassedOverSilently() {
        new Reads()
                .observations("type,from,to,value,sigma,hi\nslope,A,B,9,1,1.5\ndh,A,B,1,1,1.5")
                .warns("not applied to 1 observation (2)");
    }

    @Test
    void anAngleNeedsThreeStations() {
        new Reads()
                .observations("type,from,to,back,value,sigma\nangle,A,B,,1,1\nangle,A,B,B,1,1")
                .refuses("row 2, field back", "row 3, field back");
    }

    @Test
    void inactiveRowsMayBeIncomplete() {
        Reads reads = new Reads()
                .observations(
                        "id,type,from,to,value,sigma,active\n1,dh,A,B,1,1,\n2,dh,A,B,?,,FALSE\n3,dh,A,Q,1,1,0\n4,,,,,,no");
        assertEquals(List.of("1", "2"), ids(reads));
        assertFalse(reads.survey().network().observations().get(1).active());
        reads.warns("2 inactive rows (obs.csv, row 4, obs.csv, row 5)");
        new Reads()
                .observations("type,from,to,value,sigma,active\ndh,A,B,1,1,0")
                .refuses("no active observation");
        new Reads()
                .observations("type,from,to,value,sigma,active\ndh,A,B,1,1,maybe")
                .refuses("field active");
    }

    @Test
    void idsAreRowNumbersAndGetAPrefixWhereTablesClash() {
        Table levels = TextTable.of("data/levels.csv", "type,from,to,value,sigma\ndh,A,B,1,1\n\ndh,B,C,1,1");
        assertEquals(List.of("1", "2"), ids(new Reads().observations(levels)));
        assertEquals(
                List.of("1", "2", "d"),
                ids(new Reads().observations(levels).observations(SCALAR + "d,distance,A,B,1,1")));
        Reads clashing = new Reads().observations(levels).observations(SCALAR + "2,distance,A,B,1,1");
        assertEquals(List.of("levels:1", "levels:2", "obs:2"), ids(clashing));
        clashing.warns("levels:1");
        new Reads().observations(SCALAR + "1,dh,A,B,1,1\n1,dh,A,C,1,1").refuses("row 3, field id", "obs.csv, row 2");
    }

    @Test
    void dataLoadedTwice() {
        String rows = "dh,A,B,1,1\ndh,B,C,2,1\n";
        String head = "type,from,to,value,sigma\n";
        new Reads()
                .observations(head + rows)
                .observations(TextTable.of("copy.csv", head + rows))
                .refuses("copy.csv", "obs.csv", "twice");
        new Reads().observations(head + rows + rows).warns("2 observations (3, 4)", "twice");
        new Reads()
                .observations(head + rows + "dh,A,C,3,1\ndh,A,C,3,1\ndh,C,A,-3,1")
                .isClean();
    }

    @Test
    void verticalAnglesInFaceTwoAreReducedWithTheirCovariances() {
        Reads reads = new Reads()
                .observations(
                        SCALAR + "1,zenith,A,B,271,2\n2,zenith,A,C,89,2\n3,vertical,A,B,179,2\n4,vertical,A,C,359,2")
                .covariances("1,,2,,1");
        assertArrayEquals(new double[] {89, 89, 1, -1}, degrees(reads), 1e-12);
        assertEquals(-1, reads.survey().network().covariances().get(0).value() / Math.pow(Angles.ARC_SECOND, 2), 1e-12);
        reads.warns("2 observations (1, 3)", "face two");
    }

    @Test
    void givenPositionsShowWhichDirectionsAreInFaceTwo() {
        Reads reads = new Reads()
                .observations(
                        SCALAR
                                + "1,direction,A,B,100,1\n2,direction,A,B,280.001,1\n3,direction,A,C,190,1\n4,direction,A,C,10,1");
        assertArrayEquals(new double[] {100, 100.001, 10, 10}, degrees(reads), 1e-12);
        reads.warns("2 observations (2, 3)");
        Reads single = new Reads()
                .stations("id,x,y\nA,0,0\nB,100,0\nC,0,100\nD,-100,0")
                .observations(SCALAR + "1,direction,A,B,270,1\n2,direction,A,C,0,1\n3,direction,A,D,270,1");
        assertArrayEquals(new double[] {90, 0, 270}, degrees(single), 1e-12);
    }

    @Test
    void aPositionThatTheObservationsContradictDecidesNoFace() {
        // N truly lies 30 m west of A, but is given in the east.
        String stations = "id,x,y\nA,0,0\nB,0,100\nC,100,100\nN,60,0";
        String fromA = SCALAR + "1,direction,A,B,0,1\n2,direction,A,C,45,1\n3,direction,A,N,270,1\n";
        for (String witness : List.of(
                "4,distance,N,A,30,0.01", "4,direction,B,A,180,1\n5,direction,B,C,90,1\n6,direction,B,N,196.699,1")) {
            Reads reads = new Reads().stations(stations).observations(fromA + witness);
            assertEquals(270, degrees(reads)[2], 1e-12);
            reads.isClean();
        }
        assertEquals(
                90, degrees(new Reads().stations(stations).observations(fromA + "4,distance,N,A,60,0.01"))[2], 1e-12);
    }

    @Test
    void withoutPositionsZenithAnglesOrTheFaceColumnShowIt() {
        String stations = "id\nA\nB\nC";
        String directions = "1,direction,A,B,280,1\n2,direction,A,B,100,1\n";
        Reads zeniths = new Reads()
                .stations(stations)
                .observations(SCALAR + directions + "3,zenith,A,B,270,1\n4,zenith,A,B,90,1");
        assertArrayEquals(new double[] {100, 100, 90, 90}, degrees(zeniths), 1e-12);
        Reads marked = new Reads()
                .stations(stations)
                .observations("type,from,to,value,sigma,face\ndirection,A,B,280,1,2\ndirection,A,C,5,1,1");
        assertArrayEquals(new double[] {100, 5}, degrees(marked), 1e-12);
        new Reads().stations(stations).observations(SCALAR + directions).warns("the first in each set is taken");
    }

    @Test
    void aStationReoccupiedWithoutANewSession() {
        String first = "1,direction,A,B,359.9999,1,s\n2,direction,A,C,270,1,s\n";
        new Reads()
                .observations(SCALAR + first + "3,direction,A,B,40,1,s\n4,direction,A,C,310,1,s")
                .warns("(A)", "two orientations");
        new Reads()
                .observations(SCALAR + first + "3,direction,A,B,40,1,t\n4,direction,A,C,310,1,t")
                .isClean();
        new Reads().observations(SCALAR + first + "3,direction,A,B,0.0001,1,s").isClean();
    }

    @Test
    void faultyCovariancesBetweenObservations() {
        new Reads()
                .observations(VECTOR + "1,gnss,A,B,1,2,3,1\n2,gnss,A,C,1,2,3,1")
                .covariances("1,x,2,y,0.5\n2,y,1,x,0.5\n1,x,1,y,0.1\n1,,2,x,0.1\n1,z,2,z,1.5")
                .refuses(
                        "row 3, field id_b: this pair is in row 2",
                        "row 4",
                        "row 5, field comp_a",
                        "correlation of 1.50");
    }

    @Test
    void aPlanKeepsTheValuesItHasAndTakesAPositionsComponentsFromItsVariances() {
        Reads reads = new Reads()
                .observations("type,from,to,value,sigma,czz,span,cures\nzenith,A,B,271,1\nposition,C,,,,4,1,x");
        Survey survey = NetworkReader.readPlanned(reads.job());
        assertEquals(
                89,
                Math.toDegrees(survey.network().observations().get(0).reading().value(0)),
                1e-12);
        assertEquals(Axes.Z, survey.network().observations().get(1).touches());
        assertEquals(
                List.of("face-two"),
                survey.warnings().stream().map(Problem::code).toList());
    }

    @Test
    void aPlanNeedsNoValuesAndTakesPpmFromThePositions() {
        Reads reads = new Reads()
                .observations("type,from,to\ndistance,B,C\ngnss,A,B")
                .with(InputOptions.SIGMA, "distance=100ppm,gnss=0.01");
        List<Observation> planned =
                NetworkReader.readPlanned(reads.job()).network().observations();
        assertEquals(0, planned.get(0).reading().value(0));
        assertEquals(20001e-8, planned.get(0).reading().covariance(0, 0), 1e-12);
        assertEquals(
                new Reading.Vector(Vec3.ZERO, Sym3.diagonal(1e-4, 1e-4, 1e-4)),
                planned.get(1).reading());
    }
}
