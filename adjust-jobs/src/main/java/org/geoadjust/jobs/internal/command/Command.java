package org.geoadjust.jobs.internal.command;

import java.util.List;
import org.geoadjust.core.internal.option.Option;

/** One thing that GeoAdjust does. The command line and the processes are both made from these. */
public interface Command {
    /** A layer that it may give. */
    record Output(String name, String help) {}

    /** On the command line, such as {@code adjust}. */
    String name();

    /** In the {@code adjust} namespace, such as {@code Network}. */
    String processName();

    /** A sentence or two. */
    String description();

    List<Input> inputs();

    List<Option<?>> options();

    /** The main one first. */
    List<Output> outputs();

    /** @throws org.geoadjust.core.GeoAdjustException if the job is refused or cannot be finished */
    Outcome run(Job job);
}
