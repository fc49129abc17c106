package org.geoadjust.process.internal.spi;

import java.util.List;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.jobs.internal.registry.Commands;

/** The processes that need only GeoTools; found through SPI. */
public final class AdjustProcessFactory extends ProcessList {
    public AdjustProcessFactory() {
        super("GeoAdjust");
    }

    @Override
    protected List<AdjustProcess> processes() {
        return Rows.joined(Commands.ALL.stream().map(CommandProcess::new).toList(), List.of(new EllipsesProcess()));
    }
}
