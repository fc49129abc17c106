package org.geoadjust.jobs.internal.output;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.AccuracyClasses;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.jobs.internal.table.Layer;

/** The accuracy classes of the points of an adjustment, and how many each has. */
public record PointClasses(Adjustment adjustment, AccuracyClasses classes) {
    /** Nothing unless classes were asked for. */
    public static Optional<PointClasses> in(Adjustment adjustment) {
        return adjustment.settings().find(QualityOptions.CLASSES).map(classes -> new PointClasses(adjustment, classes));
    }

    /** Empty for a point that has no radius, or whose radius nothing vouches for. */
    String of(PointResult point) {
        boolean checked = point.status() == PointStatus.OK || point.status() == PointStatus.WEAK;
        return checked && !Double.isNaN(point.radius())
                ? classes.of(point.radius()
                        / adjustment.settings().get(Units.LENGTH_UNIT).metres())
                : "";
    }

    public boolean meetsNone(PointResult point) {
        return of(point).equals(AccuracyClasses.NONE);
    }

    /** By class, the tightest first and none last. */
    Map<String, Integer> counts() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        classes.limits().forEach(limit -> counts.put(limit.name(), 0));
        counts.put(AccuracyClasses.NONE, 0);
        Parallel.map(adjustment.points(), this::of)
                .forEach(name -> counts.computeIfPresent(name, (known, count) -> count + 1));
        return counts;
    }

    /** Adds the counts to a verdict, and the points that meet no class. */
    void addTo(VerdictLines lines) {
        Map<String, Integer> counts = counts();
        if (counts.getOrDefault(AccuracyClasses.NONE, 0) > 0) {
            lines.add(Urgency.UNMET, failures());
        }
        lines.note(sentence(counts));
    }

    private String failures() {
        List<PointResult> failed = Parallel.select(adjustment.points(), this::meetsNone).stream()
                .sorted(Comparator.comparingDouble(point -> -Math.rint(1e5 * point.radius())))
                .toList();
        AccuracyClasses.Limit widest = classes.limits().get(classes.limits().size() - 1);
        Units units = Units.of(adjustment.settings());
        return Words.count(failed.size(), "point") + (failed.size() == 1 ? " meets" : " meet")
                + " NO accuracy class (worst first): "
                + Verdict.some(
                        failed.stream().map(point -> point.station().id()).toList()) + ". The radius of "
                + failed.get(0).station().id() + " is "
                + units.describe(Quantity.LENGTH, failed.get(0).radius())
                + ", where class " + widest.name() + " allows "
                + units.describe(
                        Quantity.LENGTH, widest.radius() * units.length().metres())
                + ". Observe again, or more precisely.";
    }

    private String sentence(Map<String, Integer> counts) {
        int others = adjustment.points().size()
                - counts.values().stream().mapToInt(count -> count).sum();
        return "Points by accuracy class: "
                + counts.entrySet().stream()
                        .map(count -> count.getValue() + " in " + count.getKey())
                        .collect(Collectors.joining(", "))
                + "."
                + (others == 0
                        ? ""
                        : " No class is stated for " + Words.count(others, "point")
                                + " (fixed, unchecked, suspect or without a radius).");
    }

    /** A row for each class, for the report. */
    public Layer<?> table() {
        Map<String, Integer> counts = counts();
        Fields<AccuracyClasses.Limit> fields = new Fields<AccuracyClasses.Limit>(Units.of(adjustment.settings()))
                .text("class", AccuracyClasses.Limit::name)
                .ratio("radius", AccuracyClasses.Limit::radius)
                .whole("points", limit -> counts.getOrDefault(limit.name(), 0));
        return Layer.table(
                "classes",
                Rows.joined(classes.limits(), List.of(new AccuracyClasses.Limit(AccuracyClasses.NONE, Double.NaN))),
                fields.list(),
                List.of("class"));
    }
}
