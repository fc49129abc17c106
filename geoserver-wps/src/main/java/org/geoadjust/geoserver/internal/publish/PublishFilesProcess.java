package org.geoadjust.geoserver.internal.publish;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.geoserver.internal.adapter.SecuredCatalog;
import org.geoadjust.geoserver.internal.files.FilesProcess;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.process.internal.publish.Publication;
import org.geoadjust.process.internal.publish.RunRecord;
import org.geoadjust.process.internal.spi.AdjustProcess;
import org.geoadjust.process.internal.spi.Admission;
import org.geoadjust.process.internal.spi.AnyCommand;
import org.geoadjust.process.internal.spi.Arguments;
import org.geoadjust.process.internal.spi.Parameters;
import org.geoadjust.process.internal.spi.TextOutputs;
import org.geotools.api.data.Parameter;

/** Publishes as {@link PublishProcess} does, from documents that the caller sends: layers that the server does not have. */
public record PublishFilesProcess(FilesProcess files) implements AdjustProcess {
    private static final Logger LOG = Logger.getLogger(PublishFilesProcess.class.getName());
    private static final String STORE = "store";

    @Override
    public String name() {
        return "PublishFiles";
    }

    @Override
    public String description() {
        return "Runs any command on the documents of adjust:Files, and publishes the result as adjust:Publish does."
                + " For administrators of the store's workspace.";
    }

    @Override
    public Map<String, Parameter<?>> inputs() {
        Map<String, Parameter<?>> inputs = new LinkedHashMap<>(files.inputs());
        inputs.remove("format");
        inputs.putAll(new Parameters()
                .add(STORE, String.class, "The database store that takes the result, as workspace:store.")
                .options(List.of(Publication.NAME))
                .map());
        return inputs;
    }

    @Override
    public Map<String, Parameter<?>> outputs() {
        return TextOutputs.declare(new Parameters()
                        .add("group", String.class, "The layer group, as workspace:name; empty if nothing is drawn."))
                .outputs();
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
            LOG.log(Level.WARNING, "adjust:PublishFiles failed", e);
            throw Faults.of("The store refused the result, so nothing was changed. The server's log has the reason.");
        }
    }

    private Map<String, Object> publish(Arguments arguments, Admission admission) throws IOException {
        Command command = AnyCommand.chosen(arguments);
        List<Object> stores = arguments.all(STORE);
        String[] store = (stores.size() == 1 ? stores.get(0).toString().strip() : "").split(":", -1);
        if (store.length != 2) {
            throw Arguments.usage("store takes the name of a store of this server, as workspace:store.");
        }
        SecuredCatalog catalog = new SecuredCatalog();
        Settings named = arguments.settings(List.of(Publication.NAME));
        Publication publication = Publication.of(store[0], command, named, false);
        Publisher publisher = new Publisher(catalog.administer(store[0], store[1]), publication);
        publisher.check();
        return files.run(command, arguments, admission, (outcome, settings) -> {
            RunRecord run = publisher.publish(
                    RunRecord.of(catalog.caller(), command, Map.of(), settings, outcome), settings, null, admission);
            Map<String, Object> outputs = new LinkedHashMap<>(PublishProcess.outputs(publication, run));
            outputs.keySet().retainAll(outputs().keySet());
            return outputs;
        });
    }
}
