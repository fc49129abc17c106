package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Settings;

/** Seeks a slip in the whole job, by adjusting with each slip of the catalogue undone. */
record JobSlipSearch(Network network, Settings settings, InputSource source, Retrials retrials) {
    /** Up to this many observations every slip is adjusted; above, only those that the start values favour. */
    static final int SMALL = 5_000;

    private static final int TRIED_IF_LARGE = 2;

    /** A blunder may remain beside the slip, if the rest has at least this much redundancy to prove it with. */
    private static final int DOF_BESIDE_A_BLUNDER = 5;

    /** A slip may not gain its fit by setting more than this share of the stations aside. */
    private static final double MOST_SET_ASIDE = 0.2;

    /** A slip, and the search for further faults in the network without it. */
    record Found(JobSlip slip, Search search) {
        Remainder rest() {
            return search.afterOneFault().dof() >= DOF_BESIDE_A_BLUNDER ? search.afterOneFault() : search.whole();
        }

        boolean needsFault() {
            return rest().vtpv() < search.whole().vtpv();
        }

        /** Whether it leaves so little that no other cause could do much better. */
        boolean isGood() {
            return search.whole().fits();
        }

        double cost() {
            return Prices.ofRest(rest().vtpv(), rest().dof()) + (needsFault() ? price() : 0);
        }

        private double price() {
            return search.rounds().get(0).best().price();
        }
    }

    /**
     * The slips that make the network fit about equally well, the most common first.
     *
     * @param improves whether a solution is so much better than the given one that it is worth a search
     */
    List<Found> proved(TrialScreen screen, BiPredicate<JobSlip, Fit> improves) {
        List<Found> found = new ArrayList<>();
        for (JobSlip slip : worthTrying()) {
            // Once a slip fits well, only the two ways to a mirror image are still compared.
            if (slip.cause() != Cause.SWAPPED_AXES && found.stream().anyMatch(Found::isGood)) {
                break;
            }
            screen.undone(slip)
                    .flatMap(undone -> retrials.solve(undone, slip.settings()))
                    .filter(solved -> solved.reasons().size()
                            <= MOST_SET_ASIDE * network.stations().size())
                    .filter(solved -> solved.solution().fit().dof() > 0
                            && improves.test(slip, solved.solution().fit()))
                    .map(solved -> new Found(slip, Search.run(Evidence.of(solved), retrials.progress())))
                    .filter(each -> each.rest().sigma0() < Retrials.PLAUSIBLE_SIGMA0)
                    .ifPresent(found::add);
        }
        double least = found.stream().mapToDouble(Found::cost).min().orElse(0);
        return found.stream()
                .filter(each -> each.cost() < least + Prices.AS_GOOD)
                .toList();
    }

    /** A slip that the values themselves show. */
    Optional<JobSlip> evident() {
        return new JobSlips(network, settings, source)
                .all().stream().filter(JobSlip::evident).findFirst();
    }

    private List<JobSlip> worthTrying() {
        List<JobSlip> all = new JobSlips(network, settings, source).all();
        if (network.observations().size() <= SMALL) {
            return all;
        }
        double asGiven = badness(network, settings);
        double[] gains = all.stream()
                .mapToDouble(slip -> slip.undone()
                        .get()
                        .map(undone -> asGiven - badness(undone, slip.settings()))
                        .orElse(0.0))
                .toArray();
        return Arrays.stream(Ranking.top(gains, TRIED_IF_LARGE))
                .sorted()
                .mapToObj(all::get)
                .toList();
    }

    /** How badly the observations fit the start values that they give. */
    private double badness(Network variant, Settings options) {
        return retrials.startValues(variant)
                .map(start -> retrials.badness(retrials.at(start, variant, options), Retrials.measured(variant)))
                .map(each -> Arrays.stream(each).sum())
                .orElse(Double.MAX_VALUE);
    }
}
