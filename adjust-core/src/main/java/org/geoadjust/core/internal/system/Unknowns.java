package org.geoadjust.core.internal.system;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Occupation;
import org.geoadjust.core.internal.option.ModelOptions;

/**
 * The columns of the normal equations, in blocks: each station's free components (east, north, up), each set of
 * directions' orientation, each estimated effect, each shared error, and last
 * a Lagrange multiplier for each condition. Stations and sets follow the {@link Tour}.
 */
public final class Unknowns {

    private final int[] touched;
    private final int[] free;
    private final int[] stationBlock;
    private final int[] setOf;
    private final List<ModelOptions.Estimated> parameters;
    private final GroupEffects effects;
    private final int firstSet;
    private final int firstParameter;
    private final int firstMultiplier;
    private final int[] blockStart;

    Unknowns(Network network, Tour tour, List<ModelOptions.Estimated> parameters, SharedErrors shared, int conditions) {
        this.parameters = parameters;
        effects = new GroupEffects(network.observations(), parameters);
        touched = network.touched();
        free = new int[touched.length];
        stationBlock = new int[touched.length];
        IntList starts = new IntList();
        int column = 0;
        for (int station : tour.stations()) {
            free[station] = touched[station] & ~network.stations().get(station).fix();
            stationBlock[station] = free[station] == Axes.NONE ? -1 : starts.size();
            if (free[station] != Axes.NONE) {
                starts.add(column);
                column += Integer.bitCount(free[station]);
            }
        }
        firstSet = starts.size();
        setOf = new int[network.observations().size()];
        firstParameter = firstSet + numberSets(network.observations(), tour, setOf);
        while (starts.size() < firstParameter + parameters.size()) {
            starts.add(column++);
        }
        for (SharedError error : shared.all()) {
            starts.add(column);
            column += error.size();
        }
        firstMultiplier = starts.size();
        while (starts.size() <= firstMultiplier + conditions) {
            starts.add(column++);
        }
        blockStart = starts.toArray();
    }

    /** An inactive direction belongs to its set only if an active one makes that set. */
    private static int numberSets(List<Observation> observations, Tour tour, int[] setOf) {
        Arrays.fill(setOf, -1);
        Map<Occupation, Integer> sets = new HashMap<>();
        IntList inactive = new IntList();
        int latest = -1;
        for (int index : tour.scalars()) {
            Observation row = observations.get(index);
            if (row.role() == Role.CIRCLE_READING && !row.active()) {
                inactive.add(index);
            } else if (row.role() == Role.CIRCLE_READING) {
                // The directions of a set mostly follow each other, which spares the search.
                boolean same = latest >= 0
                        && observations.get(latest).from() == row.from()
                        && observations.get(latest).session().equals(row.session());
                setOf[index] = same ? setOf[latest] : sets.computeIfAbsent(Occupation.of(row), set -> sets.size());
                latest = index;
            }
        }
        for (int index : inactive.toArray()) {
            setOf[index] = sets.getOrDefault(Occupation.of(observations.get(index)), -1);
        }
        return sets.size();
    }

    /** The {@link Axes} of a station that active observations measure. */
    public int touched(int station) {
        return touched[station];
    }

    /** The {@link Axes} of a station that are unknowns. */
    public int free(int station) {
        return free[station];
    }

    /** −1 for a station with no unknown. */
    public int stationBlock(int station) {
        return stationBlock[station];
    }

    /** −1 for a component that is no unknown. */
    public int column(int station, int axis) {
        return Axes.has(free[station], axis)
                ? blockStart[stationBlock[station]] + Integer.bitCount(free[station] & ((1 << axis) - 1))
                : -1;
    }

    /** A station's share of a vector over the columns, with 0 for what is no unknown. */
    public Vec3 ofStation(int station, double[] vector) {
        return new Vec3(entry(vector, station, 0), entry(vector, station, 1), entry(vector, station, 2));
    }

    private double entry(double[] vector, int station, int axis) {
        int column = column(station, axis);
        return column < 0 ? 0 : vector[column];
    }

    public int sets() {
        return firstParameter - firstSet;
    }

    /** The direction set of an observation, or −1. */
    public int setOf(int observation) {
        return setOf[observation];
    }

    public int setBlock(int set) {
        return firstSet + set;
    }

    public List<ModelOptions.Estimated> parameters() {
        return parameters;
    }

    /** The numbers of the parameters that affect an observation, ascending; not to be changed. */
    public int[] parametersOf(int observation) {
        return effects.on(observation);
    }

    public int parameterBlock(int parameter) {
        return firstParameter + parameter;
    }

    public int sharedBlock(int error) {
        return firstParameter + parameters.size() + error;
    }

    /** The column that {@link SharedErrors} numbers 0. */
    public int firstShared() {
        return blockStart[sharedBlock(0)];
    }

    public int firstMultiplierBlock() {
        return firstMultiplier;
    }

    public int blocks() {
        return blockStart.length - 1;
    }

    /** The first column of a block; its columns end where the next one's begin. */
    public int start(int block) {
        return blockStart[block];
    }

    /** The number of columns in a block. */
    public int width(int block) {
        return blockStart[block + 1] - blockStart[block];
    }

    /** The block that holds a column. */
    public int blockOf(int column) {
        int found = Arrays.binarySearch(blockStart, column);
        return found >= 0 ? found : -found - 2;
    }

    int[] blockStart() {
        return blockStart;
    }

    /** The columns before this one are coordinates. */
    public int coordinates() {
        return blockStart[firstSet];
    }

    /** The number of unknowns, multipliers aside. */
    public int count() {
        return blockStart[firstMultiplierBlock()];
    }

    /** The number of columns, multipliers included. */
    public int columns() {
        return blockStart[blocks()];
    }

    /** The columns of some blocks, in their order. */
    public int[] columnsOf(int[] blocks) {
        int count = 0;
        for (int block : blocks) {
            count += width(block);
        }
        int[] columns = new int[count];
        int at = 0;
        for (int block : blocks) {
            for (int column = blockStart[block]; column < blockStart[block + 1]; column++) {
                columns[at++] = column;
            }
        }
        return columns;
    }
}
