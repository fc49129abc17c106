package org.geoadjust.core.internal.diagnosis;

import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.jspecify.annotations.Nullable;

/**
 * That the names of two stations were exchanged.
 *
 * @param setup the station from which they were, or −1 for any
 * @param session the session in which they were, or null for any
 */
record Swap(int a, int b, int setup, @Nullable String session) {

    static Swap everywhere(int a, int b) {
        return new Swap(Math.min(a, b), Math.max(a, b), -1, null);
    }

    boolean changes(Observation row) {
        return (setup < 0 || row.from() == setup)
                && (session == null || row.session().equals(session))
                && row.type() != ObservationType.CONTROL
                && (names(row, a) || names(row, b));
    }

    private static boolean names(Observation row, int station) {
        return IntStream.range(0, row.ends()).anyMatch(end -> row.station(end) == station);
    }

    /** Where the observations name only one of the two, that name is simply wrong. */
    private static Problem misnamed(List<String> names, String where, List<String> ids, String proof) {
        return Cause.SWAPPED_NAMES.problem(
                "Station " + names.get(1) + " seems to be booked as " + names.get(0) + where + ". " + proof
                        + " Correct the name in observations " + Words.list(ids) + ".",
                names,
                ids);
    }

    List<Observation> undone(List<Observation> rows) {
        return rows.stream()
                .map(row ->
                        changes(row) ? row.renumbered(station -> station == a ? b : station == b ? a : station) : row)
                .toList();
    }

    /** @param proof a sentence */
    Problem problem(Network network, String proof) {
        List<String> names = network.stationIds(IntStream.of(a, b));
        List<String> ids = network.observations().stream()
                .filter(this::changes)
                .map(Observation::id)
                .toList();
        String where = (setup < 0
                        ? ""
                        : " in the sights from " + network.stations().get(setup).id())
                + (session == null || session.isEmpty() ? "" : " in session " + session);
        for (int written : new int[] {a, b}) {
            int meant = a + b - written;
            if (network.observations().stream().filter(this::changes).noneMatch(row -> names(row, meant))) {
                return misnamed(network.stationIds(IntStream.of(written, meant)), where, ids, proof);
            }
        }
        return Cause.SWAPPED_NAMES.problem(
                "The names of stations " + names.get(0) + " and " + names.get(1) + " seem to be swapped" + where + ". "
                        + proof
                        + (where.isEmpty()
                                ? " Exchange them in the stations or in the observations, whichever is wrong."
                                : " Exchange them in observations " + Words.list(ids) + "."),
                names,
                ids);
    }
}
