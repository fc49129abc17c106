package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.geoadjust.core.internal.fault.FaultSet.Member;

/**
 * The search of a part that is small enough to be one window. If the faults leave more misfit than the global test allows,
 * the sigmas are taken to be optimistic, and it is searched again with larger ones.
 */
record WholeSearch(Arena arena, Prior prior, double vtpv, int dof) {
    /** The work grows with the cube of the faults, so a part with more is searched in windows. */
    private static final int MOST_FAULTS = 40;

    private static final int MOST_RAISES = 3;

    /** The variance must grow by this factor to be raised once more. */
    private static final double GROWTH = 1.05;

    /** The upper tail of the global test. */
    private static final double TAIL = 0.025;

    /** A fault stands out from the rest if its w is this many times their sigma0. */
    private static final double STANDS_OUT = 3;

    /** A rest with fewer degrees of freedom has no sigma0 to stand out from. */
    private static final int FEWEST_DOF = 3;

    /** @param sigma the factor on the sigmas with which the members were chosen */
    record Chosen(WholeSearch search, List<Member> members, double sigma) {
        Weighing weighed(double theta, boolean widening) {
            FaultSet empty = FaultSet.empty(search.arena(), search.prior().believed(theta), sigma);
            return Weighing.of(search.arena(), empty, members, search.dof() - 1, widening);
        }
    }

    /** Empty if the part has too many faults. */
    Optional<Chosen> run() {
        List<Double> drops = new ArrayList<>();
        FaultSet empty = FaultSet.empty(arena, prior, 1);
        List<Member> snooped = SetSearch.greedy(empty, MOST_FAULTS, drops::add);
        double sigma = snooped.size() > Math.min(8, Math.max(4, dof / 3)) ? crowded(snooped, drops) : 1;
        if (sigma > 1) {
            empty = FaultSet.empty(arena, prior, sigma);
            snooped = SetSearch.greedy(empty, MOST_FAULTS, drop -> {});
        }
        if (snooped.size() == MOST_FAULTS) {
            return Optional.empty();
        }
        List<Member> members = SetSearch.best(empty, List.of(List.of(), snooped));
        for (int raise = 0; raise < MOST_RAISES && !members.isEmpty(); raise++) {
            FreeFit fit = new FreeFit(arena, members);
            double variance = excess(vtpv - fit.drop(), dof - fit.unknowns());
            if (variance < GROWTH * sigma * sigma) {
                break;
            }
            sigma = Math.sqrt(variance);
            empty = FaultSet.empty(arena, prior, sigma);
            members = SetSearch.best(empty, List.of(List.of(), SetSearch.greedy(empty, MOST_FAULTS, drop -> {})));
        }
        return Optional.of(new Chosen(this, members, sigma));
    }

    /**
     * Far too small sigmas let faults be taken until the rest fits, so that it never asks for larger ones. So where many are
     * taken, the search starts with the sigma0 that is left by the last to stand out, in the manner of Rosner's test.
     */
    private double crowded(List<Member> snooped, List<Double> drops) {
        double left = vtpv;
        int free = dof;
        double variance = excess(left, free);
        for (int k = 0; k < snooped.size(); k++) {
            int sizes = arena.window().suspect(snooped.get(k).suspect()).sizes();
            left -= drops.get(k);
            free -= sizes;
            double limit = STANDS_OUT * STANDS_OUT + 3 * (sizes - 1);
            // Student's t has heavier tails than the normal law, by about this factor on its square.
            if (free >= FEWEST_DOF && drops.get(k) > limit * (1 + limit / free) * left / free) {
                variance = excess(left, free);
            }
        }
        return Math.sqrt(variance);
    }

    /** The variance factor of a misfit that fails the global test; else 1. */
    private static double excess(double left, int free) {
        boolean fails =
                free > 0 && left > free && ChiSquaredDistribution.of(free).survivalProbability(left) < TAIL;
        return fails ? left / free : 1;
    }
}
