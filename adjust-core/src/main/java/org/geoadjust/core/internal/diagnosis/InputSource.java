package org.geoadjust.core.internal.diagnosis;

import java.util.Optional;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.Settings;

/** The input behind a network. A slip in the whole job is proved by reading that input in another way. */
public interface InputSource {
    /** For a network that was not read from tables. The slips that need them are not sought. */
    InputSource NONE = new InputSource() {
        @Override
        public Optional<Network> read(Settings settings) {
            return Optional.empty();
        }

        @Override
        public Vec3 withAxesExchanged(Station station) {
            return Vec3.UNKNOWN;
        }
    };

    /** The network as some options make it; empty if they make the input faulty. */
    Optional<Network> read(Settings settings);

    /** The position that a station would have, were its x and y exchanged; NaN if that is no place. */
    Vec3 withAxesExchanged(Station station);
}
