package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Rows;

/**
 * Decides how many of the faults that a search found are believed, and puts them into words. With each number of
 * faults, larger sigmas may explain the rest; the cheapest whole is taken, and any other that is as good is named too.
 */
final class Explanation {
    /** A fault that was not believed is still mentioned if it would explain this share of vtpv. */
    private static final double NOTABLE_SHARE = 0.2;

    /** With less redundancy, the residuals of a folded solution point nowhere. */
    private static final int DOF_TO_READ_A_FOLD = 8;

    /** So many slight faults are mentioned. */
    private static final int SLIGHT_NAMED = 5;

    private final Search search;

    /** By the number of faults: how the groups fit what those leave. */
    private final List<GroupFit> fits;

    /** By the number of faults: their prices, and what the rest counts. */
    private final double[] costs;

    private Explanation(Search search, List<GroupFit> fits, double[] costs) {
        this.search = search;
        this.fits = fits;
        this.costs = costs;
    }

    /** The most likely cause first. */
    static List<Problem> of(Search search) {
        if (search.evidence().isFolded() && search.whole().dof() < DOF_TO_READ_A_FOLD) {
            return List.of(Cause.INCONCLUSIVE.problem(
                    "The observations contradict each other grossly, and no single fault or known slip explains that."
                            + " With so few checks, the outliers do not show where the faults are. Compare the values,"
                            + " their units, the station names and the control with the field record.",
                    List.of(),
                    List.of()));
        }
        List<GroupFit> fits = new ArrayList<>();
        double[] costs = new double[search.rounds().size() + 1];
        double spent = 0;
        for (int count = 0; count < costs.length; count++) {
            spent += count == 0 ? 0 : search.rounds().get(count - 1).best().price();
            fits.add(new GroupFit(search.evidence(), search.after(count)));
            costs[count] = spent + fits.get(count).cost();
        }
        return new Explanation(search, fits, costs).problems();
    }

    private List<Problem> problems() {
        int best = IntStream.range(search.exhausted() ? 1 : 0, costs.length)
                .boxed()
                .min(Comparator.comparingDouble(count -> costs[count]))
                .orElseThrow();
        int all = search.rounds().size();
        if (search.sought().blamesManyMarks()
                && search.sought().leftBy(all).stream().anyMatch(fault -> fault.cause() == Cause.CONTROL_MOVED)) {
            return withSlight(Rows.joined(faults(all, all), List.of(moreMarks())), all, List.of());
        }
        if (search.exhausted()) {
            return faults(best, best);
        }
        // Faults that leave one check or none are hardly tested, so they must be twice as far ahead of the sigmas.
        double margin = search.after(best).dof() < 2 ? 2 * Prices.AS_GOOD : Prices.AS_GOOD;
        IntPredicate asGood = count -> costs[count] < costs[best] + margin;
        int fewest = IntStream.range(0, best)
                .filter(asGood.and(count -> fits.get(count).blamesSigmas()))
                .findFirst()
                .orElse(best);
        int most = IntStream.range(best, costs.length)
                .filter(asGood.and(count -> !fits.get(count).blamesSigmas()))
                .findFirst()
                .orElse(best);
        if (fewest == most || fits.get(most).blamesSigmas()) {
            List<Hypothesis> hidden = notable(best);
            List<Problem> sigmas = fits.get(best).problems(caution(hidden, best));
            boolean cautioned = sigmas.stream().anyMatch(Cause.OPTIMISTIC_SIGMAS::is);
            return withSlight(Rows.joined(faults(best, best), sigmas), best, cautioned ? hidden : List.of());
        }
        return withSlight(
                Rows.joined(faults(fewest, most), List.of(faultsOrSigmas(fewest, most, best == fewest))),
                most,
                List.of());
    }

    /** What the marks that are not named leave of the misfit says nothing of the sigmas. */
    private static Problem moreMarks() {
        return Cause.CONTROL_MOVED.problem(
                "More control stations disagree than are named here. They may have moved together, or be in another"
                        + " datum. Run with --free to see the shift of each.",
                List.of(),
                List.of());
    }

    /**
     * Adds the faults that the search chose but that do not pay their price here, so that none that it would repair goes
     * unmentioned. Alone they are what one clean job in twenty shows, and are causes only if they were repaired.
     *
     * @param believed how many rounds the causes hold
     * @param mentioned those that the causes mention besides
     */
    private List<Problem> withSlight(List<Problem> causes, int believed, List<Hypothesis> mentioned) {
        List<Hypothesis> slight = Rows.joined(
                        search.sought().leftBy(believed),
                        causes.stream().anyMatch(Cause.INCONCLUSIVE::is) ? displaced(believed) : List.<Hypothesis>of())
                .stream()
                .filter(fault -> !mentioned.contains(fault))
                .toList();
        // A search in a bent solution, with no repair to confirm it, blames sound observations.
        if (slight.isEmpty()
                || (search.evidence().repaired == null
                        && (causes.isEmpty() || search.evidence().isBent()))) {
            return causes;
        }
        List<Hypothesis> named = slight.subList(0, Math.min(slight.size(), SLIGHT_NAMED));
        Remainder rest = search.after(believed);
        for (int k = 0; causes.isEmpty() && k < named.size(); k++) {
            rest = rest.without(named.get(k));
        }
        List<Rivals> rivals = new ArrayList<>();
        for (Hypothesis fault : named) {
            rivals.add(Rivals.ofSlight(search, fault, rest));
        }
        if (causes.isEmpty()) {
            return rivals.stream().map(Rivals::problem).toList();
        }
        Problem last = causes.get(causes.size() - 1);
        String also = " The search for faults also suspects "
                + rivals.stream().map(Rivals::phrase).collect(Collectors.joining("; and "))
                + (slight.size() > named.size() ? "; and more." : ".");
        return Rows.joined(
                causes.subList(0, causes.size() - 1),
                List.of(new Problem(last.code(), last.message() + also, last.stations(), last.observations())));
    }

    /** The faults of the search that other causes have explained away, which is no acquittal while those are in doubt. */
    private List<Hypothesis> displaced(int believed) {
        List<Hypothesis> named = Stream.concat(
                        IntStream.range(0, believed)
                                .mapToObj(round -> Rivals.of(search, round, believed))
                                .flatMap(rivals -> rivals.contenders().stream()),
                        search.sought().leftBy(believed).stream())
                .toList();
        return search.sought().leftBy(0).stream()
                .filter(fault -> named.stream().noneMatch(fault::hasPlaceOf))
                .toList();
    }

    /** The first so many faults, each judged with all the others of a longer list taken out. */
    private List<Problem> faults(int count, int among) {
        return IntStream.range(0, count)
                .mapToObj(round -> Rivals.of(search, round, among).problem())
                .toList();
    }

    /** The faults of some rounds explain no more than larger sigmas do. */
    private Problem faultsOrSigmas(int from, int to, boolean sigmasFirst) {
        List<Rivals> doubtful = IntStream.range(from, to)
                .mapToObj(round -> Rivals.of(search, round, to))
                .toList();
        List<String> faults = doubtful.size() == 1
                ? doubtful.get(0).names()
                : List.of(doubtful.stream()
                        .map(rivals -> "(" + String.join(", or ", rivals.names()) + ")")
                        .collect(Collectors.joining(" together with ")));
        List<String> sigmas = List.of(fits.get(from).name());
        return Rivals.inconclusive(
                sigmasFirst ? Rows.joined(sigmas, faults) : Rows.joined(faults, sigmas),
                doubtful.stream().flatMap(Rivals::stations).distinct().toList(),
                doubtful.stream().flatMap(Rivals::observations).distinct().toList());
    }

    /** The faults that were not kept, but would explain much. */
    private List<Hypothesis> notable(int kept) {
        double left = search.after(kept).vtpv();
        return search.rounds().stream()
                .skip(kept)
                .map(Search.Round::best)
                .takeWhile(trial -> trial.drop() > NOTABLE_SHARE * left)
                .map(Trial::hypothesis)
                .toList();
    }

    /** Larger sigmas would hide blunders, so the user hears of the notable faults, or else of the likeliest blunder. */
    private String caution(List<Hypothesis> notable, int kept) {
        List<String> names = notable.isEmpty() && search.sought().leftBy(kept).isEmpty()
                ? search.sought().runnerUp().stream().toList()
                : notable.stream().map(Hypothesis::name).toList();
        return names.isEmpty()
                ? ""
                : " Less likely, but larger sigmas would hide it: " + String.join(", and ", names) + ".";
    }
}
