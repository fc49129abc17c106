package org.geoadjust.jobs.internal.adjust;

import java.util.List;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.design.Suggestion;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.output.AdjustmentLayers;
import org.geoadjust.jobs.internal.output.Fields;
import org.geoadjust.jobs.internal.output.Shapes;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;

/** Suggested observations in the fields of the input, so that a second design can read them. */
final class SuggestionLayer {
    private static final int CURES_NAMED = 8;

    /** A variance of a hundredth of a millimetre squared keeps five digits. */
    private static final int VARIANCE_DECIMALS = 15;

    private SuggestionLayer() {}

    static Layer<?> of(List<Suggestion> suggestions, AdjustmentLayers design) {
        Units units = Units.of(design.adjustment().settings());
        Fields<Suggestion> fields = new Fields<Suggestion>(units)
                .observation(design.adjustment().network(), Suggestion::observation)
                .text("grp", row -> row.observation().group())
                .small(
                        "sigma",
                        Suggestion::observation,
                        row -> row.observation().reading() instanceof Reading.Scalar scalar
                                ? Math.sqrt(scalar.variance())
                                : Double.NaN);
        double squared = units.length().metres() * units.length().metres();
        for (int a = 0; a < 3; a++) {
            for (int b = a; b < 3; b++) {
                int first = a;
                int second = b;
                fields.real(
                        "c" + Axes.letters(1 << a) + Axes.letters(1 << b),
                        VARIANCE_DECIMALS,
                        row -> covariance(row.observation().reading(), first, second) / squared);
            }
        }
        fields.length("span", Suggestion::length).text("cures", row -> Words.list(row.cures(), CURES_NAMED));
        Shapes shapes = design.shapes();
        return shapes.layer(
                "suggestions",
                suggestions,
                fields.list(),
                List.of("id"),
                Shape.LINE,
                row -> shapes.line(row.observation()));
    }

    private static double covariance(Reading reading, int a, int b) {
        boolean exists = reading.size() == 3 && !Double.isNaN(reading.value(a) + reading.value(b));
        return exists ? reading.covariance(a, b) : Double.NaN;
    }
}
