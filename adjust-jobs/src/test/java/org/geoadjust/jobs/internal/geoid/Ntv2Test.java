package org.geoadjust.jobs.internal.geoid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Ntv2Test {
    /** GDAL writes it: nodes at longitudes 144 to 146 and latitudes −37 and −38, the same in each band. */
    private static GeoidGrid written(Path folder, String system) throws IOException {
        Path text = Files.writeString(
                folder.resolve("nodes.asc"),
                "ncols 3\nnrows 2\nxllcenter 144\nyllcenter -38\ncellsize 1\n1 2 4\n11 12 14\n");
        Path grid = folder.resolve(system + ".gsb");
        Tools.run(
                "gdal_translate",
                "-q",
                "-of",
                "NTv2",
                "-ot",
                "Float32",
                "-b",
                "1",
                "-b",
                "1",
                "-b",
                "1",
                "-b",
                "1",
                "-co",
                "SYSTEM_T=" + system,
                text,
                grid);
        return GeoidGrid.open(grid, "grid");
    }

    @Test
    void readsAGeoidAndRefusesHorizontalShifts(@TempDir Path folder) throws IOException {
        GeoidGrid grid = written(folder, "AHD_1971");
        Vec3 place = new Vec3(Math.toRadians(145.5), Math.toRadians(-37.25), 0);
        assertEquals(5.5, grid.at(place), 1e-6);
        assertEquals(5.5, grid.deflection(place).x(), 1e-6);
        assertTrue(assertThrows(GeoAdjustException.class, () -> written(folder, "GDA2020"))
                .getMessage()
                .contains("horizontal shifts"));
    }
}
