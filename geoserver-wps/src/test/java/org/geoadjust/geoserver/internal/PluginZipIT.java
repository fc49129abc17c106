package org.geoadjust.geoserver.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.geoadjust.jobs.internal.crs.Referencing;
import org.geoadjust.process.internal.spi.InputGuard;
import org.junit.jupiter.api.Test;

class PluginZipIT {
    /** The packages that no GeoServer has. A second copy of any other could replace the server's own. */
    private static final Pattern OURS = Pattern.compile(
            "(META-INF/versions/\\d+/)?(module-info\\.class|org/(geoadjust|apache/commons/(statistics|numbers|rng))/.*)");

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
