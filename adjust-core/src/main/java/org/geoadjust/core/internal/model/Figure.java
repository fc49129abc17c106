package org.geoadjust.core.internal.model;

import java.util.List;

/** The stations that a type of observation names, and the lines between them. Ends are numbered from 0, as listed. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Figure {
    POINT(List.of(End.FROM), List.of(), List.of(0, 0)),
    LINE(List.of(End.FROM, End.TO), List.of(new Line(0, 1)), List.of(0, 1)),
    /** Two lines that leave {@code from}. */
    CORNER(List.of(End.FROM, End.TO, End.BACK), List.of(new Line(0, 1), new Line(0, 2)), List.of(2, 0, 1)),
    /** The line from {@code from} to {@code back}, and the station {@code to}, which may lie anywhere. */
    LINE_AND_POINT(List.of(End.FROM, End.TO, End.BACK), List.of(new Line(0, 2)), List.of(2, 0, 1)),
    /**
     * A {@link #LINE} whose ends have no x and y, computed in its own vertical plane. The third end is no real station: its
     * height is the line's horizontal length. The engine makes these; no type has this figure.
     */
    PROFILE(List.of(End.FROM, End.TO, End.BACK), List.of(new Line(0, 1)), List.of(0, 1)),
    /** They may share one station. */
    TWO_LINES(
            List.of(End.FROM, End.TO, End.FROM2, End.TO2),
            List.of(new Line(0, 1), new Line(2, 3)),
            List.of(0, 1, 2, 3));

    /** The most ends that a figure has. */
    public static final int MOST_ENDS = 4;

    /** Two ends, by number. */
    public record Line(int start, int finish) {}

    private final List<End> ends;
    private final int endCount;
    private final List<Line> lines;
    private final List<Integer> path;

    Figure(List<End> ends, List<Line> lines, List<Integer> path) {
        this.ends = ends;
        endCount = ends.size();
        this.lines = lines;
        this.path = path;
    }

    public List<End> ends() {
        return ends;
    }

    /** The size of {@link #ends}, for passes over millions of observations. */
    public int endCount() {
        return endCount;
    }

    /** The lines whose direction or length enters the equation, so that their ends must not coincide. */
    public List<Line> lines() {
        return lines;
    }

    /** The ends through which it is drawn as one line. */
    public List<Integer> path() {
        return path;
    }

    /** Whether two ends may name the same station. */
    public boolean mayShare(int a, int b) {
        return this == TWO_LINES && a / 2 != b / 2;
    }
}
