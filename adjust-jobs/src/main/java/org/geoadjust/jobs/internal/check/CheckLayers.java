package org.geoadjust.jobs.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.check.Closure;
import org.geoadjust.core.internal.check.Inspection;
import org.geoadjust.core.internal.datum.NetworkDatum;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.output.Fields;
import org.geoadjust.jobs.internal.output.Shapes;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;

/** The layers of a check. */
final class CheckLayers {
    /** Lists of names are cut here, so that they suit the text fields of every format. */
    private static final int NAMES_LISTED = 20;

    record Numbered<T>(int id, T item) {}

    private record Remark(String severity, Problem problem) {}

    final Layer<Numbered<Closure>> misclosures;
    final Layer<Numbered<Closure>> loops;
    final TraverseLayer traverses;
    final Layer<?> parts;
    final Layer<?> problems;

    private final Inspection inspection;
    private final Network network;
    private final Units units;
    private final Shapes shapes;

    CheckLayers(Inspection inspection, Frame frame, Units units, List<Problem> warnings) {
        this.inspection = inspection;
        this.units = units;
        network = inspection.network();
        shapes = new Shapes(Rows.of(network.stations().size(), this::unadjusted), frame);
        misclosures = misclosures();
        loops = loops();
        traverses = new TraverseLayer(inspection.traverses(), prefix("T"), network, shapes, units);
        parts = parts();
        problems = problems(warnings);
    }

    private PointResult unadjusted(int station) {
        return new PointResult(
                network.stations().get(station),
                inspection.positions().get(station),
                Axes.NONE,
                Sym3.diagonal(0, 0, 0),
                Vec3.UNKNOWN,
                Double.NaN,
                Double.NaN,
                PointStatus.OK,
                "");
    }

    private static <T> List<Numbered<T>> numbered(List<T> items) {
        return Rows.of(items.size(), k -> new Numbered<>(k + 1, items.get(k)));
    }

    private Observation first(Numbered<Closure> row) {
        return network.observations().get(row.item().observations()[0]);
    }

    private List<String> ids(int[] observations) {
        return Rows.of(
                observations.length,
                k -> network.observations().get(observations[k]).id());
    }

    private Layer<Numbered<Closure>> misclosures() {
        Fields<Numbered<Closure>> fields = new Fields<Numbered<Closure>>(units)
                .observation(network, this::first)
                .text("kind", row -> row.item().kind().label())
                .text(
                        "other_id",
                        row -> row.item().kind() == Closure.Kind.POSITION
                                ? ""
                                : ids(row.item().observations()).get(1));
        return closures("misclosures", inspection.misclosures(), fields, List.of("id", "kind"));
    }

    /** What is put before the numbers of loops or traverses: a letter, repeated until the user has no such names. */
    private String prefix(String letter) {
        Matcher matcher = Pattern.compile("(?i)" + letter + "++\\d++").matcher("");
        Set<Long> taken = Stream.concat(
                        network.stations().stream().map(Station::id),
                        network.observations().stream().map(Observation::id))
                .filter(id -> matcher.reset(id).matches())
                .map(id -> id.chars().filter(Character::isLetter).count())
                .collect(Collectors.toSet());
        String prefix = letter;
        while (taken.contains((long) prefix.length())) {
            prefix += letter;
        }
        return prefix;
    }

    private Layer<Numbered<Closure>> loops() {
        String prefix = prefix("L");
        Fields<Numbered<Closure>> fields = new Fields<Numbered<Closure>>(units)
                .text("id", row -> prefix + row.id())
                .text("type", row -> first(row).type().label())
                .whole("legs", row -> row.item().observations().length)
                .text(
                        "stations",
                        row -> Words.list(
                                network.stationIds(
                                        Arrays.stream(row.item().stations()).skip(1)),
                                NAMES_LISTED))
                .text("obs_ids", row -> Words.list(ids(row.item().observations()), NAMES_LISTED))
                .length("length", row -> perimeter(row.item().stations()));
        return closures("loops", inspection.loops(), fields, List.of("id"));
    }

    private double perimeter(int[] stations) {
        if (!Arrays.stream(stations).allMatch(shapes::isPlaced)) {
            return Double.NaN;
        }
        List<Vec3> corners = Arrays.stream(stations)
                .mapToObj(station -> shapes.site(station).cartesian())
                .toList();
        return IntStream.range(1, corners.size())
                .mapToDouble(k -> corners.get(k).minus(corners.get(k - 1)).length())
                .sum();
    }

    private Layer<Numbered<Closure>> closures(
            String name, List<Closure> closures, Fields<Numbered<Closure>> fields, List<String> key) {
        fields.small("misclosure", this::first, row -> row.item().value())
                .eastNorthUp("mis", row -> row.item().local())
                .small("allowed", this::first, row -> row.item().allowed())
                .ratio("ratio", row -> row.item().ratio())
                .text("status", row -> row.item().status());
        return shapes.layer(
                name,
                numbered(closures),
                fields.list(),
                key,
                Shape.LINE,
                row -> shapes.line(row.item().stations()));
    }

    private Layer<?> parts() {
        Fields<Numbered<NetworkDatum.PartDefect>> fields = new Fields<Numbered<NetworkDatum.PartDefect>>(units)
                .whole("id", Numbered::id)
                .text("axes", row -> Axes.letters(row.item().part().extent()))
                .whole("n_stations", row -> row.item().part().stations().length)
                .whole("n_obs", row -> row.item().part().observations().length)
                .whole("defect", row -> row.item().freedoms().size())
                .text("freedoms", row -> row.item().words())
                .text(
                        "stations",
                        row -> Words.list(
                                network.stationIds(
                                        Arrays.stream(row.item().part().stations())),
                                NAMES_LISTED));
        return Layer.table("parts", numbered(inspection.parts()), fields.list(), List.of("id"));
    }

    private Layer<?> problems(List<Problem> warnings) {
        List<Remark> remarks = Stream.concat(
                        inspection.faults().stream().map(fault -> new Remark("fault", fault)),
                        warnings.stream().map(warning -> new Remark("warning", warning)))
                .toList();
        Fields<Numbered<Remark>> fields = new Fields<Numbered<Remark>>(units)
                .whole("id", Numbered::id)
                .text("severity", row -> row.item().severity())
                .text("code", row -> row.item().problem().code())
                .text("message", row -> row.item().problem().message())
                .text("stations", row -> Words.list(row.item().problem().stations(), NAMES_LISTED))
                .text("obs_ids", row -> Words.list(row.item().problem().observations(), NAMES_LISTED));
        return Layer.table("problems", numbered(remarks), fields.list(), List.of("id"));
    }
}
