package org.geoadjust.jobs.internal.input;

import java.util.List;
import java.util.Optional;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.diagnosis.InputSource;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.crs.Frame;

/** Lets the diagnosis read a job's tables again, as they may have been meant. */
public record JobSource(Job job, Frame frame) implements InputSource {
    @Override
    public Optional<Network> read(Settings settings) {
        try {
            return Optional.of(NetworkReader.read(new Job(job.tables(), settings, List.of(), job.progress()))
                    .network());
        } catch (GeoAdjustException e) {
            if (e.kind() == GeoAdjustException.Kind.CANCELLED) {
                throw e;
            }
            return Optional.empty();
        }
    }

    @Override
    public Vec3 withAxesExchanged(Station station) {
        if (frame.geocentric()) {
            return Vec3.UNKNOWN;
        }
        Vec3 given = frame.toCoordinates(station.position(), station.plumb());
        return frame.toPosition(new Vec3(given.y(), given.x(), given.z()), station.plumb());
    }
}
