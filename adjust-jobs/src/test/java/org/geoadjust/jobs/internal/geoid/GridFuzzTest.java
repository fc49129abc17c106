package org.geoadjust.jobs.internal.geoid;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.testing.Fuzz;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridFuzzTest {
    private static final Path EGM96 = Path.of("/usr/share/proj/egm96_15.gtx");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-of GTX",
                "-of GTiff -co COMPRESS=LZW -co PREDICTOR=3 -co BLOCKYSIZE=4",
                "-of GTiff -co COMPRESS=DEFLATE -co PREDICTOR=2 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -ot Int16 -a_scale 0.5",
                "-of GTiff -co ENDIANNESS=BIG"
            })
    void aDamagedGridGivesHeightsOrARefusal(String options) throws IOException {
        Tools.require(Files.exists(EGM96), "the EGM96 grid of PROJ");
        Path sample = folder.resolve(options.contains("GTX") ? "sample.gtx" : "sample.tif");
        Tools.run((Object[])
                ("gdal_translate -q -projwin 8 51 10 49 " + options + " " + EGM96 + " " + sample).split(" "));
        Fuzz.Tally tally = Fuzz.run(Files.readAllBytes(sample), 1000, bytes -> {
            GeoidGrid grid = GeoidGrid.of(ByteBuffer.wrap(bytes), "damaged");
            for (double step = 0.1; step < 2; step += 0.6) {
                assertFalse(Math.abs(grid.at(new Vec3(8 + step, 49 + step, 0).times(Math.PI / 180))) > 1001);
            }
        });
        assertTrue(tally.read() > 0 && tally.refused() > 0);
    }
}
