package org.geoadjust.core.internal.simulation;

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
     */
    public record MethodRates(
            OutlierMethod method, double alpha, List<Outcomes> outcomes, List<Detection> observations) {}

    /**
     * The three ways in which a sample can end.
     *
     * @param success exactly its blunders were flagged
     * @param miss a blunder was left, but no good component was flagged
     * @param wrong a good component was flagged; in a clean sample, a false alarm
     */
    public record Outcomes(Rate success, Rate miss, Rate wrong) {}

    /**
     * What became of a blunder in one observation.
     *
     * @param success it alone was flagged
     * @param found it was flagged, perhaps with others
     */
    public record Detection(Rate success, Rate found) {}
}
