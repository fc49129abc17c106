package org.geoadjust.core.internal.estimation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.system.Components;
import org.geoadjust.core.internal.system.SystemLayout;

/** The variance component groups of the measured rows, in the order in which they first appear. */
public final class Groups {
    private final List<String> names;
    private final Components components;

    /** By observation. */
    private final int[] groupOf;

    private final int[] firstRows;

    /** Per group: its used components, its sum of r, and its share of vᵀPv. */
    public record Shares(int[] components, double[] redundancy, double[] vtpv) {}

    public Groups(SystemLayout layout) {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        components = layout.components();
        List<Observation> observations = layout.network().observations();
        groupOf = new int[observations.size()];
        IntList first = new IntList();
        String name = "";
        int group = -1;
        for (int index = 0; index < groupOf.length; index++) {
            int row = components.first(index);
            boolean measured =
                    row < components.first(index + 1) && layout.clusters().isMeasured(row);
            if (measured && (group < 0 || !observations.get(index).group().equals(name))) {
                name = observations.get(index).group();
                group = numbers.computeIfAbsent(name, unused -> numbers.size());
                if (group == first.size()) {
                    first.add(row);
                }
            }
            groupOf[index] = measured ? group : -1;
        }
        names = List.copyOf(numbers.keySet());
        firstRows = first.toArray();
    }

    public List<String> names() {
        return names;
    }

    /** −1 for a row that is inactive or a condition. */
    public int of(int row) {
        return groupOf[components.owner(row)];
    }

    /** A row of a group; all have the same variance factor. */
    public int firstRow(int group) {
        return firstRows[group];
    }

    public Shares shares(Reliability reliability) {
        Fit fit = reliability.fit();
        Shares shares = new Shares(new int[names.size()], new double[names.size()], new double[names.size()]);
        for (int row = 0; row < components.count(); row++) {
            if (fit.weightMatrix().uses(row)) {
                shares.components()[of(row)]++;
                shares.redundancy()[of(row)] += reliability.r(row);
                shares.vtpv()[of(row)] += fit.v()[row] * fit.g()[row];
            }
        }
        return shares;
    }
}
