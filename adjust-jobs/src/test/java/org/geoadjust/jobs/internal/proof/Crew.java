package org.geoadjust.jobs.internal.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.geoadjust.jobs.internal.proof.Ground.Spot;

/** Sets the marks of a simulated job and books its observations. Angles are degrees, and lengths metres. */
final class Crew {
    private static final double ANGLE_SECONDS = 3;
    private static final double DISTANCE_SIGMA = 0.002;
    private static final double TAPE_SIGMA = 0.01;

    /** How well a builder keeps a right angle. */
    private static final double SQUARE_SECONDS = 200;

    private static final double LEVELLING_SIGMA_PER_ROOT_KM = 0.002;

    /** The standard deviations of a vector to the east, to the north and up. */
    private static final double[] VECTOR_SIGMAS = {0.006, 0.008, 0.015};

    private final FieldJob job;

    Crew(FieldJob job) {
        this.job = job;
    }

    static double onCircle(double degrees) {
        return degrees - 360 * Math.floor(degrees / 360);
    }

    double between(double least, double most) {
        return job.random().nextDouble(least, most);
    }

    /** A height of an instrument or a target, to the millimetre. */
    double tripod() {
        return Math.rint(between(1300, 1800)) / 1000;
    }

    /** Sets a mark so far from the ground's origin. It is listed with the components that are held, and no others. */
    String mark(String id, double east, double north, String fix) {
        double[] position = {job.ground().east + east, job.ground().north + north, between(195, 205)};
        job.truth().put(id, position);
        BookedRow row = new BookedRow().set("id", id).set("x", "").set("y", "").set("z", "");
        if (fix.contains("xy")) {
            row.set("x", position[0]).set("y", position[1]);
        }
        if (!fix.isEmpty()) {
            row.set("z", position[2]);
        }
        job.stations().add(row.set("fix", fix));
        return id;
    }

    /** Marks on a roughly regular grid of three columns. The first, third and last are control, K1 to K3. */
    List<String> marks(int count, double spacing, String fix) {
        List<String> ids = new ArrayList<>();
        double turn = between(0, 2 * Math.PI);
        int held = 0;
        for (int k = 0; k < count; k++) {
            int line = k / 3;
            double along = spacing * (k % 3 + between(-0.25, 0.25));
            double across = spacing * (line + between(-0.25, 0.25));
            boolean control = k == 0 || k == 2 || k == count - 1;
            held += control ? 1 : 0;
            ids.add(mark(
                    control ? "K" + held : "N" + (k + 1 - held),
                    along * Math.cos(turn) - across * Math.sin(turn),
                    along * Math.sin(turn) + across * Math.cos(turn),
                    control ? fix : ""));
        }
        return ids;
    }

    /** The other marks that are nearest to one. */
    List<String> nearest(String from, int count) {
        return job.truth().keySet().stream()
                .filter(id -> !id.equals(from))
                .sorted(Comparator.comparingDouble(id -> horizontal(from, id)))
                .limit(count)
                .toList();
    }

    void angle(String at, String back, String to) {
        angular("angle", at, to, azimuth(at, to) - azimuth(at, back)).set("back_id", back);
    }

    /** @param zero the azimuth of the circle's zero */
    void direction(String from, String to, double zero) {
        angular("direction", from, to, azimuth(from, to) - zero).set("session", "1");
    }

    void distance(String from, String to) {
        linear("distance", from, to, horizontal(from, to), DISTANCE_SIGMA);
    }

    void tape(String from, String to) {
        linear("distance", from, to, horizontal(from, to), TAPE_SIGMA);
    }

    /** From one end of a line to the foot of a mark. */
    void chainage(String from, String to, String back) {
        double along = horizontal(from, to) * Math.cos(Math.toRadians(azimuth(from, to) - azimuth(from, back)));
        linear("chainage", from, to, along, TAPE_SIGMA).set("back_id", back);
    }

    void offset(String from, String to, String back, boolean held) {
        double across = horizontal(from, to) * Math.sin(Math.toRadians(azimuth(from, to) - azimuth(from, back)));
        measuredOrHeld(book("offset", from, to).set("back_id", back), across, TAPE_SIGMA, 1, held);
    }

    /** Clockwise from one line to another. */
    void crossing(String from, String to, String from2, String to2, boolean held) {
        double degrees = onCircle(azimuth(from2, to2) - azimuth(from, to));
        measuredOrHeld(
                book("crossing", from, to).set("from2_id", from2).set("to2_id", to2),
                degrees,
                SQUARE_SECONDS,
                3600,
                held);
    }

    /** @param sigmasPerUnit how many units of the sigma make one of the value */
    private void measuredOrHeld(BookedRow row, double value, double sigma, double sigmasPerUnit, boolean held) {
        if (held) {
            row.set("value", value).set("hold", "1");
        } else {
            row.set("value", value + noise(sigma / sigmasPerUnit)).set("sigma", sigma);
        }
    }

    /** The direction, zenith angle and slope distance of one pointing. */
    void pointing(String from, String to, double zero, double hi, double ht, boolean faceTwo) {
        double[] sight = spot(from, hi).sightTo(spot(to, ht));
        double level = Math.hypot(sight[0], sight[1]);
        double zenith = Math.toDegrees(Math.atan2(level, sight[2]));
        direction(from, to, faceTwo ? zero + 180 : zero);
        for (BookedRow row : List.of(
                angular("zenith", from, to, faceTwo ? 360 - zenith : zenith),
                linear("slope", from, to, Math.hypot(level, sight[2]), DISTANCE_SIGMA))) {
            row.set("session", "1").set("hi", hi).set("ht", ht);
        }
    }

    void level(String from, String to) {
        double km = horizontal(from, to) / 1000;
        linear("dh", from, to, rise(from, to), LEVELLING_SIGMA_PER_ROOT_KM * Math.sqrt(km))
                .set("length", km);
    }

    /** A vector between two antennas, with its full covariance. */
    void vector(String from, String to, String session, double hi, double ht) {
        Spot base = spot(from, hi);
        double[] vector = base.vectorTo(spot(to, ht));
        double[][] covariance = new double[3][3];
        for (int axis = 0; axis < 3; axis++) {
            double[] unit = base.axes()[axis];
            double sigma = VECTOR_SIGMAS[axis];
            double error = noise(sigma);
            for (int i = 0; i < 3; i++) {
                vector[i] += error * unit[i];
                for (int j = 0; j < 3; j++) {
                    covariance[i][j] += sigma * sigma * unit[i] * unit[j];
                }
            }
        }
        BookedRow row =
                book("gnss", from, to).set("session", session).set("hi", hi).set("ht", ht);
        for (int i = 0; i < 3; i++) {
            row.set("d" + "xyz".charAt(i), vector[i]);
            for (int j = i; j < 3; j++) {
                row.set("c" + "xyz".charAt(i) + "xyz".charAt(j), covariance[i][j]);
            }
        }
    }

    private Spot spot(String id, double above) {
        return job.ground().spot(job.truth().get(id), above);
    }

    private double rise(String from, String to) {
        return job.truth().get(to)[2] - job.truth().get(from)[2];
    }

    private double azimuth(String from, String to) {
        double[] sight = spot(from, 0).sightTo(spot(to, 0));
        return Math.toDegrees(Math.atan2(sight[0], sight[1]));
    }

    /** The chord between the two plumb lines at the marks' mean height. */
    private double horizontal(String from, String to) {
        double half = rise(from, to) / 2;
        double[] chord = spot(from, half).vectorTo(spot(to, -half));
        return Math.hypot(Math.hypot(chord[0], chord[1]), chord[2]);
    }

    private double noise(double sigma) {
        return sigma * job.random().nextGaussian();
    }

    private BookedRow angular(String type, String from, String to, double degrees) {
        return book(type, from, to)
                .set("value", onCircle(degrees + noise(ANGLE_SECONDS / 3600)))
                .set("sigma", ANGLE_SECONDS);
    }

    private BookedRow linear(String type, String from, String to, double metres, double sigma) {
        return book(type, from, to).set("value", metres + noise(sigma)).set("sigma", sigma);
    }

    private BookedRow book(String type, String from, String to) {
        BookedRow row = new BookedRow()
                .set("id", "o" + (job.observations().size() + 1))
                .set("type", type)
                .set("from_id", from)
                .set("to_id", to);
        job.observations().add(row);
        return row;
    }
}
