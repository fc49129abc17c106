package org.geoadjust.jobs.internal.input;

import java.util.HashSet;
import java.util.Set;

/**
 * Which given positions the observations contradict. A wrong position can put a target behind the instrument, and so
 * must not decide the face of a direction.
 */
final class DoubtfulPositions {
    /** A length that is out by this share means a wrong position or name, not a rough one. */
    private static final double GROSS_SHARE = 0.1;

    private record Line(int low, int high) {
        static Line of(int a, int b) {
            return new Line(Math.min(a, b), Math.max(a, b));
        }
    }

    private final int[] checks;
    private final int[] misfits;
    private final Set<Line> wrongLengths = new HashSet<>();

    DoubtfulPositions(int stations) {
        checks = new int[stations];
        misfits = new int[stations];
    }

    /** @param fits whether it agrees with the positions in either face */
    void direction(int from, int to, boolean fits) {
        checks[from]++;
        checks[to]++;
        if (!fits) {
            misfits[from]++;
            misfits[to]++;
        }
    }

    /** @param implied by the positions, or NaN */
    void length(int from, int to, double measured, double implied) {
        if (Math.abs(implied - measured) > GROSS_SHARE * Math.min(measured, implied)) {
            wrongLengths.add(Line.of(from, to));
        }
    }

    boolean spoil(int from, int to) {
        return isDoubtful(from) || isDoubtful(to) || wrongLengths.contains(Line.of(from, to));
    }

    /** One blunder among many good directions leaves a station in good standing. */
    private boolean isDoubtful(int station) {
        return 3 * misfits[station] > checks[station];
    }
}
