package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.result.Fault;

/**
 * A fault that was found, and the others that would explain the same misfit as well.
 *
 * @param contenders the most likely first
 * @param sizes those of the first
 */
record Rivals(Evidence evidence, List<Hypothesis> contenders, double[] sizes) {
    /** A blunder is stated as a fact if its rivals together have this probability. */
    private static final double SURE = 0.9;

    /** In sections. */
    private static final int LONG_LINE = 30;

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
        List<Hypothesis> contenders = contenders(best, trials).stream()
                .flatMap(each -> Stream.concat(Stream.of(each), search.sought().rivals(each).stream()))
                .toList();
        return new Rivals(
                search.evidence(), contenders, base.without(best.hypothesis()).sizes(best.hypothesis()));
    }

    /**
     * A fault of the search that is too slight for a round of its own, with the rivals that the search gives it.
     *
     * @param rest the misfit without it and all others
     */
    static Rivals ofSlight(Search search, Hypothesis fault, Remainder rest) {
        return new Rivals(
                search.evidence(), Rows.joined(List.of(fault), search.sought().rivals(fault)), rest.sizes(fault));
    }

    /** The best of a round, then those that explain the same misfit rather than another of the same size. */
    private static List<Trial> retried(Search.Round round, Remainder base, Chance chance) {
        Hypothesis first = round.best().hypothesis();
        Remainder after = base.without(first);
        List<Trial> trials =
                new ArrayList<>(List.of(Trial.of(first, base, after, chance).orElse(round.best())));
        for (Trial earlier : round.trials()) {
            Hypothesis other = earlier.hypothesis();
            // The search for faults has weighed its own against each other.
            if (!other.equals(first)
                    && (other.fault() == null || first.fault() == null)
                    && earlier.drop() > round.best().drop() / 2) {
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
                .filter(trial -> trial.cost() < best.cost() + Prices.AS_GOOD + coincidence(best, trial)
                        || trial.evenCost() < evenCost + Prices.AS_GOOD)
                .filter(trial -> trial.unknowns() <= best.unknowns()
                        || !trial.hypothesis().covers(fault))
                .sorted(Comparator.comparingDouble(Trial::cost))
                .map(Trial::hypothesis)
                .filter(other -> named.add(other.name()));
        return Stream.concat(Stream.of(fault), others).toList();
    }

    /** Whatever the size of a blunder in a long line, twice some section may match it. That takes from the proof of a wrong sign. */
    private static double coincidence(Trial best, Trial other) {
        Fault fault = other.hypothesis().fault();
        int places = fault == null ? 0 : fault.rivals().size();
        return best.hypothesis().exact() && places >= LONG_LINE ? 2 * Math.log(places) : 0;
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
        if (contenders.size() > 1 && blunders().size() == contenders.size()) {
            return amongBlunders();
        }
        if (blunders().size() > 1 || !contenders.stream().skip(1).allMatch(fault::hasPlaceOf)) {
            Problem all =
                    inconclusive(names(), stations().toList(), observations().toList());
            String first = fault.words().apply(sizes).split("\\. ", 2)[0];
            return Cause.INCONCLUSIVE.problem(
                    all.message() + " The first would mean: " + first + ".", all.stations(), all.observations());
        }
        List<String> others = names().subList(1, names().size());
        return fault.cause()
                .problem(
                        (contenders.stream().allMatch(each -> each.fault() != null)
                                        ? withProbability(fault)
                                        : fault.words().apply(sizes))
                                + (others.isEmpty()
                                        ? ""
                                        : " The residuals fit as well with " + String.join(", or ", others) + "."),
                        fault.stations(),
                        fault.observations());
    }

    /** Its words, with the probability at the end of their first sentence if the search for faults gave it one. */
    private String withProbability(Hypothesis cause) {
        Fault fault = cause.fault();
        String words = cause.words().apply(sizes);
        return fault == null
                ? words
                : words.replaceFirst("\\. ", " (probability " + Math.round(100 * fault.probability()) + "%). ");
    }

    private List<Hypothesis> blunders() {
        return contenders.stream().filter(each -> each.cause() == Cause.BLUNDER).toList();
    }

    /** Such as "observation 29 (45%), 4 (30%) or 36 (25%)". */
    private String eitherBlunder() {
        return "observation "
                + Words.either(blunders().stream()
                        .map(each -> each.observations().get(0) + each.percent())
                        .toList());
    }

    private Problem amongBlunders() {
        Observation first = evidence.components.observation(
                contenders.get(0).patterns().get(0).row(0));
        double chance = contenders.stream()
                .map(Hypothesis::fault)
                .mapToDouble(fault -> fault == null ? 1 : fault.probability())
                .sum();
        return Cause.INDISTINGUISHABLE.problem(
                (chance < SURE ? "There may be" : "There is") + " a blunder in " + eitherBlunder() + ". If it is in "
                        + first.describe() + ", it is about "
                        + evidence.amount(first.type().quantity(), Math.sqrt(Doubles.dot(sizes, sizes)))
                        + ". Compare them all with the field record, and measure them again or add an observation"
                        + " that separates them; do not just drop the first.",
                List.of(),
                observations().toList());
    }

    /** One phrase for a fault of the search and its rivals, each with its probability. */
    String phrase() {
        return contenders.size() == 1
                ? contenders.get(0).name() + contenders.get(0).percent()
                : String.join(", or ", names());
    }

    /** A phrase for each contender, with the blunders as one. Probabilities hold only among the faults of the search. */
    List<String> names() {
        boolean weighed = contenders.size() > 1 && contenders.stream().allMatch(each -> each.fault() != null);
        return contenders.stream()
                .map(each -> each.cause() == Cause.BLUNDER && blunders().size() > 1
                        ? "a blunder in " + eitherBlunder()
                        : each.name() + (weighed ? each.percent() : ""))
                .distinct()
                .toList();
    }

    Stream<String> stations() {
        return contenders.stream().flatMap(each -> each.stations().stream()).distinct();
    }

    Stream<String> observations() {
        return contenders.stream().flatMap(each -> each.observations().stream()).distinct();
    }
}
