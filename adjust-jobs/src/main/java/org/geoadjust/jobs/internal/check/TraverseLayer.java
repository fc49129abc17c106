package org.geoadjust.jobs.internal.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.check.Traverse;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.output.Fields;
import org.geoadjust.jobs.internal.output.Shapes;
import org.geoadjust.jobs.internal.report.Page;
import org.geoadjust.jobs.internal.report.Worst;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;

/** The layer of traverse closures, and its place in the verdict and the report. */
final class TraverseLayer {
    private static final int NAMES_LISTED = 20;
    private static final int TOLD = 3;

    final Layer<CheckLayers.Numbered<Traverse>> layer;

    private final String prefix;
    private final Network network;
    private final Units units;

    TraverseLayer(List<Traverse> traverses, String prefix, Network network, Shapes shapes, Units units) {
        this.prefix = prefix;
        this.network = network;
        this.units = units;
        double angle = units.ofSigma(Quantity.ANGLE);
        Fields<CheckLayers.Numbered<Traverse>> fields = new Fields<CheckLayers.Numbered<Traverse>>(units)
                .text("id", this::id)
                .text("kind", row -> row.item().isLoop() ? "loop" : "link")
                .text("from_id", row -> station(row.item(), 0))
                .text("to_id", row -> station(row.item(), row.item().stations().length - 1))
                .whole("legs", row -> row.item().stations().length - 1)
                .text(
                        "stations",
                        row -> Words.list(
                                network.stationIds(Arrays.stream(row.item().stations())), NAMES_LISTED))
                .length("length", row -> row.item().length())
                .ratio("angular", row -> row.item().angular() / angle)
                .ratio("ang_allow", row -> row.item().angularAllowed() / angle)
                .length("linear", row -> row.item().linear())
                .length("mis_e", row -> row.item().gap().x())
                .length("mis_n", row -> row.item().gap().y())
                .length("allowed", row -> row.item().allowed())
                .real("ratio", 0, row -> ratio(row.item()))
                .text("status", row -> row.item().status());
        layer = shapes.layer(
                "traverses",
                Rows.of(traverses.size(), k -> new CheckLayers.Numbered<>(k + 1, traverses.get(k))),
                fields.list(),
                List.of("id"),
                Shape.LINE,
                row -> shapes.line(row.item().stations()));
    }

    private String id(CheckLayers.Numbered<Traverse> row) {
        return prefix + row.id();
    }

    private String station(Traverse traverse, int place) {
        return network.stations().get(traverse.stations()[place]).id();
    }

    /** Rounded down, as a surveyor states it. A gap under a micrometre is rounding, and has no ratio. */
    private static double ratio(Traverse traverse) {
        return traverse.linear() < 1e-6 ? Double.NaN : Math.floor(traverse.ratio());
    }

    CheckReport.Tally tally() {
        List<CheckLayers.Numbered<Traverse>> tested = worstFirst();
        List<CheckLayers.Numbered<Traverse>> failed =
                tested.stream().filter(row -> row.item().fails()).toList();
        return new CheckReport.Tally(
                "traverses",
                "Traverses",
                tested.size(),
                failed.stream().map(this::id).toList(),
                failed.stream().map(row -> row.item().excess()).toList(),
                // A traverse has an angular and a linear test.
                2 * tested.size());
    }

    private List<CheckLayers.Numbered<Traverse>> worstFirst() {
        return layer.rows().stream()
                .filter(row -> row.item().excess() >= 0)
                .sorted(Comparator.comparingDouble(row -> -row.item().excess()))
                .toList();
    }

    /** The figures that a surveyor hands in, for the worst few. */
    List<String> lines() {
        return worstFirst().stream()
                .limit(TOLD)
                .map(row -> "Traverse " + id(row) + ", " + words(row.item()) + ".")
                .toList();
    }

    private String words(Traverse traverse) {
        int legs = traverse.stations().length - 1;
        return (traverse.isLoop()
                        ? "a loop from " + station(traverse, 0)
                        : station(traverse, 0) + " to " + station(traverse, legs))
                + " in " + Words.count(legs, "leg") + ": "
                + (Double.isNaN(traverse.angular())
                        ? "no check on the angles"
                        : "angular misclosure " + units.describe(Quantity.ANGLE, traverse.angular()))
                + ", linear misclosure " + units.describe(Quantity.LENGTH, traverse.linear())
                + (Double.isNaN(ratio(traverse)) ? "" : Words.format(", 1:%.0f", ratio(traverse)));
    }

    void report(Page page, String note) {
        if (!layer.rows().isEmpty()) {
            Worst worst =
                    Worst.of(layer.rows(), Page.MOST_ROWS, row -> row.item().excess());
            page.heading("Traverses")
                    .note(note + " The linear misclosure is what is left once the angles are balanced.")
                    .table(
                            layer,
                            worst.rows(),
                            worst.total(),
                            "id|traverse",
                            "stations|stations",
                            "length|length|1",
                            "angular|angular|1",
                            "ang_allow|allowed|1",
                            "linear|linear|4",
                            "allowed|allowed|4",
                            "ratio|1 in|0",
                            "status|status");
        }
    }
}
