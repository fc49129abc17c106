package org.geoadjust.jobs.internal.frames;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * The time-dependent Helmert transformation of IOGP Guidance Note 7-2, in the position vector convention: X′ = X + T +
 * D·X + R × X, where each parameter is P + Ṗ·(t − epoch).
 *
 * @param epsg the code of the operation
 * @param epoch the year for which the parameters hold; NaN where they have no rates
 * @param direct whether it serves only between exactly its two frames
 */
record Helmert(
        int epsg, Realisation source, Realisation target, Terms terms, Terms rates, double epoch, boolean direct) {
    static final double MILLIARCSECOND = Angles.ARC_SECOND / 1000;
    static final List<Helmert> ALL = load();

    /** The seven parameters, in metres and radians. */
    record Terms(Vec3 shift, double scale, Vec3 rotation) {
        Vec3 at(Vec3 point) {
            return shift.plus(point.times(scale)).plus(rotation.cross(point));
        }

        Terms negated() {
            return new Terms(shift.times(-1), -scale, rotation.times(-1));
        }
    }

    boolean hasRates() {
        return !Double.isNaN(epoch);
    }

    /** X′ − X for a geocentric point at a date. */
    Vec3 shift(Vec3 point, double date) {
        return hasRates() ? terms.at(point).plus(rates.at(point).times(date - epoch)) : terms.at(point);
    }

    Helmert reversed() {
        return new Helmert(epsg, target, source, terms.negated(), rates.negated(), epoch, direct);
    }

    private static List<Helmert> load() {
        try (InputStream in = Objects.requireNonNull(Helmert.class.getResourceAsStream("steps.csv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> Character.isDigit(line.charAt(0)))
                    .map(line -> parse(line.split(",", -1)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Helmert parse(String[] cells) {
        return new Helmert(
                Integer.parseInt(cells[0]),
                Objects.requireNonNull(Realisation.named(cells[1])),
                Objects.requireNonNull(Realisation.named(cells[2])),
                terms(cells, 3),
                terms(cells, 10),
                cells[17].isEmpty() ? Double.NaN : Double.parseDouble(cells[17]),
                !cells[18].isEmpty());
    }

    private static Terms terms(String[] cells, int first) {
        return new Terms(
                vector(cells, first).times(1e-3),
                Double.parseDouble(cells[first + 3]) * 1e-9,
                vector(cells, first + 4).times(MILLIARCSECOND));
    }

    private static Vec3 vector(String[] cells, int first) {
        return new Vec3(
                Double.parseDouble(cells[first]),
                Double.parseDouble(cells[first + 1]),
                Double.parseDouble(cells[first + 2]));
    }
}
