package org.geoadjust.formats.internal.draft;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.Words;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Columns;
import org.geoadjust.jobs.internal.input.FieldMap;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.geoadjust.jobs.internal.input.Row;
import org.geoadjust.jobs.internal.table.Table;

/**
 * The sessions of documents have names that their readers made up. One that a table of the user has too, at one of its
 * stations, would share an orientation or a setup with the table's rows, and so gets another name.
 */
final class MadeUpSessions {
    private MadeUpSessions() {}

    static void keepApart(Draft draft) {
        if (draft.given(Input.OBSERVATIONS).isEmpty()) {
            return;
        }
        Map<String, Set<String>> stations = new HashMap<>();
        draft.eachObservation((source, row) -> {
            if (!row.text(Column.SESSION).isEmpty()) {
                stations.computeIfAbsent(row.text(Column.SESSION), session -> new HashSet<>())
                        .addAll(row.ends());
            }
        });
        if (stations.isEmpty()) {
            return;
        }
        Set<String> taken = new HashSet<>(stations.keySet());
        Map<String, String> renamed = new LinkedHashMap<>();
        for (Table table : draft.given(Input.OBSERVATIONS)) {
            // Faults in the table are left to the ordinary input, which reads it again.
            InputProblems ignored = new InputProblems();
            Columns columns = new Columns(
                    table, Input.OBSERVATIONS, Column.OF_OBSERVATIONS, new FieldMap(draft.settings()), ignored);
            try (Row row = new Row(columns, ignored, draft.progress())) {
                while (columns.has(Column.SESSION) && row.next()) {
                    String session = row.text(Column.SESSION);
                    taken.add(session);
                    Set<String> own = stations.getOrDefault(session, Set.of());
                    if (DraftRow.ENDS.stream().anyMatch(end -> own.contains(row.text(end)))) {
                        renamed.put(session, session);
                    }
                }
            }
        }
        if (!renamed.isEmpty()) {
            renamed.replaceAll((session, same) -> unused(session, taken));
            draft.eachObservation((source, row) ->
                    row.set(Column.SESSION, renamed.getOrDefault(row.text(Column.SESSION), row.text(Column.SESSION))));
            draft.findings()
                    .warn(
                            "sessions-renamed",
                            "The tables have sessions with the names of sets in the files of --network. To keep them"
                                    + " apart, those of the files are called "
                                    + Words.list(List.copyOf(renamed.values())) + ".");
        }
    }

    private static String unused(String session, Set<String> taken) {
        int number = 2;
        while (!taken.add(session + ":" + number)) {
            number++;
        }
        return session + ":" + number;
    }
}
