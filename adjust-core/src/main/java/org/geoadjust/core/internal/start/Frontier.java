package org.geoadjust.core.internal.start;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Stream;

/** The stations that wait to be computed: those with most known neighbours first, so that medians have a say. */
final class Frontier {
    /** More neighbours than this make no difference; then the longest waiting goes first. */
    private static final int ENOUGH = 6;

    private static final class Waiter {
        final int station;
        int level = -1;
        boolean waits;

        Waiter(int station) {
            this.station = station;
        }
    }

    private final Map<Integer, Waiter> waiters = new HashMap<>();

    /** By level of support. A station that has risen stays in the lower queue too, and is passed over there. */
    private final List<Queue<Waiter>> queues =
            Stream.<Queue<Waiter>>generate(ArrayDeque::new).limit(ENOUGH).toList();

    /** Notes one more reason to try a station. */
    void offer(int station) {
        Waiter waiter = waiters.computeIfAbsent(station, Waiter::new);
        if (waiter.level < ENOUGH - 1 || !waiter.waits) {
            waiter.level = Math.min(ENOUGH - 1, waiter.level + 1);
            waiter.waits = true;
            queues.get(waiter.level).add(waiter);
        }
    }

    /** −1 if none waits. */
    int take() {
        for (int level = ENOUGH - 1; level >= 0; level--) {
            Queue<Waiter> queue = queues.get(level);
            for (Waiter waiter = queue.poll(); waiter != null; waiter = queue.poll()) {
                if (waiter.level == level) {
                    waiter.waits = false;
                    return waiter.station;
                }
            }
        }
        return -1;
    }
}
