package org.geoadjust.jobs.internal.command;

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
}
