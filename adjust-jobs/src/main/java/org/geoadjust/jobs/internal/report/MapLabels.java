package org.geoadjust.jobs.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** The names on a map. The most urgent are placed first, and none covers another, or a mark that needs attention. */
final class MapLabels {
    static final String PLAIN = "#222";

    private static final int MOST = 120;

    /** @param gap from the place to the nearest corner of the text, in pixels along each axis */
    private record Label(String text, double x, double y, double gap, String colour, int urgency) {}

    private final List<Label> labels = new ArrayList<>();
    private final List<Envelope> obstacles = new ArrayList<>();

    void add(String text, double x, double y, double gap, String colour, int urgency) {
        labels.add(new Label(text, x, y, gap, colour, urgency));
    }

    void keepClear(double x, double y, double radius) {
        obstacles.add(new Envelope(x - radius, x + radius, y - radius, y + radius));
    }

    void draw(Markup svg) {
        List<Envelope> taken = new ArrayList<>();
        svg.open("g", "stroke", "#fff", "stroke-width", 3, "paint-order", "stroke");
        labels.sort(Comparator.comparingInt(label -> -label.urgency()));
        for (int k = 0; k < labels.size() && taken.size() < MOST; k++) {
            Label label = labels.get(k);
            List<Envelope> free = corners(label).stream()
                    .filter(box -> taken.stream().noneMatch(box::intersects))
                    .toList();
            // In a knot of trouble, a name over a mark is better than no name.
            free.stream()
                    .filter(box -> obstacles.stream().noneMatch(box::intersects))
                    .findFirst()
                    .or(() -> free.stream()
                            .filter(box -> !label.colour().equals(PLAIN))
                            .findFirst())
                    .ifPresent(box -> {
                        taken.add(box);
                        svg.element(
                                "text",
                                label.text(),
                                "x",
                                box.getMinX(),
                                "y",
                                box.getMaxY() - 1,
                                "fill",
                                label.colour(),
                                "font-weight",
                                label.colour().equals(PLAIN) ? "normal" : "bold");
                    });
        }
        svg.close("g");
    }

    /** The boxes above and below, to the right and to the left, that lie on the sheet. */
    private static List<Envelope> corners(Label label) {
        double width = (label.colour().equals(PLAIN) ? 7 : 8) * label.text().length();
        List<Envelope> boxes = new ArrayList<>();
        for (double left : new double[] {label.x() + label.gap(), label.x() - label.gap() - width}) {
            for (double top : new double[] {label.y() - label.gap() - 9, label.y() + label.gap() - 3}) {
                if (left >= 0 && left + width <= Sheet.WIDTH) {
                    boxes.add(new Envelope(left, left + width, top, top + 12));
                }
            }
        }
        return boxes;
    }
}
