package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.testing.Tools;
import org.geoadjust.formats.internal.postgis.Postgis;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With the same address and environment we reach what psql reaches, as the same user and as well protected, or nothing. */
class LikePsqlTest {
    private static final String REFUSED = "refused";

    @TempDir
    static Path files;

    private static Database server;

    private static void certificate(String name, String subject, String... more) {
        List<Object> command =
                new ArrayList<>(List.of("openssl", "req", "-x509", "-nodes", "-days", 2, "-subj", "/CN=" + subject));
        command.addAll(
                name.equals("rsa")
                        ? List.of("-newkey", "rsa:2048")
                        : List.of("-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1"));
        command.addAll(List.of("-keyout", files.resolve(name + ".key"), "-out", files.resolve(name + ".crt")));
        Stream.of(more).map(LikePsqlTest::expand).forEach(command::add);
        Tools.run(command.toArray());
    }

    @BeforeAll
    static void aServerWithTls() throws IOException {
        Tools.require("psql");
        server = Database.separate();
        certificate("root", "Root");
        certificate("other", "Other");
        certificate(
                "server",
                "server",
                "-CA",
                "DIR/root.crt",
                "-CAkey",
                "DIR/root.key",
                "-addext",
                "subjectAltName=DNS:localhost");
        certificate("client", "holder", "-CA", "DIR/root.crt", "-CAkey", "DIR/root.key");
        certificate("rsa", "holder", "-CA", "DIR/root.crt", "-CAkey", "DIR/root.key");
        Tools.run("openssl", "ec", "-in", files.resolve("client.key"), "-out", files.resolve("old.key"));
        Tools.run(
                "openssl",
                "pkcs8",
                "-topk8",
                "-nocrypt",
                "-outform",
                "DER",
                "-in",
                files.resolve("rsa.key"),
                "-out",
                files.resolve("rsa.pk8"));
        for (String name : List.of("root.crt", "server.crt", "server.key")) {
            server.install(name, Files.readString(files.resolve(name)));
        }
        server.sql("CREATE ROLE holder LOGIN SUPERUSER");
        server.sql("CREATE DATABASE office");
        for (String database : List.of("postgres", "office")) {
            String view = " AS SELECT concat_ws(' ', current_database(), current_user, '%s', CASE WHEN ssl THEN 'tls'"
                    + " WHEN inet_client_addr() IS NULL THEN 'socket' ELSE 'plain' END) who FROM pg_stat_ssl WHERE pid = pg_backend_pid();";
            String script = "CREATE SCHEMA aside; CREATE VIEW who" + view.formatted("public") + "CREATE VIEW aside.who"
                    + view.formatted("aside");
            assertEquals(
                    "",
                    psql(
                            server.address("").replaceFirst("postgres$", database),
                            Map.of("HOME", files.toString()),
                            script));
        }
        server.install("postgresql.auto.conf", "ssl = on\nssl_ca_file = 'root.crt'\n");
        server.install(
                "pg_hba.conf",
                "hostssl all holder 127.0.0.1/32 cert\nhost all all 127.0.0.1/32 scram-sha-256\nlocal all all scram-sha-256\n");
        server.restart();
        Files.writeString(
                files.resolve("services"),
                expand(
                        """
                # A comment.
                [office]
                  host=127.0.0.1
                dbname=office
                dbname=postgres
                [strict]
                host=127.0.0.1
                sslmode=require
                sslrootcert=DIR/other.crt
                [spaced]
                host = 127.0.0.1
                [nested]
                service=office
                """));
        Files.createDirectories(files.resolve("home/.postgresql"));
        Files.copy(files.resolve("services"), files.resolve("home/.pg_service.conf"));
        Files.copy(files.resolve("other.crt"), files.resolve("home/.postgresql/root.crt"));
        Files.writeString(files.resolve("pg_service.conf"), "[system]\ndbname=office\n");
        Files.writeString(files.resolve("passwords"), "127.0.0.1:*:office:surveyor:" + Database.PASSWORD);
        Files.setPosixFilePermissions(files.resolve("passwords"), PosixFilePermissions.fromString("rw-------"));
    }

    private static String expand(String text) {
        return text.replace("DIR/", files + "/")
                .replace("SOCKET", server.folder().toString())
                .replace("NUMBER", "" + server.port());
    }

    /** Whatever a case leaves out leads to this test's own server and files. */
    private static Map<String, String> environment(String variables) {
        Map<String, String> environment = new HashMap<>();
        String usual =
                "HOME=DIR/ PGSYSCONFDIR=DIR/ PGHOST=127.0.0.1 PGPORT=NUMBER PGUSER=surveyor PGDATABASE=postgres PGPASSWORD="
                        + Database.PASSWORD;
        for (String pair : expand(usual + " " + Objects.toString(variables, "")).split(" ")) {
            environment.put(pair.split("=", 2)[0], pair.split("=", 2)[1]);
        }
        return environment;
    }

    private static String psql(String address, Map<String, String> environment, String query) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("psql", "-XwqAt", "-c", query, address).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        return process.onExit().join().exitValue() == 0 ? said : REFUSED;
    }

    private static String ours(String address, Map<String, String> environment) {
        try (Table table = new Postgis(address + "#who", environment).open();
                Cursor cursor = table.open()) {
            assertTrue(cursor.next());
            return (String) cursor.value(0);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            /                                                | | postgres surveyor public tls
            /                                                | PGSERVICEFILE=DIR/services PGSERVICE=office | office surveyor public tls
            ?service=office                                  | PGSERVICEFILE=DIR/services PGSERVICE=strict | office surveyor public tls
            /postgres?service=office                         | PGSERVICEFILE=DIR/services | postgres surveyor public tls
            ?service=office                                  | HOME=DIR/home | office surveyor public plain
            ?service=system                                  | PGSERVICEFILE=DIR/services | office surveyor public tls
            ?service=strict                                  | PGSERVICEFILE=DIR/services PGSSLMODE=disable | refused
            ?service=spaced                                  | PGSERVICEFILE=DIR/services | refused
            ?service=nested                                  | PGSERVICEFILE=DIR/services | refused
            ?service=system                                  | PGSERVICEFILE=DIR/missing | refused
            /                                                | PGSERVICE=unknown | refused
            /postgres?dbname=office&passfile=DIR/passwords   | PGPASSWORD= | office surveyor public tls
            /postgres?passfile=DIR/passwords                 | PGPASSWORD= | refused
            /                                                | PGOPTIONS=-csearch_path=aside | postgres surveyor aside tls
            ?options=-c%20search_path%3Daside                | | postgres surveyor aside tls
            ?sslmode=disable&sslrootcert=DIR/other.crt       | | postgres surveyor public plain
            ?sslmode=allow                                   | | postgres surveyor public plain
            ?sslmode=prefer&sslrootcert=DIR/other.crt        | | postgres surveyor public plain
            ?sslmode=prefer&sslrootcert=DIR/root.crt         | | postgres surveyor public tls
            ?sslmode=require&sslrootcert=DIR/other.crt       | | refused
            ?sslmode=require&sslrootcert=DIR/root.crt        | | postgres surveyor public tls
            ?sslmode=require&sslrootcert=DIR/missing         | | postgres surveyor public tls
            ?sslmode=require                                 | PGSSLROOTCERT=DIR/other.crt | refused
            ?ssl=true                                        | HOME=DIR/home | refused
            /                                                | PGREQUIRESSL=1 PGSSLROOTCERT=DIR/other.crt | refused
            ?sslmode=verify-ca                               | | refused
            /                                                | PGSSLMODE=verify-ca PGSSLROOTCERT=DIR/root.crt | postgres surveyor public tls
            127.0.0.1?sslmode=verify-full                    | PGSSLROOTCERT=DIR/root.crt | refused
            localhost?sslmode=verify-full                    | PGSSLROOTCERT=DIR/root.crt | postgres surveyor public tls
            ?sslmode=required                                | | refused
            holder@?sslmode=require                          | PGSSLCERT=DIR/client.crt PGSSLKEY=DIR/client.key | postgres holder public tls
            holder@?sslcert=DIR/rsa.crt&sslkey=DIR/rsa.key   | | postgres holder public tls
            holder@?sslcert=DIR/rsa.crt&sslkey=DIR/rsa.pk8   | | postgres holder public tls
            holder@?sslmode=require                          | | refused
            ?sslcert=DIR/missing                             | | postgres surveyor public tls
            ?channel_binding=require                         | | postgres surveyor public tls
            ?sslmode=disable                                 | PGCHANNELBINDING=require | refused
            ?sslmode=require                                 | PGHOST=SOCKET | postgres surveyor public socket
            /office?host=SOCKET                              | | office surveyor public socket
            ?host=DIR/home                                   | | refused
            ?host=DIR/home,127.0.0.1                         | | postgres surveyor public tls
            127.0.0.1:NUMBER,localhost:NUMBER/office         | | office surveyor public tls
            ?host=DIR/home&hostaddr=127.0.0.1                | | postgres surveyor public tls
            ?target_session_attrs=read-write                 | | postgres surveyor public tls
            /                                                | PGTARGETSESSIONATTRS=standby | refused
            """)
    void weReachWhatPsqlReaches(String rest, String variables, String expected) throws IOException {
        String address = "postgresql://" + expand(rest);
        Map<String, String> environment = environment(variables);
        assertEquals(expected, psql(address, environment, "TABLE who"), "psql");
        if (expected.equals(REFUSED)) {
            assertFalse(Fixtures.refusal(() -> ours(address, environment)).contains(Database.PASSWORD));
        } else {
            assertEquals(expected, ours(address, environment));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            ?sslrootcert=DIR/root.crt&sslcrl=DIR/other.crt   | | sslcrl
            /                                                | PGSSLMINPROTOCOLVERSION=TLSv1.3 | PGSSLMINPROTOCOLVERSION
            ?gssencmode=require                              | | gssencmode=require
            ?socketFactory=any                               | | socketFactory
            holder@?sslmode=require&sslcert=DIR/client.crt&sslkey=DIR/old.key | | openssl pkcs8
            """)
    void whatWeCannotHonourIsRefusedByName(String rest, String variables, String name) {
        Fixtures.refusal(() -> ours("postgresql://" + expand(rest), environment(variables)), name);
    }

    @Test
    void aLargeResultPassesThroughTheSocket() {
        String address = expand("postgresql://surveyor:" + Database.PASSWORD + "@:NUMBER/postgres?host=SOCKET#bulk");
        Layer<Samples.Sample> points = Samples.points(5000, 1);
        Fixtures.write(address, Fixtures.outcome(points), Settings.DEFAULTS);
        Samples.assertSame(points, Fixtures.read(address + ".points"));
    }

    @Test
    void aServerOfAnotherRootIsRefusedInPlainWords() {
        Fixtures.refusal(
                () -> ours("postgresql://" + expand("?sslmode=require"), environment("PGSSLROOTCERT=DIR/other.crt")),
                "not signed by the root certificate");
    }
}
