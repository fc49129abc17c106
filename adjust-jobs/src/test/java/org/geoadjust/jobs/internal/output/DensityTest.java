package org.geoadjust.jobs.internal.output;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.IntFunction;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

class DensityTest {
    private static Layer<Coordinate> layer(int count, IntFunction<Coordinate> place) {
        GeometryFactory factory = new GeometryFactory();
        return new Layer<>(
                "points", Rows.of(count, place), List.of(), List.of(), Shape.POINT, false, null, factory::createPoint);
    }

    @ParameterizedTest
    @CsvSource({"30", "141", "1000"})
    void aSquareGridHasItsOwnSpacingAtAnySize(int side) {
        Layer<?> grid = layer(side * side, k -> new Coordinate(50 * (k % side), 50 * (k / side)));
        assertEquals(50, Density.spacing(grid), 5);
    }

    @Test
    void aFewDistantMarksDoNotThinATown() {
        Layer<?> town = layer(1000, k -> new Coordinate(k < 900 ? 50 * (k % 30) : 1000 * k, 50 * (k / 30)));
        assertEquals(50, Density.spacing(town), 5);
    }

    @Test
    void stationsInOnePlaceHaveNoSpacing() {
        assertEquals(Double.NaN, Density.spacing(layer(500, k -> new Coordinate(1, 1))));
    }
}
