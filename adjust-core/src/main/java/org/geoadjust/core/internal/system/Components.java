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

    public Components(List<Observation> observations) {
        this.observations = observations;
        first = new int[observations.size() + 1];
        for (int index = 0; index < observations.size(); index++) {
            Observation observation = observations.get(index);
            int rows = Integer.bitCount(observed(observation));
            first[index + 1] = first[index] + rows;
            conditions += observation.active() && observation.hold() ? rows : 0;
        }
        owner = new int[first[observations.size()]];
        axis = new byte[owner.length];
        for (int index = 0; index < observations.size(); index++) {
            number(index);
        }
    }

    private void number(int index) {
        int observed = observed(observations.get(index));
        int row = first[index];
        for (byte k = 0; k < 3; k++) {
            if (Axes.has(observed, k)) {
                owner[row] = index;
                axis[row++] = k;
            }
        }
    }

    private static int observed(Observation observation) {
        return observation.reading() instanceof Reading.Vector vector ? Axes.known(vector.value()) : Axes.X;
    }

    public int count() {
        return owner.length;
    }

    /** The active rows that are to be met exactly. */
    int conditions() {
        return conditions;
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
