package org.geoadjust.jobs.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The everyday jobs. Control is named K1, K2 and so on; new stations, N1 and so on, are listed without a position. */
public enum JobKind {
    /** A link traverse of angles and distances between two pairs of marks. It has three degrees of freedom. */
    TRAVERSE(JobKind::traverse),

    /** Seven stations, each with directions and horizontal distances to its four nearest. */
    PLAN(JobKind::plan),

    /** Six stations, each with directions, zenith angles and slope distances to its three nearest, in both faces. */
    SETS(JobKind::sets),

    /** Six new stations, each occupied once from each of three bases. */
    RTK(JobKind::rtk),

    /** Nine bench marks, each levelled to its four nearest. */
    LEVELLING(JobKind::levelling),

    /** Seven stations with vectors, directions, horizontal distances and levelling. */
    MIXED(JobKind::mixed);

    private final Consumer<Crew> fieldwork;

    JobKind(Consumer<Crew> fieldwork) {
        this.fieldwork = fieldwork;
    }

    void survey(Crew crew) {
        fieldwork.accept(crew);
    }

    private static void traverse(Crew crew) {
        List<String> line = new ArrayList<>();
        double heading = crew.between(0, 2 * Math.PI);
        double east = 0;
        double north = 0;
        for (String id : List.of("K1", "K2", "N1", "N2", "N3", "N4", "K3", "K4")) {
            line.add(crew.mark(id, east, north, id.startsWith("K") ? "xy" : ""));
            double leg = crew.between(80, 220);
            heading += crew.between(-0.8, 0.8);
            east += leg * Math.sin(heading);
            north += leg * Math.cos(heading);
        }
        for (int k = 1; k < line.size() - 1; k++) {
            crew.angle(line.get(k), line.get(k - 1), line.get(k + 1));
            if (k < line.size() - 2) {
                crew.distance(line.get(k), line.get(k + 1));
            }
        }
    }

    private static void plan(Crew crew) {
        crew.marks(7, 150, "xy").forEach(from -> round(crew, from, 4));
    }

    private static void round(Crew crew, String from, int targets) {
        double zero = crew.between(0, 360);
        for (String to : crew.nearest(from, targets)) {
            crew.direction(from, to, zero);
            crew.distance(from, to);
        }
    }

    private static void sets(Crew crew) {
        for (String from : crew.marks(6, 100, "xyz")) {
            double zero = crew.between(0, 360);
            double hi = crew.tripod();
            for (String to : crew.nearest(from, 3)) {
                double ht = crew.tripod();
                crew.pointing(from, to, zero, hi, ht, false);
                crew.pointing(from, to, zero, hi, ht, true);
            }
        }
    }

    private static void rtk(Crew crew) {
        List<String> marks = crew.marks(9, 600, "xyz");
        for (String base : List.of("K1", "K2", "K3")) {
            double hi = crew.tripod();
            marks.stream().filter(id -> id.startsWith("N")).forEach(to -> crew.vector(base, to, "day" + base, hi, 2));
        }
    }

    private static void levelling(Crew crew) {
        for (String from : crew.marks(9, 500, "z")) {
            crew.nearest(from, 4).stream()
                    .filter(to -> from.compareTo(to) < 0 || !crew.nearest(to, 4).contains(from))
                    .forEach(to -> crew.level(from, to));
        }
    }

    private static void mixed(Crew crew) {
        List<String> marks = crew.marks(7, 150, "xyz");
        for (String base : List.of("K1", "K3")) {
            double hi = crew.tripod();
            marks.stream()
                    .filter(id -> id.startsWith("N"))
                    .forEach(to -> crew.vector(base, to, "day" + base, hi, crew.tripod()));
        }
        for (String from : marks) {
            round(crew, from, 3);
            crew.nearest(from, 2).forEach(to -> crew.level(from, to));
        }
    }
}
