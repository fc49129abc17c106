package org.geoadjust.core.internal.system;

import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;

/** The scalar components of a network's observations, inactive ones too, numbered in input order as rows. */
public final class Components {
    private final List<Observation> observations;
    private final int[] first;
    private final int[] owner;
    private final byte[] axis;
    private int conditions;

    // Passes along the tour take what they need from these, since the observations lie in another order in memory.
    private final int[] firstStations;
    private final byte[] ends;
    private final boolean[] measurement;

    public Components(List<Observation> observations) {
        this.observations = observations;
        first = new int[observations.size() + 1];
        firstStations = new int[2 * observations.size()];
        ends = new byte[observations.size()];
        measurement = new boolean[observations.size()];
        byte[] observed = new byte[observations.size()];
        for (int index = 0; index < observations.size(); index++) {
            observed[index] = describe(index, observations.get(index));
        }

        owner = new int[first[observations.size()]];
        axis = new byte[owner.length];
        for (int index = 0; index < observations.size(); index++) {
            number(index, observed[index]);
        }
    }

    /** Returns the {@link Axes} of its rows. */
    private byte describe(int index, Observation observation) {
        int observed = observation.reading() instanceof Reading.Vector vector ? Axes.known(vector.value()) : Axes.X;
        first[index + 1] = first[index] + Integer.bitCount(observed);
        conditions += observation.active() && observation.hold() ? Integer.bitCount(observed) : 0;
        firstStations[2 * index] = observation.from();
        firstStations[2 * index + 1] = observation.to();
        ends[index] = (byte) observation.ends();
        measurement[index] = Clusters.isMeasurement(observation);
        return (byte) observed;
    }

    private void number(int index, int observed) {
        int row = first[index];
        for (byte k = 0; k < 3; k++) {
            if (Axes.has(observed, k)) {
                owner[row] = index;
                axis[row++] = k;
            }
        }
    }

    public int count() {
        return owner.length;
    }

    /** The active rows that are to be met exactly. */
    int conditions() {
        return conditions;
    }

    /** The number of an observation's ends. */
    int ends(int observation) {
        return ends[observation];
    }

    /** The station at an end of an observation. */
    public int station(int observation, int end) {
        return end < 2
                ? firstStations[2 * observation + end]
                : observations.get(observation).station(end);
    }

    boolean isMeasurement(int observation) {
        return measurement[observation];
    }

    /** The first row of an observation; its rows end where the next one's begin. */
    public int first(int observation) {
        return first[observation];
    }

    /** The row of one component of an observation, or −1 if it was not observed. */
    public int row(int observation, int component) {
        for (int row = first[observation]; row < first[observation + 1]; row++) {
            if (axis[row] == component) {
                return row;
            }
        }
        return -1;
    }

    /** The index of a row's observation. */
    public int owner(int row) {
        return owner[row];
    }

    public Observation observation(int row) {
        return observations.get(owner[row]);
    }

    /** 0, or the axis in a vector. */
    public int axis(int row) {
        return axis[row];
    }

    public double observed(int row) {
        return observation(row).reading().value(axis[row]);
    }

    /** The variance before any estimation. */
    public double variance(int row) {
        return observation(row).reading().covariance(axis[row], axis[row]);
    }

    /** Such as "12" or "12/y". */
    public String name(int row) {
        Observation observation = observation(row);
        return observation.id() + (observation.reading().size() == 1 ? "" : "/" + Axes.letters(1 << axis[row]));
    }

    /** The ids of the observations that own some rows, each once. */
    public List<String> ids(IntStream rows) {
        return rows.mapToObj(row -> observation(row).id()).distinct().toList();
    }
}
