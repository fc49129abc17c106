package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.result.FaultKind;
import org.jspecify.annotations.Nullable;

/**
 * A set of faults in a window, with its score and the misfit that it leaves. The score is the logarithm of its odds
 * against the empty set. Immutable, so sets that begin alike share their work.
 *
 * <p>A member's column b gets an unknown size with a standard deviation of τ. With γ = bᵀg, m = bᵀMb and
 * k = τ²/(1 + τ²m), that adds (k·γ² − ln(1 + τ²m))/2 to the score, takes k·γ·Mb off g, and k·(Mb)(Mb)ᵀ off M. A size
 * with the mean μ is first taken out as if it were μ, which adds μ·γ − μ²m/2 and leaves γ − μm.
 */
final class FaultSet {
    /**
     * A suspect, by its place in the window, at one of the scales of the {@link Prior}.
     *
     * @param negative the sign of a small blunder's pull. The residuals show it only once the larger faults are out, so a set
     *     that is built again in another order must not read it from them.
     */
    record Member(int suspect, int scale, boolean negative) implements Comparable<Member> {
        @Override
        public int compareTo(Member other) {
            int order = suspect != other.suspect ? suspect - other.suspect : scale - other.scale;
            return order != 0 ? order : Boolean.compare(negative, other.negative);
        }

        /** The same size in another place. */
        Member at(int other) {
            return new Member(other, scale, negative);
        }

        // Written out, since setting up a record's own methods takes a hundredth of a second.
        @Override
        public boolean equals(Object other) {
            return other instanceof Member member && compareTo(member) == 0;
        }

        @Override
        public int hashCode() {
            return 32 * suspect + 2 * scale + (negative ? 1 : 0);
        }
    }

    /** @param gain what it would add to the score */
    record Addition(Member member, double gain) {}

    /** What all the sets of one search have in common; {@code odds} is by suspect. */
    private record Ground(SearchWindow window, Prior prior, double[] odds, double sigma) {}

    /** One column that was taken in, with its products at that moment. Its size was −(offset + k·pull). */
    private record Step(int column, double[] products, double k, double pull, double offset, @Nullable Step before) {}

    /** How many members of each class there are, those outside the window too. */
    record Crowd(int small, int large) {
        static final Crowd NONE = new Crowd(0, 0);

        Crowd plus(int scale, int count) {
            return scale == 0 ? new Crowd(small + count, large) : new Crowd(small, large + count);
        }
    }

    /** By column: γ, m, and the product with its partner. */
    private record Left(double[] pull, double[] diagonal, double[] beside) {}

    private final Ground ground;
    private final Left left;
    private final List<Member> members;
    private final Crowd crowd;
    private final double[] ofScales;
    private final double score;
    private final @Nullable Step last;

    private FaultSet(Ground ground, Left left, List<Member> members, Crowd crowd, double score, @Nullable Step last) {
        this.ground = ground;
        this.left = left;
        this.members = members;
        this.crowd = crowd;
        this.score = score;
        this.last = last;
        ofScales = ground.prior().ofScales(crowd.small(), crowd.large());
    }

    /** @param sigma the factor on all the sigmas */
    static FaultSet empty(Arena arena, Prior prior, double sigma) {
        SearchWindow window = arena.window();
        double[] pull = window.mixed(arena.pulls());
        Doubles.scale(pull, 1 / sigma);
        double[] odds = new double[window.size()];
        for (int f = 0; f < odds.length; f++) {
            odds[f] = f > 0 && arena.weights()[f] == arena.weights()[f - 1]
                    ? odds[f - 1]
                    : prior.ofWeight(arena.weights()[f]);
        }
        return new FaultSet(
                new Ground(window, prior, odds, sigma),
                new Left(pull, window.diagonal(), window.beside()),
                List.of(),
                arena.outside(),
                0,
                null);
    }

    SearchWindow window() {
        return ground.window();
    }

    /** In the order in which they were taken in. */
    List<Member> members() {
        return members;
    }

    double score() {
        return score;
    }

    boolean has(int suspect) {
        for (Member member : members) {
            if (member.suspect() == suspect) {
                return true;
            }
        }
        return false;
    }

    /** The members whose suspects another set has at no scale. */
    List<Member> membersNotIn(FaultSet other) {
        return members.stream().filter(member -> !other.has(member.suspect())).toList();
    }

    FaultSet with(List<Member> more) {
        FaultSet set = this;
        for (Member member : more) {
            set = set.with(member);
        }
        return set;
    }

    FaultSet with(Member member) {
        SearchWindow window = ground.window();
        double[] pull = left.pull().clone();
        double[] diagonal = left.diagonal().clone();
        double[] beside = left.beside().clone();
        int[] partner = window.partners();
        boolean small = isSmallBlunder(member.suspect(), member.scale());
        double variance = small ? 1 : Prior.variance(member.scale());
        Step step = last;
        for (int column = window.first(member.suspect()); column < window.first(member.suspect() + 1); column++) {
            if (diagonal[column] > window.least()[column]) {
                double[] products = window.ofColumn(column).clone();
                for (Step earlier = step; earlier != null; earlier = earlier.before()) {
                    Doubles.add(products, -earlier.k() * earlier.products()[column], earlier.products());
                }
                double k = variance / (1 + variance * diagonal[column]);
                double mean = member.negative() ? -Prior.SMALL_BLUNDER : Prior.SMALL_BLUNDER;
                double offset = small ? mean * (1 - k * diagonal[column]) : 0;
                step = new Step(column, products, k, pull[column], offset, step);
                Doubles.add(pull, -offset - k * pull[column], products);
                for (int other = 0; other < pull.length; other++) {
                    diagonal[other] -= k * products[other] * products[other];
                    beside[other] -= k * products[other] * products[partner[other]];
                }
            }
        }
        List<Member> more = new ArrayList<>(members);
        more.add(member);
        return new FaultSet(
                ground,
                new Left(pull, diagonal, beside),
                more,
                crowd.plus(member.scale(), 1),
                score + gain(member.suspect(), member.scale(), member.negative()),
                step);
    }

    /** Hands over, for each of some members, this set with all the others. Halving the list shares most of the updates. */
    void withAllButEach(List<Member> all, BiConsumer<Member, FaultSet> taker) {
        if (all.size() == 1) {
            taker.accept(all.get(0), this);
        } else if (all.size() > 1) {
            List<Member> front = all.subList(0, all.size() / 2);
            List<Member> back = all.subList(all.size() / 2, all.size());
            with(back).withAllButEach(front, taker);
            with(front).withAllButEach(back, taker);
        }
    }

    /** What a suspect of any size would take off vtpv, in the raised sigmas. */
    double test(int suspect) {
        return explained(suspect, Double.POSITIVE_INFINITY);
    }

    /** What a suspect would add to the score at one scale, with the sign that the residuals favour. */
    private double gain(int suspect, int scale) {
        return gain(suspect, scale, pullsNegative(suspect));
    }

    private boolean pullsNegative(int suspect) {
        return left.pull()[ground.window().first(suspect)] < 0;
    }

    private double gain(int suspect, int scale, boolean negative) {
        double explained = isSmallBlunder(suspect, scale)
                ? explainedIfSmall(suspect, negative)
                : explained(suspect, Prior.variance(scale));
        return explained / 2 + ground.odds()[suspect] + ofScales[scale];
    }

    private boolean isSmallBlunder(int suspect, int scale) {
        return scale == 0 && ground.window().suspect(suspect).kind() == FaultKind.COMPONENT;
    }

    private double explainedIfSmall(int suspect, boolean negative) {
        double m = Math.max(0, left.diagonal()[ground.window().first(suspect)]);
        double pull = (negative ? -1 : 1) * left.pull()[ground.window().first(suspect)];
        return Prior.explainedIfSmall(pull, m);
    }

    /** No scale of a suspect gains more than this, which takes no logarithm. */
    double bound(int suspect) {
        return test(suspect) / 2 + ground.odds()[suspect] + Math.max(ofScales[0], ofScales[1]);
    }

    /** Σ k·γ² − ln(1 + τ²m) over a suspect's columns, of which there are three at most; with no τ, Σ γ²/m. */
    private double explained(int suspect, double variance) {
        SearchWindow window = ground.window();
        int at = window.first(suspect);
        int q = window.first(suspect + 1) - at;
        double[] pull = left.pull();
        double[] diagonal = left.diagonal();
        double least = window.least()[at];
        double slack = 1 / variance;
        double k = diagonal[at] > least ? 1 / (slack + diagonal[at]) : 0;
        double sum = k * pull[at] * pull[at];
        double growth = k > 0 ? 1 + variance * diagonal[at] : 1;
        if (q > 1) {
            double link = left.beside()[at];
            double m = diagonal[at + 1] - k * link * link;
            double second = pull[at + 1] - k * link * pull[at];
            double next = m > least ? 1 / (slack + m) : 0;
            sum += next * second * second;
            growth *= next > 0 ? 1 + variance * m : 1;
            if (q > 2) {
                double across = left.beside()[at + 2];
                double between = left.beside()[at + 1] - k * link * across;
                m = diagonal[at + 2] - k * across * across - next * between * between;
                double third = pull[at + 2] - k * across * pull[at] - next * between * second;
                sum += m > least ? third * third / (slack + m) : 0;
                growth *= m > least ? 1 + variance * m : 1;
            }
        }
        return slack == 0 ? sum : sum - Math.log(growth);
    }

    /** Whether a suspect is no member, and something still checks it. */
    boolean admits(int suspect) {
        SearchWindow window = ground.window();
        for (int column = window.first(suspect); column < window.first(suspect + 1); column++) {
            if (left.diagonal()[column] > window.least()[column]) {
                return !has(suspect);
            }
        }
        return false;
    }

    /** The share of a suspect's BᵀMB that the members leave. */
    double checkedShare(int suspect) {
        SearchWindow window = ground.window();
        double now = 0;
        double before = 0;
        for (int column = window.first(suspect); column < window.first(suspect + 1); column++) {
            now += left.diagonal()[column];
            before += window.diagonal()[column];
        }
        return now / before;
    }

    /** A suspect at its best scale. */
    Addition best(int suspect) {
        int best = 0;
        double most = gain(suspect, 0);
        for (int scale = 1; scale < Prior.scales(); scale++) {
            double gain = gain(suspect, scale);
            if (gain > most) {
                best = scale;
                most = gain;
            }
        }
        return new Addition(new Member(suspect, best, isSmallBlunder(suspect, best) && pullsNegative(suspect)), most);
    }

    /** The logarithm of the odds of a suspect beside this set, summed over its scales. */
    double logOdds(int suspect) {
        double[] gains = new double[Prior.scales()];
        Arrays.setAll(gains, scale -> gain(suspect, scale));
        double most = Double.NEGATIVE_INFINITY;
        for (double gain : gains) {
            most = Math.max(most, gain);
        }
        double sum = 0;
        for (double gain : gains) {
            sum += Math.exp(gain - most);
        }
        return most + Math.log(sum);
    }

    /** By term, the errors that the members are expected to have, by back substitution through the steps. */
    double[] errors() {
        double[] errors = new double[ground.window().terms()];
        List<Step> later = new ArrayList<>();
        List<Double> sizes = new ArrayList<>();
        for (Step step = last; step != null; step = step.before()) {
            double pull = step.pull();
            for (int k = 0; k < later.size(); k++) {
                pull += step.products()[later.get(k).column()] * sizes.get(k);
            }
            later.add(step);
            double size = -step.offset() - step.k() * pull;
            sizes.add(size);
            ground.window().addTo(errors, step.column(), size * ground.sigma());
        }
        return errors;
    }
}
