package org.geoadjust.core.internal.movement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.datum.NetworkDatum;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.network.Covariance;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Refraction;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.system.Equations;
import org.geoadjust.core.internal.system.FaceError;
import org.geoadjust.core.internal.system.HeightError;
import org.geoadjust.core.internal.system.SetupError;
import org.geoadjust.core.internal.system.SharedError;
import org.geoadjust.core.internal.system.SharedErrors;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.Tour;
import org.geoadjust.core.internal.system.Weights;

/**
 * Both epochs as one network, in which a stable mark has one position and any other station has one for each epoch.
 * Each epoch brings its model as it was last solved: its weights and rejections, orientations, estimated effects,
 * errors of setups and faces, and stand-ins. It shares none of these with the other.
 */
final class JointNetwork {
    private final EpochPair epochs;

    /** Per station of the later epoch, its number here. The earlier epoch's keep theirs. */
    private final int[] later;

    private final List<Station> stations = new ArrayList<>();
    private final List<Site> given = new ArrayList<>();
    private final List<Site> start = new ArrayList<>();
    private final Map<Integer, Integer> nominal = new HashMap<>();

    JointNetwork(EpochPair epochs, int[] stable) {
        this.epochs = epochs;
        SolvedEpoch before = epochs.before();
        SolvedEpoch after = epochs.after();
        IntStream.range(0, before.sites().length).forEach(station -> append(before, station));
        later = new int[after.sites().length];
        Arrays.fill(later, -1);
        for (int mark : stable) {
            later[mark] = mark;
            stations.set(mark, EpochPair.carrying(stations.get(mark), Axes.XYZ));
            Site first = start.get(mark);
            Vec3 position = Axes.pick(before.observed(mark), first.position(), after.sites()[mark].position());
            start.set(mark, before.layout().network().surface().site(position, first.plumb()));
        }
        Arrays.setAll(later, station -> later[station] < 0 ? append(after, station) : station);
    }

    private int append(SolvedEpoch epoch, int station) {
        Integer axes = epoch.kept().nominal().get(station);
        if (axes != null) {
            nominal.put(stations.size(), axes);
        }
        stations.add(epoch.layout().network().stations().get(station));
        given.add(epoch.kept().prepared().sites()[station]);
        start.add(epoch.sites()[station]);
        return stations.size() - 1;
    }

    /** @param wanted the stations outside the stable set whose two positions are to have cofactors with each other */
    JointSolution solve(int[] wanted, Settings settings, Progress progress) {
        progress.enter(Progress.Stage.LINEARISE);
        List<ModelOptions.Estimated> parameters =
                new ArrayList<>(epochs.before().layout().unknowns().parameters());
        for (ModelOptions.Estimated own : epochs.after().layout().unknowns().parameters()) {
            parameters.add(new ModelOptions.Estimated(own.effect(), EpochPair.laterName(own.group())));
        }
        List<SystemLayout.Pair> pairs = IntStream.of(wanted)
                .mapToObj(station -> new SystemLayout.Pair(station, later[station]))
                .toList();
        Network network = network();
        SystemLayout layout = SystemLayout.of(
                network,
                Tour.of(network, start.toArray(Site[]::new)),
                shared(network.observations().size()),
                parameters,
                pairs);
        LeastSquares adjuster = new LeastSquares(
                new Equations(layout, refraction(settings.get(ModelOptions.REFRACTION)), false),
                new NetworkDatum(layout, given.toArray(Site[]::new), nominal),
                start.toArray(Site[]::new),
                Units.of(settings),
                progress);
        Solution solution = adjuster.solve(weights());
        return new JointSolution(
                epochs, later, solution, solution.fit().solution(progress).sites());
    }

    private int earlierRows() {
        return epochs.before().layout().network().observations().size();
    }

    private Network network() {
        Network before = epochs.before().layout().network();
        Network after = epochs.after().layout().network();
        List<Observation> rows = new ArrayList<>(before.observations());
        after.observations().forEach(row -> rows.add(apart(row.renumbered(station -> later[station]))));
        List<Covariance> links = new ArrayList<>(before.covariances());
        int offset = earlierRows();
        for (Covariance link : after.covariances()) {
            links.add(new Covariance(
                    link.a() + offset, link.componentA(), link.b() + offset, link.componentB(), link.value()));
        }
        return new Network(before.surface(), stations, rows, links);
    }

    /** In a session and a group that the earlier epoch does not have. */
    private static Observation apart(Observation row) {
        return new Observation(
                row.id(),
                row.type(),
                row.from(),
                row.to(),
                row.third(),
                row.fourth(),
                row.reading(),
                row.hi(),
                row.ht(),
                EpochPair.laterName(row.session()),
                EpochPair.laterName(row.group()),
                row.active(),
                row.hold(),
                row.origin(),
                row.faceTwo());
    }

    private SharedErrors shared(int observations) {
        List<SharedError> errors =
                new ArrayList<>(epochs.before().layout().shared().all());
        for (SharedError error : epochs.after().layout().shared().all()) {
            int[] rows = IntStream.of(error.observations())
                    .map(row -> row + earlierRows())
                    .toArray();
            if (error instanceof SetupError setup) {
                errors.add(new SetupError(
                        later[setup.station()],
                        later[setup.standpoint()],
                        EpochPair.laterName(setup.session()),
                        setup.variances(),
                        rows,
                        setup.ends()));
            } else if (error instanceof HeightError height) {
                errors.add(new HeightError(rows, height.ends()));
            } else {
                FaceError face = (FaceError) error;
                errors.add(new FaceError(face.name(), face.group(), rows, face.factors(), face.rough()));
            }
        }
        return SharedErrors.of(errors, observations);
    }

    private static Refraction refraction(Refraction given) {
        Map<String, Double> byGroup = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        given.byGroup().forEach((group, coefficient) -> {
            byGroup.put(group, coefficient);
            byGroup.put(EpochPair.laterName(group), coefficient);
        });
        return new Refraction(byGroup);
    }

    private Weights weights() {
        Weights before = epochs.before().fit().weights();
        Weights after = epochs.after().fit().weights();
        BitSet relaxed = (BitSet) before.relaxed().clone();
        after.relaxed().stream().forEach(row -> relaxed.set(before.factor().length + row));
        return before.withVariance(joined(before.variance(), after.variance()))
                .withFactor(joined(before.factor(), after.factor()))
                .withRelaxed(relaxed);
    }

    private static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
