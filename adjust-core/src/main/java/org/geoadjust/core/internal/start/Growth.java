package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Vec3;

/** Spreads over a board from station to station. */
final class Growth {
    private final Board board;
    private final Placer placer;
    private final Progress progress;
    private final Frontier frontier = new Frontier();

    /** Stations that were tried in vain, and the two places of those that have a mirror image. */
    private final Map<Integer, List<Vec3>> failed = new LinkedHashMap<>();

    /** Those of them whose two places the standard deviations cannot tell apart. */
    private final Set<Integer> undecided = new HashSet<>();

    private final JointPlacer joint;

    /** @param effort what the search for clusters may cost */
    Growth(Board board, Heights heights, Effort effort, Progress progress) {
        this.board = board;
        this.progress = progress;
        placer = new Placer(board, heights);
        joint = new JointPlacer(placer, effort);
    }

    /** Follows up a station that has just been put on the board: it orients bundles, and supports its neighbours. */
    void placed(int station) {
        failed.remove(station);
        orient(station, -1);
        for (int neighbour : board.ties.neighbours(station)) {
            if (board.has(neighbour)) {
                orient(neighbour, station);
            } else {
                frontier.offer(neighbour);
            }
        }
    }

    /** @param target only the bundles that sight this station; all of them if it is −1 */
    private void orient(int station, int target) {
        for (Bundle bundle : board.ties.bundles(station)) {
            if ((target < 0 || bundle.readings.has(target)) && board.orient(bundle) && target >= 0) {
                offerTargets(bundle.readings);
            }
        }
    }

    private void offerTargets(Sightings readings) {
        for (int k = 0; k < readings.count(); k++) {
            if (!board.has(readings.target(k))) {
                frontier.offer(readings.target(k));
            }
        }
    }

    /** Places all that can be placed firmly, or stops after a station that passes a test. */
    void grow(IntPredicate enough) {
        for (int station = frontier.take(); station >= 0; station = frontier.take()) {
            if (!board.has(station) && attempt(station, Placer.Nerve.FIRM) && enough.test(station)) {
                return;
            }
        }
    }

    /** Tries those that failed again, growing firmly after each success, and tells whether there was one. */
    boolean retry(Placer.Nerve nerve, IntPredicate enough) {
        boolean any = false;
        for (int station : List.copyOf(failed.keySet())) {
            boolean open = nerve != Placer.Nerve.RIVALLED || !undecided.contains(station);
            if (open && !board.has(station) && attempt(station, nerve)) {
                any = true;
                if (!enough.test(station)) {
                    grow(enough);
                }
                if (nerve == Placer.Nerve.ANY) {
                    break;
                }
            }
        }
        return any;
    }

    /**
     * Tries those that failed together with their neighbours, growing firmly after each success, and tells whether there was one.
     *
     * @param despiteMisfit whether to take a layout that has a blunder in it
     */
    boolean jointly(boolean despiteMisfit, IntPredicate enough) {
        boolean any = false;
        for (int seed : List.copyOf(failed.keySet())) {
            progress.checkCancelled();
            Map<Integer, Placer.Attempt> found = board.has(seed) ? Map.of() : joint.place(seed, despiteMisfit);
            boolean done = false;
            for (Map.Entry<Integer, Placer.Attempt> entry : found.entrySet()) {
                if (entry.getValue().placed()) {
                    placed(entry.getKey());
                    done |= enough.test(entry.getKey());
                    any = true;
                } else {
                    failed.put(entry.getKey(), entry.getValue().candidates());
                    undecided.add(entry.getKey());
                }
            }
            if (done) {
                break;
            }
            grow(enough);
        }
        return any;
    }

    private boolean attempt(int station, Placer.Nerve nerve) {
        progress.checkCancelled();
        Placer.Attempt attempt = placer.place(station, nerve);
        if (attempt.placed()) {
            placed(station);
        } else if ((!attempt.candidates().isEmpty() && !undecided.contains(station)) || !failed.containsKey(station)) {
            failed.put(station, attempt.candidates());
        }
        return attempt.placed();
    }

    /**
     * Of two places on a measurement line, takes the one between its ends, if only one is.
     *
     * @return the stations that were placed so
     */
    List<Integer> betweenEnds() {
        List<Integer> chosen = new ArrayList<>();
        for (int station : List.copyOf(failed.keySet())) {
            List<Vec3> between = candidates(station).stream()
                    .filter(position -> placer.isBetweenEnds(station, position))
                    .toList();
            if (between.size() == 1) {
                board.put(station, between.get(0));
                chosen.add(station);
                placed(station);
                grow(other -> false);
            }
        }
        return chosen;
    }

    /** The stations that were tried in vain. */
    Set<Integer> failed() {
        return failed.keySet();
    }

    /** The two positions between which the observations cannot choose; else none. */
    List<Vec3> candidates(int station) {
        return failed.getOrDefault(station, List.of());
    }
}
