package org.geoadjust.jobs.internal.parcels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Words;
import org.geoadjust.jobs.internal.command.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The standard deviations of areas, against the scatter of simulated surveys and against derivatives taken through the
 * whole command. The property geoadjust.surveys repeats the simulation, and adds the methods for blunders and weights.
 */
class AreaPrecisionTest {
    private static final int SURVEYS = Integer.getInteger("geoadjust.surveys", 1);
    private static final double LOT = 40;
    private static final double VERTEX = 0.01;

    /** Where the lots lie, and how many length units a unit of the map has. */
    enum Place {
        PLANE(1000, 5000, 1, ""),
        PLANE_IN_FEET(1000, 5000, 1, "length-unit ft"),
        ELLIPSOID(740_000, 5_400_000, 1, "crs EPSG:25832"),
        ELLIPSOID_IN_FEET(1_100_000, 250_000, 1, "crs EPSG:2263 length-unit us-ft"),
        METRES_MEASURED_IN_FEET(740_000, 5_400_000, 1 / 0.3048, "crs EPSG:25832 length-unit ft"),
        NOT_CONFORMAL(5_900_000, 2_000_000, 1, "crs EPSG:3035");

        final double east;
        final double north;
        final double lengths;
        final String options;

        Place(double east, double north, double lengths, String options) {
            this.east = east;
            this.north = north;
            this.lengths = lengths;
            this.options = options;
        }
    }

    /**
     * Square lots, measured along their sides and diagonals. Every second line between two rows bulges at a vertex that
     * is no station. Each error is asked for in the same order, in standard deviations.
     */
    private record Town(Place place, int side, String datum, DoubleSupplier errors) {
        double x(int column) {
            return place.east + LOT * column;
        }

        double y(int row) {
            return place.north + LOT * row;
        }

        Outcome adjusted(String options) {
            String vertex = " vertex-sigma " + VERTEX * place.lengths + " variance apriori ";
            return Lots.run(
                    stations(),
                    observations(),
                    Map.of("parcels", Lots.layer(lots())),
                    place.options + vertex + options);
        }

        private String stations() {
            StringBuilder text = new StringBuilder("id,x,y,z,fix,sx,sy,map_x,map_y\n");
            for (int row = 0; row <= side; row++) {
                for (int column = 0; column <= side; column++) {
                    boolean control = row % side == 0 && column % side == 0;
                    double sigma = control && datum.equals("weighted") ? 0.02 : 0;
                    text.append(String.join(
                            ",",
                            row + "_" + column,
                            String.valueOf(x(column) + (sigma > 0 ? sigma * errors.getAsDouble() : 0)),
                            String.valueOf(y(row) + (sigma > 0 ? sigma * errors.getAsDouble() : 0)),
                            "900",
                            control && sigma == 0 && !datum.equals("free") ? "xy" : "",
                            String.valueOf(sigma * place.lengths),
                            String.valueOf(sigma * place.lengths),
                            String.valueOf(x(column)),
                            y(row) + "\n"));
                }
            }
            return text.toString();
        }

        private String observations() {
            StringBuilder text = new StringBuilder("type,from_id,to_id,value,sigma,hold\n");
            for (int row = 0; row <= side; row++) {
                for (int column = 0; column <= side; column++) {
                    for (int[] step : new int[][] {{0, 1}, {1, 0}, {1, 1}, {1, -1}}) {
                        int toRow = row + step[0];
                        int toColumn = column + step[1];
                        if (toRow <= side && toColumn >= 0 && toColumn <= side) {
                            boolean held = datum.equals("conditions") && row == 1 && step[0] == 0;
                            double length =
                                    LOT * Math.hypot(step[0], step[1]) + (held ? 0 : 0.01 * errors.getAsDouble());
                            text.append("grid," + row + "_" + column + "," + toRow + "_" + toColumn + ","
                                    + length * place.lengths + "," + 0.01 * place.lengths + (held ? ",1\n" : ",0\n"));
                        }
                    }
                }
            }
            return text.toString();
        }

        private String[] lots() {
            String[] bulges = new String[(side + 1) * side];
            for (int k = 0; k < bulges.length; k++) {
                bulges[k] = k / side % 4 != 1
                        ? ""
                        : (x(k % side) + 15 + VERTEX * errors.getAsDouble()) + " "
                                + (y(k / side) + 6 + VERTEX * errors.getAsDouble()) + ",";
            }
            String[] lots = new String[side * side];
            Arrays.setAll(lots, k -> {
                int row = k / side;
                int column = k % side;
                return "POLYGON((" + at(row, column) + "," + bulges[k] + at(row, column + 1) + ","
                        + at(row + 1, column + 1) + "," + bulges[k + side] + at(row + 1, column) + "," + at(row, column)
                        + "))";
            });
            return lots;
        }

        private String at(int row, int column) {
            return x(column) + " " + y(row);
        }
    }

    static Stream<Arguments> simulations() {
        Stream<Arguments> methods = Stream.of(
                        "robust huber",
                        "robust danish",
                        "snoop iterative",
                        "vce before",
                        "variance aposteriori",
                        "free true")
                .limit(SURVEYS > 1 ? Long.MAX_VALUE : 0)
                .map(options -> Arguments.of(Place.PLANE, options));
        return Stream.concat(Stream.of(Place.values()).limit(4).map(place -> Arguments.of(place, "")), methods);
    }

    /** The root mean square of 2,500 independent errors is uncertain by 1.4%. */
    @ParameterizedTest
    @MethodSource("simulations")
    void areasScatterAsStated(Place place, String options) {
        int side = 50;
        double[] truth = Lots.numbers(new Town(place, side, "held", () -> 0).adjusted(""), "area");
        Random random = new Random(place.ordinal());
        double squares = 0;
        for (int survey = 0; survey < SURVEYS; survey++) {
            Outcome outcome = new Town(place, side, "held", random::nextGaussian).adjusted(options);
            double[] areas = Lots.numbers(outcome, "area");
            double[] sds = Lots.numbers(outcome, "sd_area");
            for (int k = 0; k < areas.length; k++) {
                squares += Math.pow((areas[k] - truth[k]) / sds[k], 2);
            }
        }
        double ratio = Math.sqrt(squares / SURVEYS / truth.length);
        if (SURVEYS > 1) {
            System.out.println(Words.format("%s %s: scatter over sd_area is %.3f", place, options, ratio));
        }
        assertEquals(1, ratio, 0.05);
    }

    @ParameterizedTest
    @CsvSource({
        "PLANE,held",
        "PLANE,free",
        "PLANE_IN_FEET,weighted",
        "PLANE,conditions",
        "ELLIPSOID,free",
        "ELLIPSOID_IN_FEET,conditions",
        "METRES_MEASURED_IN_FEET,weighted",
        "NOT_CONFORMAL,held"
    })
    void eachIsTheRootOfTheSquaredEffectsOfAllErrors(Place place, String datum) {
        int[] count = {0};
        Outcome exact = new Town(place, 2, datum, () -> 0 * count[0]++).adjusted("");
        double[] areas = Lots.numbers(exact, "area");
        double[] variances = new double[areas.length];
        for (int error : IntStream.range(0, count[0]).toArray()) {
            int[] next = {0};
            double[] changed =
                    Lots.numbers(new Town(place, 2, datum, () -> next[0]++ == error ? 1 : 0).adjusted(""), "area");
            Arrays.setAll(variances, k -> variances[k] + Math.pow(changed[k] - areas[k], 2));
        }
        double[] stated = Lots.numbers(exact, "sd_area");
        for (int k = 0; k < areas.length; k++) {
            assertEquals(1, stated[k] / Math.sqrt(variances[k]), 3e-4);
        }
    }

    /** A lot of 40 by 40 gains or loses a triangle of 40 by 6. */
    @Test
    void areasAreInTheSquareOfTheLengthUnit() {
        double[] grid = {1720, 1720, 1480, 1480};
        assertArrayEquals(
                grid, Lots.numbers(new Town(Place.PLANE_IN_FEET, 2, "held", () -> 0).adjusted(""), "area"), 1e-6);
        Outcome inFeet = new Town(Place.METRES_MEASURED_IN_FEET, 2, "held", () -> 0).adjusted("model plane");
        assertEquals(1720 / 0.3048 / 0.3048, Lots.numbers(inFeet, "area")[0], 1e-5);
        // On an equal-area map only the height of 900 m changes an area, by (1 + h/R)² with R = 6,374 km at 39° N.
        Outcome high = new Town(Place.NOT_CONFORMAL, 2, "held", () -> 0).adjusted("");
        assertEquals(1720 * Math.pow(1 + 900 / 6_374_000.0, 2), Lots.numbers(high, "area")[0], 1e-3);
    }
}
