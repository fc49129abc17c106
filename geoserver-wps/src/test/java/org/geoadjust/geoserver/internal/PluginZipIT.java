package org.geoadjust.geoserver.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.geoadjust.geoserver.internal.files.ByteDocuments;
import org.geoadjust.geoserver.internal.files.FilesProcess;
import org.geoadjust.jobs.internal.crs.Referencing;
import org.geoadjust.process.internal.spi.InputGuard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginZipIT {
    /** The packages that no GeoServer has. A second copy of any other could replace the server's own. */
    private static final Pattern OURS = Pattern.compile(
            "(META-INF/versions/\\d+/)?(module-info\\.class|org/(geoadjust|apache/commons/(statistics|numbers|rng))/.*)");

    /** The libraries that the plugin takes from the server. */
    private static final Pattern SERVERS = Pattern.compile(
            "(geotools-wrapper|jts-core|ejml-\\w+|GeographicLib-Java|commons-(lang3|text|pool))-\\d.*\\.jar");

    private static Path zip() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("target"))) {
            return files.filter(file -> file.toString().endsWith("-geoserver-plugin.zip"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** The files inside all the jars. */
    private static List<String> contents() throws IOException {
        List<String> contents = new ArrayList<>();
        try (ZipFile zip = new ZipFile(zip().toFile())) {
            for (ZipEntry jar : Collections.list(zip.entries())) {
                assertTrue(jar.getName().matches("[\\w.-]+\\.jar"), jar.getName());
                try (ZipInputStream in = new ZipInputStream(zip.getInputStream(jar))) {
                    for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                        contents.add(entry.getName());
                    }
                }
            }
        }
        return contents;
    }

    @Test
    void holdsNoClassThatGeoServerHas() throws IOException {
        assertEquals(
                List.of(),
                contents().stream()
                        .filter(name ->
                                name.endsWith(".class") && !OURS.matcher(name).matches())
                        .toList());
    }

    @Test
    void holdsNothingThatGeoServerLoadsAtItsStart() throws IOException {
        List<String> contents = contents();
        assertFalse(contents.stream()
                .anyMatch(name -> name.matches("application.*Context\\.xml|META-INF/web-fragment\\.xml")));
        assertEquals(
                Set.of("org.geotools.process.ProcessFactory", InputGuard.class.getName(), Referencing.class.getName()),
                contents.stream()
                        .filter(name -> name.matches("META-INF/services/.+"))
                        .map(name -> name.substring(name.lastIndexOf('/') + 1))
                        .collect(Collectors.toSet()));
    }

    /** The classes of the zip, over the libraries that every GeoServer has and without any Jackson. */
    @Test
    void readsWorkbooksAndJsonOnAServerWithoutJackson(@TempDir Path lib) throws Exception {
        List<URL> jars = new ArrayList<>();
        try (ZipFile zip = new ZipFile(zip().toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path jar = lib.resolve(entry.getName());
                Files.copy(zip.getInputStream(entry), jar);
                jars.add(jar.toUri().toURL());
            }
        }
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            if (SERVERS.matcher(Path.of(entry).getFileName().toString()).matches()) {
                jars.add(Path.of(entry).toUri().toURL());
            }
        }
        jars.add(ByteDocuments.class.getProtectionDomain().getCodeSource().getLocation());
        try (URLClassLoader server =
                new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            assertThrows(ClassNotFoundException.class, () -> server.loadClass(JsonFactory.class.getName()));
            Object documents = server.loadClass(ByteDocuments.class.getName())
                    .getConstructor()
                    .newInstance();
            Object process = server.loadClass(FilesProcess.class.getName())
                    .getConstructors()[0]
                    .newInstance(documents);
            Path tables = Path.of("../adjust-formats/src/test/resources/tables");
            Map<String, Object> inputs = Map.of(
                    "stations", Files.readAllBytes(tables.resolve("stations.xlsx")),
                    "observations", Files.readAllBytes(tables.resolve("observations.csv")),
                    "format", "geojson");
            assertTrue(summary(process, inputs).matches("(?s).*\"dof\" : 14,.*"));
            String stations =
                    """
                    {"type": "FeatureCollection", "features": [
                      {"type": "Feature", "geometry": null, "properties": {"id": "A", "z": 10, "fix": "z"}},
                      {"type": "Feature", "geometry": null, "properties": {"id": "B"}}]}""";
            String lines = "type,from_id,to_id,value,sigma\ndh,A,B,1,0.001\ndh,A,B,1.002,0.001\n";
            inputs = Map.of(
                    "stations", stations.getBytes(StandardCharsets.UTF_8),
                    "observations", lines.getBytes(StandardCharsets.UTF_8));
            assertTrue(summary(process, inputs).matches("(?s).*\"dof\" : 1,.*"));
        }
    }

    private static String summary(Object process, Map<String, Object> inputs) throws ReflectiveOperationException {
        return String.valueOf(((Map<?, ?>) MethodUtils.invokeMethod(process, "execute", inputs, null)).get("summary"));
    }

    @Test
    void holdsEveryModuleAndTheStyles() throws IOException {
        List<String> contents = contents();
        for (String needed : List.of(
                "org/geoadjust/core/GeoAdjustException.class",
                "org/geoadjust/jobs/internal/crs/epsg.index",
                "org/geoadjust/process/GeoAdjust.class",
                "org/geoadjust/formats/internal/Sources.class",
                "org/geoadjust/geoserver/internal/ServerProcessFactory.class",
                "org/geoadjust/sld/points.sld",
                "org/geoadjust/sld/scaled-ellipses.sld",
                "org/apache/commons/statistics/distribution/NormalDistribution.class",
                "org/apache/commons/numbers/gamma/Erf.class")) {
            assertTrue(contents.contains(needed), needed);
        }
    }
}
