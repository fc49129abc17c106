package org.geoadjust.jobs.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Glance;
import org.geoadjust.core.internal.result.GroupResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.core.internal.result.ResidualResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.result.Summary;
import org.geoadjust.jobs.internal.output.AdjustmentLayers;
import org.geoadjust.jobs.internal.output.Digest;
import org.geoadjust.jobs.internal.output.EffectLines;
import org.geoadjust.jobs.internal.output.Fields;
import org.geoadjust.jobs.internal.output.HeldMarks;
import org.geoadjust.jobs.internal.output.PointClasses;
import org.geoadjust.jobs.internal.output.Repairs;
import org.geoadjust.jobs.internal.output.SideShots;
import org.geoadjust.jobs.internal.table.Layer;

/** The sections of the report of an adjustment or a design. {@link AdjustmentMap} draws its map. */
public final class AdjustmentReport {
    private static final int WORST_SHOWN = 15;
    private static final int SIDE_SHOTS_SHOWN = 15;
    private static final int MOST_OUTLIERS = 100;
    private static final int MOST_GROUPS = 30;
    private static final int HISTOGRAM_SAMPLE = 200_000;

    private final Page page;
    private final AdjustmentLayers result;
    private final Adjustment adjustment;
    private final Digest digest;
    private final Map<String, Layer<?>> layers = new HashMap<>();
    private final Units units;

    public AdjustmentReport(Page page, AdjustmentLayers result) {
        this.page = page;
        this.result = result;
        adjustment = result.adjustment();
        digest = result.digest();
        units = Units.of(adjustment.settings());
        result.all().forEach(layer -> layers.put(layer.name(), layer));
    }

    private void table(String layer, Worst worst, String... columns) {
        page.table(Objects.requireNonNull(layers.get(layer)), worst.rows(), worst.total(), columns);
    }

    /** @param suggested observations that are not in the network yet */
    public AdjustmentReport map(List<Observation> suggested) {
        new AdjustmentMap(result).addTo(page, suggested);
        return this;
    }

    /** Nothing unless the search for faults found some. */
    public AdjustmentReport faults() {
        Repairs.in(adjustment)
                .filter(repairs -> !repairs.findings().faults().isEmpty())
                .ifPresent(repairs -> page.heading("Faults that the search found")
                        .note(
                                "A blunder's size is by how much the observed value is too large, and a height's by how much the instrument"
                                        + " or target stood higher than recorded. The input is not changed: check each against the field record.")
                        .table(
                                repairs.table(),
                                "fault|fault",
                                "probability|probability",
                                "size|size",
                                "repair|repair",
                                "rivals|or instead"));
        return this;
    }

    public AdjustmentReport worstObservations() {
        Glance glance = adjustment.glance();
        Worst worst = Worst.byIndex(
                adjustment.residuals().size(),
                MOST_OUTLIERS,
                row -> Math.abs(glance.w(row)) + (glance.ofComponent(row) == Status.OUTLIER ? 1e9 : 0));
        long outliers = Arrays.stream(worst.rows())
                .filter(row -> glance.ofComponent(row) == Status.OUTLIER)
                .count();
        if (worst.total() > 0) {
            Summary summary = adjustment.summary();
            page.heading("Worst observations")
                    .note(
                            "The blunder is by how much the observed value would be too large, if it alone were wrong; MDB is the"
                                    + " smallest that would be found. Lengths are in " + ValueTypes.word(units.length())
                                    + " and angles in "
                                    + (units.angle() == AngleUnit.GON ? "mgon." : "arc seconds.")
                                    + (Double.isNaN(summary.criticalValue())
                                            ? ""
                                            : Words.format(" The critical value is %.2f.", summary.criticalValue()))
                                    + (Double.isNaN(summary.boostThreshold())
                                            ? ""
                                            : Words.format(
                                                    " Boost rejects above %.1f runs.", summary.boostThreshold())));
            page.table(
                    result.residualsWithEnds(),
                    Arrays.stream(worst.rows())
                            .limit(Math.max(outliers, WORST_SHOWN))
                            .toArray(),
                    worst.total(),
                    "id|id",
                    "comp|comp",
                    "type|type",
                    "from_id|from",
                    "to_id|to",
                    "back_id|back",
                    "from2_id|from 2",
                    "to2_id|to 2",
                    "v|residual|4",
                    "w|w|2",
                    "tau|tau|2",
                    "blunder|blunder|4",
                    "mdb|MDB|4",
                    "r|r|2",
                    "factor|weight factor|4",
                    "count|runs|0",
                    "status|status");
        }
        Worst setups = Worst.among(
                digest.setups(Status.OUTLIER),
                MOST_OUTLIERS,
                index -> adjustment.setups().get(index).test());
        if (setups.total() > 0) {
            page.heading("GNSS setups that fail")
                    .note(
                            "One bad setup raises its neighbours' tests too: check the first. A positive error up means that the"
                                    + " antenna stood higher than recorded.");
            table(
                    "setups",
                    setups,
                    "station|station",
                    "session|session",
                    "test|test|1",
                    "err_e|error east|4",
                    "err_n|error north|4",
                    "err_u|error up|4",
                    "allowed|allowed|4",
                    "p_blunder|probability of a wrong height|2");
        }
        return this;
    }

    public AdjustmentReport unchecked() {
        List<Observation> rows = adjustment.network().observations();
        SideShots side = result.side();
        Worst observations = Worst.first(
                Arrays.stream(digest.observations(Status.NO_CHECK))
                        .filter(index -> !side.has(rows.get(index)))
                        .toArray(),
                MOST_OUTLIERS);
        Worst setups = Worst.first(
                Arrays.stream(digest.setups(Status.NO_CHECK))
                        .filter(index -> !side.has(adjustment.setups().get(index)))
                        .toArray(),
                MOST_OUTLIERS);
        if (observations.total() + setups.total() > 0) {
            page.heading("What nothing checks")
                    .note(
                            "An error of any size here goes unseen into the coordinates, whatever the ellipses say. The command"
                                    + " design --suggest lists observations that would check them.");
        }
        if (observations.total() > 0) {
            table(
                    "observations",
                    observations,
                    "id|observation",
                    "type|type",
                    "from_id|from",
                    "to_id|to",
                    "back_id|back",
                    "from2_id|from 2",
                    "to2_id|to 2",
                    "session|session");
        }
        if (setups.total() > 0) {
            page.note("These setups are unchecked, although their baselines may have redundancy:");
            table("setups", setups, "station|station", "session|session");
        }
        poorControl();
        Worst shots = Worst.first(side.observations(), SIDE_SHOTS_SHOWN);
        if (shots.total() > 0) {
            page.heading("Side shots")
                    .note(
                            "Each of these stations hangs on one sight or vector, and nothing else depends on it. A wrong target or height goes unseen.");
            table("observations", shots, "id|observation", "type|type", "from_id|from", "to_id|to");
        }
        Worst undetermined = Worst.first(digest.points(PointStatus.UNDETERMINED), MOST_OUTLIERS);
        if (undetermined.total() > 0) {
            page.heading("Undetermined stations");
            table("points", undetermined, "id|station", "reason|reason");
        }
        return this;
    }

    private void poorControl() {
        HeldMarks held = new HeldMarks(adjustment);
        Worst marks = Worst.first(
                Rows.joined(held.having(Status.NO_CHECK), held.having(Status.WEAK)).stream()
                        .mapToInt(station -> station)
                        .toArray(),
                MOST_OUTLIERS);
        if (marks.total() > 0) {
            page.heading("Poorly checked control")
                    .note(
                            "These marks stay held, but the search could have missed a move of this size, or of any size where"
                                    + " the check is no_check. No ellipse allows for that.");
            table(
                    "points",
                    marks,
                    "id|station",
                    "fix_check|check",
                    "mdb_a|horizontal move|4",
                    "mdb_az|its azimuth|0",
                    "mdb_u|vertical move|4");
        }
    }

    public AdjustmentReport relative() {
        if (!adjustment.relative().isEmpty()) {
            page.heading("Relative precision")
                    .note(
                            adjustment.settings().isGiven(QualityOptions.RELATIVE)
                                    ? "The pairs that come nearest to their tolerance, or exceed it most, are first."
                                    : "The least certain pairs are first.");
            Worst worst = Worst.of(
                    adjustment.relative(),
                    MOST_OUTLIERS,
                    pair -> (pair.ellipse() == null
                                    ? pair.sdUp()
                                    : pair.ellipse().a())
                            / (Double.isNaN(pair.allowed()) ? 1 : pair.allowed()));
            table(
                    "relative",
                    worst,
                    "from_id|from",
                    "to_id|to",
                    "distance|distance|2",
                    "a|a|4",
                    "b|b|4",
                    "az|azimuth|0",
                    "radius|radius|4",
                    "sd_u|sd up|4",
                    "allowed|allowed|4",
                    "status|status");
        }
        return this;
    }

    public AdjustmentReport fit() {
        List<ResidualResult> residuals = adjustment.residuals();
        // A stride that is no multiple of three takes x, y and z alike.
        int stride = 1 + 3 * (residuals.size() / HISTOGRAM_SAMPLE / 3);
        double[] w = new double[(residuals.size() + stride - 1) / stride];
        int count = 0;
        for (int k = 0; k < w.length; k++) {
            w[count] = adjustment.glance().w(k * stride);
            count += Double.isFinite(w[count]) ? 1 : 0;
        }
        if (count > 0) {
            page.heading("Residuals")
                    .figure(Charts.histogram(Arrays.copyOf(w, count)))
                    .note("With right sigmas and no blunders, the bars follow the curve.");
        }
        page.heading("Groups")
                .note("A ratio well above 1 means that the group's sigmas are too small, or that it holds blunders.");
        firstRows(
                groups(),
                "group|group",
                "components|components|0",
                "redundancy|redundancy|1",
                "ratio|found / stated sigma|2",
                "factor|variance factor|3",
                "sigmas|sigmas in use");
        new EffectLines(adjustment).table().ifPresent(effects -> {
            page.heading("Estimated effects").note("The most significant are first.");
            firstRows(
                    effects,
                    "effect|effect",
                    "group|group",
                    "value|value|3",
                    "sd|sd|3",
                    "unit|unit",
                    "significant|significant");
        });
        TraceSection.add(page, adjustment);
        return this;
    }

    /** Of a table that is no layer of the result. */
    private void firstRows(Layer<?> table, String... columns) {
        int shown = Math.min(table.rows().size(), MOST_GROUPS);
        page.table(table, IntStream.range(0, shown).toArray(), shown, columns);
        if (shown < table.rows().size()) {
            page.note("The " + shown + " that stand out most of " + table.rows().size()
                    + " are shown; summary.json has them all.");
        }
    }

    private Layer<?> groups() {
        boolean estimated = adjustment.settings().get(EstimationOptions.VCE) != EstimationOptions.Vce.NONE;
        Fields<GroupResult> fields = new Fields<GroupResult>(units)
                .text("group", GroupResult::name)
                .whole("components", GroupResult::components)
                .ratio("redundancy", GroupResult::redundancy)
                .ratio(
                        "ratio",
                        group -> group.redundancy() < 0.5 ? Double.NaN : Math.sqrt(group.vtpv() / group.redundancy()))
                .ratio("factor", group -> estimated ? group.factor() : Double.NaN)
                .text("sigmas", group -> group.sigmas().entrySet().stream()
                        .map(sigma -> sigma.getKey().label() + " "
                                + units.describe(sigma.getKey().quantity(), sigma.getValue()))
                        .collect(Collectors.joining(", ")));
        List<GroupResult> groups = new ArrayList<>(adjustment.summary().groups());
        if (groups.size() > MOST_GROUPS) {
            groups.sort(Comparator.comparingDouble(
                    group -> -group.factor() * group.vtpv() / Math.max(1, group.redundancy())));
        }
        return Layer.table("groups", groups, fields.list(), List.of("group"));
    }

    private void classless(PointClasses classes) {
        Worst worst = Worst.of(
                adjustment.points(), MOST_OUTLIERS, point -> classes.meetsNone(point) ? point.radius() : Double.NaN);
        if (worst.total() > 0) {
            page.note("These points meet no class, the worst first:");
            table("points", worst, "id|station", "radius|radius|4", "sd_e|sd east|4", "sd_n|sd north|4");
        }
    }

    public AdjustmentReport points() {
        PointClasses.in(adjustment).ifPresent(classes -> page.heading("Accuracy classes")
                .note(
                        "A point is in the tightest class that its radius meets. Only points that are checked, and not suspect, get one.")
                .table(classes.table(), "class|class", "radius|largest radius|4", "points|points|0"));
        PointClasses.in(adjustment).ifPresent(this::classless);
        boolean all = adjustment.points().size() <= Page.MOST_ROWS;
        Worst worst = Worst.byIndex(
                adjustment.points().size(), Page.MOST_ROWS, station -> all ? 0 : digest.variance(station));
        int decimals = result.frame().geographic() ? 9 : 4;
        page.heading(all ? "Points" : "Least precise points")
                .note(
                        "In " + result.frame().describe() + ", on the "
                                + adjustment.network().surface().name() + ". Radius is the"
                                + " horizontal uncertainty at the confidence level; the worst shift is what an undetected blunder could cause.");
        table(
                "points",
                worst,
                "id|id",
                "x|x|" + decimals,
                "y|y|" + decimals,
                "z|z|4",
                "sd_e|sd east|4",
                "sd_n|sd north|4",
                "sd_u|sd up|4",
                "radius|radius|4",
                "wide_a|widened sd, major|4",
                "wide_u|widened sd, up|4",
                "acc_class|class",
                "ext_rel|worst shift|4",
                "status|status");
        return this;
    }
}
