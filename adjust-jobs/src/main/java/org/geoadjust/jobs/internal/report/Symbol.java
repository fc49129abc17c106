package org.geoadjust.jobs.internal.report;

/** How a state looks on the report's map: as in the styles, by shape or dash as well as by colour. In drawing order. */
public enum Symbol {
    UNUSED("#888888", 1, "1 5", "m-5 0h10m-5-5v10"),
    SIDE("#999999", 0.6, "none", "m-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0"),
    SIDE_SUSPECT("#D55E00", 0.6, "none", "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0m2 0a2 2 0 1 1 4 0a2 2 0 1 1-4 0"),
    GOOD("#0072B2", 1, "none", "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"),
    WEAK("#56B4E9", 1.5, "3 3", "m-4-4h8v8h-8z"),
    FIXED("#000000", 1, "none", "m0-8l7 12h-14z"),
    NEW("#009E73", 3, "6 4", "m0-6l6 6l-6 6l-6-6z"),
    NO_CHECK("#CC79A7", 3, "9 5", "m0-9l2.2 6.2h6.6l-5.3 4l2 6.4l-5.5-3.9l-5.5 3.9l2-6.4l-5.3-4h6.6z"),
    BAD("#D55E00", 3.5, "16 3 3 3", "m-6-4l2-2l4 4l4-4l2 2l-4 4l4 4l-2 2l-4-4l-4 4l-2-2l4-4z");

    final String colour;
    final double width;
    final String dashes;

    /** A path that starts at the point. */
    final String mark;

    Symbol(String colour, double width, String dashes, String mark) {
        this.colour = colour;
        this.width = width;
        this.dashes = dashes;
        this.mark = mark;
    }

    /** For the status field of any layer. */
    public static Symbol of(String status) {
        return switch (status) {
            case "fixed", "stable" -> FIXED;
            case "weak", "uncertain" -> WEAK;
            case "no_check" -> NO_CHECK;
            case "outlier", "suspect", "fail", "unlikely", "moved" -> BAD;
            case "unused", "undetermined", "missing" -> UNUSED;
            case "side" -> SIDE;
            case "side_suspect" -> SIDE_SUSPECT;
            case "suggested" -> NEW;
            default -> GOOD;
        };
    }
}
