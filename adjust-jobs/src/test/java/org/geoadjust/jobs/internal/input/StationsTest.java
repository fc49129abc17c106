package org.geoadjust.jobs.internal.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.Random;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class StationsTest {
    private static final double NAN = Double.NaN;

    private static Geometry point(double x, double y, double z) {
        return new GeometryFactory().createPoint(new Coordinate(x, y, z));
    }

    private static Reads drawn(String text, Geometry... points) {
        return new Reads().stations(TextTable.of("stations.shp", text).drawn(points));
    }

    @Test
    void commonNamesNeedNoFieldOption() {
        Reads reads = new Reads()
                .stations(" Name ,EASTING,Northing,Elevation,FIX\n A ,1,2,3, XYZ\n,,,,\nB,,,,")
                .observations("Type,From,To,Value,StDev\n Distance ,A,B,100,0.01");
        reads.isClean();
        assertEquals(new Vec3(1, 2, 3), reads.station(0).position());
        assertEquals(Axes.XYZ, reads.station(0).fix());
        assertEquals(Vec3.UNKNOWN, reads.station(1).position());
    }

    @Test
    void theFieldOptionMapsColumnsAndMustApply() {
        Reads reads = new Reads()
                .stations("id,PUNKT_NR,x,y\n1,A,5,6\n2,B,7,8")
                .with(InputOptions.FIELD, "id=punkt_nr,x=y,y=x");
        assertEquals(new Vec3(6, 5, NAN), reads.station(0).position());
        new Reads().with(InputOptions.FIELD, "id=NOPE").refuses("no table", "NOPE");
        assertEquals(
                GeoAdjustException.Kind.USAGE,
                new Reads()
                        .with(InputOptions.FIELD, "sigme=s")
                        .refuses("'sigma'")
                        .kind());
    }

    @Test
    void aColumnThatOnlyHasAFieldsNameCanBePassedOver() {
        Reads reads = new Reads().stations("id,Datum\nA,2020-01-31\nB,");
        reads.refuses("--field datum=-");
        assertEquals(
                Axes.NONE, reads.with(InputOptions.FIELD, "datum=-").station(0).datum());
    }

    @Test
    void withoutACrsCoordinatesAreInTheLengthUnitUnlessTheyFitOnlyAsMetres() {
        Reads feet = new Reads().with(Units.LENGTH_UNIT, "ft");
        feet.warns("taken to be in ft");
        assertEquals(30.48, feet.station(1).position().x(), 1e-12);
        Reads metres = feet.observations("type,from,to,value,sigma\ndistance,A,B,328.084,0.01");
        metres.warns("taken to be in metres");
        assertEquals(100, metres.station(1).position().x());
    }

    @Test
    void columnsThatAreMissingAmbiguousOrUnknown() {
        new Reads().stations("pierre,x,y\nA,0,0").refuses("stations.csv has no column id", "--field id=", "pierre");
        new Reads().stations("name,point,x,y\nA,1,0,0\nB,2,1,1").refuses("'name' and 'point' could both be id");
        new Reads().stations("id,x,y,geoit,owner\nA,0,0,1,me\nB,1,1,1,").warns("geoit, owner", "Did you mean 'geoid'");
    }

    @Test
    void namesAreTextAndWholeNumbersHaveNoDecimals() {
        Table observations = TextTable.typed(
                "o", "type,from,to,value,sigma", new Object[] {"dh", 7.0, new BigDecimal("12345678901.00"), 1, 1});
        Network network = new Reads()
                .stations("id\n007\n7.0\n7\n12345678901")
                .observations(observations)
                .survey()
                .network();
        assertEquals(2, network.observations().get(0).from());
        assertEquals(3, network.observations().get(0).to());
    }

    @Test
    void anAccentIsTheSameComposedOrNot() {
        Reads reads = new Reads()
                .stations("id\nA\nMu\u0308hle")
                .observations("type,from,to,value,sigma\ndh,A,M\u00FChle,1,1");
        assertEquals("M\u00FChle", reads.station(1).id());
    }

    @Test
    void oneNameAtTwoPositionsShowsBothRows() {
        new Reads().stations("id,x,y\nA,0,0\nB,1,1\nA,0,5").refuses("row 4", "two positions", "stations.csv, row 2");
        new Reads().stations("id,x,y,fix\nA,0,0,\nB,1,1,\nA,0,0,xy").refuses("row 4", "other values");
        new Reads().stations("id,x,y\nA,0,0\nB,1,1\nA,0,0").warns("repeats 1 station (A)");
    }

    @Test
    void allFaultsOfAllTablesComeTogether() {
        GeoAdjustException refusal = new Reads()
                .stations("id,x,y,z,fix,sz\nA,0,,,,\nB,1,1,,xyz,\nC,1,2,,,0.1\nD,1,2,3,q,\n,1,2,3,,\nE,1,2,3,,-1")
                .observations(
                        "id,type,from_id,to_id,value,sigma\n1,distnace,A,B,1,1\n2,distance,A,A,1,1\n3,slope,A,B,-1,1")
                .covariances("1,,9,,0.1")
                .refuses(
                        "stations.csv, row 2, field y",
                        "row 3, field fix (station B): it holds z",
                        "row 4, field sz",
                        "row 5, field fix",
                        "row 6, field id",
                        "row 7, field sz",
                        "obs.csv, row 2, field type",
                        "Did you mean 'distance'",
                        "obs.csv, row 3, field to_id",
                        "obs.csv, row 4, field value",
                        "cov.csv, row 2, field id_b");
        assertEquals(10, refusal.problems().size());
    }

    @ParameterizedTest
    @CsvSource({"bm12,BM12", "BM21,BM12", "7,007", "Kirche_Nrd,Kirche Nord", "1O5,105"})
    void aMistypedNameGetsItsNearMatch(String typed, String meant) {
        new Reads()
                .stations("id\nA\nBM12\n007\nKirche Nord\n105")
                .observations("type,from_id,to_id,value,sigma\ndh,A," + typed + ",1,1")
                .refuses("row 2, field to_id", "Did you mean '" + meant + "'?");
    }

    @Test
    void sigmasOfZeroAndOfHeldComponentsAreNone() {
        Reads reads = new Reads()
                .stations("id,x,y,z,fix,sx,sy,sz\nA,0,0,0,z,1,0,1\nB,,,,,0,0,0")
                .with(Units.LENGTH_UNIT, "ft");
        assertEquals(new Vec3(0.3048, NAN, NAN), reads.station(0).sigma());
    }

    @Test
    void theFinerOfGeometryAndColumnsIsUsed() {
        Reads reads = drawn(
                "id,x,y,z\nA,10.1234567,20.7654321,5.5\nB,1.123,2.346,",
                point(10.1235, 20.7654, NAN),
                point(1.12345, 2.34567, 0));
        reads.isClean();
        assertEquals(new Vec3(10.1234567, 20.7654321, 5.5), reads.station(0).position());
        assertEquals(new Vec3(1.12345, 2.34567, NAN), reads.station(1).position());
    }

    @Test
    void aMovedGeometryWinsWithAWarningUnlessTheColumnsAreNamed() {
        Reads reads = drawn("id,x,y\nA,10.5,20.5\nB,3,4", point(11.5, 20.5, NAN), null);
        reads.warns("differ for 1 station (A)");
        assertEquals(new Vec3(11.5, 20.5, NAN), reads.station(0).position());
        assertEquals(new Vec3(3, 4, NAN), reads.station(1).position());
        assertEquals(
                10.5,
                reads.with(InputOptions.FIELD, "x=x,y=y").station(0).position().x());
    }

    @Test
    void aZOfZeroIsNoHeightUnlessItIsHeld() {
        Reads reads = drawn("id,fix\nA,xyz\nB,", point(1, 2, 0), point(3, 4, 0));
        assertEquals(0, reads.station(0).position().z());
        assertEquals(NAN, reads.station(1).position().z());
        drawn("id\nA\nB", point(9, 50, 300), point(9.1, 50, 0))
                .with(InputOptions.CRS, "EPSG:4258")
                .warns("(B) has a Z of 0");
    }

    @Test
    void zerosThatAnExportMadeOfBlanksAreNoPosition() {
        Reads reads =
                new Reads().stations("id,x,y,z\nA,500000,5500000,1\nB,0,0,0").with(InputOptions.CRS, "EPSG:25832");
        reads.warns("(B) are all 0");
        assertEquals(Vec3.UNKNOWN, reads.station(1).position());
    }

    @Test
    void theOriginIsAPlaceUnlessTheNetworkIsFarFromIt() {
        new Reads().stations("id,x,y\nA,500000,5500000\nB,0,0").warns("(B) are all 0");
        new Reads()
                .stations("id,x,y\nA,9,50\nB,0,0")
                .with(InputOptions.CRS, "4326")
                .warns("(B) are all 0");
        new Reads()
                .stations("id,x,y\nA,0.1,0\nB,0,0")
                .with(InputOptions.CRS, "4326")
                .isClean();
        new Reads().stations("id,x,y\nA,100,0\nB,0,0").isClean();
    }

    @Test
    void longitudeAndLatitudeNeedAGeographicCrsAndMayBeSexagesimal() {
        Reads reads = new Reads().stations("id,lat,lon\nA,37°30'S,144 45 00 E\nB,-37.6,144.8");
        reads.refuses("need a geographic CRS", "--crs");
        Vec3 position = reads.with(InputOptions.CRS, "EPSG:7844").station(0).position();
        assertEquals(144.75, Math.toDegrees(position.x()), 1e-12);
        assertEquals(-37.5, Math.toDegrees(position.y()), 1e-12);
    }

    @Test
    void heldCoordinatesComeBackToTheLastBit() {
        Random random = new Random(3);
        for (int i = 0; i < 50; i++) {
            Vec3 given =
                    new Vec3(3e5 + 4e5 * random.nextDouble(), 5e6 + 1e6 * random.nextDouble(), random.nextDouble());
            Survey survey = new Reads()
                    .stations("id,x,y,z,fix\nA," + given.x() + "," + given.y() + "," + given.z() + ",xyz\nB,,,,")
                    .with(InputOptions.CRS, "EPSG:25832")
                    .survey();
            assertEquals(
                    given,
                    survey.frame()
                            .toCoordinates(survey.network().stations().get(0).position(), Plumb.NONE));
        }
    }

    @Test
    void longitudesFromZeroTo360StaySo() {
        Survey survey = new Reads()
                .stations("id,x,y\nA,179.9,-17\nB,180.1,-17")
                .with(InputOptions.CRS, "EPSG:4326")
                .survey();
        assertEquals(
                180.1,
                survey.frame()
                        .toCoordinates(survey.network().stations().get(1).position(), Plumb.NONE)
                        .x(),
                1e-12);
    }

    @Test
    void aCrsOptionMayRepeatButNotContradictTheSource() {
        TextTable table = TextTable.of("s.shp", "id,x,y\nA,500000,5500000\nB,500100,5500000")
                .in("EPSG:25832");
        new Reads().stations(table).with(InputOptions.CRS, "EPSG:25832+7837").isClean();
        new Reads()
                .stations(table)
                .with(InputOptions.CRS, "EPSG:25833")
                .refuses("s.shp is in EPSG:25832", "EPSG:25833");
        new Reads().stations(table).with(InputOptions.CRS, "EPSG:32632").refuses("EPSG:32632");
        new Reads().with(InputOptions.MODEL, "ellipsoid").refuses("needs a CRS");
    }

    @ParameterizedTest
    @CsvSource({
        "7844,-37.8,45,outside the area",
        "4258,50,9,swapped",
        "7855,5813988,320236,swapped",
        "31467,5500000,3500000,swapped",
        "31467,4500000,5500000,check the zone",
        "4258,9,-50,hemisphere",
        "25832,9,50,longitudes and latitudes",
        "2263,300000,60000,metres"
    })
    void stationsOutsideTheAreaOfUseGetAHintAndStayWhereTheyAre(String crs, double x, double y, String hint) {
        Reads reads = new Reads().stations("id,x,y\nA," + x + "," + y + "\nB,,").with(InputOptions.CRS, crs);
        try {
            reads.warns(hint);
            assertEquals(
                    x,
                    reads.survey()
                            .frame()
                            .toCoordinates(reads.station(0).position(), Plumb.NONE)
                            .x(),
                    1e-6);
        } catch (GeoAdjustException offTheMap) {
            reads.refuses("is no place in", hint);
        }
    }

    @Test
    void anImpossibleLatitudeIsRefusedWithTheSwap() {
        new Reads()
                .stations("id,x,y\nA,-37.8,144.9\nB,,")
                .with(InputOptions.CRS, "EPSG:7844")
                .refuses("row 2", "swapped");
    }

    @Test
    void geocentricCoordinatesWithoutACrsAreNoticed() {
        new Reads().stations("id,x,y,z\nA,593898.9,-4856214.5,4078710.7\nB,,,").warns("look geocentric");
    }

    @Test
    void heightsThatDoNotBelongTogether() {
        String mixed = "type,from_id,to_id,value,sigma,dx,dy,dz\ndh,A,B,1,1,,,\ngnss,A,B,,1,1,2,3";
        new Reads()
                .stations("id,x,y,geoid\nA,9,50,47\nB,9.1,50,")
                .with(InputOptions.CRS, "4258")
                .warns("none for 1 station (B)");
        new Reads()
                .stations("id,x,y\nA,9,50\nB,9.1,50")
                .with(InputOptions.CRS, "4258")
                .observations(mixed)
                .warns("Levelling", "--geoid");
        new Reads().observations(mixed).isClean();
    }

    @Test
    void feetInTheCrsAndInTheLengthsAreKeptApart() {
        Reads reads =
                new Reads().stations("id,x,y,z\nA,1000000,200000,3937\nB,,,").with(InputOptions.CRS, "EPSG:2263");
        reads.warns("read as metres");
        assertEquals(1200, reads.station(0).position().z(), 1e-9);
        reads.with(Units.LENGTH_UNIT, "ft").warns("2 ppm");
        reads.with(Units.LENGTH_UNIT, "us-ft").isClean();
    }
}
