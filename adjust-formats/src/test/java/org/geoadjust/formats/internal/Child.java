package org.geoadjust.formats.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.testing.Tools;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;

/** Reads and writes in a JVM of its own, which a test can kill, starve or give another environment. */
final class Child {
    static final int ROWS = 20_000;

    private Child() {}

    /** @param shell commands that set limits or variables first */
    static Process start(String shell, Object... arguments) throws IOException {
        Tools.require("sh");
        List<String> command = new ArrayList<>(List.of("sh", "-c", shell + "\nexec \"$@\"", "sh"));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xmx96m", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-XX:+UseSerialGC"));
        command.add("--enable-native-access=ALL-UNNAMED");
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Child.class.getName()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    static List<String> run(String shell, Object... arguments) throws IOException {
        return start(shell, arguments).inputReader().lines().toList();
    }

    /** Takes an action and its operands, and prints one line for each operand. */
    public static void main(String[] arguments) {
        for (int i = 1; i < arguments.length; i++) {
            try {
                System.out.println(act(arguments[0], arguments[i]));
            } catch (GeoAdjustException e) {
                System.out.println(e.getMessage().replace('\n', ' '));
            }
        }
    }

    private static String act(String action, String operand) {
        if (action.equals("read")) {
            return Fixtures.read(operand).size() + " rows";
        }
        if (action.equals("update")) {
            Outcome outcome = Fixtures.adjust(operand, Path.of(operand).resolveSibling("gnss.csv"), Fixtures.onPlane());
            StationUpdates.write(operand, outcome, Fixtures.onPlane());
            return "updated";
        }
        Layer<Samples.Sample> whole = Samples.points(ROWS, 2);
        List<Samples.Sample> rows = whole.rows();
        Layer<Samples.Sample> second = Samples.layer("setups", Shape.POINT, Fixtures.CRS, Rows.of(ROWS, index -> {
            while (action.equals("stall") && index == ROWS - 1) {
                System.out.println("writing");
                LockSupport.park();
            }
            return rows.get(index);
        }));
        Format format = operand.contains("://")
                ? Format.CSV
                : Format.valueOf(Path.of(operand).getFileName().toString());
        Fixtures.write(operand, Fixtures.outcome(whole, second), Fixtures.overwriting(format));
        return "written";
    }
}
