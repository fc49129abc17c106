package org.geoadjust.jobs.internal.frames;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.jspecify.annotations.Nullable;

/** The account of what a job brought into another frame or to another date, for its verdict and its summary. */
public final class Shifts {
    /** Of a job that has nothing to do with frames. */
    public static final Shifts NONE = new Shifts("row", null, Double.NaN);

    /** The rows that were treated alike. */
    private static final class Batch {
        private final DoubleSummaryStatistics dates = new DoubleSummaryStatistics();
        private int rows;
        private double largest = -1;
        private String largestAt = "";

        void add(String id, double date, Vec3 shift) {
            rows++;
            if (!Double.isNaN(date)) {
                dates.accept(date);
            }
            if (shift.length() > largest) {
                largest = shift.length();
                largestAt = id;
            }
        }

        String dates(String preposition) {
            if (dates.getCount() == 0) {
                return "";
            }
            String first = Epochs.show(dates.getMin());
            String last = Epochs.show(dates.getMax());
            return " " + preposition + " " + (first.equals(last) ? first : "dates between " + first + " and " + last);
        }

        String size() {
            return Words.format(": by up to %.4f m (%s).", largest, largestAt);
        }
    }

    private final String noun;
    private final @Nullable String frame;
    private final double epoch;
    private final Map<FrameRoute, Batch> transformed = new LinkedHashMap<>();
    private final Batch moved = new Batch();
    private int count;

    /**
     * @param noun what is shifted, such as "point"
     * @param frame that of the result, or null where it has no name
     * @param epoch that of the result, or NaN
     */
    public Shifts(String noun, @Nullable String frame, double epoch) {
        this.noun = noun;
        this.frame = frame;
        this.epoch = epoch;
    }

    /** Counts a row whose frame or date differs from that of the result. */
    public void count() {
        count++;
    }

    /** Notes a change of frame at a date. Rows from one frame must share one route. */
    public void transformed(String id, FrameRoute route, double date, Vec3 shift) {
        transformed.computeIfAbsent(route, first -> new Batch()).add(id, date, shift);
    }

    /** Notes a move from a date to that of the result. */
    public void moved(String id, double date, Vec3 shift) {
        moved.add(id, date, shift);
    }

    /** For the verdict and the report; empty where nothing was shifted. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        transformed.forEach((route, batch) -> lines.add("Transformed " + Words.count(batch.rows, noun) + " "
                + route.describe() + batch.dates("at") + batch.size()));
        if (moved.largest > 0) {
            lines.add("Moved " + Words.count(moved.rows, noun) + moved.dates("from") + " to " + Epochs.show(epoch)
                    + moved.size());
        } else if (moved.rows > 0) {
            lines.add("Nothing is moved" + moved.dates("from") + " to " + Epochs.show(epoch)
                    + ": the stations are taken to move together or to rest.");
        }
        return lines;
    }

    /** The entries of summary.json. */
    public Map<String, @Nullable Object> summary() {
        if (this == NONE) {
            return Collections.emptyMap();
        }
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        entries.put("frame", frame);
        entries.put("epoch", Double.isNaN(epoch) ? null : epoch);
        entries.put("transformed", count);
        entries.put(
                "operations",
                transformed.keySet().stream()
                        .flatMap(route -> route.operations().stream())
                        .distinct()
                        .toList());
        return entries;
    }
}
