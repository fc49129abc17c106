package org.geoadjust.geoserver.internal.publish;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.process.internal.spi.Admission;
import org.geoadjust.process.internal.spi.Arguments;

/** What both publishing processes do to reach the store that takes the result. */
final class StoreAccess {
    static final String STORE = "store";

    private static final Logger LOG = Logger.getLogger(StoreAccess.class.getName());

    /** The work of a process, which gives its outputs. */
    interface Work {
        Map<String, Object> run() throws IOException;
    }

    /** A store of this server. */
    record StoreName(String workspace, String store) {}

    private StoreAccess() {}

    static StoreName named(Arguments arguments) {
        List<Object> stores = arguments.all(STORE);
        String[] parts = (stores.size() == 1 ? stores.get(0).toString().strip() : "").split(":", -1);
        if (parts.length != 2) {
            throw Arguments.usage("store takes the name of a store of this server, as workspace:store.");
        }
        return new StoreName(parts[0], parts[1]);
    }

    /** What a store throws may name its host, tables and SQL, which are for the log and not for a caller. */
    static Map<String, Object> guarded(String process, String cause, Admission admission, Work work) {
        try {
            return work.run();
        } catch (GeoAdjustException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            admission.checkCancelled();
            LOG.log(Level.WARNING, "adjust:" + process + " failed", e);
            throw Faults.of(cause + ", so nothing was changed. The server's log has the reason.");
        }
    }
}
