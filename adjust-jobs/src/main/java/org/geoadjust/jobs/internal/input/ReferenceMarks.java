package org.geoadjust.jobs.internal.input;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.table.Table;

/** Reads the station field {@code reference}. Only a comparison does, so other commands take any content in it. */
public final class ReferenceMarks {
    private ReferenceMarks() {}

    /**
     * @param stations as they were read from the job
     * @return the places in that list of those which are marked
     * @throws GeoAdjustException if a cell is neither yes nor no
     */
    public static BitSet read(Job job, List<Station> stations) {
        InputProblems findings = new InputProblems();
        Set<String> marked = new HashSet<>();
        for (Table table : job.tables(Input.STATIONS)) {
            Columns columns =
                    new Columns(table, Input.STATIONS, Column.OF_STATIONS, new FieldMap(job.settings()), findings);
            if (!columns.has(Column.REFERENCE)) {
                continue;
            }
            try (Row row = new Row(columns, findings, job.progress())) {
                while (row.next()) {
                    String id = row.text(Column.STATION);
                    row.identify("station", id);
                    if (row.flag(Column.REFERENCE, false)) {
                        marked.add(id);
                    }
                }
            }
        }
        findings.stopIfFaulty();
        BitSet places = new BitSet();
        IntStream.range(0, stations.size())
                .filter(k -> marked.contains(stations.get(k).id()))
                .forEach(places::set);
        return places;
    }
}
