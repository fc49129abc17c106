package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;

/**
 * Places the stations that are determined only together, and decides between rival places by the standard deviations of
 * the observations. A station is placed only if every layout that fits puts it in the same place.
 */
final class JointPlacer {
    private static final int MOST_MEMBERS = 10;
    /**
     * A layout is excluded if its weighted squares exceed the best one's by this. For two layouts d standard deviations
     * apart the excess of the true one is N(−d², 4d²), so it is excluded with a chance of at most Φ(−√14) = 10⁻⁴.
     */
    private static final double TOLD = 14;
    /** The given standard deviations may be too small by the root of this; beyond it there is a blunder. */
    private static final double MOST_VARIANCE = 25;

    private final Placer placer;
    private final Board board;
    private final Effort effort;
    /** The clusters that were searched, each with the number of its rows at the time. */
    private final Set<List<Integer>> searched = new HashSet<>();

    JointPlacer(Placer placer, Effort effort) {
        this.placer = placer;
        this.effort = effort;
        board = placer.board();
    }

    /**
     * Tries a station alone, and then with its unplaced neighbours.
     *
     * @param despiteMisfit whether to take a layout that is the best, but has a blunder in it
     * @return by station, those that are now placed and those that have two places
     */
    Map<Integer, Placer.Attempt> place(int seed, boolean despiteMisfit) {
        Map<Integer, Placer.Attempt> found = solve(List.of(seed), despiteMisfit);
        for (Observation row : board.ties.at(seed)) {
            if (!board.has(seed) && !effort.isSpent() && isBesidePlacedLine(row, seed)) {
                found.putAll(solve(along(row), despiteMisfit));
            }
        }
        if (!board.has(seed) && !effort.isSpent()) {
            found.putAll(solve(around(seed), despiteMisfit));
        }
        return found;
    }

    private boolean isBesidePlacedLine(Observation row, int station) {
        return row.role() == Role.OFFSET && row.to() == station && board.has(row.from()) && board.has(row.back());
    }

    /** The unplaced stations on the line of an offset. The frontages between them tell which way each runs. */
    private List<Integer> along(Observation offset) {
        effort.spend(board.ties.at(offset.from()).size());
        List<Integer> members = board.ties.at(offset.from()).stream()
                .filter(row -> row.role() == Role.OFFSET
                        && row.from() == offset.from()
                        && row.back() == offset.back()
                        && !board.has(row.to()))
                .map(Observation::to)
                .distinct()
                .toList();
        return members.size() > MOST_MEMBERS ? List.of() : members;
    }

    /** The unplaced stations that are best tied to a seed, to each other and to the placed ones. */
    private List<Integer> around(int seed) {
        List<Integer> members = new ArrayList<>(List.of(seed));
        Map<Integer, Integer> ties = new LinkedHashMap<>();
        while (members.size() < MOST_MEMBERS) {
            for (int next : linked(members.get(members.size() - 1))) {
                if (!board.has(next)
                        && !members.contains(next)
                        && ties.computeIfPresent(next, (key, count) -> count + 1) == null) {
                    Set<Integer> theirs = neighbours(next);
                    if (theirs.size() > 1) {
                        ties.put(
                                next,
                                1 + (int) theirs.stream().filter(board::has).count());
                    }
                }
            }
            if (ties.isEmpty()) {
                break;
            }
            int best = Collections.max(ties.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            ties.remove(best);
            members.add(best);
        }
        return members;
    }

    /** Its neighbours, and the stations that share with it a set of sights that has no orientation yet. */
    private Set<Integer> linked(int station) {
        Set<Integer> linked = neighbours(station);
        for (int setup : List.copyOf(linked)) {
            for (Bundle bundle : board.has(setup) ? board.ties.bundles(setup) : List.<Bundle>of()) {
                if (Double.isNaN(board.orientation(bundle)) && bundle.readings.has(station)) {
                    bundle.readings.targets().limit(10L * MOST_MEMBERS).forEach(linked::add);
                }
            }
        }
        return linked;
    }

    private Set<Integer> neighbours(int station) {
        effort.spend(board.ties.at(station).size());
        Set<Integer> neighbours = new LinkedHashSet<>();
        for (int neighbour : board.ties.neighbours(station)) {
            neighbours.add(neighbour);
        }
        return neighbours;
    }

    private Map<Integer, Placer.Attempt> solve(List<Integer> stations, boolean despiteMisfit) {
        Map<Integer, Placer.Attempt> found = new LinkedHashMap<>();
        List<Integer> members = new ArrayList<>(stations);
        while (!members.isEmpty()) {
            Site origin = members.stream()
                    .flatMap(member -> neighbours(member).stream())
                    .filter(board::has)
                    .findFirst()
                    .map(board::site)
                    .orElse(null);
            if (origin == null) {
                break;
            }
            Cluster cluster = new Cluster(placer, members, origin);
            effort.spend(20L * cluster.rows());
            List<Integer> idle = idle(cluster, members);
            if (idle.isEmpty()) {
                List<Integer> key = new ArrayList<>(new TreeSet<>(members));
                key.add(despiteMisfit ? -cluster.rows() : cluster.rows());
                if (cluster.anchors() > 1 && cluster.degreesOfFreedom() >= 0 && searched.add(key)) {
                    judge(cluster, members, origin, despiteMisfit, found);
                }
                break;
            }
            members.removeAll(idle);
        }
        return found;
    }

    /** A member with two loci or fewer needs them all for itself, and tells nothing of the others. */
    private static List<Integer> idle(Cluster cluster, List<Integer> members) {
        List<Integer> idle = new ArrayList<>();
        for (int member = 0; member < members.size(); member++) {
            Vec3[] others = new Vec3[members.size()];
            Arrays.fill(others, Vec3.ZERO);
            others[member] = Vec3.UNKNOWN;
            if (cluster.loci(others, member).count() <= 2) {
                idle.add(members.get(member));
            }
        }
        return idle;
    }

    private void judge(
            Cluster cluster,
            List<Integer> members,
            Site origin,
            boolean despiteMisfit,
            Map<Integer, Placer.Attempt> found) {
        List<ClusterFit> fits = new ClusterSearch(cluster, effort).minima();
        if (fits.isEmpty()) {
            return;
        }
        ClusterFit best = fits.get(0);
        int dof = cluster.degreesOfFreedom();
        boolean fitting = best.squares() < MOST_VARIANCE * (dof + 3);
        double variance = Math.max(1, Math.min(MOST_VARIANCE, best.squares() / Math.max(1, dof)));
        List<ClusterFit> rivals = fits.stream()
                .filter(fit -> fit.squares() < best.squares() + TOLD * variance || separation(fit, best) < TOLD)
                .toList();
        for (int k = 0; k < members.size(); k++) {
            int member = k;
            Vec3 place = best.layout()[k];
            if (!(best.spreads()[k] < 0.1 * cluster.size())) {
                continue;
            }
            double same = Math.max(1e-3 * cluster.size(), 2 * best.spreads()[k]);
            Vec3 other = rivals.stream()
                    .map(fit -> fit.layout()[member])
                    .filter(rival -> rival.minus(place).length() > same)
                    .findFirst()
                    .orElse(null);
            if (other != null) {
                found.put(members.get(k), placer.between(origin, place, other));
            } else if (fitting || despiteMisfit) {
                board.put(members.get(k), origin, place);
                found.put(members.get(k), Placer.Attempt.PLACED);
            }
        }
    }

    /** How much the observations would differ between two layouts, which no blunder changes. */
    private static double separation(ClusterFit a, ClusterFit b) {
        double[] difference = a.misfits().clone();
        Doubles.add(difference, -1, b.misfits());
        return Doubles.dot(difference, difference);
    }
}
