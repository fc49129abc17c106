package org.geoadjust.jobs.internal.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.table.Table;

/**
 * One call of a command. The caller closes the tables.
 *
 * @param tables by the name of their {@link Input}
 * @param warnings what the readers of the sources had to say
 */
public record Job(Map<String, List<Table>> tables, Settings settings, List<Problem> warnings, Progress progress) {
    public List<Table> tables(Input input) {
        return tables.getOrDefault(input.name(), List.of());
    }

    /**
     * This job with the tables of one input standing in for those of another. So a command that has two sets of
     * observations reads a network from each.
     */
    public Job taking(Input source, Input role) {
        Map<String, List<Table>> recast = new LinkedHashMap<>(tables);
        recast.put(role.name(), tables(source));
        return new Job(recast, settings, warnings, progress);
    }
}
