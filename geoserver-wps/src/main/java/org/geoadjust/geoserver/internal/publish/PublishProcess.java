package org.geoadjust.geoserver.internal.publish;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.OptionNames;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.StationUpdates;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.geoserver.internal.adapter.SecuredCatalog;
import org.geoadjust.geoserver.internal.adapter.Workspace;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.command.Rewording;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.jobs.internal.update.UpdateRule;
import org.geoadjust.process.internal.feature.FeatureTable;
import org.geoadjust.process.internal.feature.StoreUpdate;
import org.geoadjust.process.internal.publish.Publication;
import org.geoadjust.process.internal.publish.RunRecord;
import org.geoadjust.process.internal.spi.AdjustProcess;
import org.geoadjust.process.internal.spi.Admission;
import org.geoadjust.process.internal.spi.AnyCommand;
import org.geoadjust.process.internal.spi.Arguments;
import org.geoadjust.process.internal.spi.Parameters;
import org.geoadjust.process.internal.spi.TextOutputs;
import org.geotools.api.data.Parameter;
import org.geotools.api.data.SimpleFeatureStore;

/** Runs a command on layers of the catalog, writes the result into a store, and publishes it. */
public final class PublishProcess implements AdjustProcess {
    private static final List<Option<?>> OWN = Rows.joined(List.of(Publication.NAME), StationUpdates.OPTIONS);

    @Override
    public String name() {
        return "Publish";
    }

    @Override
    public String description() {
        return "Adjusts layers of this server, or runs another command on them, writes the result into a database store"
                + " in one transaction, and publishes it with styles and a layer group. A second run replaces the"
                + " result. For administrators of the store's workspace.";
    }

    @Override
    public Map<String, Parameter<?>> inputs() {
        List<Input> layers = AnyCommand.inputs().stream()
                .map(input -> new Input(
                        input.name(), false, input.repeatable(), input.help() + " Name it as workspace:layer."))
                .toList();
        return AnyCommand.declare(new Parameters()
                        .inputs(layers, String.class)
                        .add(StoreAccess.STORE, String.class, "The store that takes the result, as workspace:store."))
                .options(OWN)
                .options(AnyCommand.options())
                .map();
    }

    @Override
    public Map<String, Parameter<?>> outputs() {
        return TextOutputs.declare(new Parameters()
                        .add("group", String.class, "The layer group, as workspace:name; empty if nothing is drawn.")
                        .add("layers", String.class, "The published layers, separated by commas."))
                .add("report", String.class, "The report, as one HTML page; empty for a command that makes none.")
                .outputs();
    }

    @Override
    public Map<String, Object> run(Arguments arguments, Admission admission) {
        return StoreAccess.guarded(
                name(),
                "A layer could not be read, or the store refused the result",
                admission,
                () -> publish(arguments, admission));
    }

    private static Map<String, Object> publish(Arguments arguments, Admission admission) throws IOException {
        Command command = AnyCommand.chosen(arguments);
        Settings settings = arguments.settings(Rows.joined(OWN, command.options()));
        StoreAccess.StoreName store = StoreAccess.named(arguments);
        SecuredCatalog catalog = new SecuredCatalog();
        Publication publication = Publication.of(store.workspace(), command, settings, StationUpdates.wanted(settings));
        Publisher publisher = new Publisher(catalog.administer(store.workspace(), store.store()), publication);
        publisher.check();
        Map<String, List<String>> sources = sources(command, arguments);
        refuseReplacing(sources, catalog, publication);
        String stations = String.join("", names(Input.STATIONS.name(), arguments));
        SimpleFeatureStore written = StationUpdates.wanted(settings) ? catalog.write(stations) : null;

        Job job = admission.job(new Job(tables(catalog, sources), settings, List.of(), admission));
        Outcome outcome = command.run(job);
        String objection = written == null ? null : UpdateRule.objection(outcome, settings);
        StoreUpdate update = null;
        String refusal = stations + " was not updated, because " + objection + ".";
        if (objection != null) {
            outcome = outcome.concluded(List.of(refusal));
        } else if (written != null) {
            Layer<?> points = outcome.layer("points");
            update = new StoreUpdate(written, catalog.layer(stations).key(), points, settings);
            List<String> moved =
                    UpdateRule.movedControl(points, job.tables(Input.STATIONS).get(0), settings);
            outcome = outcome.concluded(Rows.joined(moved, List.of(UpdateRule.announcement(stations, outcome))));
        }
        outcome = Rewording.of(outcome, settings, OptionNames.PARAMETER);
        RunRecord run = publisher.publish(
                RunRecord.of(catalog.caller(), command, sources, settings, outcome), settings, update, admission);
        if (objection != null) {
            throw Faults.of(refusal + " The result is published as " + publication.qualified(publication.name()) + ".");
        }
        if (update != null) {
            Workspace.dropTiles(stations);
        }
        return outputs(publication, run);
    }

    static Map<String, Object> outputs(Publication publication, RunRecord run) {
        List<Layer<?>> layers = run.outcome().layers();
        boolean drawn = layers.stream().anyMatch(layer -> layer.shape() != Shape.NONE);
        Map<String, Object> outputs = new LinkedHashMap<>();
        outputs.put("group", drawn ? publication.qualified(publication.name()) : "");
        outputs.put(
                "layers",
                layers.stream()
                        .map(layer -> publication.qualified(publication.layer(layer.name())))
                        .collect(Collectors.joining(",")));
        TextOutputs.fill(outputs, run.outcome());
        outputs.put("report", run.report());
        return outputs;
    }

    /** The parcels of an earlier result are good input, but not for the run that replaces them. */
    private static void refuseReplacing(
            Map<String, List<String>> sources, SecuredCatalog catalog, Publication publication) {
        for (Input input : List.of(Input.PARCELS, Input.CARRY)) {
            for (String source : sources.getOrDefault(input.name(), List.of())) {
                String table = catalog.layer(source).table();
                if (publication.possible().stream().map(publication::layer).anyMatch(table::equals)) {
                    throw Faults.of(
                            source
                                    + " is an input, and has the name of a table that this run would replace. Give --name another value.");
                }
            }
        }
    }

    private static List<String> names(String input, Arguments arguments) {
        return arguments.all(input).stream()
                .map(name -> name.toString().strip())
                .toList();
    }

    private static Map<String, List<String>> sources(Command command, Arguments arguments) {
        Map<String, List<String>> sources = new LinkedHashMap<>();
        for (Input input : command.inputs()) {
            List<String> names = names(input.name(), arguments);
            if (names.isEmpty() && input.required()) {
                throw Arguments.usage(input.name() + " is missing. Name a layer as workspace:layer.");
            }
            if (names.size() > 1 && !input.repeatable()) {
                throw Arguments.usage(input.name() + " takes exactly one name.");
            }
            sources.put(input.name(), names);
        }
        return sources;
    }

    private static Map<String, List<Table>> tables(SecuredCatalog catalog, Map<String, List<String>> sources)
            throws IOException {
        Map<String, List<Table>> tables = new LinkedHashMap<>();
        for (Map.Entry<String, List<String>> input : sources.entrySet()) {
            List<Table> opened = new ArrayList<>();
            for (String layer : input.getValue()) {
                opened.add(new FeatureTable(
                        layer,
                        catalog.read(layer).getFeatures(),
                        catalog.layer(layer).key()));
            }
            tables.put(input.getKey(), opened);
        }
        return tables;
    }
}
