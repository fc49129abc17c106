package org.geoadjust.geoserver.internal.publish;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.FormatOptions;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.geoserver.internal.adapter.SecuredCatalog;
import org.geoadjust.geoserver.internal.adapter.Workspace;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.registry.Commands;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.process.internal.feature.FeatureTable;
import org.geoadjust.process.internal.feature.StoreUpdate;
import org.geoadjust.process.internal.publish.Publication;
import org.geoadjust.process.internal.spi.AdjustProcess;
import org.geoadjust.process.internal.spi.Admission;
import org.geoadjust.process.internal.spi.Arguments;
import org.geoadjust.process.internal.spi.Parameters;
import org.geoadjust.process.internal.spi.TextOutputs;
import org.geotools.api.data.Parameter;
import org.geotools.api.data.SimpleFeatureStore;

/** Adjusts layers of the catalog, writes the result into a store, and publishes it. */
public final class PublishProcess implements AdjustProcess {
    private static final Logger LOG = Logger.getLogger(PublishProcess.class.getName());
    private static final Command ADJUST = Commands.named("adjust");
    private static final String STORE = "store";
    private static final List<Option<?>> OPTIONS =
            Rows.joined(List.of(Publication.NAME, FormatOptions.UPDATE_STATIONS), ADJUST.options());

    @Override
    public String name() {
        return "Publish";
    }

    @Override
    public String description() {
        return "Adjusts layers of this server, writes the result into a PostGIS store in one transaction, and publishes"
                + " it with styles and a layer group. A second run replaces the result. For administrators of the"
                + " store's workspace.";
    }

    @Override
    public Map<String, Parameter<?>> inputs() {
        List<Input> layers = ADJUST.inputs().stream()
                .map(input -> new Input(
                        input.name(),
                        input.required(),
                        input.repeatable(),
                        input.help() + " Name it as workspace:layer."))
                .toList();
        return new Parameters()
                .inputs(layers, String.class)
                .add(STORE, String.class, "The store that takes the result, as workspace:store.")
                .options(OPTIONS)
                .map();
    }

    @Override
    public Map<String, Parameter<?>> outputs() {
        return TextOutputs.declare(new Parameters()
                        .add("group", String.class, "The layer group, as workspace:name.")
                        .add("layers", String.class, "The published layers, separated by commas."))
                .add("report", String.class, "The report, as one HTML page.")
                .map();
    }

    /** What a store throws may name its host, tables and SQL, which are for the log and not for a caller. */
    @Override
    public Map<String, Object> run(Arguments arguments, Admission admission) {
        try {
            return publish(arguments, admission);
        } catch (GeoAdjustException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            admission.checkCancelled();
            LOG.log(Level.WARNING, "adjust:Publish failed", e);
            throw Faults.of("A layer could not be read, or the store refused the result, so nothing was changed. The"
                    + " server's log has the reason.");
        }
    }

    private static Map<String, Object> publish(Arguments arguments, Admission admission) throws IOException {
        Settings settings = arguments.settings(OPTIONS);
        String[] store = only(STORE, arguments).split(":", -1);
        if (store.length != 2) {
            throw Arguments.usage("store takes the name of a store of this server, as workspace:store.");
        }
        SecuredCatalog catalog = new SecuredCatalog();
        Publication publication = new Publication(store[0], settings.get(Publication.NAME));
        Publisher publisher = new Publisher(
                catalog.administer(store[0], store[1]),
                publication,
                ADJUST.outputs().stream().map(Command.Output::name).toList());
        publisher.refuseForeign();
        String stationLayer = only(Input.STATIONS.name(), arguments);
        SimpleFeatureStore stations = settings.get(FormatOptions.UPDATE_STATIONS) ? catalog.write(stationLayer) : null;

        Outcome outcome =
                ADJUST.run(admission.job(new Job(tables(catalog, arguments), settings, List.of(), admission)));
        String report = outcome.html();
        List<StoreUpdate> updates =
                stations == null ? List.of() : List.of(new StoreUpdate(stations, outcome.layer("points"), settings));
        List<String> layers = publisher.publish(outcome.layers(), updates, admission);
        if (stations != null) {
            Workspace.dropTiles(stationLayer);
        }

        Map<String, Object> outputs = new LinkedHashMap<>();
        outputs.put("group", publication.qualified(publication.name()));
        outputs.put("layers", String.join(",", layers));
        TextOutputs.fill(outputs, outcome);
        outputs.put("report", report);
        return outputs;
    }

    private static String only(String name, Arguments arguments) {
        List<Object> values = arguments.all(name);
        if (values.size() != 1) {
            throw Arguments.usage(name + " takes exactly one name.");
        }
        return values.get(0).toString().strip();
    }

    private static Map<String, List<Table>> tables(SecuredCatalog catalog, Arguments arguments) throws IOException {
        Map<String, List<Table>> tables = new LinkedHashMap<>();
        for (Input input : ADJUST.inputs()) {
            List<Table> opened = new ArrayList<>();
            for (Object value : arguments.all(input.name())) {
                String layer = value.toString().strip();
                opened.add(new FeatureTable(layer, catalog.read(layer).getFeatures()));
            }
            tables.put(input.name(), opened);
        }
        return tables;
    }
}
