package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.network.Covariance;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.Units;

/** Reads the table of covariances between observations. */
public final class Covariances {
    /** Rounding leaves a singular matrix a determinant of about this size, relative to its diagonal. */
    private static final double SINGULAR = 1e-14;

    private final List<Observation> observations;
    private final NameIndex ids;
    private final BitSet mirrored;
    private final Units units;
    private final Map<Long, Integer> rowsOfPairs = new HashMap<>();
    private final List<Covariance> covariances = new ArrayList<>();

    /** @param mirrored the observations whose value changed its sign in the reduction to face one */
    Covariances(List<Observation> observations, NameIndex ids, BitSet mirrored, Units units) {
        this.observations = observations;
        this.ids = ids;
        this.mirrored = mirrored;
        this.units = units;
    }

    /** By the leading minors of its correlations. A component with a variance of 0 is left out. */
    public static boolean isPositiveDefinite(Sym3 covariance) {
        double xy = correlation(covariance, 0, 1);
        double xz = correlation(covariance, 0, 2);
        double yz = correlation(covariance, 1, 2);
        return 1 - xy * xy > SINGULAR && 1 + 2 * xy * xz * yz - xy * xy - xz * xz - yz * yz > SINGULAR;
    }

    private static double correlation(Sym3 covariance, int a, int b) {
        double between = covariance.get(a, b);
        return between == 0 ? 0 : between / Math.sqrt(covariance.get(a, a) * covariance.get(b, b));
    }

    List<Covariance> all() {
        return covariances;
    }

    void read(Columns columns, InputProblems findings, Progress progress) {
        boolean complete = true;
        for (Column field : List.of(Column.ID_A, Column.ID_B, Column.COVARIANCE)) {
            complete &= columns.require(field, findings);
        }
        try (Row row = new Row(columns, findings, progress)) {
            while (complete && row.next()) {
                readRow(row);
            }
        }
    }

    private void readRow(Row row) {
        int a = observation(row, Column.ID_A);
        int b = observation(row, Column.ID_B);
        int componentA = a < 0 ? 0 : component(row, Column.COMPONENT_A, observations.get(a));
        int componentB = b < 0 ? 0 : component(row, Column.COMPONENT_B, observations.get(b));
        double value = row.number(Column.COVARIANCE);
        if (Double.isNaN(value)) {
            row.fault(Column.COVARIANCE, "it is empty. Give the covariance, or delete the row.");
        }
        if (a >= 0 && a == b) {
            row.fault(
                    Column.ID_B,
                    "it is the same as id_a. An observation's own covariance goes in sigma or cxx to czz.");
        }
        if (!row.isFaulty() && a >= 0 && b >= 0) {
            add(row, new Covariance(a, componentA, b, componentB, value * unit(a) * unit(b)));
        }
    }

    private void add(Row row, Covariance covariance) {
        long first = covariance.a() * 3L + covariance.componentA();
        long second = covariance.b() * 3L + covariance.componentB();
        long pair = Math.min(first, second) * 3L * observations.size() + Math.max(first, second);
        Integer earlier = rowsOfPairs.putIfAbsent(pair, row.origin().row());
        Observation a = observations.get(covariance.a());
        Observation b = observations.get(covariance.b());
        double variances = a.reading().covariance(covariance.componentA(), covariance.componentA())
                * b.reading().covariance(covariance.componentB(), covariance.componentB());
        if (earlier != null) {
            row.fault(Column.ID_B, "this pair is in row " + earlier + " already. Give each pair once.");
        } else if (covariance.value() == 0 || !a.active() || !b.active()) {
            return;
        } else if (a.hold() || b.hold()) {
            row.fault(Column.COVARIANCE, (a.hold() ? a : b).describe() + " is held, and so has no covariance.");
        } else if (variances > 0 && covariance.value() * covariance.value() >= variances) {
            row.fault(
                    Column.COVARIANCE,
                    Words.format(
                            "it makes a correlation of %.3g between %s and %s, so their covariance is not positive"
                                    + " definite. Its unit must be that of the two sigmas multiplied.",
                            covariance.value() / Math.sqrt(variances), a.id(), b.id()));
        } else {
            covariances.add(covariance);
        }
    }

    private double unit(int observation) {
        return units.ofSigma(observations.get(observation).type().quantity()) * (mirrored.get(observation) ? -1 : 1);
    }

    /** −1, and no fault, for a row that was faulty or left out itself. */
    private int observation(Row row, Column field) {
        String id = row.text(field);
        int index = ids.find(id);
        if (index < 0) {
            String near = ids.names().size() < 10_000 ? NearMatch.suggestion(id, ids.names()) : "";
            row.fault(field, "there is no observation '" + Cells.shown(id) + "'." + near + " Give the id of one.");
        }
        return index < observations.size() ? index : -1;
    }

    private static int component(Row row, Column field, Observation observation) {
        String text = row.text(field).toLowerCase(Locale.ROOT);
        int axis = List.of("x", "y", "z").indexOf(text);
        if (observation.reading().size() == 1) {
            if (!text.isEmpty()) {
                row.fault(field, observation.describe() + " has no components. Leave the field empty.");
            }
            return 0;
        }
        if (axis < 0
                || (observation.active() && Double.isNaN(observation.reading().value(axis)))) {
            row.fault(
                    field,
                    "'" + Cells.shown(text) + "' is no component of " + observation.describe() + ". Write x, y or z.");
        }
        return Math.max(axis, 0);
    }
}
