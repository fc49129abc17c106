package org.geoadjust.jobs.internal.compare;

import static org.geoadjust.jobs.internal.compare.MonitoredSite.MARKS;
import static org.geoadjust.jobs.internal.compare.MonitoredSite.REFERENCES;
import static org.geoadjust.jobs.internal.compare.MonitoredSite.number;
import static org.geoadjust.jobs.internal.compare.MonitoredSite.shift;
import static org.geoadjust.jobs.internal.compare.MonitoredSite.status;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.compare.MonitoredSite.Kit;
import org.geoadjust.jobs.internal.output.LayerStyles;
import org.geoadjust.jobs.internal.table.Layer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class CompareCommandTest {
    private static final String LEVELS = "id,type,from_id,to_id,value,sigma\n";

    private final Random random = new Random(3);
    private final MonitoredSite plane = new MonitoredSite(false, 600);

    private String survey(Kit kit, Map<Integer, Vec3> moves) {
        return plane.survey(kit, moves, 0, random);
    }

    private static double figure(Outcome outcome, String group, String name) {
        return ((Number) Objects.requireNonNull(
                        ((Map<?, ?>) Objects.requireNonNull(outcome.summary().get(group))).get(name)))
                .doubleValue();
    }

    private static void assertNear(Vec3 truth, Outcome outcome, int mark) {
        for (int axis = 0; axis < 3; axis++) {
            double sd = number(outcome, mark, "sd_" + "enu".charAt(axis));
            assertEquals(sd == 0 ? 0 : truth.get(axis), shift(outcome, mark).get(axis), 4 * sd, "M" + mark);
        }
    }

    /** The search and the stable marks' figures come from shortcuts, which a real joint adjustment must confirm. */
    private static void assertShortcutsHold(
            MonitoredSite site, String extra, String before, String after, String... options) {
        String[] trusting =
                Stream.concat(Stream.of(options), Stream.of("localise", "none")).toArray(String[]::new);
        Outcome all = site.compare(site.stations(mark -> mark < REFERENCES) + extra, before, after, trusting);
        Outcome searched = site.compare(site.stations(mark -> mark < REFERENCES) + extra, before, after, options);
        Outcome apart =
                site.compare(site.stations(mark -> mark < REFERENCES && mark != 2) + extra, before, after, trusting);
        assertEquals(List.of("M2"), searched.summary().get("moved"));
        assertEquals(figure(all, "congruence", "h"), figure(searched, "congruence", "h"));
        assertEquals(1, figure(searched, "congruence", "test") / figure(all, "congruence", "test"), 2e-3);
        for (String field : List.of("d_e", "d_n", "d_u", "sd_e", "sd_n", "sd_u", "mdd")) {
            assertEquals(number(apart, 2, field), number(all, 2, field), 1e-5, field);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "false,600,ANGLES,HORIZONTAL",
        "false,600,TOTAL_STATION,LEVEL",
        "false,600,HORIZONTAL,TOTAL_STATION",
        "true,600,TOTAL_STATION,TOTAL_STATION",
        "true,600,GNSS,TOTAL_STATION",
        "true,2000,ANGLES,GNSS",
        "true,30000,LEVEL,GNSS",
        "true,900000,GNSS,GNSS"
    })
    void epochsOfAnyKindsAreComparedInWhatTheyShare(boolean curved, double size, Kit first, Kit second) {
        MonitoredSite site = new MonitoredSite(curved, size);
        Vec3 move = new Vec3(0.012, -0.011, 0.008).times(first == Kit.ANGLES ? size / 600 : 1);
        String before = site.survey(first, Map.of(), 0, random);
        String after = site.survey(second, Map.of(2, move), 0, random);
        assertShortcutsHold(site, "", before, after);
        assertNear(move, site.compare(site.stations(mark -> false), before, after), 2);
    }

    private static boolean warns(Outcome outcome, String text) {
        return String.valueOf(outcome.summary().get("warnings")).contains(text);
    }

    @Test
    void tripodsThatStoodForAWholeEpochAreDoubted() {
        Map<Integer, Vec3> offsets = new HashMap<>();
        for (int mark = 0; mark < MARKS; mark++) {
            offsets.put(mark, new Vec3(random.nextGaussian(), random.nextGaussian(), 0).times(0.003));
        }
        String stations = plane.stations(mark -> false);
        String before = survey(Kit.HORIZONTAL, Map.of());
        String after = survey(Kit.HORIZONTAL, offsets);
        assertTrue(warns(plane.compare(stations, before, after, "centring", "0.003"), "tripod"));
        assertFalse(warns(plane.compare(stations, before, after), "tripod"));
    }

    /** Sigmas that are a tenth of the true ones blunt the tests by the same factor, so the verdict keeps its figure. */
    @Test
    void theSmallestMovementInTheVerdictAllowsForSigmasThatAreTooSmall() {
        String stations = plane.stations(mark -> false);
        String before = survey(Kit.LEVEL, Map.of());
        String after = survey(Kit.LEVEL, Map.of());
        Outcome sound = plane.compare(stations, before, after);
        Outcome boastful =
                plane.compare(stations, before.replace(",0.001,", ",0.0001,"), after.replace(",0.001,", ",0.0001,"));
        ToDoubleFunction<Outcome> smallest = outcome -> Double.parseDouble(
                String.join(" ", outcome.verdict()).replaceAll(".* would be found is (\\S+) .*", "$1"));
        assertEquals(smallest.applyAsDouble(sound), smallest.applyAsDouble(boastful), 0.0008);
        assertTrue(warns(boastful, "many times mdd"));
        assertFalse(warns(sound, "many times mdd"));
    }

    @Test
    void displacementsWithoutANorthAreDoubted() {
        String placed = plane.stations(mark -> false);
        String names = placed.replaceAll("(?m),.*$", "");
        String sights = survey(Kit.HORIZONTAL, Map.of());
        assertTrue(warns(plane.compare(names, sights, survey(Kit.HORIZONTAL, Map.of())), "where north is"));
        assertFalse(warns(plane.compare(placed, sights, survey(Kit.HORIZONTAL, Map.of())), "where north is"));
        assertFalse(
                warns(plane.compare(names, survey(Kit.GNSS, Map.of()), survey(Kit.GNSS, Map.of())), "where north is"));
    }

    @Test
    void eachEpochKeepsItsOwnCentringCollimationScaleAndAzimuthMark() {
        Vec3 move = new Vec3(0.012, -0.011, 0.008);
        String mark = "direction,M0,SPIRE,%d,1,1,,,\nazimuth,M0,SPIRE,%s,1,,,,\n";
        String before = plane.survey(Kit.TOTAL_STATION, Map.of(), 25, random);
        String after = plane.survey(Kit.TOTAL_STATION, Map.of(2, move), -40, random);
        before += mark.formatted(0, northOf(before));
        after += mark.formatted(0, northOf(after));
        String[] options = {
            "centring", "0.0005", "height-sigma", "0.0005", "estimate", "constant=slope", "variance", "apriori"
        };
        assertShortcutsHold(plane, "SPIRE,,,,\n", before, after, options);
        Outcome outcome = plane.compare(plane.stations(k -> true) + "SPIRE,,,,\n", before, after, options);
        assertNear(move, outcome, 2);
        assertEquals("missing", status(outcome, MARKS));
        assertEquals(0, number(outcome, MARKS, "x"));
    }

    /** The azimuth of the zero of the circle at M0, from its first sight, which is to M1. */
    private double northOf(String survey) {
        List<String[]> marks = plane.stations(k -> true)
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        ToDoubleFunction<Integer> apart =
                k -> Double.parseDouble(marks.get(1)[k]) - Double.parseDouble(marks.get(0)[k]);
        double reading = Double.parseDouble(survey.lines().toList().get(1).split(",", -1)[3]);
        return (Math.toDegrees(Math.atan2(apart.applyAsDouble(1), apart.applyAsDouble(2))) - reading + 720) % 360;
    }

    @ParameterizedTest
    @ValueSource(strings = {"search", "iterative"})
    void metresOfMovementDoNotHideMillimetres(String localise) {
        Map<Integer, Vec3> moves = Map.of(0, new Vec3(25, -14, 0), 3, new Vec3(-3, 8, 0), 7, new Vec3(0.006, 0.005, 0));
        Outcome outcome = plane.compare(
                plane.stations(k -> false),
                survey(Kit.HORIZONTAL, Map.of()),
                survey(Kit.HORIZONTAL, moves),
                "localise",
                localise);
        assertEquals(List.of("M0", "M3", "M7"), outcome.summary().get("moved"));
        moves.forEach((mark, move) -> assertNear(move, outcome, mark));
    }

    @Test
    void stationsNeedNoPositions() {
        String before = survey(Kit.HORIZONTAL, Map.of());
        String after = survey(Kit.HORIZONTAL, Map.of(4, new Vec3(0.03, 0.04, 0)));
        String names = IntStream.range(0, MARKS)
                .mapToObj(k -> "M" + k + ",,\n")
                .collect(Collectors.joining("", "id,x,y\n", ""));
        Outcome outcome = plane.compare(names, before, after);
        assertEquals(List.of("M4"), outcome.summary().get("moved"));
        assertEquals(
                shift(plane.compare(plane.stations(k -> false), before, after), 4)
                        .length(),
                shift(outcome, 4).length(),
                1e-6);
    }

    @Test
    void anArrowEndsAtTheCentreOfItsEllipse() {
        Outcome outcome = plane.compare(
                plane.stations(k -> false),
                survey(Kit.HORIZONTAL, Map.of()),
                survey(Kit.HORIZONTAL, Map.of(0, new Vec3(-0.03, 0, 0))),
                "ellipse-scale",
                "1000");
        Coordinate[] arrow = firstShape(outcome.layer("vectors")).getCoordinates();
        assertEquals(number(outcome, 0, "x"), arrow[0].x, 1e-9);
        assertEquals(1000 * number(outcome, 0, "d_e"), arrow[1].x - arrow[0].x, 1e-6);
        assertEquals(
                0,
                firstShape(outcome.layer("ellipses"))
                        .getCentroid()
                        .getCoordinate()
                        .distance(arrow[1]),
                1e-6);
        assertEquals(270, Double.parseDouble(MonitoredSite.text(outcome.layer("vectors"), 0, "az")), 5);
        assertTrue(new LayerStyles(outcome.layers())
                .of(outcome.layer("ellipses"))
                .orElseThrow()
                .contains(">moved<"));
        String html = outcome.html();
        assertTrue(0 < html.indexOf("What moved") && html.indexOf("What moved") < html.indexOf("<svg"));
    }

    private static <R> Geometry firstShape(Layer<R> layer) {
        return Objects.requireNonNull(layer.geometry().of(layer.rows().get(0)));
    }

    /** The mean of two readings with variance 4 and covariance 2 has variance 3, and of two independent ones 2 (mm²). */
    @Test
    void covariancesBelongToTheirEpochAndControlIsNotRead() {
        String rows = LEVELS + "a,dh,A,B,%s,0.002\nb,dh,A,B,%s,0.002\n";
        Outcome outcome = MonitoredSite.compare(
                Settings.DEFAULTS,
                Map.of(
                        "stations",
                        "id,z,fix,sz,reference\nA,10,xyz,,1\nB,11,z,much,0\n",
                        "before",
                        rows.formatted("1.001", "0.999"),
                        "after",
                        rows.formatted("0.981", "0.979"),
                        "covafter",
                        "id_a,comp_a,id_b,comp_b,value\na,,b,,0.000002\n"),
                "variance",
                "apriori");
        assertEquals("no_check", status(outcome, 0));
        assertEquals(-0.02, number(outcome, 1, "d_u"), 1e-9);
        assertEquals(Math.sqrt(5e-6), number(outcome, 1, "sd_u"), 1e-9);
        assertEquals(Math.sqrt(17.0746 * 5e-6), number(outcome, 1, "mdd"), 1e-6);
        assertEquals(List.of(), outcome.summary().get("warnings"));
    }

    @Test
    void observedHeightsTieTheEpochsWhenEveryMarkHasMoved() {
        String rows = LEVELS + "a,dh,A,B,%s,0.001\nb,height,A,,%s,0.001\nc,height,B,,%s,0.001\n";
        Outcome outcome = plane.compare(
                "id,z\nA,10\nB,11\n", rows.formatted("1", "10", "11"), rows.formatted("0.97", "9.95", "10.92"));
        assertEquals(List.of(), outcome.summary().get("stable"));
        assertEquals(-0.05, number(outcome, 0, "d_u"), 1e-9);
        assertEquals(-0.08, number(outcome, 1, "d_u"), 1e-9);
    }

    @Test
    void aConditionAtAStableMarkIsMet() {
        String heading = "type,from_id,to_id,value,sigma,hold\n";
        String rest = "dh,B,C,1,0.001,\ndh,A,C,2,0.001,\n";
        Outcome outcome = plane.compare(
                "id,z,reference\nA,0,1\nB,1,1\nC,2,0\n",
                heading + "dh,A,B,1,0.001,\n" + rest,
                heading + "dh,A,B,1.002,,1\n" + rest,
                "variance",
                "apriori");
        assertEquals(0.002, number(outcome, 1, "d_u"), 1e-8);
        assertEquals(Math.sqrt(2e-6 / 3), number(outcome, 1, "sd_u"), 1e-8);
    }

    @Test
    void anOptionMayNameAGroupThatOneEpochLacks() {
        Outcome outcome = plane.compare(
                plane.stations(k -> false),
                survey(Kit.HORIZONTAL, Map.of()),
                survey(Kit.ANGLES, Map.of()),
                "covariance-factor",
                "distance=100");
        assertTrue(figure(outcome, "before", "sigma0") < 0.8);
    }

    @Test
    void warnsOfTrustedSigmasThatAreTooSmall() {
        Outcome outcome = plane.compare(
                plane.stations(k -> false),
                survey(Kit.LEVEL, Map.of()),
                survey(Kit.LEVEL, Map.of()),
                "covariance-factor",
                "dh=0.2",
                "variance",
                "apriori");
        assertTrue(String.valueOf(outcome.summary().get("warnings")).contains("noise can pass for movement"));
    }

    /** At α = 0.001 and a power of 0.8. These vectors are equally precise in all directions. */
    @ParameterizedTest
    @CsvSource({"LEVEL,17.07", "GNSS,21.55"})
    void theDetectableMovementHasTheTabulatedNoncentrality(Kit kit, double noncentrality) {
        Outcome outcome = plane.compare(
                plane.stations(k -> false), survey(kit, Map.of()), survey(kit, Map.of()), "variance", "apriori");
        assertEquals(noncentrality, Math.pow(number(outcome, 0, "mdd") / number(outcome, 0, "sd_u"), 2), 0.01);
    }

    /** Sixty of the marks in a ring sank, each by its own amount. */
    @Test
    void manyReferenceMarksAreThinnedAndAllAreTested() {
        int count = 300;
        StringBuilder stations = new StringBuilder("id,z\n");
        StringBuilder before = new StringBuilder(LEVELS);
        StringBuilder after = new StringBuilder(LEVELS);
        ToDoubleFunction<Integer> sunk = k -> k % 5 == 0 ? -0.02 - 1e-4 * k : 0;
        for (int k = 0; k < count; k++) {
            stations.append("B" + k + ",0\n");
            for (int to : new int[] {(k + 1) % count, (k + 37) % count}) {
                String row = ",dh,B" + k + ",B" + to + ",%s,0.001\n";
                before.append(row.formatted(0.001 * random.nextGaussian()));
                after.append(
                        row.formatted(0.001 * random.nextGaussian() + sunk.applyAsDouble(to) - sunk.applyAsDouble(k)));
            }
        }
        Outcome outcome = plane.compare(stations.toString(), before.toString(), after.toString(), "alpha", "0.00001");
        assertEquals(
                IntStream.range(0, count / 5).mapToObj(k -> "B" + 5 * k).toList(),
                outcome.summary().get("moved"));
        assertEquals(199, figure(outcome, "congruence", "h"));
        assertTrue(String.valueOf(outcome.summary().get("warnings")).contains("Of 300 reference marks, 200"));
    }

    @Test
    void refusesEpochsThatNothingTies() {
        String rows = survey(Kit.HORIZONTAL, Map.of());
        assertRefused("(M3) are too few", () -> plane.compare(plane.stations(k -> k == 3), rows, rows));
        assertRefused(
                "nothing to compare",
                () -> plane.compare(plane.stations(k -> false), rows, survey(Kit.LEVEL, Map.of())));
        String parts = LEVELS + "a,dh,A,B,1,0.001\nb,dh,C,D,1,0.001\n";
        assertRefused(
                "C would be enough", () -> plane.compare("id,z,reference\nA,0,1\nB,1,1\nC,0,0\nD,1,0\n", parts, parts));
        assertRefused("row 2", () -> plane.compare("id,z,reference\nA,0,perhaps\nB,1,1\nC,0,1\nD,1,0\n", parts, parts));
    }

    private static void assertRefused(String words, Runnable job) {
        String message =
                String.valueOf(assertThrows(GeoAdjustException.class, job::run).getMessage());
        assertTrue(message.contains(words), message);
    }
}
