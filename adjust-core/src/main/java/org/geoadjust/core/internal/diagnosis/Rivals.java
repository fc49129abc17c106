package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;

/**
 * A fault that was found, and the others that would explain the same misfit as well.
 *
 * @param contenders the most likely first
 * @param sizes those of the first
 * @param blamed the ids of the observations of which any one could hold a blunder, the most likely first
 */
record Rivals(Evidence evidence, List<Hypothesis> contenders, double[] sizes, List<String> blamed) {

    /**
     * Compares the faults of one round again, now that the other faults that are believed no longer blur them.
     *
     * @param believed how many rounds are believed
     */
    static Rivals of(Search search, int round, int believed) {
        Remainder base = search.after(round);
        for (Search.Round later : search.rounds().subList(round + 1, believed)) {
            base = base.without(later.best().hypothesis());
        }
        List<Trial> trials = retried(search.rounds().get(round), base, search.evidence().chance);
        Trial best = trials.get(0);
        for (Trial trial : trials) {
            best = trial.cost() < best.cost() - Search.TIE ? trial : best;
        }
        List<Hypothesis> contenders = contenders(best, trials);
        Blunders blunders = new Blunders(search.evidence());
        Set<String> blamed = new LinkedHashSet<>();
        for (Hypothesis each : contenders) {
            if (each.cause() == Cause.BLUNDER && blamed.addAll(each.observations())) {
                blamed.addAll(blunders.equalsOf(each, base));
            }
        }
        return new Rivals(
                search.evidence(),
                contenders,
                base.without(best.hypothesis()).sizes(best.hypothesis()),
                List.copyOf(blamed));
    }

    /** The best of a round, then those that explain the same misfit rather than another of the same size. */
    private static List<Trial> retried(Search.Round round, Remainder base, Chance chance) {
        Hypothesis first = round.best().hypothesis();
        Remainder after = base.without(first);
        List<Trial> trials =
                new ArrayList<>(List.of(Trial.of(first, base, after, chance).orElse(round.best())));
        for (Trial earlier : round.trials()) {
            Hypothesis other = earlier.hypothesis();
            if (!other.equals(first) && earlier.drop() > round.best().drop() / 2) {
                Trial.of(other, base, base.without(other), chance)
                        .filter(trial -> after.vtpv() - after.without(other).vtpv() < trial.drop() / 4)
                        .ifPresent(trials::add);
            }
        }
        return trials;
    }

    /** A fault that only adds unknowns to the best one always fits as well, and says nothing new. */
    private static List<Hypothesis> contenders(Trial best, List<Trial> trials) {
        Hypothesis fault = best.hypothesis();
        Set<String> named = new HashSet<>(Set.of(fault.name()));
        double evenCost = best.evenCost();
        Stream<Hypothesis> others = trials.stream()
                .filter(trial ->
                        trial.cost() < best.cost() + Prices.AS_GOOD || trial.evenCost() < evenCost + Prices.AS_GOOD)
                .filter(trial -> trial.unknowns() <= best.unknowns()
                        || !trial.hypothesis().covers(fault))
                .sorted(Comparator.comparingDouble(Trial::cost))
                .map(Trial::hypothesis)
                .filter(other -> named.add(other.name()));
        return Stream.concat(Stream.of(fault), others).toList();
    }

    /** @param causes phrases, the most likely first */
    static Problem inconclusive(List<String> causes, List<String> stations, List<String> observations) {
        return Cause.INCONCLUSIVE.problem(
                "The checks are too few to tell these causes apart: " + String.join("; or ", causes) + ". Change no"
                        + " observation and no control on this evidence alone: compare each with the field record, or add"
                        + " observations that separate them.",
                stations,
                observations);
    }

    Problem problem() {
        Hypothesis fault = contenders.get(0);
        if (blamed.size() > 1 && contenders.stream().allMatch(each -> each.cause() == Cause.BLUNDER)) {
            return new Blunders(evidence).amongEquals(fault, sizes, blamed);
        }
        if (blamed.size() > 1 || !contenders.stream().skip(1).allMatch(fault::hasPlaceOf)) {
            Problem all =
                    inconclusive(names(), stations().toList(), observations().toList());
            String first = fault.words().apply(sizes).split("\\. ", 2)[0];
            return Cause.INCONCLUSIVE.problem(
                    all.message() + " The first would mean: " + first + ".", all.stations(), all.observations());
        }
        List<String> others = names().subList(1, names().size());
        return fault.cause()
                .problem(
                        fault.words().apply(sizes)
                                + (others.isEmpty()
                                        ? ""
                                        : " The residuals fit as well with " + String.join(", or ", others) + "."),
                        fault.stations(),
                        fault.observations());
    }

    /** A phrase for each contender, with the blunders as one. */
    List<String> names() {
        return contenders.stream()
                .map(each -> each.cause() == Cause.BLUNDER && blamed.size() > 1
                        ? "a blunder in one of the observations " + Words.list(blamed)
                        : each.name())
                .distinct()
                .toList();
    }

    Stream<String> stations() {
        return contenders.stream().flatMap(each -> each.stations().stream()).distinct();
    }

    Stream<String> observations() {
        return Stream.concat(contenders.stream().flatMap(each -> each.observations().stream()), blamed.stream())
                .distinct();
    }
}
