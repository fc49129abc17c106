package org.geoadjust.process.internal.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.OptionNames;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.command.Rewording;
import org.geoadjust.process.internal.feature.LayerFeatures;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;

/** A {@link Command} from feature collections to feature collections. */
record CommandProcess(Command command) implements AdjustProcess {
    @Override
    public String name() {
        return command.processName();
    }

    @Override
    public String description() {
        return command.description();
    }

    @Override
    public Map<String, Parameter<?>> inputs() {
        return new Parameters()
                .inputs(command.inputs(), SimpleFeatureCollection.class)
                .options(options())
                .map();
    }

    private List<Option<?>> options() {
        return Rows.joined(command.options(), List.of(OptionNames.OPTION));
    }

    @Override
    public Map<String, Parameter<?>> outputs() {
        Parameters outputs = new Parameters();
        command.outputs().forEach(output -> outputs.add(output.name(), SimpleFeatureCollection.class, output.help()));
        return TextOutputs.declare(outputs)
                .add("report", String.class, "The report, as one HTML page; empty for a process that makes none.")
                .add("crs", String.class, "The CRS of the layers, as an EPSG code or WKT; empty for a local system.")
                .outputs();
    }

    @Override
    public Map<String, Object> run(Arguments arguments, Admission admission) {
        InputGuard guard = InputGuard.installed();
        Settings settings = arguments.settings(options());
        Job job =
                admission.job(new Job(arguments.tables(command.inputs(), guard::key), settings, List.of(), admission));
        Outcome outcome = Rewording.of(guard.run(command, job, arguments), settings, OptionNames.PARAMETER);
        Map<String, Object> outputs = new LinkedHashMap<>();
        command.outputs().forEach(output -> outputs.put(output.name(), LayerFeatures.empty(output.name())));
        outcome.layers().forEach(layer -> outputs.put(layer.name(), new LayerFeatures<>(layer)));
        TextOutputs.fill(outputs, outcome);
        outputs.put("report", outcome.html());
        outputs.put("crs", Objects.toString(outcome.summary().get("crs"), ""));
        return outputs;
    }
}
