package org.geoadjust.core.internal.result;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.geoadjust.core.internal.geodesy.Sym3;

/**
 * What {@code --snoop search} found and repaired, and how sure it is. The maps leave out what is as good as zero.
 *
 * @param faults those that were chosen, clearest first
 * @param observations by index, the probability of a blunder in it
 * @param setups by index into the adjustment's setups, the probability of a wrong antenna height
 * @param widening by station index, what doubt about the faults adds to its covariance, in square metres
 * @param released indices of the control marks, held or weighted, whose given positions were not used
 * @param marks by station index, how well each mark that stays held is checked after the repair
 * @param parts how many unconnected parts were searched, each with its own chance of a false alarm
 * @param alpha that chance
 * @param sigmaFactor the most by which a part's sigmas were raised for the search; 1 if they fit
 */
public record Findings(
        List<Fault> faults,
        Map<Integer, Double> observations,
        Map<Integer, Double> setups,
        Map<Integer, Sym3> widening,
        Set<Integer> released,
        SortedMap<Integer, MarkCheck> marks,
        int parts,
        double alpha,
        double sigmaFactor) {

    /** No probability is stated as higher, since the model behind it is never that sure. */
    public static final double MOST_PROBABLE = 0.99;

    public Findings withMarks(SortedMap<Integer, MarkCheck> others) {
        return new Findings(faults, observations, setups, widening, released, others, parts, alpha, sigmaFactor);
    }

    public double ofObservation(int index) {
        return observations.getOrDefault(index, 0.0);
    }

    public double ofSetup(int index) {
        return setups.getOrDefault(index, 0.0);
    }

    /** The covariance of a station that allows for the doubt. */
    public Sym3 wide(int station, PointResult point) {
        Sym3 more = widening.get(station);
        return more == null ? point.covariance() : point.covariance().plus(more);
    }
}
