package org.geoadjust.jobs.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.jobs.internal.output.EllipseScale;

/**
 * A map of stations, lines and ellipses as SVG, with a scale bar and a legend. What would fall on the same few pixels
 * is drawn once, so its size is bounded whatever the network's.
 */
public final class NetworkMap {
    private static final int CROWDED = 400;
    private static final int MOST_PER_SYMBOL = 12_000;
    private static final double ROW = 22;

    /** Darker than the names of lines, so that the two cannot be confused. */
    private static final String SUSPECT_NAME = "#000";

    private final Network network;
    private final Sheet sheet;
    private final boolean crowded;

    /** By station, the square of the sheet in which its lines end; −1 without a position. */
    private final int[] ends;

    /** The two stations of each line in turn. */
    private final Map<Symbol, IntList> lines = new EnumMap<>(Symbol.class);

    private final Map<Symbol, IntList> points = new EnumMap<>(Symbol.class);
    private final Map<Symbol, Set<Long>> drawnLines = new EnumMap<>(Symbol.class);
    private final Map<Symbol, BitSet> drawnPoints = new EnumMap<>(Symbol.class);
    private final Map<Symbol, String> lineLegend = new EnumMap<>(Symbol.class);
    private final Map<Symbol, String> pointLegend = new EnumMap<>(Symbol.class);
    private final MapMarkings markings;
    private final BitSet released = new BitSet();
    private final BitSet drawnArrows = new BitSet();
    private final Markup ellipses = new Markup();
    private final MapLabels labels = new MapLabels();

    /** @param positions per station, NaN for one without; then any other places that must be on the sheet */
    public NetworkMap(Network network, List<Vec3> positions) {
        this.network = network;
        sheet = new Sheet(network.surface(), positions);
        markings = new MapMarkings(sheet);
        crowded = network.stations().size() > CROWDED;
        ends = new int[sheet.stations()];
        for (int station = 0; station < ends.length; station++) {
            ends[station] = sheet.has(station) ? sheet.cell(station, crowded ? 4 : 1) : -1;
        }
    }

    boolean isEmpty() {
        return IntStream.range(0, sheet.stations()).noneMatch(sheet::has);
    }

    /** Too many stations for ellipses to be told apart. */
    public boolean isCrowded() {
        return crowded;
    }

    public void observation(Observation row, String status) {
        observation(row, status, row.id());
    }

    /** @param label shown if it needs attention */
    public void observation(Observation row, String status, String label) {
        if (row.figure() == Figure.LINE) {
            line(row.from(), row.to(), status, label);
            return;
        }
        if (row.role() == Role.CROSSING) {
            line(row.third(), row.fourth(), status, "");
            line(row.from(), row.to(), status, label);
            return;
        }
        // A measurement line is shared by many rows, so it does not take the colour of one that is in trouble.
        int[] path = row.role().isOrthogonal() && !status.equals("ok") ? new int[] {row.from(), row.to()} : row.path();
        for (int k = path.length - 1; row.ends() > 1 && k > 0; k--) {
            line(path[k - 1], path[k], status, k == path.length - 1 ? label : "");
        }
    }

    /** @param label shown for a line that needs attention */
    public void line(int from, int to, String status, String label) {
        if (from >= 0 && to >= 0 && ends[from] != ends[to] && ends[from] >= 0 && ends[to] >= 0) {
            visibleLine(from, to, status, label);
        }
    }

    private void visibleLine(int from, int to, String status, String label) {
        Symbol symbol = Symbol.of(status);
        Set<Long> drawn = drawnLines.computeIfAbsent(symbol, key -> new HashSet<>());
        long a = ends[from];
        long b = ends[to];
        if (drawn.size() < MOST_PER_SYMBOL && drawn.add(Math.min(a, b) * 1_000_003 + Math.max(a, b))) {
            lineLegend.put(symbol, status);
            IntList stations = lines.computeIfAbsent(symbol, key -> new IntList());
            stations.add(from);
            stations.add(to);
            if (!crowded && symbol.compareTo(Symbol.NEW) >= 0 && !label.isEmpty()) {
                labels.add(
                        label,
                        (sheet.x(from) + sheet.x(to)) / 2,
                        (sheet.y(from) + sheet.y(to)) / 2,
                        5,
                        symbol.colour,
                        2 * symbol.ordinal() - 1);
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

    MapMarkings markings() {
        return markings;
    }

    /** Marks an observation as a likely cause. */
    void cause(Observation row) {
        int[] path = row.path();
        markings.cause(path[0], path[Math.min(1, path.length - 1)]);
        for (int k = 2; k < path.length; k++) {
            markings.cause(path[k - 1], path[k]);
        }
    }

    /** Released control is named however crowded the map is. */
    void released(int station) {
        if (sheet.has(station)) {
            released.set(station);
            markings.released(station);
            labels.keepClear(sheet.x(station), sheet.y(station), 11);
            labels.add(
                    network.stations().get(station).id() + " RELEASED",
                    sheet.x(station),
                    sheet.y(station),
                    12,
                    Symbol.BAD.colour,
                    Integer.MAX_VALUE);
        }
    }

    /** @param ellipse as it is to be drawn, in metres */
    void wideEllipse(int station, Ellipse ellipse) {
        if (sheet.has(station)) {
            markings.noteWideEllipses();
            double turn = Math.toDegrees(ellipse.azimuth() + sheet.convergence(station));
            ellipses.element(
                    "ellipse",
                    "",
                    "class",
                    "wide",
                    "rx",
                    ellipse.b() * sheet.scale,
                    "ry",
                    ellipse.a() * sheet.scale,
                    "fill",
                    "none",
                    "stroke",
                    MapMarkings.DOUBT,
                    "stroke-width",
                    MapMarkings.DOUBT_WIDTH,
                    "stroke-dasharray",
                    MapMarkings.DOTS,
                    "transform",
                    placed(sheet.x(station), sheet.y(station), turn));
        }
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
        double height = sheet.height + (2.5 + 1.2 * markings.legendRows()) * ROW;
        Markup svg = new Markup().openSvg(Sheet.WIDTH, height, "Map of the network");
        svg.element("rect", "", "width", Sheet.WIDTH, "height", height, "fill", "#fff", "stroke", "#ccc");
        markings.drawUnder(svg);
        svg.open("svg", "width", Sheet.WIDTH, "height", sheet.height)
                .add(ellipses)
                .close("svg");
        lines.forEach((symbol, stations) -> stroke(svg, symbol, path(stations), crowded ? 0.4 : 1));
        markings.drawOverLines(svg);
        points.forEach((symbol, stations) -> marks(svg, symbol, stations));
        markings.drawOnTop(svg);
        if (!crowded) {
            points.forEach(this::name);
        }
        labels.draw(svg);
        scaleBar(svg);
        legend(svg);
        return svg.close("svg");
    }

    private String path(IntList stations) {
        StringBuilder path = new StringBuilder();
        for (int k = 0; k < stations.size(); k++) {
            int station = stations.get(k);
            path.append(k % 2 == 0 ? 'M' : 'L').append(Markup.at(sheet.x(station), sheet.y(station)));
        }
        return path.toString();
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

    private void name(Symbol symbol, IntList stations) {
        boolean bad = symbol == Symbol.BAD;
        for (int station : stations.toArray()) {
            if (bad || symbol == Symbol.NO_CHECK) {
                labels.keepClear(sheet.x(station), sheet.y(station), 6);
            }
            if (!released.get(station)) {
                labels.add(
                        network.stations().get(station).id(),
                        sheet.x(station),
                        sheet.y(station),
                        8,
                        bad ? SUSPECT_NAME : MapLabels.PLAIN,
                        2 * symbol.ordinal());
            }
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
            svg.element("text", words(entry.getValue()), "x", x + 20, "y", y + 4);
            x += 50 + 6.2 * words(entry.getValue()).length();
        }
        x = 110;
        for (Map.Entry<Symbol, String> entry : lineLegend.entrySet()) {
            stroke(svg, entry.getKey(), "M" + Markup.at(x - 20, y + ROW) + "h40", 1);
            svg.element("text", words(entry.getValue()), "x", x + 26, "y", y + ROW + 4);
            x += 125;
        }
        markings.legend(svg, y + 2.2 * ROW, 1.2 * ROW);
    }

    private static String words(String status) {
        return switch (status) {
            case "side" -> "side shot";
            case "side_suspect" -> "shot from a suspect";
            default -> status.replace('_', ' ');
        };
    }
}
