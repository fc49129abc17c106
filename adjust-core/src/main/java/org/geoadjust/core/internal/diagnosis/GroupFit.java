package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.system.Components;

/**
 * The rival of all faults: that the sigmas of some groups, or of all, are too small. A group with the redundancy r and the share Ω
 * of vtpv costs Ω in −2 log likelihood as it stands, and r·(1 + ln(Ω/r)) with a variance factor of its own.
 */
final class GroupFit {
    /** A smaller variance factor is not worth a diagnosis, however significant a large network makes it. */
    static final double NOTABLE = 1.5;

    /** A group whose factor is under this share of the worst one's may only have caught the misfit from it. */
    private static final double SPREAD = 0.7;

    private static final int MOST_ADVISED = 6;

    /** With less redundancy in their heights, vectors are judged as a whole: one wrong antenna would pass for noise. */
    private static final double FEWEST_HEIGHTS = 8;

    /** Heights are not thought to be over ten times worse than stated while the plan is right. */
    private static final double LARGEST_UP = 100;

    private static final String UP = ".up";

    /** @param tests the squared test statistic of each member */
    private record Group(String name, double vtpv, double redundancy, Supplier<DoubleStream> tests) {
        double factor() {
            return vtpv / redundancy;
        }
    }

    private final Evidence evidence;
    private final Remainder left;
    private final List<Group> groups = new ArrayList<>();

    GroupFit(Evidence evidence, Remainder left) {
        this.evidence = evidence;
        this.left = left;
        Map<String, IntList> members = new TreeMap<>();
        for (int row = 0; row < left.rows(); row++) {
            if (left.m(row) > 0) {
                members.computeIfAbsent(evidence.components.observation(row).group(), name -> new IntList())
                        .add(row);
            }
        }
        List<Group> raw = new ArrayList<>();
        members.forEach((name, rows) -> raw.add(new Group(
                name,
                rows.stream()
                        .mapToDouble(row -> Math.pow(left.g(row), 2) / left.weight(row))
                        .sum(),
                rows.stream().mapToDouble(row -> left.m(row) / left.weight(row)).sum(),
                () -> rows.stream().mapToDouble(left::test))));
        // These sums are the exact shares only without correlations, so they are scaled to the known totals.
        double squares = left.vtpv() / raw.stream().mapToDouble(Group::vtpv).sum();
        double freedom =
                left.dof() / raw.stream().mapToDouble(Group::redundancy).sum();
        raw.forEach(group -> groups.addAll(parts(
                new Group(group.name(), group.vtpv() * squares, group.redundancy() * freedom, group.tests()),
                Objects.requireNonNull(members.get(group.name())),
                raw.size())));
    }

    /**
     * A failing group of vectors as its heights and the rest, where only the heights are bad. A vector with the vertical u
     * has (uᵀg)·(uᵀCg) of vtpv in its height, which is taken to have a third of the redundancy.
     */
    private List<Group> parts(Group whole, IntList rows, int alternatives) {
        double third = whole.redundancy() / 3;
        Components components = evidence.components;
        if (third < FEWEST_HEIGHTS
                || whole.factor() < NOTABLE
                || rows.stream().anyMatch(row -> components.observation(row).role() != Role.VECTOR)) {
            return List.of(whole);
        }
        int[] vectors = rows.stream().map(components::owner).distinct().toArray();
        double[] heights = new double[vectors.length];
        double all = 0;
        for (int k = 0; k < vectors.length; k++) {
            Observation vector = evidence.observation(vectors[k]);
            int first = components.first(vectors[k]);
            Vec3 g = new Vec3(left.g(first), left.g(first + 1), left.g(first + 2));
            Vec3 v = new Vec3(pulled(vector, 0, g), pulled(vector, 1, g), pulled(vector, 2, g));
            Horizon horizon = evidence.geometry.site(vector.from()).horizon();
            heights[k] = horizon.toLocal(g).z() * horizon.toLocal(v).z();
            all += g.dot(v);
        }
        double scale = whole.vtpv() / all;
        Group up =
                new Group(whole.name() + UP, scale * Arrays.stream(heights).sum(), third, () -> Arrays.stream(heights)
                        .map(share -> Math.abs(share) * scale * heights.length / third));
        Group level = new Group(whole.name() + ".horizontal", whole.vtpv() - up.vtpv(), 2 * third, whole.tests());
        double apart = saving(up.vtpv(), third, alternatives + 1) + saving(level.vtpv(), 2 * third, alternatives + 1);
        return up.factor() < LARGEST_UP
                        && up.factor() > level.factor()
                        && apart > saving(whole.vtpv(), whole.redundancy(), alternatives)
                ? List.of(level, up)
                : List.of(whole);
    }

    /** One component of Cg. */
    private static double pulled(Observation vector, int axis, Vec3 g) {
        return IntStream.range(0, 3)
                .mapToDouble(other -> vector.reading().covariance(axis, other) * g.get(other))
                .sum();
    }

    /** What a variance factor takes off the cost, beyond chance. */
    static double gain(double vtpv, double redundancy, double limit) {
        return redundancy > 0 && vtpv > NOTABLE * redundancy
                ? Math.max(0, vtpv - redundancy * (1 + Math.log(vtpv / redundancy)) - limit)
                : 0;
    }

    private static double saving(double vtpv, double redundancy, int alternatives) {
        return vtpv > NOTABLE * redundancy ? Prices.savedByFactor(vtpv, redundancy, alternatives) : 0;
    }

    private double saving(Group group) {
        return saving(group.vtpv(), group.redundancy(), groups.size());
    }

    private double savingOfEach() {
        return groups.stream().mapToDouble(this::saving).sum();
    }

    private double savingOfOneFactor() {
        return saving(left.vtpv(), left.dof(), 1);
    }

    /** What the misfit counts on the scale of {@link Prices}, with the variance factors that pay. */
    double cost() {
        return left.vtpv() - Math.max(savingOfEach(), savingOfOneFactor());
    }

    /** A bad group spreads into the others, so those that fit much better than the worst are not named. */
    private List<Group> failing() {
        if (savingOfOneFactor() > savingOfEach()) {
            return groups;
        }
        List<Group> failing = groups.stream()
                .filter(group -> saving(group) > 0)
                .sorted(Comparator.comparingDouble(group -> -group.factor()))
                .toList();
        return failing.stream()
                .filter(group -> group.factor() > SPREAD * failing.get(0).factor())
                .toList();
    }

    /** The variance factor of some groups together. */
    private static double factor(List<Group> some) {
        return some.stream().mapToDouble(Group::vtpv).sum()
                / some.stream().mapToDouble(Group::redundancy).sum();
    }

    private static String names(List<Group> some) {
        return (some.size() == 1 ? "group " : "groups ")
                + Words.list(some.stream().map(Group::name).toList());
    }

    /** Whether it takes sigmas to be too small, by a factor that they can be. */
    boolean blamesSigmas() {
        List<Group> failing = failing();
        return !failing.isEmpty() && factor(failing) < Prices.LARGEST_FACTOR;
    }

    /** A phrase, by which it is mentioned beside faults that fit as well. */
    String name() {
        List<Group> failing = failing();
        return Words.format("sigmas about %.1f times too small in %s", Math.sqrt(factor(failing)), names(failing));
    }

    /** @param caution whole sentences on the faults that larger sigmas would hide */
    List<Problem> problems(String caution) {
        List<Group> failing = failing();
        if (failing.isEmpty()) {
            return List.of();
        }
        List<Group> spotted = failing.stream().filter(this::isSpotted).toList();
        if (!spotted.isEmpty()) {
            return EstimationOptions.treatOutliers(evidence.settings) ? List.of() : List.of(manyBlunders(spotted));
        }
        if (!blamesSigmas()) {
            return List.of(unexplained(failing));
        }
        return evidence.settings.get(EstimationOptions.VCE) == EstimationOptions.Vce.NONE
                ? List.of(optimistic(failing, caution))
                : List.of();
    }

    /** Whether most of a large group fits far better than its factor says. */
    private boolean isSpotted(Group group) {
        double typical =
                Medians.TO_SIGMA * Math.sqrt(Medians.of(group.tests().get().toArray()));
        // A variance from a median has a standard error of 2.33/√r of itself, and four of those are allowed.
        double bound =
                Math.min((1 + group.factor()) / 2, group.factor() * (1 - 4 * 2.33 / Math.sqrt(group.redundancy())));
        return group.redundancy() > 100 && typical * typical < Math.max(bound, group.factor() / 2);
    }

    private static Problem manyBlunders(List<Group> spotted) {
        return Cause.MANY_BLUNDERS.problem(
                "There are more blunders in " + names(spotted) + " than are named here: most observations fit far"
                        + " better than the worst. Run with --snoop iterative, and check what it rejects.",
                List.of(),
                List.of());
    }

    private static Problem unexplained(List<Group> failing) {
        return Cause.INCONCLUSIVE.problem(
                Words.format(
                        "The residuals of %s are about %.0f times as large as the sigmas allow, and no single fault or"
                                + " known slip explains that. Check the units of the values and of the sigmas, the types,"
                                + " the station names and the control; the command check shows the misclosures.",
                        names(failing), Math.sqrt(factor(failing))),
                List.of(),
                List.of());
    }

    private Problem optimistic(List<Group> failing, String caution) {
        double factor = factor(failing);
        String factors = failing.stream()
                .limit(MOST_ADVISED)
                .map(group -> Words.format("%s=%.1f", group.name(), givenFactor(group) * factor))
                .collect(Collectors.joining(","));
        return Cause.OPTIMISTIC_SIGMAS.problem(
                Words.format(
                                "The sigmas of %s are optimistic: the residuals are about %.1f times as large as they allow,"
                                        + " and no single fault explains that. Run with --vce before%s to estimate them, or with"
                                        + " --covariance-factor %s; if they leave out the setups, add --centring.",
                                names(failing),
                                Math.sqrt(factor),
                                failing.stream().anyMatch(group -> group.name().endsWith(UP)) ? " --vce-up" : "",
                                factors)
                        + caution,
                List.of(),
                List.of());
    }

    private double givenFactor(Group group) {
        return evidence.settings.get(ModelOptions.COVARIANCE_FACTOR).entrySet().stream()
                .filter(factor -> factor.getKey().equalsIgnoreCase(group.name()))
                .mapToDouble(Map.Entry::getValue)
                .findFirst()
                .orElse(1);
    }
}
