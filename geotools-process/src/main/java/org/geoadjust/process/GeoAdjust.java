package org.geoadjust.process;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.OptionNames;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.command.Rewording;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.registry.Commands;
import org.geoadjust.process.internal.feature.FeatureKey;
import org.geoadjust.process.internal.spi.Arguments;
import org.geoadjust.process.internal.spi.ListenerProgress;
import org.geoadjust.process.internal.spi.Parameters;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.NullProgressListener;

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
        return run(command, parameters, new NullProgressListener());
    }

    /**
     * Runs any command, and tells a listener how far it is.
     *
     * @param command its name on the command line
     * @param parameters its layers and options, as its process takes them
     * @param listener is told the stage and a percentage, perhaps by another thread, and may cancel the job
     * @return what the job gave
     * @throws GeoAdjustException if the job is refused, cannot be solved or is cancelled
     */
    public static Result run(String command, Map<String, ?> parameters, ProgressListener listener) {
        try {
            listener.started();
            Result result = run(Commands.named(command), new Arguments(parameters), new ListenerProgress(listener));
            listener.complete();
            return result;
        } catch (GeoAdjustException e) {
            throw OptionNames.PARAMETER.reword(e);
        }
    }

    private static Result run(Command command, Arguments arguments, Progress progress) {
        arguments.only(new Parameters()
                .inputs(command.inputs(), SimpleFeatureCollection.class)
                .options(command.options())
                .map()
                .keySet());
        Settings settings = InputOptions.allowingPaths(arguments.settings(command.options()));
        Outcome outcome = command.run(new Job(
                arguments.tables(command.inputs(), features -> FeatureKey.NONE), settings, List.of(), progress));
        return new Result(Rewording.of(outcome, settings, OptionNames.PARAMETER), settings);
    }
}
