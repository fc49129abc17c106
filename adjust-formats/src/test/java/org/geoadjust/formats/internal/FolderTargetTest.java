package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.table.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FolderTargetTest {
    private static final Outcome OLD =
            Fixtures.outcome(Samples.points(10, 1), Samples.layer("relative", Shape.POLYGON, false, 5, 1));
    private static final Outcome NEW = Fixtures.outcome(Samples.points(3, 2));

    @TempDir
    Path folder;

    @Test
    void overwriteReplacesAllOfOurResultAndNothingElse() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Fixtures.write(folder, OLD, Settings.DEFAULTS);
        Files.writeString(folder.resolve("points.qix"), "index of the old points");
        Fixtures.refusal(() -> Targets.check(folder.toString(), Settings.DEFAULTS, List.of()), "--overwrite");
        Fixtures.write(folder, NEW, Fixtures.overwriting(Format.GEOJSON));
        assertEquals(
                List.of(FolderTarget.MANIFEST, "notes.txt", "points.geojson", "report.html", "summary.json"),
                Fixtures.names(folder).stream()
                        .filter(name -> !name.equals("points.sld"))
                        .toList());
    }

    @Test
    void neverReplacesAnInputOrAFileOfTheUsers() throws IOException {
        Settings overwrite = Fixtures.overwriting(Format.CSV);
        Path own = Files.writeString(folder.resolve("points.csv"), "mine");
        Fixtures.refusal(() -> Fixtures.write(folder, NEW, overwrite), "points.csv", "no earlier run");
        assertEquals("mine", Files.readString(own));
        assertEquals(List.of("points.csv"), Fixtures.names(folder));
        Fixtures.refusal(() -> Targets.check(own.toString(), overwrite, List.of()), "is a file");
        Path result = folder.resolve("a/b");
        Fixtures.write(result, OLD, Fixtures.as(Format.GPKG));
        String input = folder + "/a/../a/b/result.gpkg#points";
        Fixtures.refusal(() -> Targets.check(result.toString(), overwrite, List.of(input)), "is an input");
    }

    @Test
    void anEditedManifestCannotReachOutside() throws IOException {
        Path outside = Files.writeString(folder.resolve("outside"), "mine");
        Path result = folder.resolve("result");
        Fixtures.write(result, OLD, Settings.DEFAULTS);
        Files.writeString(result.resolve(FolderTarget.MANIFEST), "../outside\n" + outside, StandardOpenOption.APPEND);
        Fixtures.write(result, NEW, Fixtures.overwriting(Format.SHP));
        assertEquals("mine", Files.readString(outside));
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void aKillLeavesTheOldResultWhole(Format format) throws IOException, InterruptedException {
        Path target = folder.resolve(format.name());
        Fixtures.write(target, OLD, Fixtures.as(format));
        Map<String, Integer> before = Fixtures.snapshot(target);
        Process child = Child.start("", "stall", target);
        try {
            assertEquals("writing", child.inputReader().readLine());
            Fixtures.refusal(() -> Fixtures.write(target, NEW, Fixtures.overwriting(format)), "another run");
        } finally {
            child.destroyForcibly().waitFor();
        }
        assertEquals(before, Fixtures.snapshot(target));
        Fixtures.write(target, NEW, Fixtures.overwriting(format));
        assertEquals(List.copyOf(Fixtures.snapshot(target).keySet()), Fixtures.names(target));
    }

    @Test
    void aKillLeavesNoNewFolder() throws IOException, InterruptedException {
        Process child = Child.start("", "stall", folder.resolve("CSV"));
        assertEquals("writing", child.inputReader().readLine());
        child.destroyForcibly().waitFor();
        assertFalse(Files.exists(folder.resolve("CSV")));
        Fixtures.write(folder.resolve("CSV"), NEW, Settings.DEFAULTS);
        assertEquals(List.of("CSV"), Fixtures.names(folder));
    }

    @Test
    void anOrderlyStopLeavesNothingAtAll() throws IOException, InterruptedException {
        Process child = Child.start("", "stall", folder.resolve("CSV"));
        assertEquals("writing", child.inputReader().readLine());
        child.destroy();
        child.waitFor();
        assertEquals(List.of(), Fixtures.names(folder));
    }

    @Test
    void aKillBetweenTheRenamesIsUndoneByTheNextRun() throws IOException {
        Fixtures.write(folder, OLD, Settings.DEFAULTS);
        Map<String, Integer> before = Fixtures.snapshot(folder);
        Path old = Files.createDirectories(folder.resolve(".geoadjust-work/old"));
        for (String name : before.keySet()) {
            Files.move(folder.resolve(name), old.resolve(name));
        }
        Files.write(old.resolveSibling("journal"), List.of("points.csv", "summary.json"));
        Files.writeString(folder.resolve("points.csv"), "new");
        assertEquals(10, Fixtures.read(folder.resolve("points.shp")).size());
        assertEquals(before, Fixtures.snapshot(folder));
    }

    /** The limit, in blocks of 512 bytes, leaves room for SQLite's native library but not for a layer. */
    @Test
    void aFullDiskLeavesTheOldResultWhole() throws IOException {
        for (Format format : Format.values()) {
            Path target = folder.resolve(format.name());
            Fixtures.write(target, OLD, Fixtures.as(format));
            Map<String, Integer> before = Fixtures.snapshot(target);
            List<String> said = Child.run("ulimit -f " + (format == Format.GPKG ? 5000 : 1000), "write", target);
            assertEquals(1, said.size(), said.toString());
            assertTrue(
                    said.get(0).matches(".* cannot be written: .*(too large|SQLITE_IOERR|SQLITE_FULL).*"), said.get(0));
            assertEquals(before, Fixtures.snapshot(target));
            assertEquals(List.copyOf(before.keySet()), Fixtures.names(target));
        }
    }

    @Test
    void aFullDiskLeavesTheStationsAsTheyWere() throws IOException {
        Path stations = Files.writeString(folder.resolve("stations.csv"), Fixtures.STATIONS);
        Files.writeString(folder.resolve("gnss.csv"), Fixtures.observations());
        assertTrue(Child.run("ulimit -f 1", "update", stations).get(0).contains("cannot be written"));
        assertEquals(Fixtures.STATIONS, Files.readString(stations));
        assertEquals(List.of("gnss.csv", "stations.csv"), Fixtures.names(folder));
    }
}
