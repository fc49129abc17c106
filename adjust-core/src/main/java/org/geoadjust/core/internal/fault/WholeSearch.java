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

    /** So many faults are weighed against larger sigmas, even if the rest fits. */
    private static final int SUSPICIOUSLY_MANY = 4;

    /** The logarithm of the odds against optimistic sigmas. */
    private static final double PRICE_OF_RAISING = 1.5;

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
        /** The factor on the sigmas, or 1 where chance gives one so large to some of so many parts. */
        double sigmaBeyondChance(int parts) {
            int free = Math.max(1, search.dof() - members.size());
            return parts == 1
                            || (sigma > 1
                                    && ChiSquaredDistribution.of(free).survivalProbability(sigma * sigma * free)
                                            < TAIL / parts)
                    ? sigma
                    : 1;
        }

        Weighing weighed(double theta, boolean widening) {
            FaultSet empty = FaultSet.empty(search.arena(), search.prior().believed(theta), sigma);
            return Weighing.of(search.arena(), empty, members, search.dof() - 1, widening);
        }
    }

    /** Empty if the part has too many faults. */
    Optional<Chosen> run() {
        List<Double> drops = new ArrayList<>();
        List<Member> snooped = SetSearch.greedy(FaultSet.empty(arena, prior, 1), MOST_FAULTS, drops::add);
        boolean crowded = snooped.size() > Math.min(8, Math.max(4, dof / 3));
        Optional<Chosen> chosen = from(crowded ? sigmaOfRest(snooped, drops) : 1, snooped);
        if (chosen.isEmpty() || chosen.get().members().size() < SUSPICIOUSLY_MANY) {
            return chosen;
        }
        double sigma = sigmaOfRest(snooped, drops);
        return sigma > chosen.get().sigma()
                ? from(sigma, snooped)
                        .filter(raised -> logProbability(raised) > logProbability(chosen.get()))
                        .or(() -> chosen)
                : chosen;
    }

    /** @param snooped what snooping takes with the given sigmas */
    private Optional<Chosen> from(double first, List<Member> snooped) {
        Chosen chosen = null;
        double sigma = first;
        for (int raise = 0; raise <= MOST_RAISES; raise++) {
            FaultSet empty = FaultSet.empty(arena, prior, sigma);
            List<Member> start = sigma == 1 ? snooped : SetSearch.greedy(empty, MOST_FAULTS, drop -> {});
            if (start.size() == MOST_FAULTS) {
                break;
            }
            chosen = new Chosen(this, SetSearch.best(empty, List.of(List.of(), start)), sigma);
            FreeFit fit = new FreeFit(arena, chosen.members());
            double variance = chosen.members().isEmpty() ? 1 : excess(vtpv - fit.drop(), dof - fit.unknowns());
            if (variance < GROWTH * sigma * sigma) {
                break;
            }
            sigma = Math.sqrt(variance);
        }
        return Optional.ofNullable(chosen);
    }

    /** Of the residuals, the faults and the sigmas together, up to a constant. A factor on the sigmas is one more unknown. */
    private double logProbability(Chosen chosen) {
        double sigma = chosen.sigma();
        return FaultSet.empty(arena, prior, sigma).with(chosen.members()).score()
                - vtpv / (2 * sigma * sigma)
                - dof * Math.log(sigma)
                - (sigma > 1 ? PRICE_OF_RAISING + Math.log(dof) / 2 : 0);
    }

    /**
     * Too small sigmas let faults be taken until the rest fits, so that it never asks for larger ones. This is the sigma0 that
     * is left by the last fault to stand out from the rest, in the manner of Rosner's test.
     */
    private double sigmaOfRest(List<Member> snooped, List<Double> drops) {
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
