package org.geoadjust.jobs.internal.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.testing.Tools;
import org.geoadjust.jobs.internal.geoid.GeoidGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeoidTest {
    private static final Path EGM96 = Path.of("/usr/share/proj/egm96_15.gtx");

    @TempDir
    Path folder;

    /** Three by three nodes from 49 north and this longitude, a degree apart: N = 40 + column + 2 row. */
    private Path ramp(double west) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(76)
                .putDouble(49)
                .putDouble(west)
                .putDouble(1)
                .putDouble(1)
                .putInt(3)
                .putInt(3);
        for (int node = 0; node < 9; node++) {
            bytes.putFloat(node == 8 ? -88.8888f : 40 + node % 3 + 2 * (node / 3));
        }
        return Files.write(folder.resolve("ramp.gtx"), bytes.array());
    }

    private static Reads reads(String stations, Object grid) {
        return new Reads().stations(stations).with(InputOptions.CRS, "4326").with(InputOptions.GEOID, grid.toString());
    }

    private static void assertAgreesWithProj(Path grid, double west, double south, double width, double height) {
        Random random = new Random(4);
        List<Vec3> places = Stream.generate(
                        () -> new Vec3(west + width * random.nextDouble(), south + height * random.nextDouble(), 0))
                .limit(300)
                .collect(Collectors.toList());
        places.add(new Vec3(west + width - 0.01, south + 0.01, 0));
        String input = places.stream()
                .map(place -> place.x() + " " + place.y() + " 0 0\n")
                .collect(Collectors.joining());
        List<String> lines = Tools.runWithInput(
                        input, "cct", "-d", "9", "+proj=vgridshift", "+multiplier=1", "+grids=" + grid)
                .lines()
                .toList();
        GeoidGrid ours = GeoidGrid.open(grid, "grid");
        for (int i = 0; i < places.size(); i++) {
            double expected = Double.parseDouble(lines.get(i).strip().split("\\s+")[2]);
            // PROJ rounds scaled values to single precision.
            assertEquals(
                    expected,
                    ours.at(places.get(i).times(Math.PI / 180)),
                    1e-5,
                    places.get(i).toString());
        }
    }

    @Test
    void aGlobalGtxAgreesWithProj() {
        Tools.require(Files.exists(EGM96), "the EGM96 grid of PROJ");
        assertAgreesWithProj(EGM96, -180, -90, 360, 180);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-co COMPRESS=NONE",
                "-co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=48 -mo AREA_OR_POINT=Point",
                "-co COMPRESS=LZW -co BLOCKYSIZE=100 -co ENDIANNESS=BIG -ot Float64",
                "-co COMPRESS=LZW -co PREDICTOR=2 -ot UInt16 -scale -100 100 0 50000 -a_scale 0.004 -a_offset -100 -a_nodata 65535",
                "-co COMPRESS=DEFLATE -co PREDICTOR=2 -ot Int32 -scale 0 1 0 1000 -a_scale 0.001 -a_nodata none",
                "-co COMPRESS=DEFLATE -co PREDICTOR=3 -b 1 -b 1 -co INTERLEAVE=PIXEL -a_ullr 240 40 270 10"
            })
    void geoTiffsAgreeWithProj(String options) {
        Tools.require(Files.exists(EGM96), "the EGM96 grid of PROJ");
        Path tiff = folder.resolve("grid.tif");
        Tools.run((Object[])
                ("gdal_translate -q -projwin -120 40 -90 10 " + options + " " + EGM96 + " " + tiff).split(" "));
        assertAgreesWithProj(tiff, -119, 11, 28, 28);
    }

    @Test
    void damagedGridsGiveOurOwnError() throws IOException {
        Tools.require(Files.exists(EGM96), "the EGM96 grid of PROJ");
        Path tiff = folder.resolve("grid.tif");
        Tools.run(
                "gdal_translate",
                "-q",
                "-projwin",
                8,
                51,
                10,
                49,
                "-co",
                "COMPRESS=LZW",
                "-co",
                "PREDICTOR=3",
                EGM96,
                tiff);
        Random random = new Random(5);
        int refused = 0;
        for (int i = 0; i < 600; i++) {
            byte[] bytes = Files.readAllBytes(i % 4 == 0 ? ramp(8) : tiff);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            Path file = Files.write(
                    folder.resolve("damaged" + i),
                    Arrays.copyOf(bytes, i % 3 == 0 ? random.nextInt(bytes.length) : bytes.length));
            try {
                assertFalse(Math.abs(GeoidGrid.open(file, "damaged").at(new Vec3(0.15, 0.865, 0))) > 1000);
            } catch (GeoAdjustException e) {
                refused++;
            }
        }
        assertTrue(refused > 100);
    }

    @Test
    void theGridFillsWhatIsEmptyAndNewStationsGetItAtTheirStart() throws IOException {
        Reads reads = reads("id,x,y,z,geoid\nA,-9.5,49.25,100,\nB,,,,\nC,-9.5,49.5,100,7", ramp(350))
                .observations("type,from,to,dx,dy,dz,sigma\ngnss,A,B,1,1,1,0.01")
                .allowingPaths();
        assertEquals(41, reads.station(0).plumb().geoid(), 1e-9);
        assertEquals(100, reads.station(0).position().z());
        assertEquals(41, reads.station(1).plumb().geoid(), 1e-4);
        assertEquals(Vec3.UNKNOWN, reads.station(1).position());
        assertEquals(7, reads.station(2).plumb().geoid());
    }

    @Test
    void geocentricStationsStayWhereTheyAre() throws IOException {
        Vec3 point = Ellipsoid.GRS80.toGeocentric(new Vec3(Math.toRadians(8.5), Math.toRadians(49.25), 141));
        String row = "," + point.x() + "," + point.y() + "," + point.z();
        Reads reads = reads("id,x,y,z\nA" + row + "\nB" + row, ramp(8))
                .with(InputOptions.CRS, "4936")
                .allowingPaths();
        assertEquals(100, reads.station(0).position().z(), 1e-6);
    }

    @Test
    void aStationOutsideTheGridOrBesideAGapIsAnError() throws IOException {
        reads("id,x,y\nA,7.9,49.5\nB,9.9,50.9", ramp(8))
                .allowingPaths()
                .refuses("row 2: station A", "station B", "outside the geoid grid");
        new Reads().with(InputOptions.GEOID, ramp(8).toString()).allowingPaths().refuses("needs the model ellipsoid");
    }

    @Test
    void withoutLeaveOnlyInstalledGridsCanBeNamed() throws IOException {
        String stations = "id,x,y\nA,8.5,49.25\nB,8.6,49.25";
        Path outside = ramp(8);
        Path installed = Files.createDirectory(folder.resolve("installed"));
        Files.copy(outside, installed.resolve("national.gtx"));
        reads(stations, outside).refuses("is installed", GeoidOption.FOLDER);
        System.setProperty(GeoidOption.FOLDER, installed.toString());
        try {
            assertEquals(41, reads(stations, "national.gtx").station(0).plumb().geoid(), 1e-9);
            reads(stations, "../ramp.gtx").refuses("Choose from national.gtx");
            reads(stations, outside).refuses("Choose from national.gtx");
        } finally {
            System.clearProperty(GeoidOption.FOLDER);
        }
    }
}
