package org.geoadjust.core.internal.simulation;

import java.util.BitSet;
import java.util.List;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.result.Adjustment;

/**
 * How some methods did on one network.
 *
 * @param design the network's own precision and reliability
 */
public record Simulation(Adjustment design, List<MethodRates> methods, List<Problem> warnings) {

    /**
     * @param alpha as given or calibrated
     * @param outcomes by the number of blunders in a sample, from 0
     * @param observations parallel to the network's; from the samples with one blunder
     * @param forecasts from all samples; empty for a method that states no probabilities
     */
    public record MethodRates(
            OutlierMethod method,
            double alpha,
            List<Outcomes> outcomes,
            List<Detection> observations,
            List<Forecast> forecasts) {}

    /**
     * How the samples ended. Each is a success, a miss or wrong.
     *
     * @param success exactly its blunders were flagged
     * @param miss a blunder was left, but no good component was flagged
     * @param wrong a good component was flagged; in a clean sample, a false alarm
     * @param namedIn the samples in which exactly the wrong observations, heights and marks were blamed; not to be changed
     * @param soundFlagged the mean number of sound observations that were flagged
     * @param off a station was left over three of its standard deviations from the truth
     * @param error the mean of the coordinates' root mean square error, over that of a clean network; NaN if not measured
     */
    public record Outcomes(
            Rate success, Rate miss, Rate wrong, BitSet namedIn, double soundFlagged, Rate off, double error) {
        public Rate named() {
            return new Rate(namedIn.cardinality(), success.samples());
        }

        /** How much more often this names the faults than another method did in the same samples. */
        public double gainOver(Outcomes other) {
            return named().value() - other.named().value();
        }

        /** The standard error of that gain. Only the samples in which the methods differ add to it. */
        public double gainError(Outcomes other) {
            BitSet differing = (BitSet) namedIn.clone();
            differing.xor(other.namedIn);
            double samples = success.samples();
            return Math.sqrt(Math.max(0, differing.cardinality() / samples - Math.pow(gainOver(other), 2)) / samples);
        }
    }

    /**
     * The probabilities that a method stated between two bounds.
     *
     * @param stated their mean
     */
    public record Forecast(double from, double to, double stated, Rate cameTrue) {}

    /**
     * What became of a blunder in one observation.
     *
     * @param success it alone was flagged
     * @param found it was flagged, perhaps with others
     */
    public record Detection(Rate success, Rate found) {}
}
