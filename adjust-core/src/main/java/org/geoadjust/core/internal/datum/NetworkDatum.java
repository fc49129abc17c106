package org.geoadjust.core.internal.datum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.DisjointSets;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.model.Motion;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.Unknowns;

/** What fixes a network in space where held and weighted components do not: inner constraints on each free part. */
public final class NetworkDatum {
    private static final int PARTS_LISTED = 20;

    /**
     * A connected part and its datum defect.
     *
     * @param freedoms empty if held or weighted components fix it
     */
    public record PartDefect(Part part, List<Motion> freedoms) {
        public String words() {
            return String.join(
                    ", ", freedoms.stream().map(motion -> Freedom.words(motion)).toList());
        }
    }

    private final SystemLayout layout;
    private final Site[] start;
    private final Map<Integer, Integer> nominal;
    private final List<PartDefect> parts = new ArrayList<>();
    private final List<FreePart> free = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();
    private final List<Group> groups;

    /** Free parts that share unknowns, and all the columns that are coupled to them. */
    private record Group(List<FreePart> parts, int[] columns) {}

    /**
     * @param start the given positions, completed by start values: the shifts are measured from these
     * @param nominal by station, the {@link Axes} that stand for nothing on the ground
     * @throws GeoAdjustException if the stations named to carry the datum cannot
     */
    public NetworkDatum(SystemLayout layout, Site[] start, Map<Integer, Integer> nominal) {
        this.layout = layout;
        this.start = start;
        this.nominal = nominal;
        Network network = layout.network();
        int[] anchored = anchored(network);
        List<Part> all =
                Part.all(network).stream().map(part -> part.without(nominal)).toList();
        List<Problem> faults = new ArrayList<>();
        for (Part part : all) {
            Motions motions = Motions.of(network, part, start);
            List<Freedom> freedoms = hasOneNewStation(part, anchored)
                    ? List.of()
                    : new FreedomFinder(layout, part, motions, start).find(anchored);
            parts.add(
                    new PartDefect(part, freedoms.stream().map(Freedom::motion).toList()));
            if (!freedoms.isEmpty()) {
                free.add(chooseCarriers(new FreePart(part, motions, freedoms, part.axes()), all.size() > 1, faults));
            }
        }
        if (!faults.isEmpty()) {
            throw new GeoAdjustException(GeoAdjustException.Kind.UNSOLVABLE, faults);
        }
        groups = free.isEmpty() ? List.of() : group();
    }

    /** The datum of the same stations with other unknowns, measured from the same positions. */
    public NetworkDatum of(SystemLayout other) {
        return new NetworkDatum(other, start, nominal);
    }

    private static int[] anchored(Network network) {
        int[] anchored = new int[network.stations().size()];
        for (int station = 0; station < anchored.length; station++) {
            anchored[station] = network.stations().get(station).fix();
        }
        for (Observation observation : network.observations()) {
            if (observation.active() && observation.ends() == 1) {
                anchored[observation.from()] |= observation.touches();
            }
        }
        return anchored;
    }

    /** A freedom of such a part moves that station alone, which is then not determined; unless it is to carry a datum. */
    private boolean hasOneNewStation(Part part, int[] anchored) {
        int[] stations = part.stations();
        int[] loose = IntStream.range(0, stations.length)
                .filter(k -> (part.axes()[k] & ~anchored[stations[k]]) != Axes.NONE)
                .limit(2)
                .toArray();
        return loose.length == 1
                && layout.network().stations().get(stations[loose[0]]).datum() == Axes.NONE;
    }

    private FreePart chooseCarriers(FreePart part, boolean oneOfSeveral, List<Problem> faults) {
        FreePart named = carriedBy(part, Station::datum);
        if (Arrays.stream(named.carriers()).anyMatch(axes -> axes != Axes.NONE)) {
            if (!named.isHeld(start)) {
                faults.add(problem(
                        part, oneOfSeveral, "The stations marked in the field datum cannot stop that: mark more."));
            } else if (oneOfSeveral) {
                warnings.add(problem(part, true, "Inner constraints on its datum stations take that up."));
            }
            return named;
        }
        FreePart given = carriedBy(part, station -> Axes.known(station.position()));
        boolean enough = given.isHeld(start);
        warnings.add(problem(
                part,
                oneOfSeveral,
                (enough
                                ? "Inner constraints on all stations with a given position take that up."
                                : "Too few positions are given to take that up, so the result is arbitrary in that respect.")
                        + " To tie it to control, set fix or sx, sy, sz."));
        return enough ? given : carriedBy(part, station -> Axes.XYZ);
    }

    private FreePart carriedBy(FreePart part, ToIntFunction<Station> axes) {
        int[] stations = part.part().stations();
        int[] carriers = new int[stations.length];
        for (int k = 0; k < stations.length; k++) {
            carriers[k] = axes.applyAsInt(layout.network().stations().get(stations[k]))
                    & part.part().axes()[k]
                    & layout.unknowns().free(stations[k]);
        }
        return new FreePart(part.part(), part.motions(), part.freedoms(), carriers);
    }

    private Problem problem(FreePart part, boolean oneOfSeveral, String advice) {
        List<String> ids = layout.network().stationIds(Arrays.stream(part.part().stations()));
        String kind = part.part().extent() == Axes.Z ? "levelled" : "connected";
        String subject = oneOfSeveral ? "The " + kind + " part with stations " + Words.list(ids) : "The network";
        return Problem.atStations(
                "datum",
                subject + " has a datum defect of " + part.freedoms().size() + " (" + part.freedomWords() + "). "
                        + advice,
                ids);
    }

    private List<Group> group() {
        Unknowns unknowns = layout.unknowns();
        Clusters clusters = layout.clusters();
        DisjointSets coupled = new DisjointSets(unknowns.blocks());
        for (int cluster = 0; cluster < clusters.count(); cluster++) {
            int[] blocks = clusters.blocks(cluster);
            for (int block : blocks) {
                coupled.join(blocks[0], block);
            }
        }
        int[] firstBlocks = new int[free.size()];
        for (int k = 0; k < firstBlocks.length; k++) {
            int[] blocks = Arrays.stream(free.get(k).part().stations())
                    .map(unknowns::stationBlock)
                    .filter(block -> block >= 0)
                    .toArray();
            firstBlocks[k] = blocks[0];
            for (int block : blocks) {
                coupled.join(blocks[0], block);
            }
        }
        Map<Integer, List<FreePart>> byRoot = new LinkedHashMap<>();
        for (int k = 0; k < firstBlocks.length; k++) {
            byRoot.computeIfAbsent(coupled.root(firstBlocks[k]), root -> new ArrayList<>())
                    .add(free.get(k));
        }
        Buckets blocksByRoot = new Buckets(
                IntStream.range(0, unknowns.blocks()).map(coupled::root).toArray(), unknowns.blocks());
        List<Group> found = new ArrayList<>();
        byRoot.forEach(
                (root, members) -> found.add(new Group(members, unknowns.columnsOf(blocksByRoot.members(root)))));
        return found;
    }

    public int defect() {
        int defect = 0;
        for (FreePart part : free) {
            defect += part.freedoms().size();
        }
        return defect;
    }

    public List<PartDefect> parts() {
        return List.copyOf(parts);
    }

    public List<Problem> warnings() {
        if (warnings.size() <= PARTS_LISTED) {
            return List.copyOf(warnings);
        }
        List<Problem> listed = new ArrayList<>(warnings.subList(0, PARTS_LISTED));
        listed.add(Problem.of(
                "datum",
                (warnings.size() - PARTS_LISTED)
                        + " more parts have a datum defect; the check command lists them all."));
        return listed;
    }

    /** The constraints on a step from an estimate, which bring the carriers' shifts back to their least. */
    public List<Constraints> at(Site[] sites) {
        List<Constraints> all = new ArrayList<>();
        for (Group group : groups) {
            List<double[]> motions = new ArrayList<>();
            List<double[]> directions = new ArrayList<>();
            List<Double> target = new ArrayList<>();
            for (FreePart part : group.parts()) {
                double[] shifts = part.part().gather(k -> part.carriers()[k], station -> sites[station]
                        .horizon()
                        .toLocal(sites[station].cartesian().minus(start[station].cartesian())));
                Span constraints = part.constraints(sites);
                for (int k = 0; k < part.freedoms().size(); k++) {
                    motions.add(
                            overColumns(group, part, part.moves(part.freedoms().get(k), sites, place -> Axes.XYZ)));
                    directions.add(overColumns(group, part, constraints.direction(k)));
                    target.add(-Doubles.dot(constraints.direction(k), shifts));
                }
            }
            all.add(new Constraints(
                    group.columns(),
                    motions.toArray(double[][]::new),
                    directions.toArray(double[][]::new),
                    target.stream().mapToDouble(Double::doubleValue).toArray()));
        }
        return all;
    }

    private double[] overColumns(Group group, FreePart part, double[] gathered) {
        int[] columns = group.columns();
        double[] vector = new double[columns.length];
        for (int k = 0, at = 0; k < gathered.length; k++) {
            int column = layout.unknowns().column(part.part().stations()[k / 3], k % 3);
            if (column >= 0) {
                // A group mostly has all columns, or else runs of them.
                at = column < columns.length && columns[column] == column
                        ? column
                        : columns[at] == column ? at : Arrays.binarySearch(columns, column);
                vector[at] = gathered[k];
                at = Math.min(at + 1, columns.length - 1);
            }
        }

        return vector;
    }
}
