package org.geoadjust.formats.internal.postgis;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.geoadjust.formats.internal.sql.Sql;
import org.postgresql.Driver;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;

/** Connections to PostgreSQL. The only class that names the driver, which is loaded only when it is used. */
final class Server {
    private Server() {}

    /** In a transaction, with PostGIS on the search path wherever it is installed. */
    static Connection connect(Address address) throws SQLException {
        Properties properties = new Properties();
        properties.setProperty("ApplicationName", "GeoAdjust");
        properties.setProperty("tcpKeepAlive", "true");
        properties.setProperty("loginTimeout", "60");
        // From the first execution on, numbers then travel in binary, exactly.
        properties.setProperty("prepareThreshold", "-1");
        properties.putAll(address.properties());
        String host = address.host().startsWith("/") ? "localhost" : address.host();
        String url = "jdbc:postgresql://" + host + ":" + address.port() + "/"
                + URLEncoder.encode(address.database(), StandardCharsets.UTF_8);
        if (!address.port().matches("\\d{1,5}") || Integer.parseInt(address.port()) > 0xFFFF) {
            throw new SQLException(address.port() + " is not a port");
        }
        Connection connection = new Driver().connect(url, properties);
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
}
