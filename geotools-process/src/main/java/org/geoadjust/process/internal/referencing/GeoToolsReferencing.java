package org.geoadjust.process.internal.referencing;

import org.geoadjust.jobs.internal.crs.MapProjection;
import org.geoadjust.jobs.internal.crs.Referencing;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/** The projections and the register of GeoTools, offered to the jobs. */
public final class GeoToolsReferencing implements Referencing {
    @Override
    public MapProjection projection(String wkt) {
        try {
            MathTransform forward = CRS.getMapProjection(CRS.parseWKT(wkt));
            return new GeoToolsProjection(forward, forward.inverse());
        } catch (FactoryException | TransformException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    @Override
    public @Nullable String wktOf(String code) {
        try {
            return GeoToolsCrs.wkt(CRS.decode(code, true));
        } catch (FactoryException e) {
            return null;
        }
    }
}
