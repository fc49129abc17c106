package org.geoadjust.jobs.internal.crs;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** What a referencing library adds to our own register. It is found as a service, when first needed. */
public interface Referencing {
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
