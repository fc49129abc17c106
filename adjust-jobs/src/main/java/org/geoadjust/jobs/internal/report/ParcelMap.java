package org.geoadjust.jobs.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.jobs.internal.output.EllipseScale;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LinearRing;

/**
 * A map of parcels by their verdicts, as SVG. Where they are too many to tell apart, those that need no attention merge
 * into squares, so its size is bounded.
 */
public final class ParcelMap {
    private static final double MOST_HEIGHT = 600;
    private static final double MARGIN = 24;
    private static final double LEGEND = 30;

    /** Up to so many parcels of a kind are drawn with their outlines. */
    private static final int MOST_DRAWN = 3000;

    private static final int MOST_LABELS = 120;

    /** In pixels: the side of a square, and the least size at which an outline is worth drawing. */
    private static final int SQUARE = 6;

    /** As in the style: by lightness and outline as well as by hue. In drawing order. */
    private enum Look {
        PASS("passes", "#DCEBF5", "#0072B2", 0.8, "none"),
        NO_CHECK("no legal area", "#FFFFFF", "#777777", 1, "4 3"),
        DOUBT("passes, in doubt", "#F7E08A", "#8A6100", 1.2, "none"),
        FAIL("fails", "#D55E00", "#4A1F00", 2.5, "none"),
        INVALID("invalid", "#222222", "#222222", 3, "none");

        final String words;
        final String fill;
        final String stroke;
        final double width;
        final String dashes;

        Look(String words, String fill, String stroke, double width, String dashes) {
            this.words = words;
            this.fill = fill;
            this.stroke = stroke;
            this.width = width;
            this.dashes = dashes;
        }

        boolean isBad() {
            return compareTo(FAIL) >= 0;
        }
    }

    /** What is drawn of one look. */
    private static final class Ink {
        final StringBuilder outlines = new StringBuilder();
        final BitSet squares = new BitSet();
        int drawn;
    }

    private final Envelope extent;
    private final Vec3 axes;
    private final double scale;
    private final double height;
    private final boolean crowded;
    private final Map<Look, Ink> inks = new EnumMap<>(Look.class);
    private final Markup labels = new Markup();
    private int labelled;

    /** @param axes metres east and north in one unit of x and y */
    public ParcelMap(Envelope extent, Vec3 axes, int parcels) {
        this.extent = extent;
        this.axes = axes;
        scale = Math.min(
                (Sheet.WIDTH - 2 * MARGIN) / Math.max(1e-3, extent.getWidth()),
                (MOST_HEIGHT - 2 * MARGIN) / Math.max(1e-3, extent.getHeight()));
        height = extent.getHeight() * scale + 2 * MARGIN;
        crowded = parcels > MOST_DRAWN;
    }

    private double x(Coordinate place) {
        return Sheet.WIDTH / 2 + Math.signum(axes.x()) * (place.x - (extent.getMinX() + extent.getMaxX()) / 2) * scale;
    }

    private double y(Coordinate place) {
        return height / 2 - Math.signum(axes.y()) * (place.y - (extent.getMinY() + extent.getMaxY()) / 2) * scale;
    }

    /** @param state the parcel's status, or "doubt" for a pass that is in doubt */
    public void add(Geometry polygon, String state, String id) {
        Look look = Look.valueOf(state.toUpperCase(Locale.ROOT));
        Ink ink = inks.computeIfAbsent(look, key -> new Ink());
        Envelope box = polygon.getEnvelopeInternal();
        double size = box.maxExtent() * scale;
        if (ink.drawn >= MOST_DRAWN || (size < (crowded ? 2 * SQUARE : SQUARE) && (crowded || look.isBad()))) {
            ink.squares.set(
                    (int) (y(box.centre()) / SQUARE) * (int) (Sheet.WIDTH / SQUARE) + (int) (x(box.centre()) / SQUARE));
            return;
        }
        ink.drawn++;
        polygon.apply((GeometryComponentFilter) part -> {
            if (part instanceof LinearRing ring) {
                outline(ring, ink.outlines);
            }
        });
        if (labelled < MOST_LABELS && size > 7 * id.length() + 8 && (!crowded || look.isBad())) {
            labelled++;
            Coordinate inside =
                    Objects.requireNonNullElse(polygon.getInteriorPoint().getCoordinate(), box.centre());
            labels.element(
                    "text", id, "x", x(inside), "y", y(inside) + 4, "font-weight", look.isBad() ? "bold" : "normal");
        }
    }

    /** Vertices within a pixel of the last are left out. */
    private void outline(LinearRing ring, StringBuilder path) {
        Coordinate last = null;
        for (Coordinate vertex : ring.getCoordinates()) {
            if (last == null || last.distance(vertex) * scale >= 1) {
                path.append(last == null ? 'M' : 'L').append(Markup.at(x(vertex), y(vertex)));
                last = vertex;
            }
        }
        path.append('z');
    }

    public void addTo(Page page) {
        Markup svg = new Markup().openSvg(Sheet.WIDTH, height + LEGEND, "Map of the parcels");
        svg.element("rect", "", "width", Sheet.WIDTH, "height", height + LEGEND, "fill", "#fff", "stroke", "#ccc");
        double x = 16;
        for (Map.Entry<Look, Ink> entry : inks.entrySet()) {
            Look look = entry.getKey();
            draw(svg, look, entry.getValue().outlines + "M" + Markup.at(x, height + 4) + "h24v14h-24z");
            if (!entry.getValue().squares.isEmpty()) {
                String fill = look == Look.NO_CHECK ? "#E4E4E4" : look.fill;
                svg.element("path", "", "d", squares(entry.getValue().squares), "fill", fill);
            }
            svg.element("text", look.words, "x", x + 32, "y", height + 15);
            x += 145;
        }
        svg.open(
                        "g",
                        "stroke",
                        "#fff",
                        "stroke-width",
                        3,
                        "paint-order",
                        "stroke",
                        "text-anchor",
                        "middle",
                        "fill",
                        "#222")
                .add(labels)
                .close("g");
        double unit = Math.abs(axes.x());
        double metres = EllipseScale.rounded(140 / scale * unit);
        String length = BigDecimal.valueOf(metres).round(new MathContext(1)).toPlainString() + " m";
        String bar =
                "M" + Markup.at(Sheet.WIDTH - 70, height + 10) + "v5h" + Markup.tenths(-metres / unit * scale) + "v-5";
        svg.element("path", "", "d", bar, "fill", "none", "stroke", "#222")
                .element("text", length, "x", Sheet.WIDTH - 64, "y", height + 15);
        page.figure(svg.close("svg"));
        if (inks.values().stream().anyMatch(ink -> !ink.squares.isEmpty())) {
            page.note(
                    "Parcels too small to draw are merged into squares, each of which shows the worst that it holds.");
        }
    }

    private static void draw(Markup svg, Look look, String path) {
        svg.element(
                "path",
                "",
                "d",
                path,
                "fill",
                look.fill,
                "fill-rule",
                "evenodd",
                "stroke",
                look.stroke,
                "stroke-width",
                look.width,
                "stroke-dasharray",
                look.dashes,
                "stroke-linejoin",
                "round");
    }

    /** Each run of squares in a row is one rectangle; the margin keeps a run from wrapping round. */
    private static String squares(BitSet squares) {
        int across = (int) (Sheet.WIDTH / SQUARE);
        StringBuilder path = new StringBuilder();
        for (int from = squares.nextSetBit(0); from >= 0; from = squares.nextSetBit(squares.nextClearBit(from))) {
            int width = (squares.nextClearBit(from) - from) * SQUARE;
            path.append(Words.format(
                    "M%d %dh%dv%dh-%dz", from % across * SQUARE, from / across * SQUARE, width, SQUARE, width));
        }
        return path.toString();
    }
}
