package org.geoadjust.jobs.internal.crs;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** What a referencing library adds to our own register and projections. It is found as a service, when first needed. */
public interface Referencing {
    /**
     * @param wkt a projected CRS, in WKT 1 with metres and degrees
     * @throws IllegalArgumentException if the library cannot compute it
     */
    MapProjection projection(String wkt);

    /** The definition of a code that our register lacks, such as one that a GeoServer administrator defined. */
    @Nullable
    String wktOf(String code);

    /** Null where the class path has none. */
    static @Nullable Referencing installed() {
        return ServiceLoader.load(Referencing.class, Referencing.class.getClassLoader())
                .findFirst()
                .orElse(null);
    }
}
