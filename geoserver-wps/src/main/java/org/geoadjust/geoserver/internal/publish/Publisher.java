package org.geoadjust.geoserver.internal.publish;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.geoserver.internal.adapter.Workspace;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.process.internal.feature.StoreUpdate;
import org.geoadjust.process.internal.feature.Transactions;
import org.geoadjust.process.internal.publish.Extent;
import org.geoadjust.process.internal.publish.Publication;
import org.geoadjust.sld.internal.Styles;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.filter.Filter;

/** Puts a result into a store and onto the map. Tables, layers and group stay in place from run to run. */
final class Publisher {
    private static final Logger LOG = Logger.getLogger(Publisher.class.getName());
    private static final String SCALED_ELLIPSES = "scaled-ellipses";

    /** Two runs under one name would each keep the other's rows. */
    private static final Object ONE_AT_A_TIME = new Object();

    private final Workspace workspace;
    private final Publication publication;
    private final DataStore database;
    private final List<String> possible;

    /** @param possible every layer that a result may have */
    Publisher(Workspace workspace, Publication publication, List<String> possible) {
        this.workspace = workspace;
        this.publication = publication;
        this.possible = possible.stream().map(publication::layer).toList();
        database = workspace.database();
    }

    /** @throws GeoAdjustException if one of our names is in use for something that we did not publish */
    void refuseForeign() throws IOException {
        List<String> tables = List.of(database.getTypeNames());
        for (String name : possible) {
            if ((tables.contains(name) || workspace.hasLayer(name)) && !workspace.isOurLayer(name)) {
                throw publication.taken("table or layer", name);
            }
        }
        if (workspace.hasForeignGroup(publication.name())) {
            throw publication.taken("layer or group", publication.name());
        }
    }

    /** Returns the qualified names of the layers. */
    List<String> publish(List<Layer<?>> layers, List<StoreUpdate> updates, Progress progress) throws IOException {
        List<ResultTable> tables = layers.stream()
                .map(layer -> new ResultTable(publication.layer(layer.name()), layer))
                .toList();
        synchronized (ONE_AT_A_TIME) {
            refuseForeign();
            write(tables, updates, progress);
            try {
                catalogue(tables, layers);
            } catch (IOException | RuntimeException e) {
                LOG.log(Level.WARNING, "The catalog refused a result", e);
                throw Faults.of("The result is in the tables " + publication.layer("*") + ", but GeoServer could not"
                        + " publish all of it. The server's log has the reason.");
            }
        }
        return tables.stream().map(table -> publication.qualified(table.name())).toList();
    }

    /** GeoTools makes tables outside any transaction, so those of a run that fails are dropped again. */
    private void write(List<ResultTable> tables, List<StoreUpdate> updates, Progress progress) throws IOException {
        progress.enter(Progress.Stage.WRITE);
        List<String> earlier = Arrays.stream(database.getTypeNames())
                .filter(possible::contains)
                .toList();
        List<String> made = new ArrayList<>();
        try {
            for (ResultTable table : tables) {
                if (earlier.contains(table.name())) {
                    table.refuseMisfit(database.getSchema(table.name()));
                } else {
                    database.createSchema(table.type());
                    made.add(table.name());
                }
            }
            Transactions.commit(transaction -> {
                for (String name : earlier) {
                    store(name, transaction).removeFeatures(Filter.INCLUDE);
                }
                for (ResultTable table : tables) {
                    table.fill(store(table.name(), transaction), progress);
                }
                for (StoreUpdate update : updates) {
                    update.write(transaction);
                }
                progress.checkCancelled();
            });
        } catch (IOException | RuntimeException e) {
            for (String name : made) {
                database.removeSchema(name);
            }
            throw e;
        }
    }

    private SimpleFeatureStore store(String table, Transaction transaction) throws IOException {
        if (!(database.getFeatureSource(table) instanceof SimpleFeatureStore store)) {
            throw Faults.of("The table " + table + " is read-only, so nothing was changed.");
        }
        store.setTransaction(transaction);
        return store;
    }

    private void catalogue(List<ResultTable> tables, List<Layer<?>> layers) throws IOException {
        Extent extent = Extent.of(layers);
        for (ResultTable table : tables) {
            if (workspace.isOurLayer(table.name())) {
                workspace.refreshLayer(table.name(), extent.envelope());
            } else {
                workspace.addLayer(
                        table.name(),
                        extent.srs(),
                        extent.envelope(),
                        styles(table.layer().name()));
            }
        }
        workspace.putGroup(
                publication.name(),
                Publication.drawn(layers).stream().map(publication::layer).toList());
    }

    private List<String> styles(String layer) {
        List<String> names = new ArrayList<>();
        for (String style : layer.equals("points") ? List.of(layer, SCALED_ELLIPSES) : List.of(layer)) {
            Styles.forLayer(style).ifPresent(sld -> {
                workspace.addStyle(Publication.style(style), sld);
                names.add(Publication.style(style));
            });
        }
        return names;
    }
}
