package org.geoadjust.process.internal.referencing;

import org.geoadjust.jobs.internal.crs.Referencing;
import org.geotools.api.referencing.FactoryException;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/** The register of GeoTools, offered to the jobs. */
public final class GeoToolsReferencing implements Referencing {
    @Override
    public @Nullable String wktOf(String code) {
        try {
            return GeoToolsCrs.wkt(CRS.decode(code, true));
        } catch (FactoryException e) {
            return null;
        }
    }
}
