package org.geoadjust.core.internal.start;

/** A ration of work, in evaluations of one observation. It is counted, not timed, so that results repeat. */
final class Effort {
    private long left;

    Effort(long ration) {
        left = ration;
    }

    void spend(long work) {
        left -= work;
    }

    long left() {
        return left;
    }

    boolean isSpent() {
        return left <= 0;
    }
}
