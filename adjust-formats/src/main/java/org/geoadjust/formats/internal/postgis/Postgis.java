package org.geoadjust.formats.internal.postgis;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;

/** PostgreSQL as a source and a target. Each change is one transaction, which a lost connection rolls back. */
public final class Postgis {
    private static final String UNCHANGED = " Nothing there was changed.";

    /** The server's code for "cannot alter type of a column used by a view", among others. */
    private static final String NOT_SUPPORTED = "0A000";

    private interface Work {
        void run(Connection connection) throws SQLException, IOException;
    }

    private final Address address;

    public Postgis(String address) {
        this(address, System.getenv());
    }

    public Postgis(String address, Map<String, String> environment) {
        this.address = Address.parse(address, environment);
    }

    /** Every pass over the table sees the same rows. */
    public Table open() {
        Connection connection = connect();
        try {
            Sql.run(connection, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY");
            return new Relation(address, connection).table();
        } catch (SQLException e) {
            throw Sql.abandon(connection, address.fault("cannot be read", e, ""));
        } catch (RuntimeException e) {
            throw Sql.abandon(connection, e);
        }
    }

    public void check(boolean overwrite, List<String> sources) {
        transact(false, connection -> {
            List<String> tables = new ArrayList<>();
            for (String source : sources) {
                if (Address.isOne(source)) {
                    new Postgis(source).addIfIn(identity(connection), tables);
                }
            }
            new ResultSchema(address, connection).prepare(overwrite, tables);
        });
    }

    /** @param settings the text of the options, for the table of runs */
    public void write(Outcome outcome, Map<String, String> settings, boolean overwrite, Progress progress) {
        transact(true, connection -> {
            new ResultSchema(address, connection).write(outcome, settings, overwrite, progress);
            progress.checkCancelled();
        });
    }

    public void checkUpdate() {
        transact(
                false,
                connection -> Sql.run(
                        connection,
                        "LOCK " + new Relation(address, connection).qualified() + " IN ROW EXCLUSIVE MODE"));
    }

    /** Gives the warnings. Without a commit it is a rehearsal, which fails wherever the update would. */
    public List<String> update(Layer<?> points, Settings settings, boolean commit) {
        List<String> warnings = new ArrayList<>();
        transact(
                commit, connection -> warnings.addAll(new RelationUpdate(address, connection).write(points, settings)));
        return warnings;
    }

    private void addIfIn(List<String> database, List<String> tables) {
        transact(false, connection -> {
            if (identity(connection).equals(database)) {
                tables.add(new Relation(address, connection).qualified());
            }
        });
    }

    /** The same for one database under any host name. */
    private static List<String> identity(Connection connection) throws SQLException {
        return Sql.column(connection, "SELECT current_database() || extract(epoch FROM pg_postmaster_start_time())");
    }

    private void transact(boolean commit, Work work) {
        try (Connection connection = connect()) {
            work.run(connection);
            if (commit) {
                commit(connection);
            }
        } catch (SQLException e) {
            throw refusal(e);
        } catch (IOException e) {
            throw refusal(e.getCause() instanceof SQLException cause ? cause : new SQLException(e.getMessage(), e));
        }
    }

    private void commit(Connection connection) {
        try {
            connection.commit();
        } catch (SQLException e) {
            throw address.fault("did not confirm the change", e, " It holds either all of it or none.");
        }
    }

    private GeoAdjustException refusal(SQLException cause) {
        boolean view = NOT_SUPPORTED.equals(cause.getSQLState())
                && String.valueOf(cause.getMessage()).contains("view");
        String advice = " This result has another CRS or geometry type than the last: drop the view, or name another"
                + " schema.";
        return address.fault("cannot be written", cause, UNCHANGED + (view ? advice : ""));
    }

    private Connection connect() {
        if (Postgis.class.getResource("/org/postgresql/Driver.class") == null) {
            throw Faults.of(address.shown() + " needs the PostgreSQL JDBC driver, which is not installed.");
        }
        try {
            return Server.connect(address);
        } catch (SQLException e) {
            throw address.fault("cannot be reached", e, "");
        }
    }
}
