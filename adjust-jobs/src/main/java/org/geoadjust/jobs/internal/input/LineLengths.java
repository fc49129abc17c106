package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.Settings;

/**
 * Finds lengths of levelling lines that are in metres or feet, as a GIS computes them, and not in kilometres. They make
 * the sigmas over 30 times too large, and then no test finds a blunder.
 */
final class LineLengths {
    /** A line winds, but not to this many times the distance between its ends. */
    private static final double LEAST_RATIO = 300;

    /** Beyond feet, with some winding. Then it is the positions that are only a sketch. */
    private static final double MOST_RATIO = 10_000;

    /** Two benchmarks side by side may be joined by a line that is a few kilometres long. */
    private static final double SHORTEST_KM = 5;

    /** Without positions, only the lengths can tell: few networks have most of their lines longer than this. */
    private static final double LONG_KM = 50;

    private final boolean weighs;
    private final List<String> tooLong = new ArrayList<>();
    private final List<String> longUnplaced = new ArrayList<>();
    private int unplaced;

    LineLengths(Settings settings) {
        DefaultSigma sigma = DefaultSigma.byType(settings).get(ObservationType.DH);
        weighs = sigma != null && sigma.needsLength();
    }

    /** Whether the sigma of this row of levelling comes from its length. */
    boolean matters(Row row) {
        return weighs && Double.isNaN(row.sigma(Column.SIGMA)) && row.number(Column.LENGTH) > 0;
    }

    /** @param span metres between the stations' given positions, or NaN */
    void add(String id, double kilometres, double span) {
        double ratio = kilometres * 1000 / span;
        if (!(span > 0)) {
            unplaced++;
            if (kilometres > LONG_KM) {
                longUnplaced.add(id);
            }
        } else if (kilometres > SHORTEST_KM && ratio > LEAST_RATIO && ratio < MOST_RATIO) {
            tooLong.add(id);
        }
    }

    /** Call it after the last row. */
    void report(InputProblems findings) {
        if (!tooLong.isEmpty()) {
            warn(tooLong, "about 1000 times the distance between the stations", findings);
        } else if (2 * longUnplaced.size() > unplaced) {
            warn(longUnplaced, Words.format("over %.0f km", LONG_KM), findings);
        }
    }

    private static void warn(List<String> ids, String size, InputProblems findings) {
        String message = "The field length is read in km, which for " + Words.count(ids.size(), "observation") + " ("
                + Words.list(ids) + ") is " + size + ". If it is in metres, divide it by 1000: the sigmas are too"
                + " large for any test to find a blunder.";
        findings.warn(Problem.atObservations("length-unit", message, ids));
    }
}
