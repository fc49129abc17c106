package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Occupation;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.SetupSigma;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.SetupError;
import org.geoadjust.core.internal.system.Setups;

/**
 * Finds who stood where: one error for the instrument of each setup, one for each of its targets, and one for each
 * antenna in a GNSS session. A setup is a station with a session. Every other end of an observation, such as those of a
 * levelled line, has an error of its own.
 */
final class SetupErrors {
    private final Network network;
    private final Vec3 instrument;
    private final Vec3 target;
    private final List<SetupError> found = new ArrayList<>();

    private SetupErrors(Network network, Settings settings) {
        this.network = network;
        double metres = settings.get(Units.LENGTH_UNIT).metres();
        SetupSigma centring = settings.get(ModelOptions.CENTRING);
        SetupSigma height = settings.get(ModelOptions.HEIGHT_SIGMA);
        instrument = new Vec3(centring.instrument(), centring.instrument(), height.instrument()).times(metres);
        target = new Vec3(centring.target(), centring.target(), height.target()).times(metres);
    }

    static List<SetupError> of(Network network, Settings settings) {
        SetupErrors errors = new SetupErrors(network, settings);
        if (errors.instrument.plus(errors.target).length() > 0
                || network.stations().stream().anyMatch(station -> station.centring() > 0)) {
            errors.addSights();
            errors.addAntennas();
        }
        return errors.found;
    }

    private static boolean isSight(Observation row) {
        return row.role().isDistance()
                || row.role().isHorizontalSight()
                || row.role().isVerticalAngle();
    }

    private void addSights() {
        List<Observation> rows = network.observations();
        Buckets standpoints = new Buckets(
                rows.stream()
                        .mapToInt(row -> Clusters.isMeasurement(row) && isSight(row) ? row.from() : -1)
                        .toArray(),
                network.stations().size());
        for (int standpoint = 0; standpoint < standpoints.count(); standpoint++) {
            Map<Occupation, IntList> places = new LinkedHashMap<>();
            for (int index : standpoints.members(standpoint)) {
                Observation row = rows.get(index);
                for (int end = 0; end < row.ends(); end++) {
                    places.computeIfAbsent(new Occupation(row.station(end), row.session()), place -> new IntList())
                            .add(index * Figure.MOST_ENDS + end);
                }
            }
            for (IntList ends : places.values()) {
                add(ends.toArray());
            }
        }
    }

    /** Adds the antennas of sessions, and then the ends that share nothing. */
    private void addAntennas() {
        Setups setups = new Setups(network);
        BitSet inSession = new BitSet();
        for (int setup = 0; setup < setups.count(); setup++) {
            int[] ends = new int[setups.baselines(setup)];
            for (int k = 0; k < ends.length; k++) {
                inSession.set(setups.baseline(setup, k));
                ends[k] = setups.baseline(setup, k) * Figure.MOST_ENDS + (setups.sign(setup, k) > 0 ? 1 : 0);
            }
            add(ends);
        }
        for (int index = 0; index < network.observations().size(); index++) {
            Observation row = network.observations().get(index);
            boolean alone = Clusters.isMeasurement(row)
                    && !isSight(row)
                    && !inSession.get(index)
                    && row.type() != ObservationType.CONTROL;
            for (int end = 0; alone && end < row.ends(); end++) {
                add(new int[] {index * Figure.MOST_ENDS + end});
            }
        }
    }

    /**
     * It is an instrument if some observation starts there.
     *
     * @param numbered the ends at one station that share an error, as observation times {@link Figure#MOST_ENDS} plus end
     */
    private void add(int[] numbered) {
        int[] observations = new int[numbered.length];
        int[] ends = new int[numbered.length];
        boolean starts = false;
        int felt = Axes.NONE;
        for (int k = 0; k < numbered.length; k++) {
            observations[k] = numbered[k] / Figure.MOST_ENDS;
            ends[k] = numbered[k] % Figure.MOST_ENDS;
            starts |= ends[k] == 0;
            int touches = network.observations().get(observations[k]).touches();
            felt |= (touches & Axes.XY) == 0 ? touches : touches | Axes.XY;
        }
        Observation first = network.observations().get(observations[0]);
        int station = first.station(ends[0]);
        Vec3 usual = starts ? instrument : target;
        double own = network.stations().get(station).centring();
        double level = Double.isNaN(own) ? usual.x() : own;
        Vec3 variances = Axes.pick(felt, new Vec3(level * level, level * level, usual.z() * usual.z()), Vec3.ZERO);
        if (first.isProfile() && ends[0] == 2) {
            // That end is the length of the line, which the centring of both real ends changes.
            variances = new Vec3(0, 0, instrument.x() * instrument.x() + target.x() * target.x());
        }
        if (variances.x() + variances.z() > 0) {
            found.add(new SetupError(
                    station, starts ? station : first.from(), first.session(), variances, observations, ends));
        }
    }
}
