package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.table.Remarks;

/** The faults and warnings of a job's input, gathered so that the user hears of them all at once. */
public final class InputProblems {
    private static final int MAX_FAULTS = 1000;

    /** A warning about many rows at once; the text has a %s where their names go. */
    record Notice(String code, String noun, String text) {}

    private final List<Problem> faults = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();
    private final Map<String, Notice> notices = new LinkedHashMap<>();
    private final Map<String, List<String>> noticed = new HashMap<>();
    private final Map<String, Integer> rowsRead = new HashMap<>();
    private long unlisted;

    public void fault(Problem problem) {
        if (faults.size() < MAX_FAULTS) {
            faults.add(problem);
        } else {
            unlisted++;
        }
    }

    public void fault(String code, String message) {
        fault(Problem.of(code, message));
    }

    public void warn(Problem problem) {
        warnings.add(problem);
    }

    public void warn(String code, String message) {
        warn(Problem.of(code, message));
    }

    void note(Notice notice, String name) {
        notices.put(notice.text(), notice);
        noticed.computeIfAbsent(notice.text(), text -> new ArrayList<>()).add(name);
    }

    /** Ends a pass over a table that gave so many rows. */
    void passed(Input input, int rows, Remarks remarks) {
        rowsRead.merge(input.name(), rows + remarks.lostRows(), Integer::sum);
        warnings.addAll(remarks.warnings());
    }

    /** In all the tables of an input, with those that their source had to skip. */
    int rowsRead(Input input) {
        return rowsRead.getOrDefault(input.name(), 0);
    }

    List<Problem> faults() {
        return faults;
    }

    public boolean hasFaults() {
        return !faults.isEmpty();
    }

    /** @throws GeoAdjustException with every fault, if there is one */
    public void stopIfFaulty() {
        if (!hasFaults()) {
            return;
        }
        List<Problem> all = new ArrayList<>(faults);
        if (unlisted > 0) {
            all.add(Problem.of("more-faults", "There are " + unlisted + " more faults than those listed."));
        }
        // A column that was not recognised, a skipped line or an assumed code page is often the cause of a fault.
        warnings.stream()
                .filter(warning -> warning.code().equals(Columns.UNRECOGNISED)
                        || warning.code().equals(Remarks.CODE))
                .forEach(all::add);
        throw new GeoAdjustException(GeoAdjustException.Kind.INPUT, all);
    }

    public List<Problem> warnings() {
        List<Problem> all = new ArrayList<>(warnings);
        for (Notice notice : notices.values()) {
            List<String> names = noticed.getOrDefault(notice.text(), List.of());
            String message = notice.text()
                    .replace("%s", Words.count(names.size(), notice.noun()) + " (" + Words.list(names) + ")");
            all.add(
                    switch (notice.noun()) {
                        case "station" -> Problem.atStations(notice.code(), message, names);
                        case "observation" -> Problem.atObservations(notice.code(), message, names);
                        default -> Problem.of(notice.code(), message);
                    });
        }
        return all;
    }
}
