package org.geoadjust.geoserver.internal;

import java.util.List;
import java.util.logging.Logger;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.network.ImportCommand;
import org.geoadjust.geoserver.internal.adapter.RawDocuments;
import org.geoadjust.geoserver.internal.files.FilesProcess;
import org.geoadjust.geoserver.internal.publish.PublishFilesProcess;
import org.geoadjust.geoserver.internal.publish.PublishProcess;
import org.geoadjust.process.internal.spi.AdjustProcess;
import org.geoadjust.process.internal.spi.ProcessList;
import org.jspecify.annotations.Nullable;

/**
 * The processes that need GeoServer. They are found through SPI and touch the server only when asked, so nothing here
 * can stop it from starting.
 */
public final class ServerProcessFactory extends ProcessList {
    private static final Logger LOG = Logger.getLogger(ServerProcessFactory.class.getName());

    private @Nullable List<AdjustProcess> processes;

    public ServerProcessFactory() {
        super("GeoAdjust in GeoServer");
    }

    @Override
    protected synchronized List<AdjustProcess> processes() {
        if (processes == null) {
            try {
                processes = List.of(
                        new FilesProcess(new RawDocuments()),
                        new FilesProcess(new RawDocuments(), new ImportCommand()),
                        new PublishProcess(),
                        new PublishFilesProcess(new FilesProcess(new RawDocuments())));
            } catch (GeoAdjustException | LinkageError e) {
                LOG.warning("adjust:Files, adjust:Import, adjust:Publish and adjust:PublishFiles are not offered. "
                        + e.getMessage());
                processes = List.of();
            }
        }
        return processes;
    }
}
