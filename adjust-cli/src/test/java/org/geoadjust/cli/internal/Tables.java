package org.geoadjust.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs a command on stations and observations that a test gives as text. */
record Tables(Path folder, String stations, String observations) {
    Written run(String command, Object... options) throws IOException {
        Path out = Files.createTempDirectory(folder, command);
        return Written.by(command, out.resolve("result"), sources(out), List.of(options));
    }

    /** All that the command prints. */
    String said(String command, Object... options) throws IOException {
        Path out = Files.createTempDirectory(folder, command);
        Run run = Run.of(command, sources(out), List.of(options), "--format", "csv", "--out", out.resolve("result"));
        return run.out() + run.err();
    }

    private List<Object> sources(Path out) throws IOException {
        return List.of(
                "--stations",
                Files.writeString(out.resolve("stations.csv"), stations),
                "--observations",
                Files.writeString(out.resolve("observations.csv"), observations));
    }

    static double number(Map<String, String> row, String field) {
        return Double.parseDouble(row.get(field));
    }
}
