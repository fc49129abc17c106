package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * Looks for all the ways in which a cluster fits. Its members are laid out one by one: at each intersection of their
 * loci, or all along a locus that is the only one. The best of these layouts are then iterated to their minima.
 */
final class ClusterSearch {
    /** Enough for both mirror images of each of nine members. */
    private static final int KEPT = 512;

    /** So many further layouts are kept that differ little from a better one. */
    private static final int VARIANTS = 64;

    private static final int ITERATED = 128;
    /** Iterating ends after so many layouts in a row that led nowhere new, unless places had to be guessed. */
    private static final int PATIENCE = 12;
    /** A layout of intersections is dropped if it misses by this many standard deviations more than the best. */
    private static final double HOPELESS = 2000;

    private record Trial(Vec3[] layout, double squares) {}

    private final Cluster cluster;
    private final Effort effort;
    private final double size;
    private boolean guessed;

    ClusterSearch(Cluster cluster, Effort effort) {
        this.cluster = cluster;
        this.effort = effort;
        size = cluster.size();
    }

    /** The distinct minima, the best first. */
    List<ClusterFit> minima() {
        Vec3[] empty = new Vec3[cluster.members()];
        Arrays.fill(empty, Vec3.UNKNOWN);
        List<Trial> trials = List.of(new Trial(empty, 0));
        for (int laid = 0; laid < empty.length && !trials.isEmpty(); laid++) {
            trials = extended(trials);
        }
        List<ClusterFit> fits = new ArrayList<>();
        int idle = 0;
        for (Trial trial : trials.subList(0, Math.min(trials.size(), guessed ? ITERATED : KEPT))) {
            ClusterFit fit = ClusterFit.from(cluster, trial.layout(), effort)
                    .filter(this::isProper)
                    .orElse(null);
            idle++;
            if (fit != null && fits.stream().noneMatch(other -> isSame(other, fit))) {
                idle = fits.stream().anyMatch(other -> 10 * other.squares() + 100 < fit.squares()) ? idle : 0;
                fits.add(fit);
            }
            if (idle >= PATIENCE && !guessed) {
                break;
            }
        }
        fits.sort(Comparator.comparingDouble(ClusterFit::squares));
        return fits;
    }

    /** A member on top of its target would fit any direction to it, and one at infinity sees all in one direction. */
    private boolean isProper(ClusterFit fit) {
        return cluster.shortestSight(fit.layout()) > 1e-3 * size
                && Arrays.stream(fit.layout()).allMatch(place -> place.length() < 1e3 * size);
    }

    private boolean isSame(ClusterFit a, ClusterFit b) {
        return IntStream.range(0, cluster.members())
                .allMatch(k -> a.layout()[k].minus(b.layout()[k]).length() < 1e-4 * size);
    }

    /** By the member that has most loci. */
    private List<Trial> extended(List<Trial> trials) {
        Vec3[] first = trials.get(0).layout();
        int member = IntStream.range(0, first.length)
                .filter(k -> Double.isNaN(first[k].x()))
                .boxed()
                .max(Comparator.comparingInt(k -> cluster.loci(first, k).count()))
                .orElseThrow();
        List<Trial> longer = new ArrayList<>();
        for (Trial trial : trials) {
            Loci loci = cluster.loci(trial.layout(), member);
            List<Vec3> crossings = loci.candidates();
            if (loci.count() < 2 || (crossings.isEmpty() && trials.size() == 1)) {
                guessed = true;
                loci.samples(size).forEach(place -> longer.add(with(trial, member, place)));
            } else {
                longer.addAll(distinct(
                        crossings.stream()
                                .map(place -> with(trial, member, place))
                                .toList(),
                        member));
            }
        }
        longer.sort(Comparator.comparingDouble(Trial::squares));
        List<Trial> hopeful = longer.stream()
                .filter(trial -> guessed
                        || Math.sqrt(trial.squares())
                                < HOPELESS + 3 * Math.sqrt(longer.get(0).squares()))
                .toList();
        return (guessed || !cluster.hasConditions() ? hopeful : unlikeFirst(hopeful))
                .stream().limit(KEPT).toList();
    }

    /**
     * Square corners make loci touch, so that one layout comes in many variants, which would crowd out its mirror image.
     * The best of each kind go before all the variants.
     */
    private List<Trial> unlikeFirst(List<Trial> sorted) {
        List<Trial> unlike = new ArrayList<>();
        List<Trial> variants = new ArrayList<>();
        for (Trial trial : sorted) {
            if (unlike.size() < KEPT) {
                (unlike.stream().anyMatch(other -> isLike(other, trial)) ? variants : unlike).add(trial);
            }
        }
        unlike.addAll(variants.subList(0, Math.min(variants.size(), VARIANTS)));
        return unlike;
    }

    private boolean isLike(Trial a, Trial b) {
        for (int k = 0; k < a.layout().length; k++) {
            if (a.layout()[k].minus(b.layout()[k]).length() > 0.1 * size) {
                return false;
            }
        }
        return true;
    }

    private Trial with(Trial trial, int member, Vec3 place) {
        Vec3[] layout = trial.layout().clone();
        layout[member] = place;
        effort.spend(cluster.rows());
        double[] misfits = cluster.misfits(layout, null);
        return new Trial(layout, Doubles.dot(misfits, misfits));
    }

    /** The best few, far apart ones first, so that many crossings at one place cannot crowd out its mirror image. */
    private List<Trial> distinct(List<Trial> trials, int member) {
        List<Trial> sorted = trials.stream()
                .sorted(Comparator.comparingDouble(Trial::squares))
                .toList();
        List<Trial> kept = new ArrayList<>();
        for (double apart : guessed ? new double[] {0.1} : new double[] {0.1, 2e-3}) {
            int most = kept.size() + 3;
            for (Trial trial : sorted) {
                Vec3 place = trial.layout()[member];
                if (kept.size() < most
                        && kept.stream()
                                .allMatch(other ->
                                        other.layout()[member].minus(place).length() > apart * size)) {
                    kept.add(trial);
                }
            }
        }
        return kept;
    }
}
