package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command line has written when a write-back does not take place. */
class WriteBackTest {
    private static final String STATIONS = "id,z,fix\nA,10,z\nB,12,\n";

    @TempDir
    Path folder;

    private Run adjust(Path stations, String option) throws IOException {
        Path lines = Files.writeString(
                folder.resolve("dh.csv"), "type,from_id,to_id,value,sigma\ndh,A,B,1,0.001\ndh,A,B,1.1,0.001\n");
        return Run.of("adjust", "--stations", stations, "--observations", lines, "--out", folder.resolve("r"), option);
    }

    @Test
    void anUpdateThatWouldFailStopsTheRunBeforeTheResult() throws IOException {
        Path marks = folder.resolve("marks.gpkg");
        Tools.run("ogr2ogr", marks, Files.writeString(folder.resolve("marks.csv"), STATIONS));
        Tools.run(
                "ogrinfo",
                "-q",
                marks,
                "-sql",
                "CREATE TRIGGER guard BEFORE UPDATE ON marks BEGIN SELECT RAISE(ABORT, 'sealed'); END");
        Run run = adjust(marks, "--update-stations");
        assertEquals(1, run.status());
        assertTrue(run.err().contains("sealed"), run.err());
        assertFalse(Files.exists(folder.resolve("r")));
    }

    @Test
    void aFailedTestKeepsTheStationsAndGivesTheResultThatSaysWhy() throws IOException {
        Path marks = Files.writeString(folder.resolve("marks.csv"), STATIONS);
        Run run = adjust(marks, "--update-if-passed");
        assertEquals(1, run.status());
        assertTrue(run.err().contains("the global test failed"), run.err());
        assertEquals(STATIONS, Files.readString(marks));
        assertTrue(Files.exists(folder.resolve("r/report.html")));
    }
}
