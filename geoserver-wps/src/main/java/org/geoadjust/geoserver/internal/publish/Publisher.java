package org.geoadjust.geoserver.internal.publish;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Progress.Stage;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.geoserver.internal.adapter.StoreDatabase;
import org.geoadjust.geoserver.internal.adapter.Workspace;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.process.internal.feature.StoreUpdate;
import org.geoadjust.process.internal.feature.Transactions;
import org.geoadjust.process.internal.publish.Cartographer;
import org.geoadjust.process.internal.publish.Extent;
import org.geoadjust.process.internal.publish.Publication;
import org.geoadjust.process.internal.publish.RunRecord;
import org.geotools.api.data.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Puts a result into a store and onto the map. The tables change in one transaction, and each run makes whatever the
 * catalog lacks, so that publishing again mends any earlier failure.
 */
record Publisher(Workspace workspace, Publication publication) {
    private static final Logger LOG = Logger.getLogger(Publisher.class.getName());

    /** Results share styles, and GeoServer's catalog is not made for two writers. No row is written under this lock. */
    private static final Object CATALOG = new Object();

    /** One part of the writing, which reports as its share of the whole. */
    private record Share(Progress whole, double start, double size) implements Progress {
        @Override
        public void at(Stage stage, double fraction) {
            whole.at(Stage.WRITE, start + fraction * size);
        }

        @Override
        public boolean cancelled() {
            return whole.cancelled();
        }
    }

    /** Refuses, before the work is done, a name that is in use. Whether an optional layer is made is not known yet. */
    void check() throws IOException {
        Transactions.commit(transaction -> {
            try {
                refuseForeign(tables(transaction), publication.possible().subList(0, 1));
            } catch (SQLException e) {
                throw new IOException(e);
            }
        });
    }

    /**
     * Returns the run as it was recorded, with warnings of what the store lost.
     *
     * @param update the write-back, if there is one
     */
    @SuppressWarnings("try")
    RunRecord publish(RunRecord run, Settings settings, @Nullable StoreUpdate update, Progress progress)
            throws IOException {
        List<Layer<?>> layers = run.outcome().layers();
        progress.enter(Progress.Stage.WRITE);
        Extent extent = Extent.of(layers);
        // A GeoPackage takes one writer at a time, so outside PostGIS all the results of a store take turns.
        String shared = workspace.database().isPostgis()
                ? publication.qualified(publication.name())
                : "store " + workspace.storeName();
        try (Turn turn = new Turn(shared, progress)) {
            AtomicReference<@Nullable RunRecord> written = new AtomicReference<>();
            try {
                Transactions.commit(transaction -> written.set(write(transaction, run, update, progress)));
            } catch (IOException | RuntimeException e) {
                if (written.get() == null) {
                    throw e;
                }
                throw failure(e, "The database did not confirm the result, so it may or may not be stored.");
            }
            try {
                synchronized (CATALOG) {
                    layers.forEach(layer -> workspace.putLayer(publication, layer.name(), extent));
                    new Cartographer(publication, workspace.maps(publication), layers).draw(settings, extent);
                }
                publication
                        .possible()
                        .forEach(layer -> Workspace.dropTiles(publication.qualified(publication.layer(layer))));
                Workspace.dropTiles(publication.qualified(publication.name()));
            } catch (RuntimeException e) {
                throw failure(
                        e,
                        "The result is in the tables " + publication.layer("*")
                                + (update == null ? "" : " and the stations are updated")
                                + ", but GeoServer could not publish all of it.");
            }
            return Objects.requireNonNull(written.get());
        }
    }

    private static GeoAdjustException failure(Exception cause, String message) {
        LOG.log(Level.WARNING, message, cause);
        return Faults.of(message + " The server's log has the reason. Publishing again mends it.");
    }

    private ResultTables tables(Transaction transaction) throws SQLException, IOException {
        StoreDatabase database = workspace.database();
        return database.isPostgis()
                ? new PostgisTables(
                        database.connection(transaction), database.schema().orElse(null), publication)
                : new StoreTables(database, transaction, publication);
    }

    private RunRecord write(Transaction transaction, RunRecord run, @Nullable StoreUpdate update, Progress progress)
            throws IOException {
        try {
            ResultTables tables = tables(transaction);
            tables.lock();
            refuseForeign(
                    tables, run.outcome().layers().stream().map(Layer::name).toList());
            try {
                RunRecord warned = run.concluded(tables.prepare(run));
                fill(tables, transaction, warned, update, progress);
                return warned;
            } catch (IOException | RuntimeException e) {
                transaction.rollback();
                tables.discard();
                throw e;
            }
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }

    private void fill(
            ResultTables tables,
            Transaction transaction,
            RunRecord run,
            @Nullable StoreUpdate update,
            Progress progress)
            throws SQLException, IOException {
        List<Layer<?>> layers = run.outcome().layers();
        List<String> made = layers.stream().map(Layer::name).toList();
        // Updating a station takes about as long as loading ten rows.
        double updating = update == null ? 0 : 10.0 * update.size();
        double total = 1
                + updating
                + layers.stream().mapToLong(layer -> layer.rows().size()).sum();
        double done = 0;
        List<String> stale = new ArrayList<>();
        for (String layer : publication.possible()) {
            if (!made.contains(layer) && tables.exists(layer) && isOurs(tables, layer)) {
                stale.add(layer);
            }
        }
        for (String layer : stale) {
            tables.empty(layer);
        }
        for (Layer<?> layer : layers) {
            tables.write(layer, new Share(progress, done / total, layer.rows().size() / total));
            done += layer.rows().size();
        }
        tables.record(run);
        if (update != null) {
            update.write(transaction, new Share(progress, done / total, updating / total));
        }
        progress.checkCancelled();
    }

    private void refuseForeign(ResultTables tables, List<String> layers) throws SQLException, IOException {
        String earlier = tables.command().orElse(tables.isLeftByTheFirstRelease("points") ? "adjust" : null);
        if (earlier != null && !earlier.equals(publication.command().name())) {
            throw publication.taken("result of " + earlier, publication.name());
        }
        for (String layer : layers) {
            Workspace.Use use = workspace.use(publication.layer(layer));
            if (use == Workspace.Use.OTHER
                    || ((use != Workspace.Use.NONE || tables.exists(layer)) && !isOurs(tables, layer))) {
                throw publication.taken("table or layer", publication.layer(layer));
            }
        }
        if (workspace.hasForeignGroup(publication.name())) {
            throw publication.taken("layer or group", publication.name());
        }
    }

    private boolean isOurs(ResultTables tables, String layer) throws SQLException, IOException {
        Workspace.Use use = workspace.use(publication.layer(layer));
        return tables.isOurs(layer)
                || use == Workspace.Use.OURS
                || (use == Workspace.Use.NONE && tables.isLeftByTheFirstRelease(layer));
    }
}
