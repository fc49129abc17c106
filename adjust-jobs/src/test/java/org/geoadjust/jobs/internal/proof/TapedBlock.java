package org.geoadjust.jobs.internal.proof;

import java.util.ArrayList;
import java.util.List;

/**
 * A tape survey of a block between four marks, K1 to K4. The line from M1 to M2 halves it, and each half has a house. Each
 * corner is taped from the nearer line, each wall is taped, and the walls are square.
 *
 * @param conditions whether right angles and alignments are held
 */
record TapedBlock(Crew crew, boolean conditions) {
    void survey() {
        double width = crew.between(70, 90);
        double depth = crew.between(35, 50);
        double skew = crew.between(-4, 4);
        crew.mark("K1", 0, 0, "xy");
        crew.mark("K2", width, 0, "xy");
        crew.mark("K3", width + skew, depth, "xy");
        crew.mark("K4", crew.between(-4, 4), depth, "xy");
        linePoint(crew.mark("M1", width * crew.between(0.45, 0.55), 0, ""), "K1", "K2");
        linePoint(crew.mark("M2", width * crew.between(0.45, 0.55), depth, ""), "K4", "K3");
        crew.tape("M1", "M2");
        List<String> west = house("A", width / 4, depth / 2);
        List<String> east = house("B", 3 * width / 4, depth / 2);
        fromLine("K1", "K4", west.get(0), west.get(3));
        fromLine("M1", "M2", west.get(1), west.get(2), east.get(0), east.get(3));
        fromLine("K2", "K3", east.get(1), east.get(2));
        crew.tape("K1", west.get(0));
        crew.tape("K4", west.get(3));
        crew.tape("K2", east.get(1));
        crew.tape("K3", east.get(2));
    }

    private void linePoint(String id, String from, String back) {
        crew.chainage(from, id, back);
        crew.offset(from, id, back, conditions);
        crew.tape(id, back);
    }

    /** Its corners, anticlockwise from the south-west. */
    private List<String> house(String name, double east, double north) {
        double turn = crew.between(-0.3, 0.3);
        double length = crew.between(5, 7);
        double breadth = crew.between(4, 6);
        List<String> corners = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            double along = k == 1 || k == 2 ? length : -length;
            double across = k < 2 ? -breadth : breadth;
            corners.add(crew.mark(
                    name + (k + 1),
                    east + along * Math.cos(turn) - across * Math.sin(turn),
                    north + along * Math.sin(turn) + across * Math.cos(turn),
                    ""));
        }
        for (int k = 0; k < 4; k++) {
            String next = corners.get((k + 1) % 4);
            crew.tape(corners.get(k), next);
            // The fourth right angle follows from the others.
            if (k < 3) {
                crew.crossing(corners.get(k), next, next, corners.get((k + 2) % 4), conditions);
            }
        }
        return corners;
    }

    private void fromLine(String from, String back, String... corners) {
        for (String corner : corners) {
            crew.chainage(from, corner, back);
            crew.offset(from, corner, back, false);
        }
    }
}
