package org.geoadjust.process.internal.spi;

import java.util.Map;
import java.util.ServiceLoader;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.process.internal.feature.FeatureKey;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Runs a job on feature collections. A server whose readers may have damaged them installs one that checks first. */
public interface InputGuard {
    Outcome run(Command command, Job job, Arguments arguments);

    /** Removes, before any value is read, the inputs that a client sent without meaning to. */
    default void tidy(Map<String, ?> inputs) {}

    /** The key of the table behind the features, which only a server knows. */
    default FeatureKey key(SimpleFeatureCollection features) {
        return FeatureKey.NONE;
    }

    static InputGuard installed() {
        return ServiceLoader.load(InputGuard.class, InputGuard.class.getClassLoader())
                .findFirst()
                .orElse((command, job, arguments) -> command.run(job));
    }
}
