package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.fault.Contest.Option;
import org.geoadjust.core.internal.fault.FaultSet.Member;

/**
 * How likely each fault of a window is, given the set S that was chosen there. Let o(f|S) be the odds of f beside S. Any f
 * may be there as well, with the chance o/(1 + o). Each member i may be nothing, with the weight 1, or any f, itself
 * too, with the weight o(f|S − i) − o(f|S): what f explains only while i is absent. A fault is real unless all its
 * chances fail. A {@link RivalSets rival set} takes its chance from the members that it lacks, and gives it to its own.
 */
final class Weighing {
    /** A smaller chance neither widens an ellipse nor makes a rival. */
    static final double NOTABLE = 0.002;

    /** Under these odds, as a logarithm, a chance is taken as zero. */
    private static final double NEGLIGIBLE = Math.log(1e-4);

    /** A suspect is hidden if the members leave it less than this share of its check, and a test under the next figure. */
    private static final double HIDDEN = 0.4;

    private static final double QUIET = 4;

    private static final double SLIGHT = 0.1;

    /** A rival set counts from these odds. */
    private static final double RIVAL_SET = 0.05;

    /**
     * Another set that may be the true one.
     *
     * @param errors by term, what it has more than the repair takes out
     */
    record Alternative(SearchWindow window, double chance, double[] errors) {}

    /**
     * A set that lacks several members.
     *
     * @param weighing as if it had been chosen
     * @param odds against the chosen set
     */
    private record RivalSet(Weighing weighing, List<Member> dropped, List<Member> added, double odds) {
        /** Rivals in different corners of a network can both be true. */
        boolean excludes(RivalSet other) {
            return !Collections.disjoint(dropped, other.dropped)
                    || added.stream().anyMatch(member -> other.weighing.whole.has(member.suspect()));
        }

        double chanceAmong(List<RivalSet> all) {
            return odds
                    / (1
                            + all.stream()
                                    .filter(this::excludes)
                                    .mapToDouble(RivalSet::odds)
                                    .sum());
        }
    }

    private final Arena arena;
    private final SearchWindow window;
    private final FaultSet whole;
    private final boolean widening;
    private final double[] repaired;
    private final double[] beside;

    /** By suspect, the product of one less each of its chances. It only shares out the probability of a place among its suspects. */
    private final double[] clear;

    private final Map<Member, Contest> contests = new HashMap<>();
    private final Map<Member, Double> tests = new HashMap<>();
    private final List<Alternative> alternatives = new ArrayList<>();
    private final List<Member> members;
    private final List<Member> repairable = new ArrayList<>();
    /** By place, the probability that it has any fault. */
    private final Map<Long, Double> ofPlaces = new HashMap<>();

    /**
     * @param empty with the θ that is believed
     * @param spare how many degrees of freedom the repair may take
     * @param widening whether the alternatives are wanted
     */
    static Weighing of(Arena arena, FaultSet empty, List<Member> chosen, int spare, boolean widening) {
        Weighing alone = withoutRivalSets(arena, empty, chosen, spare, widening);
        List<RivalSet> rivals = RivalSets.of(arena, empty, alone.whole).stream()
                .map(set -> alone.against(new Weighing(arena, empty, set, spare, false, List.of())))
                .filter(rival -> rival.odds() >= RIVAL_SET)
                .toList();
        return rivals.isEmpty() ? alone : new Weighing(arena, empty, alone.whole.members(), spare, widening, rivals);
    }

    /** For very many members, since the search for rival sets grows with the fourth power of their number. */
    static Weighing withoutRivalSets(Arena arena, FaultSet empty, List<Member> chosen, int spare, boolean widening) {
        Weighing first = new Weighing(arena, empty, chosen, spare, widening, List.of());
        List<Member> likeliest = first.likeliest(empty);
        return likeliest.equals(first.members)
                ? first
                : new Weighing(arena, empty, likeliest, spare, widening, List.of());
    }

    /** Each set stands for all that single exchanges make of it, so a line of many sections weighs more than one of few. */
    private RivalSet against(Weighing rival) {
        List<Member> dropped = whole.membersNotIn(rival.whole);
        List<Member> added = rival.whole.membersNotIn(whole);
        double logOdds = rival.logWeight() - logWeight();
        return new RivalSet(rival, dropped, added, Math.exp(Math.min(-NEGLIGIBLE, logOdds)));
    }

    private double logWeight() {
        return whole.score()
                + members.stream()
                        .mapToDouble(member -> contest(member).breadth())
                        .sum();
    }

    /** The best set has one fault at one scale. Over all its faults and scales, a rival's place may be the likelier. */
    private List<Member> likeliest(FaultSet empty) {
        List<Member> likeliest = new ArrayList<>(members);
        for (int k = 0; k < members.size(); k++) {
            int best = contest(members.get(k)).winner(members.get(k).suspect());
            if (best != members.get(k).suspect()) {
                List<Member> others = new ArrayList<>(likeliest);
                others.remove(k);
                FaultSet rest = empty.with(others);
                if (rest.admits(best)
                        && rest.logOdds(best) > rest.logOdds(members.get(k).suspect()) - 2) {
                    likeliest.set(k, rest.best(best).member());
                }
            }
        }
        return likeliest;
    }

    private Contest contest(Member member) {
        return Objects.requireNonNull(contests.get(member));
    }

    private Weighing(
            Arena arena, FaultSet empty, List<Member> chosen, int spare, boolean widening, List<RivalSet> rivals) {
        this.arena = arena;
        this.widening = widening;
        window = arena.window();
        whole = empty.with(chosen);
        Map<Member, FaultSet> rests = new HashMap<>();
        empty.withAllButEach(chosen, (member, rest) -> {
            rests.put(member, rest);
            tests.put(member, rest.test(member.suspect()));
        });
        members = chosen.stream()
                .sorted(Comparator.comparingDouble(member -> -tests.getOrDefault(member, 0.0)))
                .toList();
        repairable.addAll(members);
        FreeFit fit = new FreeFit(arena, repairable);
        while (fit.unknowns() > Math.max(0, spare)) {
            repairable.remove(repairable.size() - 1);
            fit = new FreeFit(arena, repairable);
        }
        repaired = fit.errors();
        clear = Doubles.filled(window.size(), 1);
        beside = Doubles.filled(window.size(), Double.NEGATIVE_INFINITY);
        for (int suspect = 0; suspect < beside.length; suspect++) {
            if (whole.bound(suspect) > NEGLIGIBLE && whole.admits(suspect) && !isHidden(suspect)) {
                beside[suspect] = whole.logOdds(suspect);
            }
        }
        for (Member member : members) {
            double lost = rivals.stream()
                    .filter(rival -> rival.dropped().contains(member))
                    .mapToDouble(rival -> rival.chanceAmong(rivals))
                    .sum();
            weighExchanges(member, Objects.requireNonNull(rests.get(member)), Math.max(Math.exp(NEGLIGIBLE), 1 - lost));
        }
        weighAdditions();
        members.forEach(member -> contest(member).ofPlaces().forEach(this::suspect));
        rivals.forEach(rival -> weighRivalSet(rival, rival.chanceAmong(rivals)));
    }

    /** The faults that it adds are dealt out as rivals to the members that it lacks, so that each has one and each is named. */
    private void weighRivalSet(RivalSet rival, double chance) {
        note(rival.weighing().whole, -1, chance);
        for (int k = 0; k < Math.max(rival.dropped().size(), rival.added().size()); k++) {
            Member member = rival.dropped().get(k % rival.dropped().size());
            Member added = rival.added().get(k % rival.added().size());
            List<Option> options = new ArrayList<>(contest(member).options());
            for (Option option : rival.weighing().contest(added).options()) {
                double share = chance * option.chance();
                options.add(new Option(option.suspect(), share, rival.weighing().exchanged(added, option.suspect())));
                if (k < rival.added().size()) {
                    clear[option.suspect()] *= 1 - share;
                    ofPlaces.merge(
                            window.suspect(option.suspect()).place(), share, (one, other) -> Math.min(1, one + other));
                }
            }
            contests.put(member, Contest.of(window, options, contest(member).breadth()));
        }
    }

    private List<Member> exchanged(Member member, int suspect) {
        List<Member> exchanged = new ArrayList<>(members);
        exchanged.remove(member);
        exchanged.add(member.at(suspect));
        return exchanged;
    }

    /** One member's options exclude each other, and add up. Those of two members, and the additions, do not. */
    private void suspect(long place, double chance) {
        ofPlaces.merge(place, Math.min(1, chance), (one, other) -> one + other - one * other);
    }

    /** Rivals for a member's place share its probability. The slight chance of a second fault in one would take them over 100%. */
    private void weighAdditions() {
        Set<Long> contended = new HashSet<>();
        members.forEach(member -> contest(member).ofPlaces().forEach((place, chance) -> {
            if (chance >= Contest.RIVAL) {
                contended.add(place);
            }
        }));
        for (int suspect = 0; suspect < beside.length; suspect++) {
            if (beside[suspect] > Double.NEGATIVE_INFINITY) {
                double chance = 1 / (1 + Math.exp(-beside[suspect]));
                if (chance > SLIGHT
                        || !contended.contains(window.suspect(suspect).place())) {
                    note(whole, suspect, chance);
                    suspect(window.suspect(suspect).place(), chance);
                }
            }
        }
    }

    /** What a member leaves all but unchecked would only get its prior, and is left out like anything unchecked. */
    private boolean isHidden(int suspect) {
        return whole.checkedShare(suspect) < HIDDEN && whole.test(suspect) < QUIET;
    }

    /** @param kept the chance that the rival sets leave to the member and its options */
    private void weighExchanges(Member member, FaultSet rest, double kept) {
        double own = rest.logOdds(member.suspect());
        double[] logs = Doubles.filled(window.size(), Double.NEGATIVE_INFINITY);
        double most = 0;
        for (int suspect = 0; suspect < logs.length; suspect++) {
            if (suspect == member.suspect()
                    || (rest.bound(suspect) > Math.max(0, own) + NEGLIGIBLE && rest.admits(suspect))) {
                logs[suspect] = rest.logOdds(suspect);
                most = Math.max(most, logs[suspect]);
            }
        }
        double[] weights = new double[logs.length];
        double total = Math.exp(-most);
        for (int suspect = 0; suspect < logs.length; suspect++) {
            if (logs[suspect] > beside[suspect]) {
                weights[suspect] = Math.exp(logs[suspect] - most) - Math.exp(beside[suspect] - most);
                total += weights[suspect];
            }
        }
        List<Option> found = new ArrayList<>();
        for (int suspect = 0; suspect < logs.length; suspect++) {
            if (weights[suspect] > 0) {
                found.add(new Option(suspect, kept * weights[suspect] / total, List.of()));
                note(rest, suspect, kept * weights[suspect] / total);
            }
        }
        note(rest, -1, kept * Math.exp(-most) / total);
        contests.put(member, Contest.of(window, found, most + Math.log(total) - (whole.score() - rest.score())));
    }

    /** @param suspect -1 for the base alone */
    private void note(FaultSet base, int suspect, double chance) {
        if (suspect >= 0) {
            clear[suspect] *= 1 - chance;
        }
        if (widening && chance > NOTABLE) {
            double[] errors = (suspect < 0 ? base : base.with(base.best(suspect).member())).errors();
            Doubles.add(errors, -1, repaired);
            alternatives.add(new Alternative(window, chance, errors));
        }
    }

    int part() {
        return arena.part();
    }

    List<Alternative> alternatives() {
        return alternatives;
    }

    /** Hands over each suspect that has a probability worth stating, with its share of that of its place. */
    void probabilities(ObjDoubleConsumer<SuspectedFault> taker) {
        int[] doubted = IntStream.range(0, clear.length)
                .filter(suspect -> clear[suspect] < 1)
                .toArray();
        Map<Long, Double> sums = new HashMap<>();
        for (int suspect : doubted) {
            sums.merge(window.suspect(suspect).place(), 1 - clear[suspect], Double::sum);
        }
        for (int suspect : doubted) {
            long place = window.suspect(suspect).place();
            double share = (1 - clear[suspect]) / sums.getOrDefault(place, 1.0);
            taker.accept(window.suspect(suspect), share * ofPlaces.getOrDefault(place, 0.0));
        }
    }

    /** The members, less any that the others leave nothing to repair of. */
    List<Culprit> culprits() {
        FreeFit all = new FreeFit(arena, members);
        FreeFit mended = repairable.size() == members.size() ? all : new FreeFit(arena, repairable);
        List<Culprit> culprits = new ArrayList<>();
        for (Member member : members) {
            boolean repairs = repairable.contains(member);
            Map<Long, Double> stated = stated(member);
            culprit(member, member.suspect(), repairs ? mended : all, repairs, stated, rivals(member, stated))
                    .ifPresent(culprits::add);
        }
        return culprits;
    }

    /**
     * The probabilities by place to state for a member and its rivals. Where these places are suspected of another fault too,
     * theirs would add up to more than one, so each gets its chance of holding this fault.
     */
    private Map<Long, Double> stated(Member member) {
        Map<Long, Double> chances = contest(member).ofPlaces();
        double sum = chances.entrySet().stream()
                .filter(each -> each.getValue() >= Contest.RIVAL)
                .mapToDouble(each -> ofPlaces.getOrDefault(each.getKey(), 0.0))
                .sum();
        return sum > 1 + Contest.RIVAL ? chances : ofPlaces;
    }

    private List<Culprit> rivals(Member member, Map<Long, Double> stated) {
        List<Culprit> rivals = new ArrayList<>();
        for (Option option : contest(member).rivalsOf(member.suspect())) {
            List<Member> set = option.set().isEmpty() ? exchanged(member, option.suspect()) : option.set();
            culprit(member, option.suspect(), new FreeFit(arena, set), false, stated, List.of())
                    .ifPresent(rivals::add);
        }
        rivals.sort(Comparator.<Culprit>comparingLong(rival -> -Math.round(100 * rival.probability()))
                .thenComparingInt(rival -> rival.suspect().observations()[0]));
        return rivals;
    }

    private Optional<Culprit> culprit(
            Member member, int suspect, FreeFit fit, boolean repairs, Map<Long, Double> stated, List<Culprit> rivals) {
        double[] sizes = fit.sizes(suspect);
        double probability =
                Math.min(1, stated.getOrDefault(window.suspect(suspect).place(), 0.0));
        return Arrays.stream(sizes).allMatch(Double::isNaN)
                ? Optional.empty()
                : Optional.of(new Culprit(
                        window.suspect(suspect), sizes, probability, tests.getOrDefault(member, 0.0), repairs, rivals));
    }
}
