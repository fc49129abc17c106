package org.geoadjust.jobs.internal.compare;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.movement.Comparison;
import org.geoadjust.core.internal.movement.Displacement;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.core.internal.quality.Assessment;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.ObservationResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.result.Summary;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.output.Entries;
import org.geoadjust.jobs.internal.output.Fields;
import org.geoadjust.jobs.internal.output.Repairs;
import org.geoadjust.jobs.internal.output.Surprise;
import org.geoadjust.jobs.internal.output.Urgency;
import org.geoadjust.jobs.internal.output.VerdictLines;
import org.geoadjust.jobs.internal.report.NetworkMap;
import org.geoadjust.jobs.internal.report.Page;
import org.geoadjust.jobs.internal.table.Layer;
import org.jspecify.annotations.Nullable;

/** What a comparison has to say: its verdict, its summary and its report. Each begins with what moved. */
final class ComparisonReport {
    private static final String[] COLUMNS = {
        "id|station",
        "d_e|east|4",
        "d_n|north|4",
        "d_u|up|4",
        "sd_e|sd east|4",
        "sd_n|sd north|4",
        "sd_u|sd up|4",
        "test|test|2",
        "limit|limit|2",
        "mdd|detectable|4",
        "status|status"
    };

    /** The warnings that can make "no movement" wrong, or what is said to have moved. */
    private static final Set<String> UNSEEN_BY_TESTS =
            Set.of("blunt_tests", "optimistic_sigmas", "minority", "mirror", "masked", Assessment.BREAKDOWN);

    private final Comparison comparison;
    private final ComparisonLayers layers;
    private final Settings settings;
    private final List<Displacement> all;
    private final List<String> outliers;
    private final double[] outlierTests;

    ComparisonReport(Comparison comparison, ComparisonLayers layers, Settings settings) {
        this.comparison = comparison;
        this.layers = layers;
        this.settings = settings;
        all = comparison.displacements();
        List<ObservationResult> rows = Stream.of(comparison.before(), comparison.after())
                .flatMap(epoch -> Parallel.select(epoch.observations(), row -> row.status() == Status.OUTLIER).stream())
                .toList();
        outliers = rows.stream().map(row -> row.observation().id()).toList();
        outlierTests = rows.stream().mapToDouble(ObservationResult::wMax).toArray();
    }

    private boolean outliersAreIn() {
        return !outliers.isEmpty() && !EstimationOptions.treatOutliers(settings);
    }

    private double chanceOutliers() {
        return comparison.before().summary().chanceOutliers()
                + comparison.after().summary().chanceOutliers();
    }

    List<Problem> outlierWarnings() {
        double chance = chanceOutliers();
        return !outliersAreIn()
                ? List.of()
                : List.of(Problem.atObservations(
                        "outliers_kept",
                        "Observations that fail the outlier test of their own epoch are still in the comparison: "
                                + Words.list(outliers)
                                + (chance < 1 ? "" : Words.format("; chance alone gives about %.0f", chance))
                                + ". A blunder can pass for movement; --snoop iterative removes them first.",
                        outliers));
    }

    /** The stations that moved, the furthest first. */
    private int[] moved() {
        return IntStream.range(0, all.size())
                .filter(k -> all.get(k).state() == Displacement.State.MOVED)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -all.get(k).length()))
                .mapToInt(k -> k)
                .toArray();
    }

    private String length(double metres) {
        return Units.of(settings).describe(Quantity.LENGTH, metres);
    }

    VerdictLines verdict() {
        VerdictLines lines = new VerdictLines();
        double[] detectable = all.stream()
                .mapToDouble(Displacement::mdd)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        List<String> moved = IntStream.of(moved())
                .mapToObj(k ->
                        all.get(k).station().id() + " by " + length(all.get(k).length()))
                .toList();
        String tested = Words.count(detectable.length, "tested station");
        if (detectable.length == 0) {
            lines.add(Urgency.DOUBT, "No station could be tested for movement.");
        } else if (moved.isEmpty()) {
            lines.note("No movement was found in " + tested + ".");
        } else {
            addMoved(lines, moved, detectable.length);
        }
        Comparison.Congruence stable = comparison.stableTest();
        lines.add(stable == null || stable.passed() ? Urgency.NOTE : Urgency.FAILED, stableLine());
        if (!comparison.rival().isEmpty()) {
            lines.add(
                    Urgency.DOUBT,
                    "In doubt: " + Words.list(comparison.rival(), 8) + " might as well be the stable marks.");
        }
        if (detectable.length > 0) {
            boolean blunt = comparison.scaled() && comparison.pooled().isInflated();
            double factor = blunt ? comparison.pooled().sigma0() : 1;
            lines.note(
                    "The smallest movement that would be found is " + length(factor * detectable[detectable.length / 2])
                            + " at a usual station, and " + length(factor * detectable[detectable.length - 1])
                            + " at the weakest"
                            + (blunt ? Words.format(": mdd times sigma0 = %.2f.", factor) : "."));
        }
        addListed(
                lines,
                Urgency.CAVEAT,
                "Not checked by the other stable marks",
                comparison.ids(Displacement.State.NO_CHECK));
        addListed(lines, Urgency.CAVEAT, "Not observed in both epochs", comparison.ids(Displacement.State.MISSING));
        addOutliers(lines);
        addRepairs(lines, "Before", comparison.before());
        addRepairs(lines, "After", comparison.after());
        return lines.doubts(comparison.warnings(), UNSEEN_BY_TESTS);
    }

    /** Movement that chance explains still comes first and is no clean pass, but raises no alarm. */
    private void addMoved(VerdictLines lines, List<String> moved, int tested) {
        double alpha = Comparison.alpha(settings);
        double limit = Criteria.twoSided(alpha);
        Surprise surprise = Surprise.of(
                IntStream.of(moved())
                        .mapToDouble(k ->
                                limit * Math.sqrt(all.get(k).test() / all.get(k).limit()))
                        .toArray(),
                tested,
                tested * alpha);
        Urgency urgency = surprise.urgency();
        lines.add(
                urgency.leads() ? urgency : Urgency.CAVEAT,
                moved.size() + " of " + Words.count(tested, "tested station") + (urgency.isFailure() ? "" : " may have")
                        + " moved: " + Words.list(moved, 8) + "." + surprise.words());
    }

    private void addOutliers(VerdictLines lines) {
        if (!outliers.isEmpty()) {
            Surprise surprise = Surprise.of(
                    outlierTests,
                    comparison.before().summary().observations()
                            + comparison.after().summary().observations(),
                    chanceOutliers());
            lines.add(
                    !surprise.urgency().leads() ? Urgency.NOTE : outliersAreIn() ? Urgency.DOUBT : Urgency.CAVEAT,
                    (outliersAreIn() ? "Outliers, not removed: " : "Outliers: ") + Words.list(outliers, 8) + "."
                            + surprise.words());
        }
    }

    private static void addRepairs(VerdictLines lines, String name, Adjustment epoch) {
        Repairs.in(epoch)
                .filter(repairs -> !repairs.findings().faults().isEmpty())
                .ifPresent(repairs -> {
                    repairs.release().ifPresent(line -> lines.add(Urgency.UNSOUND, name + ": " + line));
                    repairs.tell(lines, name + ": ");
                });
    }

    private String stableLine() {
        if (comparison.stable().isEmpty()) {
            return "No mark is taken as stable: observed positions tie the epochs.";
        }
        Comparison.Congruence test = comparison.stableTest();
        return "Taken as stable, " + comparison.stable().size() + " of "
                + Words.count(comparison.references(), "reference mark") + ": " + Words.list(comparison.stable(), 8)
                + ". "
                + (test == null
                        ? "That is too few to test them against each other."
                        : "They " + (test.passed() ? "pass" : "FAIL") + " the congruence test.");
    }

    private static void addListed(VerdictLines lines, Urgency urgency, String what, List<String> ids) {
        if (!ids.isEmpty()) {
            lines.add(urgency, what + ": " + Words.list(ids, 8) + ".");
        }
    }

    Entries summary(String command, Frame frame) {
        return Entries.summary(command)
                .put("model", comparison.before().network().surface().name())
                .crs(frame)
                .put("stations", all.size())
                .put("moved", comparison.ids(Displacement.State.MOVED))
                .put("stable", comparison.stable())
                .put("rival", comparison.rival())
                .put("outliers", outliers)
                .put("congruence", entries(comparison.congruence()))
                .put("stable_test", entries(comparison.stableTest()))
                .put("dof", comparison.pooled().dof())
                .put("vtpv", comparison.pooled().vtpv())
                .put("sigma0", comparison.pooled().sigma0())
                .put("before", entries(comparison.before().summary()))
                .put("after", entries(comparison.after().summary()))
                .put(
                        "joint",
                        new Entries()
                                .put("dof", comparison.joint().dof())
                                .put("vtpv", comparison.joint().vtpv())
                                .map())
                .put("variance", comparison.scaled() ? "aposteriori" : "apriori")
                .put("confidence", settings.get(QualityOptions.CONFIDENCE))
                .put("ellipse_scale", layers.scale());
    }

    private static @Nullable Object entries(Comparison.@Nullable Congruence test) {
        return test == null
                ? null
                : new Entries()
                        .put("test", test.test())
                        .put("limit", test.limit())
                        .put("h", test.h())
                        .put("passed", test.passed())
                        .map();
    }

    private static Object entries(Summary epoch) {
        return new Entries()
                .put("dof", epoch.dof())
                .put("defect", epoch.defect())
                .put("vtpv", epoch.vtpv())
                .put("sigma0", epoch.sigma0())
                .map();
    }

    /** All but the warnings and the settings. */
    Page page(VerdictLines verdict) {
        int[] moved = moved();
        Page page = new Page("Comparison of two epochs", verdict);
        Layer<Integer> displacements = layers.displacements();
        String unit = "After minus before, in " + ValueTypes.word(settings.get(Units.LENGTH_UNIT))
                + ". Each station is measured against the stable marks other than itself.";
        if (moved.length > 0) {
            page.heading("What moved").note(unit).table(displacements, moved, moved.length, COLUMNS);
        }
        map(page.heading("Map"));
        fit(page.heading("Fit and congruence"));
        int[] others = IntStream.range(0, all.size())
                .filter(k -> all.get(k).state() != Displacement.State.MOVED)
                .toArray();
        if (others.length > 0) {
            page.heading(moved.length > 0 ? "The other stations" : "Stations")
                    .note(unit)
                    .table(displacements, others, others.length, COLUMNS);
        }
        return page;
    }

    private void map(Page page) {
        NetworkMap map = new NetworkMap(comparison.before().network(), layers.extent());
        for (int station = 0; station < all.size(); station++) {
            map.station(station, all.get(station).state().label());
        }
        for (int station : layers.horizontal()) {
            Displacement.State state = all.get(station).state();
            if (!map.isCrowded() || state == Displacement.State.MOVED) {
                map.movement(station, layers.arrow(station), layers.drawnEllipse(station), state.label());
            }
        }
        page.map(map);
        if (!layers.horizontal().isEmpty()) {
            page.note(Words.format(
                    "Arrows and %s%% ellipses are enlarged %s times. They show the horizontal part; a station may also have moved in height.",
                    plain(100 * settings.get(QualityOptions.CONFIDENCE)), plain(layers.scale())));
        }
    }

    private static String plain(double number) {
        return Words.format("%.6f", number).replaceFirst("\\.?0+$", "");
    }

    private void fit(Page page) {
        Map<String, Comparison.Squares> fits = new LinkedHashMap<>();
        Summary before = comparison.before().summary();
        Summary after = comparison.after().summary();
        fits.put("before, alone", new Comparison.Squares(before.vtpv(), before.dof()));
        fits.put("after, alone", new Comparison.Squares(after.vtpv(), after.dof()));
        fits.put("both, pooled", comparison.pooled());
        fits.put("both, joined on the stable marks", comparison.joint());
        Fields<Map.Entry<String, Comparison.Squares>> fields = new Fields<Map.Entry<String, Comparison.Squares>>(
                        Units.of(settings))
                .text("name", Map.Entry::getKey)
                .whole("dof", row -> row.getValue().dof())
                .ratio("vtpv", row -> row.getValue().vtpv())
                .ratio("sigma0", row -> row.getValue().sigma0());
        page.table(
                Layer.table("fits", List.copyOf(fits.entrySet()), fields.list(), List.of()),
                "name|adjustment",
                "dof|degrees of freedom|0",
                "vtpv|vtpv|2",
                "sigma0|sigma0|3");
        page.note(congruence("all reference marks", comparison.congruence()));
        page.note(congruence("the stable marks", comparison.stableTest()));
    }

    private static String congruence(String marks, Comparison.@Nullable Congruence test) {
        return "Congruence of " + marks + ": "
                + (test == null
                        ? "too few to be tested."
                        : Words.format(
                                "%s, with %.2f against the limit %.2f (h = %d).",
                                test.passed() ? "passed" : "failed", test.test(), test.limit(), test.h()));
    }
}
