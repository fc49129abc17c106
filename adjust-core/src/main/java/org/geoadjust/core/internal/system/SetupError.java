package org.geoadjust.core.internal.system;

import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Equation;

/**
 * How far an instrument, a target or an antenna stood from where it was recorded: east, north and up, with mean zero.
 *
 * @param station the mark that it stood over
 * @param standpoint the station of the instrument, which is the same unless this is a target
 * @param variances east, north and up; 0 where it has no error, or none that its observations feel
 * @param ends for each of the observations, its end at the station
 */
public record SetupError(int station, int standpoint, String session, Vec3 variances, int[] observations, int[] ends)
        implements SharedError {

    @Override
    public int size() {
        return (variances.x() > 0 ? 2 : 0) + (variances.z() > 0 ? 1 : 0);
    }

    private int axis(int column) {
        return variances.x() > 0 ? column : 2;
    }

    @Override
    public double weight(int column) {
        return 1 / variances.get(axis(column));
    }

    @Override
    public double partial(int member, Equation equation, int column) {
        return equation.byEnd(ends[member]).get(axis(column));
    }

    public Sym3 covariance() {
        return Sym3.diagonal(variances.x(), variances.y(), variances.z());
    }
}
