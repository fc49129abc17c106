package org.geoadjust.process.internal.spi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.option.OptionNames;
import org.geotools.api.data.Parameter;
import org.geotools.api.util.ProgressListener;
import org.geotools.process.Process;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;

/** A process of the {@code adjust} namespace. It keeps no state, so one instance serves all calls. */
public interface AdjustProcess extends Process {
    /** Such as {@code Network}. */
    String name();

    String description();

    Map<String, Parameter<?>> inputs();

    /** The main one first: GeoServer gives the first to any caller who asks for raw output. */
    Map<String, Parameter<?>> outputs();

    /** Fills every output. */
    Map<String, Object> run(Arguments arguments, Admission admission) throws IOException;

    /** GeoServer appends the messages of all causes to what the client sees, so a refusal carries none. */
    @Override
    default Map<String, Object> execute(Map<String, Object> input, @Nullable ProgressListener listener) {
        OptionNames names = OptionNames.PARAMETER;
        try (Admission admission = new Admission(listener)) {
            InputGuard.installed().tidy(input);
            Arguments arguments = new Arguments(input).only(inputs().keySet());
            names = arguments
                    .settings(List.of(OptionNames.OPTION))
                    .find(OptionNames.OPTION)
                    .orElse(names);
            return run(arguments, admission);
        } catch (GeoAdjustException e) {
            throw new ProcessException(names.reword(String.valueOf(e.getMessage())));
        } catch (IOException | UncheckedIOException e) {
            throw new ProcessException("A layer could not be read or written, and nothing was changed.", e);
        } catch (OutOfMemoryError e) {
            throw new ProcessException("The server has too little memory for this job. Adjust the network in parts, or"
                    + " ask its administrator for a larger heap.");
        }
    }
}
