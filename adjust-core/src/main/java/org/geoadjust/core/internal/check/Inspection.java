package org.geoadjust.core.internal.check;

import java.util.List;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.datum.NetworkDatum;
import org.geoadjust.core.internal.engine.Assumptions;
import org.geoadjust.core.internal.engine.StochasticModel;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.start.Start;
import org.geoadjust.core.internal.start.StartValues;

/**
 * What can be said of a network without adjusting it.
 *
 * @param positions the start values; NaN where there is none
 * @param faults what would stop an adjustment
 * @param parts of the stations that can be determined
 * @param misclosures against the given positions, then between repeated and reciprocal observations
 */
public record Inspection(
        Network network,
        List<Vec3> positions,
        List<Problem> faults,
        List<Problem> warnings,
        List<NetworkDatum.PartDefect> parts,
        List<Closure> misclosures,
        List<Closure> loops,
        List<Traverse> traverses) {

    public static final Option<Double> ALPHA = new Option<>(
            QualityOptions.ALPHA.name(),
            QualityOptions.ALPHA.type(),
            "0.001",
            "Significance level: the share of sound misclosures and loops that fail by chance.");

    /** @throws GeoAdjustException if the options do not fit the network */
    public static Inspection of(Network network, Settings settings, Progress progress) {
        progress.enter(Progress.Stage.START_VALUES);
        Start start = StartValues.find(network, progress);
        Structure structure = Structure.of(network, start, settings, progress);
        progress.enter(Progress.Stage.STATISTICS);
        Site[] sites = Assumptions.sites(network, start.positions(), progress);
        StochasticModel model = StochasticModel.of(network, sites, settings).withFacesCorrected();
        Network weighted = model.network();
        Misclosures at = new Misclosures(weighted, sites, settings);
        Judge judge = new Judge(weighted, model.shared(), at, settings.get(ALPHA));
        GivenPositions given = new GivenPositions(weighted, at, judge, progress);
        int[] known = start.positions().stream().mapToInt(Axes::known).toArray();
        return new Inspection(
                network,
                start.positions(),
                structure.faults(),
                structure.warnings(),
                structure.parts(),
                Rows.joined(
                        given.closures(),
                        new Repeats(weighted, at, judge, known, given.roughness()).closures(progress)),
                Rows.joined(
                        Loops.of(weighted, ObservationType.DH, judge, progress),
                        Loops.of(weighted, ObservationType.GNSS, judge, progress)),
                Traverses.of(weighted, at, judge, known, progress));
    }
}
