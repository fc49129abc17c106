package org.geoadjust.jobs.internal.input;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.adjust.AdjustCommand;
import org.junit.jupiter.api.Test;

/** What is assumed of doubtful input is said, with the size of its effect. */
class AssumedInputTest {
    private static final String SIGHTS = "id,type,from_id,to_id,value,sigma,hi,ht\n";
    private static final String VECTORS = "id,type,from_id,to_id,dx,dy,dz,sigma\n";

    private static Reads on(String crs, String stations) {
        return new Reads().with(InputOptions.CRS, crs).stations("id,x,y,z,fix\n" + stations);
    }

    @Test
    void heightsOnOneRowOfASight() {
        new Reads()
                .observations(SIGHTS + "z,zenith,A,C,89,3,,\ns,slope,A,C,100,0.002,1.52,2.5")
                .warns("disagree in hi or ht: observations z, s.", "0.9800 m");
        new Reads()
                .observations(SIGHTS + "d,direction,A,C,0,3,1.5,1.7\nz,zenith,A,C,89,3,,\ns,slope,A,C,100,0.002,,")
                .warns("observations d, z, s.", "0.2000 m");
        new Reads()
                .observations(SIGHTS + "b,zenith,A,B,89,3,1.5,1.7\nc,zenith,A,C,89,3,,1.7")
                .warns("no hi although others have: observations c.", "1.5000 m");
    }

    @Test
    void aPoleThatIsRaisedBetweenPointingsIsNoSlip() {
        new Reads()
                .observations(
                        SIGHTS + "d,direction,A,C,0,3,,\nz,zenith,A,C,89,3,1.5,1.3\ns,slope,A,C,100,0.002,1.5,1.3\n"
                                + "y,zenith,A,C,88.6,3,1.5,2\nr,slope,A,B,100,0.002,1.5,0\nx,zenith,A,B,89,3,1.5,0")
                .isClean();
    }

    @Test
    void vectorsOnAClassicalDatum() {
        String vector = VECTORS + "v,gnss,A,B,3000,4000,0,0.005";
        on("EPSG:27700", "A,430000,330000,200,xyz\nB,,,,").observations(vector).warns("not geocentric", "0.0500 m");
        on("EPSG:2100", "A,470000,4200000,200,xyz\nB,,,,").observations(vector).warns("not geocentric");
        on("EPSG:25832", "A,500000,5400000,200,xyz\nB,,,,").observations(vector).isClean();
    }

    @Test
    void bearingsOnASouthOrientedGrid() {
        String stations = "A,60000,2890000,1500,xy\nB,,,,";
        String bearing = SIGHTS + "b,bearing,A,B,80,10,,";
        on("EPSG:2053", stations).observations(bearing).warns("counted from north", "180 degrees");
        on("EPSG:2053", stations)
                .with(InputOptions.MODEL, "plane")
                .observations(bearing)
                .warns("+y, which is south");
        on("EPSG:2053", stations).with(InputOptions.FIELD, "x=x,y=y").isClean();
    }

    /** The second lies in Sweden, where a grid position is as far from the origin as the Earth's surface is. */
    @Test
    void gridCoordinatesAreNoObservedPosition() {
        on("EPSG:25832", "A,,,,")
                .observations(VECTORS + "p,position,A,,500000,5400000,200,0.01")
                .refuses("obs.csv, row 2", "955 km below", "grid coordinates");
        on("EPSG:3006", "A,,,,")
                .observations(VECTORS + "p,position,A,,500000,6358600,200,0.01")
                .refuses("outside the area", "grid coordinates");
        on("EPSG:4258", "A,,,,")
                .observations(VECTORS + "p,position,A,,9.1,48.7,200,0.01")
                .refuses("longitude, latitude and height");
        on("EPSG:25832", "A,,,,")
                .observations(VECTORS + "p,position,A,,4157307,671172,4774690,0.01")
                .isClean();
    }

    @Test
    void anglesThatAllReadAsMinutesAndSeconds() {
        StringBuilder stations = new StringBuilder("id,x,y,fix\nA,0,0,xy\n");
        StringBuilder angles = new StringBuilder(SIGHTS);
        for (int k = 1; k <= 8; k++) {
            stations.append("P" + k + ",,,\n");
            angles.append(k + ",azimuth,A,P" + k + "," + 40 * k + ".5" + k + "3" + k + ",3,,\n");
        }
        Reads packed = new Reads().stations(stations.toString()).observations(angles.toString());
        packed.warns("--angle-unit dms");
        packed.with(Units.ANGLE_UNIT, "deg").isClean();
        new Reads()
                .stations(stations.toString())
                .observations(angles + "9,azimuth,P1,A,220.7,3,,")
                .isClean();
    }

    @Test
    void elevationsGivenAsZenithAngles() {
        new Reads()
                .observations(SIGHTS + "1,zenith,A,B,0.6,3,,\n2,zenith,A,C,1.1,3,,\n3,zenith,B,C,0.4,3,,")
                .warns("their type is vertical");
    }

    /** 100 m in the Earth's radius, over a vector of 5 km, is 78 mm. */
    @Test
    void vectorsOnControlWithoutHeights() {
        String vector = VECTORS + "v,gnss,A,B,-782.2,4938.4,0,0.005";
        String said = warnings(on("EPSG:25832", "A,500000,5400000,,xy\nB,,,,").observations(vector));
        assertTrue(said.contains("16 ppm, which is 0.078"), said);
        said = warnings(on("EPSG:25832", "A,500000,5400000,,xy\nB,,,1700,").observations(vector));
        assertFalse(said.contains("ppm"), said);
    }

    private static String warnings(Reads reads) {
        return String.valueOf(new AdjustCommand().run(reads.job()).summary().get("warnings"));
    }
}
