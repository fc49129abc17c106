package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.network.Station;

/**
 * The station field {@code centring}. Tables also use that name for words or codes such as "forced" or 1, so it is read
 * only if it holds a standard deviation, or nothing but zeros.
 */
final class CentringField {
    /** No instrument stands this far from its mark, in the length unit. */
    private static final double TOO_LARGE = 1;

    private final Map<Integer, Double> sigmas = new HashMap<>();
    private final List<String> faults = new ArrayList<>();

    /** Notes the cell of the row that gave a station. */
    void read(Row row, int station) {
        String text = row.remark(Column.CENTRING);
        double sigma = Decimals.parse(text.replace(',', '.'));
        if (sigma >= 0 && sigma < TOO_LARGE) {
            sigmas.put(station, sigma);
        } else if (!text.isEmpty() && !text.equalsIgnoreCase("null")) {
            faults.add(
                    row.origin() + ", field centring: '" + Cells.shown(text) + "' is no standard deviation of centring."
                            + " Give one from 0 to under 1 in the length unit, or leave it empty.");
        }
    }

    /** Gives the stations their values, once all rows of a table are read, and starts afresh. */
    void apply(List<Station> stations, Columns columns, double metres, InputProblems findings) {
        boolean zeros = sigmas.values().stream().allMatch(sigma -> sigma == 0);
        if (zeros && !faults.isEmpty() && !columns.isChosen(Column.CENTRING)) {
            findings.warn(
                    Columns.UNRECOGNISED,
                    columns.table().name() + ": the column " + columns.name(Column.CENTRING)
                            + " is not used, because it holds no standard deviations in the length unit.");
        } else {
            faults.forEach(fault -> findings.fault("value", fault));
            sigmas.forEach((station, sigma) ->
                    stations.set(station, stations.get(station).withCentring(sigma * metres)));
            if (zeros && !sigmas.isEmpty() && sigmas.size() == stations.size()) {
                findings.warn(
                        "centring",
                        columns.table().name()
                                + ": centring is 0 for every station, so --centring has no effect. If the zeros stand for blanks, remove the column.");
            }
        }
        sigmas.clear();
        faults.clear();
    }
}
