package org.geoadjust.formats.internal.postgis;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.geoadjust.formats.internal.sql.Sql;
import org.postgresql.Driver;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;

/** Connections to PostgreSQL. The only class that names the driver, which is loaded only when it is used. */
final class Server {
    /** The settings that the driver takes as libpq does, and its names for them. */
    private static final Map<String, String> PASSED_ON = Map.of(
            "options", "options",
            "connect_timeout", "connectTimeout",
            "channel_binding", "channelBinding",
            "require_auth", "requireAuth",
            "krbsrvname", "kerberosServerName");

    /** What a session must say of itself, for each value of target_session_attrs. */
    private static final Map<String, String> SESSIONS = Map.of(
            "read-write", "current_setting('transaction_read_only') = 'off'",
            "read-only", "current_setting('transaction_read_only') = 'on'",
            "primary", "NOT pg_is_in_recovery()",
            "standby", "pg_is_in_recovery()");

    private Server() {}

    /** In a transaction, with PostGIS on the search path wherever it is installed. */
    static Connection connect(Address address) throws SQLException {
        Connection connection = firstThatAnswers(address.keywords());
        try {
            Sql.run(
                    connection,
                    "SELECT set_config('search_path', concat_ws(',', nullif(current_setting('search_path'), ''),"
                            + " extnamespace::regnamespace), false) FROM pg_extension WHERE extname = 'postgis'");
            connection.setAutoCommit(false);
            return connection;
        } catch (SQLException e) {
            throw Sql.abandon(connection, e);
        }
    }

    /** Writes the data of a copy. */
    interface Data {
        void write(OutputStream out) throws IOException;
    }

    /** A copy that fails is cancelled, since until then its connection takes no other statement, not even a rollback. */
    static void copy(Connection connection, String statement, Data data) throws SQLException, IOException {
        PGCopyOutputStream out = new PGCopyOutputStream(connection.unwrap(PGConnection.class), statement);
        try {
            data.write(out);
            out.close();
        } catch (IOException | RuntimeException | Error e) {
            try {
                if (out.isActive()) {
                    out.cancelCopy();
                }
            } catch (SQLException lost) {
                e.addSuppressed(lost);
            }
            throw e;
        }
    }

    /** As in libpq, a server that refuses the login ends the search, and one that cannot be reached does not. */
    private static Connection firstThatAnswers(Keywords keywords) throws SQLException {
        Tls tls = new Tls(keywords);
        Set<String> reasons = new LinkedHashSet<>();
        String state = "";
        for (Endpoint endpoint : Endpoint.of(keywords)) {
            for (String mode : tls.modes(endpoint)) {
                try {
                    return suitable(open(keywords, endpoint, tls, mode), keywords.get("target_session_attrs", "any"));
                } catch (SQLException e) {
                    state = String.valueOf(e.getSQLState());
                    Object place = endpoint.isSocket() ? endpoint.socket() : endpoint.host();
                    reasons.add(String.valueOf(e.getMessage())
                                    .replaceFirst(
                                            "(?s)SSL error: PKIX path building failed.*",
                                            "its certificate is not signed by the root certificate (sslrootcert, or ~/.postgresql/root.crt)")
                            + (e.getCause() instanceof IOException cause && state.equals("08001")
                                    ? " (" + place + ": " + cause.getMessage() + ")"
                                    : ""));
                }
            }
            if (state.matches("28...|3D000") && !keywords.get("host", "").isEmpty()) {
                break;
            }
        }
        throw new SQLException(String.join("; ", reasons) + tls.advice(), state);
    }

    private static Connection open(Keywords keywords, Endpoint endpoint, Tls tls, String mode) throws SQLException {
        Properties properties = new Properties();
        properties.setProperty("ApplicationName", keywords.get("application_name", "GeoAdjust"));
        properties.setProperty(
                "tcpKeepAlive", Boolean.toString(keywords.get("keepalives", "1").equals("1")));
        properties.setProperty("loginTimeout", keywords.get("connect_timeout", "60"));
        // From the first execution on, numbers then travel in binary, exactly.
        properties.setProperty("prepareThreshold", "-1");
        properties.setProperty("user", keywords.user());
        String password = keywords.get("password", "");
        properties.setProperty("password", password.isEmpty() ? PasswordFile.find(keywords, endpoint) : password);
        PASSED_ON.forEach((keyword, name) -> {
            if (!keywords.get(keyword, "").isEmpty()) {
                properties.setProperty(name, keywords.get(keyword, ""));
            }
        });
        properties.setProperty("sslmode", mode);
        if (!mode.equals("disable")) {
            tls.addFiles(properties);
        }
        String host = endpoint.host().contains(":") ? "[" + endpoint.host() + "]" : endpoint.host();
        if (endpoint.isSocket()) {
            properties.setProperty("socketFactory", LocalSocketFactory.class.getName());
            properties.setProperty("socketFactoryArg", endpoint.socket().toString());
            host = "localhost";
        }
        String url = "jdbc:postgresql://" + host + ":" + endpoint.port() + "/"
                + URLEncoder.encode(keywords.database(), StandardCharsets.UTF_8);
        return new Driver().connect(url, properties);
    }

    private static Connection suitable(Connection connection, String wanted) throws SQLException {
        try {
            if (SESSIONS.containsKey(wanted)
                    && Sql.rows(connection, "SELECT 1 WHERE " + SESSIONS.get(wanted))
                            .isEmpty()) {
                throw new SQLException("The server is not " + wanted + ", as target_session_attrs demands");
            }
            return connection;
        } catch (SQLException e) {
            throw Sql.abandon(connection, e);
        }
    }
}
