package org.geoadjust.core.internal.datum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.DisjointSets;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;

/**
 * A connected part of a network. Positions and heights that no observation links are in separate parts.
 *
 * @param stations by index, ascending; held ones too
 * @param axes for each of them, the {@link Axes} that belong to this part
 * @param observations by index: the active ones between its stations
 */
public record Part(int[] stations, int[] axes, int[] observations) {

    /** The parts that have an observation between two stations. */
    public static List<Part> all(Network network) {
        // Node 2·station is a station's position, and the next node its height.
        List<Observation> observations = network.observations();
        int nodes = 2 * network.stations().size();
        DisjointSets joined = new DisjointSets(nodes);
        int[] nodeOf = new int[observations.size()];
        for (int index = 0; index < nodeOf.length; index++) {
            Observation observation = observations.get(index);
            boolean joins = observation.active() && observation.ends() > 1;
            nodeOf[index] = joins ? join(observation, joined) : -1;
        }
        int[] numbers = new int[nodes];
        Arrays.fill(numbers, -1);
        int count = 0;
        int[] partOfObservation = new int[nodeOf.length];
        for (int index = 0; index < nodeOf.length; index++) {
            int root = nodeOf[index] < 0 ? -1 : joined.root(nodeOf[index]);
            if (root >= 0 && numbers[root] < 0) {
                numbers[root] = count++;
            }
            partOfObservation[index] = root < 0 ? -1 : numbers[root];
        }
        for (int node = 0; node < nodes; node++) {
            numbers[node] = numbers[joined.root(node)];
        }
        Buckets nodesByPart = new Buckets(numbers, count);
        Buckets observationsByPart = new Buckets(partOfObservation, count);
        List<Part> parts = new ArrayList<>();
        for (int part = 0; part < count; part++) {
            parts.add(of(nodesByPart.members(part), observationsByPart.members(part)));
        }
        return parts;
    }

    private static int join(Observation observation, DisjointSets joined) {
        int touches = observation.touches();
        int first = 2 * observation.from() + (touches == Axes.Z ? 1 : 0);
        for (int end = 0; end < observation.ends(); end++) {
            if ((touches & Axes.XY) != 0) {
                joined.join(first, 2 * observation.station(end));
            }
            if ((touches & Axes.Z) != 0) {
                joined.join(first, 2 * observation.station(end) + 1);
            }
        }
        return first;
    }

    private static Part of(int[] nodes, int[] observations) {
        int[] stations = new int[nodes.length];
        int[] axes = new int[nodes.length];
        int count = 0;
        for (int node : nodes) {
            if (count == 0 || stations[count - 1] != node / 2) {
                stations[count++] = node / 2;
            }
            axes[count - 1] |= node % 2 == 0 ? Axes.XY : Axes.Z;
        }
        return new Part(Arrays.copyOf(stations, count), Arrays.copyOf(axes, count), observations);
    }

    /**
     * A vector of each station, laid end to end, with zeros outside this part's axes and a mask.
     *
     * @param mask by place in this part
     * @param vector by station index
     */
    double[] gather(IntUnaryOperator mask, IntFunction<Vec3> vector) {
        double[] gathered = new double[3 * stations.length];
        for (int k = 0; k < stations.length; k++) {
            Vec3 masked = Axes.pick(axes[k] & mask.applyAsInt(k), vector.apply(stations[k]), Vec3.ZERO);
            for (int axis = 0; axis < 3; axis++) {
                gathered[3 * k + axis] = masked.get(axis);
            }
        }
        return gathered;
    }

    /** @param nominal by station, the {@link Axes} to leave out; a station with none left is dropped */
    Part without(Map<Integer, Integer> nominal) {
        if (nominal.isEmpty()) {
            return this;
        }
        IntUnaryOperator left = k -> axes[k] & ~nominal.getOrDefault(stations[k], Axes.NONE);
        int[] kept = IntStream.range(0, stations.length)
                .filter(k -> left.applyAsInt(k) != Axes.NONE)
                .toArray();
        return new Part(
                Arrays.stream(kept).map(k -> stations[k]).toArray(),
                Arrays.stream(kept).map(left).toArray(),
                observations);
    }

    /** The {@link Axes} that any of its stations has in it. */
    public int extent() {
        int extent = Axes.NONE;
        for (int mask : axes) {
            extent |= mask;
        }
        return extent;
    }
}
