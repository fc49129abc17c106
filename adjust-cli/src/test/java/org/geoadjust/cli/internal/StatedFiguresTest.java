package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Figures of the result that no paper prints, against closed forms. */
class StatedFiguresTest {
    private static final String VECTORS = "type,from_id,to_id,dx,dy,dz,sigma,session\n";

    @TempDir
    Path folder;

    private Written adjust(String stations, String observations, Object... options) throws IOException {
        return new Tables(folder, stations, observations).run("adjust", options);
    }

    /** On the equator at 90° east, east is −X, north is Z and up is Y. The residual is half the difference. */
    @Test
    void theResidualOfAVectorIsInTheHorizon() throws IOException {
        Written result = adjust(
                "id,x,y,z,fix\nA,90,0,0,xyz\nB,,,,\n",
                VECTORS + "gnss,A,B,100,0,50,0.01,1\ngnss,A,B,100.002,0.004,50.006,0.01,2\n",
                "--crs",
                "EPSG:4979");
        Map<String, String> first = result.layer("observations").get("1");
        assertEquals(-0.001, Double.parseDouble(first.get("v_e")), 1e-6);
        assertEquals(0.003, Double.parseDouble(first.get("v_n")), 1e-6);
        assertEquals(0.002, Double.parseDouble(first.get("v_u")), 1e-6);
    }

    /**
     * Two equal vectors that differ by d give each setup the test d²/2σ². At 0.001 the tables of χ² have 13.82 for two
     * degrees of freedom, 16.27 for three and 18.47 for four.
     */
    @Test
    void aSetupIsTestedWithThreeDegreesOfFreedom() throws IOException {
        for (double test : new double[] {16.1, 16.4}) {
            double each = 0.01 * Math.sqrt(2 * test / 3);
            Written result = adjust(
                    "id,x,y,z,fix\nA,0,0,0,xyz\nB,,,,\n",
                    VECTORS + "gnss,A,B,100,100,100,0.01,1\ngnss,A,B" + ("," + (100 + each)).repeat(3) + ",0.01,2\n");
            Map<String, String> setup = result.layer("setups").get("B/2");
            assertEquals(test, Double.parseDouble(setup.get("test")), 1e-3);
            assertEquals(test > 16.27 ? "outlier" : "ok", setup.get("status"));
        }
    }

    /** Six components are checked, and the three of the spur to C are not. */
    @Test
    void chanceOutliersAreAlphaForEachCheckedComponent() throws IOException {
        Written result = adjust(
                "id,x,y,z,fix\nA,0,0,0,xyz\nB,,,,\nC,,,,\n",
                VECTORS + "gnss,A,B,100,0,0,0.01,1\ngnss,A,B,100.01,0,0,0.01,2\ngnss,B,C,0,70,0,0.01,3\n",
                "--alpha",
                "0.02");
        assertEquals(0.12, result.summary().required("chance_outliers").asDouble(), 1e-12);
    }
}
