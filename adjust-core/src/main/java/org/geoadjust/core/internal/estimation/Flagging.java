package org.geoadjust.core.internal.estimation;

import java.util.Optional;
import org.geoadjust.core.internal.lsq.Solution;

/** The search that takes nothing out, so that whatever fails the test is only flagged. */
record Flagging() implements OutlierSearch {
    @Override
    public Outcome run(Context context, Solution start) {
        return new Outcome(context.adjuster(), start);
    }

    @Override
    public Optional<Shortcut> shortcut() {
        return Optional.of((start, criteria, rejected) -> start);
    }
}
