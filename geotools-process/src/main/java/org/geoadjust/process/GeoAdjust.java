package org.geoadjust.process;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.registry.Commands;
import org.geoadjust.process.internal.spi.Arguments;
import org.geoadjust.process.internal.spi.Parameters;
import org.geotools.data.simple.SimpleFeatureCollection;

/** GeoAdjust for Java programs. Calls share no state, and may run at the same time. */
public final class GeoAdjust {
    private GeoAdjust() {}

    /**
     * Adjusts a network.
     *
     * @param options by their names in the process {@code adjust:Network}, such as {@code angleUnit}
     * @throws GeoAdjustException if an option or the input is faulty, or the network cannot be solved
     */
    public static Result adjust(
            SimpleFeatureCollection stations, SimpleFeatureCollection observations, Map<String, ?> options) {
        Map<String, Object> parameters = new HashMap<>(options);
        parameters.put(Input.STATIONS.name(), stations);
        parameters.put(Input.OBSERVATIONS.name(), observations);
        return run("adjust", parameters);
    }

    /**
     * Runs any command, such as {@code design}.
     *
     * @param parameters its layers and options, as its process takes them
     * @throws GeoAdjustException if an option or the input is faulty, or the network cannot be solved
     */
    public static Result run(String command, Map<String, ?> parameters) {
        Command chosen = Commands.named(command);
        Arguments arguments = new Arguments(parameters)
                .only(new Parameters()
                        .inputs(chosen.inputs(), SimpleFeatureCollection.class)
                        .options(chosen.options())
                        .map()
                        .keySet());
        Settings settings = InputOptions.allowingPaths(arguments.settings(chosen.options()));
        return new Result(
                chosen.run(new Job(arguments.tables(chosen.inputs()), settings, List.of(), Progress.NONE)), settings);
    }
}
