package org.geoadjust.formats.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.geoadjust.core.testing.Tools;
import org.geoadjust.formats.internal.io.FileSwap;

/** A real PostgreSQL with PostGIS on a free port, started on first use and stopped with the JVM. */
final class Database {
    static final String PASSWORD = "s3cret-word";
    private static Database running;

    private final Path programs = programs();
    private final Path folder = Files.createTempDirectory("geoadjust-postgres");
    private final int port;

    private Database() throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path password = Files.writeString(folder.resolve("password"), PASSWORD);
        Files.setPosixFilePermissions(password, PosixFilePermissions.fromString("rw-r--r--"));
        run("initdb", "-U", "surveyor", "-A", "scram-sha-256", "--pwfile", password, "-E", "UTF8", "--no-locale", "-N");
        String options = "-F -p " + port + " -h 127.0.0.1 -k " + folder;
        run("pg_ctl", "-w", "-o", options, "-l", folder.resolve("log"), "start");
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
        sql("CREATE EXTENSION postgis");
    }

    static synchronized Database get() {
        try {
            running = running == null ? new Database() : running;
            return running;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One of its own, for a test that changes how the server is reached. It too is stopped with the JVM. */
    static Database separate() throws IOException {
        return new Database();
    }

    /** Holds the socket, and the folder {@code data}. */
    Path folder() {
        return folder;
    }

    /** Makes a file in the data folder that only the server may read. */
    void install(String name, String content) throws IOException {
        Path file = Files.writeString(folder.resolve("data").resolve(name), content);
        Files.setOwner(file, Files.getOwner(folder.resolve("data")));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }

    void restart() {
        run("pg_ctl", "-w", "-m", "fast", "-l", folder.resolve("log"), "restart");
    }

    int port() {
        return port;
    }

    String address(String fragment) {
        return "postgresql://surveyor:" + PASSWORD + "@127.0.0.1:" + port + "/postgres"
                + (fragment.isEmpty() ? "" : "#" + fragment);
    }

    /** Runs statements, and gives the first column of the first if that is a query. */
    List<String> sql(String statements) {
        String url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
        try (Connection connection = DriverManager.getConnection(url, "surveyor", PASSWORD);
                Statement statement = connection.createStatement()) {
            List<String> values = new ArrayList<>();
            for (ResultSet rows = statement.execute(statements) ? statement.getResultSet() : null;
                    rows != null && rows.next(); ) {
                values.add(rows.getString(1));
            }
            return values;
        } catch (SQLException e) {
            throw new AssertionError(statements, e);
        }
    }

    private void stop() {
        run("pg_ctl", "-m", "immediate", "stop");
        try {
            FileSwap.delete(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** PostgreSQL refuses to run as root. */
    private void run(String program, Object... arguments) {
        List<Object> command = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        command.addAll(List.of(programs.resolve(program), "-D", folder.resolve("data")));
        command.addAll(List.of(arguments));
        Tools.run(command.toArray());
    }

    /** Of the newest server, in Debian's layout, that has PostGIS. */
    private static Path programs() {
        String[] versions = Objects.requireNonNullElse(new File("/usr/lib/postgresql").list(), new String[0]);
        Optional<Path> found = Stream.of(versions)
                .filter(version -> Files.exists(Path.of("/usr/share/postgresql", version, "extension/postgis.control")))
                .map(version -> Path.of("/usr/lib/postgresql", version, "bin"))
                .filter(bin -> Files.exists(bin.resolve("initdb")))
                .max(Comparator.naturalOrder());
        Tools.require(found.isPresent(), "PostgreSQL with PostGIS");
        return found.orElseThrow();
    }
}
