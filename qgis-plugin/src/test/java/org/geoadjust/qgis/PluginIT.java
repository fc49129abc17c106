package org.geoadjust.qgis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.Test;

/** Checks the zips, and runs the Python tests on them in QGIS. */
class PluginIT {
    private static final String ZIP = System.getProperty("plugin.zip");
    private static final String ENGINE_ZIP = System.getProperty("engine.zip");

    @Test
    void zipHoldsOneFolderThatQgisCanInstall() throws IOException {
        try (ZipFile zip = new ZipFile(ZIP)) {
            List<String> names = zip.stream().map(ZipEntry::getName).toList();
            assertEquals(
                    List.of(),
                    names.stream()
                            .filter(name -> !name.matches(
                                    "geoadjust/((workbench/)?(\\w+\\.py)?|metadata\\.txt|icon\\.svg|examples/.*)"))
                            .toList());
            assertTrue(names.contains("geoadjust/__init__.py"));
            byte[] metadata =
                    zip.getInputStream(zip.getEntry("geoadjust/metadata.txt")).readAllBytes();
            assertTrue(new String(metadata, StandardCharsets.UTF_8)
                    .lines()
                    .anyMatch(line -> line.matches("version=\\d+\\.\\d+\\.\\d+.*")));
        }
    }

    @Test
    void worksWithTheLocalProgram() {
        runInQgis("test_local");
    }

    @Test
    void worksWithRecordedResponses() {
        runInQgis("test_recorded");
    }

    @Test
    void worksWithARealServer() {
        assumeTrue(System.getenv("GEOSERVER_URL") != null, "needs GEOSERVER_URL");
        runInQgis("test_live");
    }

    @Test
    void usesNothingThatQt6Lacks() {
        Tools.require(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/PyQt6")), "python3-pyqt6");
        runInQgis("test_qt6");
    }

    /** With GEOSERVER_URL, the same steps run over WPS too. */
    @Test
    void thePanelWorksOnTheDesktopWithTheBundledEngine() {
        Tools.require(Files.exists(Path.of("/usr/bin/qgis")), "qgis");
        Tools.require(Files.exists(Path.of("/usr/bin/xvfb-run")), "xvfb");
        runInQgis("desktop");
    }

    /** Debian's QGIS belongs to Debian's own Python. */
    private static void runInQgis(String module) {
        Tools.require(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/qgis")), "python3-qgis");
        Path test = Tools.root().resolve("qgis-plugin/tests/" + module + ".py");
        Tools.run("env", "PLUGIN_ZIP=" + ZIP, "ENGINE_ZIP=" + ENGINE_ZIP, "/usr/bin/python3", "-B", test);
    }
}
