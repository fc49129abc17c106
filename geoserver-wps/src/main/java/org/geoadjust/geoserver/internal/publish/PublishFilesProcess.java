package org.geoadjust.geoserver.internal.publish;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.option.Settings;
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
                .add(StoreAccess.STORE, String.class, "The database store that takes the result, as workspace:store.")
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

    @Override
    public Map<String, Object> run(Arguments arguments, Admission admission) {
        return StoreAccess.guarded(
                name(), "The store refused the result", admission, () -> publish(arguments, admission));
    }

    private Map<String, Object> publish(Arguments arguments, Admission admission) throws IOException {
        Command command = AnyCommand.chosen(arguments);
        StoreAccess.StoreName store = StoreAccess.named(arguments);
        SecuredCatalog catalog = new SecuredCatalog();
        Settings named = arguments.settings(List.of(Publication.NAME));
        Publication publication = Publication.of(store.workspace(), command, named, false);
        Publisher publisher = new Publisher(catalog.administer(store.workspace(), store.store()), publication);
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
