package org.geoadjust.jobs.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.jobs.internal.output.EllipseScale;
import org.locationtech.jts.geom.Envelope;

/**
 * A map of stations, lines and ellipses as SVG, with a scale bar and a legend. What would fall on the same few pixels
 * is drawn once, so its size is bounded whatever the network's.
 */
public final class NetworkMap {
    private static final int CROWDED = 400;
    private static final int MOST_PER_SYMBOL = 12_000;
    private static final int MOST_LABELS = 120;
    private static final double ROW = 22;

    private final Network network;
    private final Sheet sheet;
    private final boolean crowded;
    private final Map<Symbol, StringBuilder> lines = new EnumMap<>(Symbol.class);
    private final Map<Symbol, IntList> points = new EnumMap<>(Symbol.class);
    private final Map<Symbol, Set<Long>> drawnLines = new EnumMap<>(Symbol.class);
    private final Map<Symbol, BitSet> drawnPoints = new EnumMap<>(Symbol.class);
    private final Map<Symbol, String> lineLegend = new EnumMap<>(Symbol.class);
    private final Map<Symbol, String> pointLegend = new EnumMap<>(Symbol.class);
    private final StringBuilder setups = new StringBuilder();
    private final BitSet drawnSetups = new BitSet();
    private final BitSet drawnArrows = new BitSet();
    private final Markup ellipses = new Markup();
    private final List<Label> lineLabels = new ArrayList<>();

    private record Label(String text, double x, double y, String colour) {}

    /** @param positions per station, NaN for one without; then any other places that must be on the sheet */
    public NetworkMap(Network network, List<Vec3> positions) {
        this.network = network;
        sheet = new Sheet(network.surface(), positions);
        crowded = network.stations().size() > CROWDED;
    }

    boolean isEmpty() {
        return IntStream.range(0, sheet.stations()).noneMatch(sheet::has);
    }

    /** Too many stations for ellipses to be told apart. */
    public boolean isCrowded() {
        return crowded;
    }

    public void observation(Observation row, String status) {
        int[] path = row.path();
        for (int k = path.length - 1; row.ends() > 1 && k > 0; k--) {
            line(path[k - 1], path[k], status, k == path.length - 1 ? row.id() : "");
        }
    }

    /** @param label shown for a line that needs attention */
    public void line(int from, int to, String status, String label) {
        Symbol symbol = Symbol.of(status);
        Set<Long> drawn = drawnLines.computeIfAbsent(symbol, key -> new HashSet<>());
        if (!sheet.has(from) || !sheet.has(to) || drawn.size() >= MOST_PER_SYMBOL) {
            return;
        }
        long a = sheet.cell(from, crowded ? 4 : 1);
        long b = sheet.cell(to, crowded ? 4 : 1);
        if (a != b && drawn.add(Math.min(a, b) * 1_000_003 + Math.max(a, b))) {
            lineLegend.put(symbol, status);
            lines.computeIfAbsent(symbol, key -> new StringBuilder())
                    .append('M')
                    .append(Markup.at(sheet.x(from), sheet.y(from)))
                    .append('L')
                    .append(Markup.at(sheet.x(to), sheet.y(to)));
            if (!crowded && symbol.compareTo(Symbol.NEW) >= 0 && !label.isEmpty()) {
                lineLabels.add(new Label(
                        label,
                        (sheet.x(from) + sheet.x(to)) / 2 + 5,
                        (sheet.y(from) + sheet.y(to)) / 2 - 4,
                        symbol.colour));
            }
        }
    }

    public void station(int station, String status) {
        Symbol symbol = Symbol.of(status);
        BitSet drawn = drawnPoints.computeIfAbsent(symbol, key -> new BitSet());
        if (sheet.has(station) && !drawn.get(sheet.cell(station, crowded ? 7 : 1))) {
            drawn.set(sheet.cell(station, crowded ? 7 : 1));
            pointLegend.put(symbol, status);
            points.computeIfAbsent(symbol, key -> new IntList()).add(station);
        }
    }

    /** A setup that fails its test is framed, since its station may be fixed and so show no fault itself. */
    public void failingSetup(int station) {
        if (sheet.has(station) && !drawnSetups.get(sheet.cell(station, crowded ? 7 : 1))) {
            drawnSetups.set(sheet.cell(station, crowded ? 7 : 1));
            setups.append(frame(sheet.x(station), sheet.y(station), crowded ? 7 : 13));
        }
    }

    private static String frame(double x, double y, int radius) {
        return "M" + Markup.at(x, y - radius) + Words.format("l%1$d %1$dl-%1$d %1$dl-%1$d-%1$dz", radius);
    }

    private static void frames(Markup svg, String path, double width) {
        svg.element("path", "", "d", path, "fill", "none", "stroke", Symbol.BAD.colour, "stroke-width", width);
    }

    /** @param ellipse as it is to be drawn, in metres */
    public void ellipse(int station, Ellipse ellipse, String status) {
        ellipse(station, sheet.x(station), sheet.y(station), ellipse, status);
    }

    /** An arrow from a station, with an ellipse about its tip; both as they are to be drawn, in metres. */
    public void movement(int station, Vec3 eastAndNorth, Ellipse ellipse, String status) {
        if (!sheet.has(station) || drawnArrows.get(sheet.cell(station, crowded ? 14 : 1))) {
            return;
        }
        drawnArrows.set(sheet.cell(station, crowded ? 14 : 1));
        double azimuth = Math.atan2(eastAndNorth.x(), eastAndNorth.y()) + sheet.convergence(station);
        double length = eastAndNorth.length() * sheet.scale;
        double head = Math.min(7, length / 2);
        ellipses.element(
                "path",
                "",
                "d",
                "M0 0V" + Markup.tenths(-length) + "M" + Markup.at(-head / 2, head - length) + "L"
                        + Markup.at(0, -length) + "L" + Markup.at(head / 2, head - length),
                "fill",
                "none",
                "stroke",
                Symbol.of(status).colour,
                "stroke-width",
                Symbol.of(status) == Symbol.BAD ? 2 : 1,
                "transform",
                placed(sheet.x(station), sheet.y(station), Math.toDegrees(azimuth)));
        ellipse(
                station,
                sheet.x(station) + length * Math.sin(azimuth),
                sheet.y(station) - length * Math.cos(azimuth),
                ellipse,
                status);
    }

    private static String placed(double x, double y, double degrees) {
        return "translate(" + Markup.at(x, y) + ") rotate(" + Markup.tenths(degrees) + ")";
    }

    private void ellipse(int station, double x, double y, Ellipse ellipse, String status) {
        if (sheet.has(station) && ellipse.a() > 0) {
            String colour = Symbol.of(status).colour;
            double turn = Math.toDegrees(ellipse.azimuth() + sheet.convergence(station));
            ellipses.element(
                    "ellipse",
                    "",
                    "rx",
                    Math.max(0.3, ellipse.b() * sheet.scale),
                    "ry",
                    ellipse.a() * sheet.scale,
                    "stroke",
                    colour,
                    "fill",
                    colour,
                    "fill-opacity",
                    "0.1",
                    "transform",
                    placed(x, y, turn));
        }
    }

    Markup svg() {
        double height = sheet.height + (setups.isEmpty() ? 2.5 : 3.5) * ROW;
        Markup svg = new Markup().openSvg(Sheet.WIDTH, height, "Map of the network");
        svg.element("rect", "", "width", Sheet.WIDTH, "height", height, "fill", "#fff", "stroke", "#ccc");
        svg.open("svg", "width", Sheet.WIDTH, "height", sheet.height)
                .add(ellipses)
                .close("svg");
        lines.forEach((symbol, path) -> stroke(svg, symbol, path.toString(), crowded ? 0.4 : 1));
        points.forEach((symbol, stations) -> marks(svg, symbol, stations));
        if (!setups.isEmpty()) {
            frames(svg, setups.toString(), crowded ? 1.2 : 2.5);
        }
        labels(svg);
        scaleBar(svg);
        legend(svg);
        return svg.close("svg");
    }

    private static void stroke(Markup svg, Symbol symbol, String path, double weight) {
        svg.element(
                "path",
                "",
                "d",
                path,
                "fill",
                "none",
                "stroke",
                symbol.colour,
                "stroke-width",
                symbol.width * weight,
                "stroke-dasharray",
                symbol.dashes);
    }

    private void marks(Markup svg, Symbol symbol, IntList stations) {
        double shrink = !crowded ? 1 : symbol == Symbol.GOOD ? 0.25 : 0.45;
        String path = stations.stream()
                .mapToObj(
                        station -> "M" + Markup.at(sheet.x(station) / shrink, sheet.y(station) / shrink) + symbol.mark)
                .collect(Collectors.joining());
        svg.open("g", "transform", "scale(" + shrink + ")");
        mark(svg, symbol, path);
        svg.close("g");
    }

    private static void mark(Markup svg, Symbol symbol, String path) {
        svg.element(
                "path",
                "",
                "d",
                path,
                "fill",
                symbol.colour,
                "stroke",
                symbol == Symbol.UNUSED ? symbol.colour : "#fff");
    }

    /** The worst stations are labelled first, and a label that would cover another is left out. */
    private void labels(Markup svg) {
        List<Envelope> taken = new ArrayList<>();
        svg.open("g", "stroke", "#fff", "stroke-width", 3, "paint-order", "stroke");
        for (int rank = Symbol.values().length - 1; rank >= 0 && !crowded; rank--) {
            for (int station :
                    points.getOrDefault(Symbol.values()[rank], new IntList()).toArray()) {
                label(
                        svg,
                        network.stations().get(station).id(),
                        sheet.x(station) + 8,
                        sheet.y(station) - 6,
                        "#222",
                        taken);
            }
        }
        lineLabels.forEach(label -> label(svg, label.text(), label.x(), label.y(), label.colour(), taken));
        svg.close("g");
    }

    private static void label(Markup svg, String text, double x, double y, String colour, List<Envelope> taken) {
        Envelope box = new Envelope(x, x + 7.0 * text.length(), y - 11, y + 1);
        if (taken.size() < MOST_LABELS && taken.stream().noneMatch(box::intersects)) {
            taken.add(box);
            svg.element(
                    "text",
                    text,
                    "x",
                    x,
                    "y",
                    y,
                    "fill",
                    colour,
                    "font-weight",
                    colour.equals("#222") ? "normal" : "bold");
        }
    }

    private void scaleBar(Markup svg) {
        double metres = EllipseScale.rounded(160 / sheet.scale);
        double y = sheet.height - 14;
        String text = BigDecimal.valueOf(metres >= 1000 ? metres / 1000 : metres)
                .round(new MathContext(1))
                .toPlainString();
        svg.element(
                "path",
                "",
                "d",
                "M" + Markup.at(16, y - 5) + "v5h" + Markup.tenths(metres * sheet.scale) + "v-5",
                "fill",
                "none",
                "stroke",
                "#222");
        svg.element("text", text + (metres >= 1000 ? " km" : " m"), "x", 22 + metres * sheet.scale, "y", y);
        svg.element("path", "", "d", "M935 26l6 22l-6-5l-6 5z").element("text", "N", "x", 931, "y", 21);
    }

    private void legend(Markup svg) {
        double y = sheet.height + ROW / 2;
        svg.element("text", "Stations", "x", 16, "y", y + 4, "font-weight", "bold");
        if (!lineLegend.isEmpty()) {
            svg.element("text", "Lines", "x", 16, "y", y + ROW + 4, "font-weight", "bold");
        }
        double x = 110;
        for (Map.Entry<Symbol, String> entry : pointLegend.entrySet()) {
            mark(svg, entry.getKey(), "M" + Markup.at(x, y) + entry.getKey().mark);
            svg.element("text", words(entry.getValue()), "x", x + 26, "y", y + 4);
            x += 125;
        }
        x = 110;
        for (Map.Entry<Symbol, String> entry : lineLegend.entrySet()) {
            stroke(svg, entry.getKey(), "M" + Markup.at(x - 20, y + ROW) + "h40", 1);
            svg.element("text", words(entry.getValue()), "x", x + 26, "y", y + ROW + 4);
            x += 125;
        }
        if (!setups.isEmpty()) {
            svg.element("text", "Setups", "x", 16, "y", y + 2 * ROW + 4, "font-weight", "bold");
            frames(svg, frame(110, y + 2 * ROW, 8), 2);
            svg.element("text", "fails its test", "x", 136, "y", y + 2 * ROW + 4);
        }
    }

    private static String words(String status) {
        return status.equals("side") ? "side shot" : status.replace('_', ' ');
    }
}
