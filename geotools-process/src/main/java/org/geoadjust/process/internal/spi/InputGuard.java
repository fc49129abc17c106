package org.geoadjust.process.internal.spi;

import java.util.ServiceLoader;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;

/** Runs a job on feature collections. A server whose readers may have damaged them installs one that checks first. */
public interface InputGuard {
    Outcome run(Command command, Job job, Arguments arguments);

    static InputGuard installed() {
        return ServiceLoader.load(InputGuard.class, InputGuard.class.getClassLoader())
                .findFirst()
                .orElse((command, job, arguments) -> command.run(job));
    }
}
