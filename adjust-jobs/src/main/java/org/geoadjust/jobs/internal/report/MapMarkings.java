package org.geoadjust.jobs.internal.report;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What an adjustment's map shows besides the states: the likely causes, released and poorly checked control, failing setups and doubt. */
final class MapMarkings {
    /** In the order of the legend. Each is one path. */
    private enum Kind {
        CAUSE("likely cause", "none", "#F0E442", 15),
        RELEASED("RELEASED control", Symbol.BAD.colour, "#000", 2),
        SETUP("a GNSS setup there fails", "#fff", Symbol.BAD.colour, 2),
        GROSS("gross outlier", Symbol.BAD.colour, "#fff", 1),
        WEAK_CONTROL("held, weakly checked", Symbol.WEAK.colour, "none", 0),
        UNCHECKED_CONTROL("held, not checked", Symbol.NO_CHECK.colour, "none", 0);

        private final String words;
        private final String fill;
        private final String stroke;
        private final double width;

        Kind(String words, String fill, String stroke, double width) {
            this.words = words;
            this.fill = fill;
            this.stroke = stroke;
            this.width = width;
        }

        boolean isFault() {
            return this != WEAK_CONTROL && this != UNCHECKED_CONTROL;
        }

        String mark(double x, double y) {
            return "M" + Markup.at(x, y)
                    + switch (this) {
                        case CAUSE -> "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0";
                        case RELEASED -> "m0-14l12.5 21h-25z";
                        case WEAK_CONTROL, UNCHECKED_CONTROL -> "m0-15l13.2 22.5h-26.4z";
                        case SETUP -> "l9 9m5 0l-5-5l-5 5l5 5z";
                        case GROSS -> "m-9-6l3-3l6 6l6-6l3 3l-6 6l6 6l-3 3l-6-6l-6 6l-3-3l6-6z";
                    };
        }
    }

    static final String DOTS = "2 4";
    static final String DOUBT = "#000";
    static final double DOUBT_WIDTH = 2;

    private final Sheet sheet;
    private final Map<Kind, StringBuilder> paths = new EnumMap<>(Kind.class);
    private final Map<Kind, BitSet> drawn = new EnumMap<>(Kind.class);
    private boolean widened;

    MapMarkings(Sheet sheet) {
        this.sheet = sheet;
    }

    void cause(int station) {
        add(Kind.CAUSE, station);
    }

    void cause(int from, int to) {
        if (sheet.has(from) && sheet.has(to)) {
            path(Kind.CAUSE)
                    .append("M" + Markup.at(sheet.x(from), sheet.y(from)) + "L" + Markup.at(sheet.x(to), sheet.y(to)));
        }
    }

    void released(int station) {
        add(Kind.RELEASED, station);
    }

    /** A tag beside the station, since a frame around a held mark would seem to blame the mark. */
    void failingSetup(int station) {
        add(Kind.SETUP, station);
    }

    /** A larger triangle under the mark's own symbol. */
    void poorControl(int station, boolean checked) {
        add(checked ? Kind.WEAK_CONTROL : Kind.UNCHECKED_CONTROL, station);
    }

    void gross(int station) {
        add(Kind.GROSS, station);
    }

    void noteWideEllipses() {
        widened = true;
    }

    private void add(Kind kind, int station) {
        BitSet cells = drawn.computeIfAbsent(kind, key -> new BitSet());
        if (sheet.has(station) && !cells.get(sheet.cell(station, 4))) {
            cells.set(sheet.cell(station, 4));
            path(kind).append(kind.mark(sheet.x(station), sheet.y(station)));
        }
    }

    private StringBuilder path(Kind kind) {
        return paths.computeIfAbsent(kind, key -> new StringBuilder());
    }

    private List<Kind> kinds(boolean faults) {
        return paths.keySet().stream().filter(kind -> kind.isFault() == faults).toList();
    }

    private boolean hasFaults() {
        return widened || !kinds(true).isEmpty();
    }

    int legendRows() {
        return (hasFaults() ? 1 : 0) + (kinds(false).isEmpty() ? 0 : 1);
    }

    void drawUnder(Markup svg) {
        draw(svg, Kind.CAUSE);
    }

    void drawOverLines(Markup svg) {
        draw(svg, Kind.WEAK_CONTROL);
        draw(svg, Kind.UNCHECKED_CONTROL);
        draw(svg, Kind.SETUP);
    }

    void drawOnTop(Markup svg) {
        draw(svg, Kind.GROSS);
        draw(svg, Kind.RELEASED);
    }

    private void draw(Markup svg, Kind kind) {
        if (paths.containsKey(kind)) {
            draw(svg, kind, path(kind).toString());
        }
    }

    private static void draw(Markup svg, Kind kind, String path) {
        svg.element(
                "path",
                "",
                "class",
                kind.name().toLowerCase(Locale.ROOT),
                "d",
                path,
                "fill",
                kind.fill,
                "stroke",
                kind.stroke,
                "stroke-width",
                kind.width,
                "stroke-linecap",
                "round");
    }

    /** A row for the faults and one for the control, each if it has anything. */
    void legend(Markup svg, double y, double spacing) {
        if (hasFaults()) {
            faultLegend(svg, y);
        }
        if (!kinds(false).isEmpty()) {
            row(svg, "Control", kinds(false), hasFaults() ? y + spacing : y);
        }
    }

    /** Returns where the next entry would go. */
    private static double row(Markup svg, String title, List<Kind> kinds, double y) {
        svg.element("text", title, "x", 16, "y", y + 4, "font-weight", "bold");
        double x = 110;
        for (Kind kind : kinds) {
            boolean triangle = kind == Kind.RELEASED || !kind.isFault();
            draw(svg, kind, kind == Kind.SETUP ? kind.mark(x - 7, y - 7) : kind.mark(x, triangle ? y + 4 : y));
            svg.element("text", kind.words, "x", x + 26, "y", y + 4);
            x += 56 + 6.5 * kind.words.length();
        }
        return x;
    }

    private void faultLegend(Markup svg, double y) {
        double x = row(svg, "Faults", kinds(true), y);
        if (widened) {
            svg.element(
                    "ellipse",
                    "",
                    "cx",
                    x,
                    "cy",
                    y,
                    "rx",
                    16,
                    "ry",
                    8,
                    "fill",
                    "none",
                    "stroke",
                    DOUBT,
                    "stroke-width",
                    DOUBT_WIDTH,
                    "stroke-dasharray",
                    DOTS);
            svg.element("text", "widened by doubt", "x", x + 26, "y", y + 4);
        }
    }
}
