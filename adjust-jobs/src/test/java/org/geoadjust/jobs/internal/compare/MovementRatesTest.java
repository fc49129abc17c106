package org.geoadjust.jobs.internal.compare;

import static org.geoadjust.jobs.internal.compare.MonitoredSite.MARKS;
import static org.geoadjust.jobs.internal.compare.MonitoredSite.REFERENCES;
import static org.geoadjust.jobs.internal.compare.MonitoredSite.number;
import static org.geoadjust.jobs.internal.compare.MonitoredSite.shift;
import static org.geoadjust.jobs.internal.compare.MonitoredSite.status;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.table.Layer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Over many simulated pairs of surveys, the tests and the ellipses keep their promises. {@code -Dsamples} asks for more. */
class MovementRatesTest {
    private static final int SAMPLES = Integer.getInteger("samples", 200);
    private static final int MOVING = MARKS - 1;

    @ParameterizedTest
    @CsvSource({"false,LEVEL,LEVEL", "false,HORIZONTAL,HORIZONTAL", "true,GNSS,GNSS", "true,TOTAL_STATION,GNSS"})
    void falseAlarmsPowerAndCoverageAreAsStated(boolean curved, MonitoredSite.Kit first, MonitoredSite.Kit second) {
        MonitoredSite site = new MonitoredSite(curved, 600);
        String stations = site.stations(mark -> mark < REFERENCES);
        Random random = new Random(16);
        String[] known = {"localise", "none", "variance", "apriori", "alpha", "0.05"};
        Vec3 barely = barelyDetectable(site, stations, first, second, known);
        int alarms = 0;
        int searchAlarms = 0;
        int found = 0;
        int covered = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            String before = site.survey(first, Map.of(), 0, random);
            String after = site.survey(second, Map.of(MOVING, barely), 0, random);
            Outcome outcome = site.compare(stations, before, after, known);
            Outcome searched = site.compare(stations, before, after, "alpha", "0.05");
            found += status(outcome, MOVING).equals("moved") ? 1 : 0;
            for (int mark = 0; mark < MARKS; mark++) {
                alarms += mark != MOVING && status(outcome, mark).equals("moved") ? 1 : 0;
                searchAlarms += mark != MOVING && status(searched, mark).equals("moved") ? 1 : 0;
                covered += covers(outcome, mark, mark == MOVING ? barely : Vec3.ZERO) ? 1 : 0;
            }
        }
        String what = (curved ? "ellipsoid " : "plane ") + first + " " + second;
        assertRate(what + " false alarms", 0.05, alarms, MARKS - 1);
        assertRate(what + " false alarms after a search", 0.05, searchAlarms, MARKS - 1);
        assertRate(what + " power", 0.8, found, 1);
        assertRate(what + " coverage", 0.95, covered, MARKS);
    }

    /** Within 3.5 standard errors. The stations of a sample are correlated, and count as half as many. */
    private static void assertRate(String what, double expected, int count, int perSample) {
        double rate = (double) count / (perSample * SAMPLES);
        if (System.getProperty("samples") != null) {
            System.out.println(Words.format("%s: %.1f%%", what, 100 * rate));
        }
        assertEquals(
                expected,
                rate,
                3.5 * Math.sqrt(expected * (1 - expected) / (SAMPLES * Math.max(1, perSample / 2))),
                what);
    }

    /** The mdd in its weakest direction, which is the one in which a movement of 1 cm has the least test value. */
    private static Vec3 barelyDetectable(
            MonitoredSite site, String stations, MonitoredSite.Kit first, MonitoredSite.Kit second, String[] options) {
        Random exact = new Random() {
            @Override
            public synchronized double nextGaussian() {
                return 0;
            }
        };
        String before = site.survey(first, Map.of(), 0, exact);
        Function<Vec3, Outcome> moved =
                move -> site.compare(stations, before, site.survey(second, Map.of(MOVING, move), 0, exact), options);
        Outcome still = moved.apply(Vec3.ZERO);
        int axes =
                first == MonitoredSite.Kit.LEVEL ? Axes.Z : first == MonitoredSite.Kit.HORIZONTAL ? Axes.XY : Axes.XYZ;
        double[] form = new double[9];
        for (int k = 0; k < 9; k++) {
            Vec3 move = Vec3.unit(k / 3).plus(Vec3.unit(k % 3)).times(0.01);
            form[k] = number(moved.apply(Axes.pick(axes, move, Vec3.ZERO)), MOVING, "test");
        }
        double xx = form[0] / 4;
        double yy = form[4] / 4;
        double zz = form[8] / 4;
        Sym3 weights = new Sym3(xx, (form[1] - xx - yy) / 2, (form[2] - xx - zz) / 2, yy, (form[5] - yy - zz) / 2, zz);
        Vec3 weakest = Axes.pick(axes, new Vec3(1, 0.7, 0.4), Vec3.ZERO);
        for (int step = 0; step < 2000; step++) {
            weakest = Axes.pick(axes, weakest.times(2 * (xx + yy + zz)).minus(weights.times(weakest)), Vec3.ZERO);
            weakest = weakest.times(1 / weakest.length());
        }
        return weakest.times(number(still, MOVING, "mdd"));
    }

    /** Whether the 95% ellipse holds the true movement; in levelling, the 95% interval. */
    private static boolean covers(Outcome outcome, int mark, Vec3 truth) {
        Vec3 error = shift(outcome, mark).minus(truth);
        Layer<?> ellipses = outcome.layer("ellipses");
        if (ellipses.rows().isEmpty()) {
            return Math.abs(error.z()) <= 1.95996 * number(outcome, mark, "sd_u");
        }
        ToDoubleFunction<String> cell = name -> Double.parseDouble(MonitoredSite.text(ellipses, mark, name));
        double azimuth = Math.toRadians(cell.applyAsDouble("az"));
        double along = error.x() * Math.sin(azimuth) + error.y() * Math.cos(azimuth);
        double across = error.x() * Math.cos(azimuth) - error.y() * Math.sin(azimuth);
        return Math.hypot(along / cell.applyAsDouble("a"), across / cell.applyAsDouble("b")) <= 1;
    }
}
