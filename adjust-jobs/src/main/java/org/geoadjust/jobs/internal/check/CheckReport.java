package org.geoadjust.jobs.internal.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.check.Closure;
import org.geoadjust.core.internal.check.Inspection;
import org.geoadjust.core.internal.check.Traverse;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.jobs.internal.output.Surprise;
import org.geoadjust.jobs.internal.output.Urgency;
import org.geoadjust.jobs.internal.output.Verdict;
import org.geoadjust.jobs.internal.output.VerdictLines;
import org.geoadjust.jobs.internal.report.NetworkMap;
import org.geoadjust.jobs.internal.report.Page;
import org.geoadjust.jobs.internal.report.Worst;
import org.geoadjust.jobs.internal.table.Layer;

/** A check in words: the verdict, and the report. */
final class CheckReport {
    private static final int FAULTS_TOLD = 20;
    private static final int NAMED = 10;
    private static final int WORST_SHOWN = 15;

    /**
     * One sort of test.
     *
     * @param failed the ids of the rows that fail, worst first
     * @param ratios of each of those, its misclosure over its tolerance
     * @param tests how many the tested rows undergo
     */
    record Tally(String key, String title, int tested, List<String> failed, List<Double> ratios, int tests) {}

    private final Inspection inspection;
    private final List<Problem> slips;
    private final CheckLayers layers;
    private final Units units;
    private final double alpha;
    private final List<Tally> tallies;

    CheckReport(Inspection inspection, List<Problem> slips, CheckLayers layers, Settings settings) {
        this.inspection = inspection;
        this.slips = slips;
        this.layers = layers;
        units = Units.of(settings);
        alpha = settings.get(Inspection.ALPHA);
        tallies = List.of(
                tally(
                        "misclosures",
                        "Misclosures against the given positions",
                        layers.misclosures,
                        kind -> kind == Closure.Kind.POSITION),
                tally(
                        "repeats",
                        "Repeated and reciprocal observations",
                        layers.misclosures,
                        kind -> kind != Closure.Kind.POSITION),
                tally("loops", "Loops", layers.loops, kind -> true),
                layers.traverses.tally());
    }

    private static Tally tally(
            String key, String title, Layer<CheckLayers.Numbered<Closure>> layer, Predicate<Closure.Kind> kinds) {
        Predicate<CheckLayers.Numbered<Closure>> tested =
                row -> kinds.test(row.item().kind()) && row.item().allowed() > 0;
        List<CheckLayers.Numbered<Closure>> failed = layer.rows().stream()
                .filter(tested.and(row -> row.item().fails()))
                .sorted(Comparator.comparingDouble(row -> -row.item().ratio()))
                .toList();
        int count = (int) layer.rows().stream().filter(tested).count();
        return new Tally(
                key,
                title,
                count,
                failed.stream()
                        .map(row -> String.valueOf(layer.fields().get(0).value(row)))
                        .toList(),
                failed.stream().map(row -> row.item().ratio()).toList(),
                count);
    }

    List<Tally> tallies() {
        return tallies;
    }

    /** Whether there is a fault or a slip in the whole job, or failures that are too many or too large for chance. */
    boolean isBad() {
        return !inspection.faults().isEmpty()
                || !slips.isEmpty()
                || tallies.stream().anyMatch(tally -> urgency(tally).leads());
    }

    private Urgency urgency(Tally tally) {
        return tally.ratios().stream().anyMatch(ratio -> ratio > 2)
                ? Urgency.FAILED
                : surprise(tally).urgency();
    }

    /** A vector that is out by some ratio is rarer than a scalar, so to take all as scalars errs towards chance. */
    private Surprise surprise(Tally tally) {
        double limit = Criteria.twoSided(alpha);
        return Surprise.of(
                tally.ratios().stream().mapToDouble(ratio -> ratio * limit).toArray(),
                tally.tests(),
                alpha * tally.tests());
    }

    VerdictLines verdict() {
        List<Problem> faults = inspection.faults();
        VerdictLines lines = new VerdictLines();
        if (faults.isEmpty()) {
            lines.note("No fault stops an adjustment.");
        } else {
            lines.add(Urgency.UNSOUND, "The input has " + Words.count(faults.size(), "fault") + ":");
        }
        faults.stream().limit(FAULTS_TOLD).forEach(fault -> lines.add(Urgency.UNSOUND, fault.message()));
        if (faults.size() > FAULTS_TOLD) {
            lines.add(Urgency.UNSOUND, "The layer problems has them all.");
        }
        if (inspection.network().stations().isEmpty()) {
            return lines.note("Correct the input and check again, to see the parts, the misclosures and the loops.");
        }
        if (!inspection.parts().isEmpty()) {
            long free = inspection.parts().stream()
                    .filter(part -> !part.freedoms().isEmpty())
                    .count();
            lines.note(Words.count(inspection.parts().size(), "connected part") + ", " + (free == 0 ? "none" : free)
                    + " with a datum defect.");
        }
        boolean failed = !slips.isEmpty()
                || tallies.stream().anyMatch(tally -> urgency(tally).isFailure());
        for (Tally tally : tallies) {
            Urgency urgency = failed && !tally.failed().isEmpty() ? Urgency.FAILED : urgency(tally);
            lines.add(urgency, tally.title() + ": " + words(tally, urgency));
        }
        lines.notes(layers.traverses.lines());
        slips.forEach(slip -> lines.add(Urgency.FAILED, Verdict.LIKELY_CAUSE + slip.message()));
        return lines;
    }

    private String words(Tally tally, Urgency urgency) {
        if (tally.failed().isEmpty()) {
            return tally.tested() == 0 ? "none to test." : "all " + tally.tested() + " within tolerance.";
        }
        return tally.failed().size() + " of " + tally.tested() + (urgency.isFailure() ? " FAILED" : " out of tolerance")
                + " (worst first): " + Words.list(tally.failed(), NAMED) + "."
                + surprise(tally).words();
    }

    Page page(VerdictLines verdict) {
        Page page = new Page("Network check", verdict);
        if (inspection.faults().size() > FAULTS_TOLD) {
            page.heading("Faults and warnings").table(layers.problems, "severity|severity", "message|what to change");
        }
        if (inspection.network().stations().isEmpty()) {
            return page;
        }
        page.heading("Map").map(map());
        layers.traverses.report(page, unitsNote());
        worst(page, "Loops", layers.loops, "id|loop", "stations|stations", "obs_ids|observations", "length|length|0");
        worst(
                page,
                "Misclosures and repeats",
                layers.misclosures,
                "id|observation",
                "kind|test",
                "other_id|against",
                "from_id|from",
                "to_id|to");
        if (!inspection.parts().isEmpty()) {
            page.heading("Connected parts")
                    .table(
                            layers.parts,
                            "id|part",
                            "axes|axes",
                            "n_stations|stations|0",
                            "n_obs|observations|0",
                            "freedoms|free to",
                            "stations|names");
        }
        return page;
    }

    private void worst(Page page, String heading, Layer<CheckLayers.Numbered<Closure>> layer, String... names) {
        if (layer.rows().isEmpty()) {
            return;
        }
        long failed = layer.rows().stream().filter(row -> row.item().fails()).count();
        Worst worst =
                Worst.of(layer.rows(), (int) Math.min(Page.MOST_ROWS, Math.max(WORST_SHOWN, failed)), row -> row.item()
                        .ratio());
        Stream<String> figures = Stream.of(
                "type|type", "misclosure|misclosure|4", "allowed|allowed|4", "ratio|ratio|2", "status|status");
        page.heading(heading)
                .note(unitsNote())
                .table(
                        layer,
                        worst.rows(),
                        worst.total(),
                        Stream.concat(Stream.of(names), figures).toArray(String[]::new));
    }

    private String unitsNote() {
        return "Worst first. Lengths are in " + ValueTypes.word(units.length()) + ", angles in "
                + (units.angle() == AngleUnit.GON ? "mgon." : "arc seconds.");
    }

    private NetworkMap map() {
        Network network = inspection.network();
        NetworkMap map = new NetworkMap(network, inspection.positions());
        Set<String> faulty = inspection.faults().stream()
                .flatMap(fault -> fault.stations().stream())
                .collect(Collectors.toSet());
        for (int index = 0; index < network.stations().size(); index++) {
            Station station = network.stations().get(index);
            map.station(
                    index,
                    faulty.contains(station.id()) ? "undetermined" : station.fix() == Axes.NONE ? "ok" : "fixed");
        }
        // Only an observation that fails by itself is named: any of those in a loop or a traverse may be sound.
        inspection.misclosures().stream()
                .filter(Closure::fails)
                .forEach(closure -> map.observation(network.observations().get(closure.observations()[0]), "fail"));
        BitSet failed = new BitSet();
        Stream.concat(inspection.misclosures().stream(), inspection.loops().stream())
                .filter(Closure::fails)
                .forEach(closure -> Arrays.stream(closure.observations()).forEach(failed::set));
        inspection.traverses().stream()
                .filter(Traverse::fails)
                .forEach(traverse -> Arrays.stream(traverse.observations()).forEach(failed::set));
        for (int index = 0; index < network.observations().size(); index++) {
            Observation row = network.observations().get(index);
            map.observation(row, failed.get(index) ? "fail" : row.active() ? "pass" : "unused", "");
        }
        return map;
    }
}
