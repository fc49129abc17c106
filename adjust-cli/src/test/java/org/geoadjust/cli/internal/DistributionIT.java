package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.testing.Tools;
import org.geoadjust.jobs.internal.output.Version;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The zip, unpacked outside the checkout into a folder with a space in its name. */
class DistributionIT {
    private static Path home;

    @TempDir
    Path work;

    @BeforeAll
    static void unpack(@TempDir Path scratch) {
        Tools.require("sh");
        String name = "geoadjust-" + Version.current();
        Path folder = scratch.resolve("my tools");
        Tools.run("unzip", "-q", Tools.root().resolve("adjust-cli/target/" + name + ".zip"), "-d", folder);
        home = folder.resolve(name);
    }

    @Test
    void runsTheExampleThroughALink() throws Exception {
        Path link = Files.createSymbolicLink(work.resolve("link"), work.relativize(home.resolve("geoadjust")));
        Path example = home.resolve("examples/gnss");
        Run run = Run.forked(
                        work,
                        Map.of(),
                        link,
                        "adjust",
                        "--stations",
                        example.resolve("stations.shp"),
                        "--observations",
                        example.resolve("observations.shp"),
                        "--format",
                        "gpkg",
                        "--out",
                        "result")
                .succeeded();
        assertFalse(run.err().contains("SLF4J"), run.err());
        assertEquals(
                23,
                new Written(work.resolve("result")).summary().get("stations").asInt());
        assertTrue(Files.readString(work.resolve("result/report.html")).contains("</html>"));
    }

    /** The shell makes the accented name, so that the test does not depend on its own locale. */
    @Test
    void keepsAccentsInTheCLocale() throws Exception {
        Files.writeString(work.resolve("stations.csv"), "id,z,fix\nA,10,z\nMühle,,\n");
        Files.writeString(work.resolve("observations.csv"), "type,from_id,to_id,value,sigma\ndh,A,Mühle,1.5,0.002\n");
        String script = "name=$(printf 'H\\303\\266he.csv'); mv stations.csv \"$name\";"
                + " \"$0\" adjust --stations \"$name\" --observations observations.csv --format csv --out result";
        Run run = Run.forked(work, Map.of("LC_ALL", "C"), "sh", "-c", script, home.resolve("geoadjust"))
                .succeeded();
        assertTrue(run.out().contains("Mühle"), run.out());
        assertTrue(new Written(work.resolve("result")).layer("points").containsKey("Mühle"));
    }

    @Test
    void runningOutOfMemoryEndsInAdvice() throws Exception {
        int stations = 200_000;
        write("stations.csv", "id,z,fix\n0,0,z", IntStream.range(1, stations).mapToObj(k -> k + ",,"));
        write(
                "observations.csv",
                "type,from_id,to_id,value,sigma",
                IntStream.range(1, stations).mapToObj(k -> "dh," + (k - 1) + "," + k + ",1,0.001"));
        Run run = Run.forked(
                work,
                Map.of("GEOADJUST_OPTS", "-Xmx24m"),
                home.resolve("geoadjust"),
                "adjust",
                Papers.sources(work),
                "--format",
                "csv",
                "--out",
                "result");
        assertEquals(1, run.status(), run.err());
        assertTrue(run.err().contains("GEOADJUST_OPTS=-Xmx"), run.err());
        assertFalse(run.err().contains("\tat "), run.err());
        assertFalse(Files.exists(work.resolve("result")));
    }

    /** Java lists its flags before the program refuses these incomplete commands. */
    @ParameterizedTest
    @CsvSource({
        "adjust --stations small.csv, true",
        "adjust --stations small.csv --robust huber, false",
        "simulate --stations small.csv, false",
        "adjust --stations=large.gpkg#marks, false",
        "adjust --stations large.shp, false"
    })
    void onlyShortJobsGoWithoutTheOptimisingCompiler(String command, boolean without) throws Exception {
        Files.writeString(work.resolve("small.csv"), "id\n");
        for (String name : List.of("large.gpkg", "large.dbf")) {
            try (RandomAccessFile file = new RandomAccessFile(work.resolve(name).toFile(), "rw")) {
                file.setLength(100_000_000);
            }
        }
        Run run = Run.forked(
                work,
                Map.of("GEOADJUST_OPTS", "-XX:+PrintCommandLineFlags"),
                home.resolve("geoadjust"),
                List.of(command.split(" ", -1)));
        assertEquals(2, run.status(), run.err());
        assertEquals(without, run.out().contains("TieredStopAtLevel=1"), run.out());
    }

    private void write(String name, String heading, Stream<String> rows) throws IOException {
        Files.write(work.resolve(name), Stream.concat(Stream.of(heading), rows).toList());
    }

    @Test
    void theNoticesNameEveryJarOfOthers() throws IOException {
        String notices = Files.readString(home.resolve("docs/notices.md"));
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            assertEquals(
                    List.of(),
                    jars.map(jar -> jar.getFileName().toString().replaceFirst("(-\\d.*)?\\.jar$", ""))
                            .filter(name -> !notices.contains("`" + name + "`"))
                            .toList());
        }
        assertTrue(Files.exists(home.resolve("geoadjust.cmd")));
    }
}
