package org.geoadjust.geoserver.internal.adapter;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.geoadjust.process.internal.feature.FeatureKey;

/** What the catalog knows of a layer that the caller may read, and its features do not tell. */
public final class ServedLayer {
    private final Bound type;

    ServedLayer(Bound type) {
        this.type = type;
    }

    public String name() {
        return type.get("prefixedName").as(String.class);
    }

    /** What its store calls it. */
    public String table() {
        return type.get("getNativeName").as(String.class);
    }

    /** The secured store hides the database behind it, so its description is taken from the resource pool. */
    public FeatureKey key() {
        Bound catalog = Bound.bean("rawCatalog");
        Bound store = catalog.get("getDataStore", type.get("getStore").get("getId"));
        Bound database = catalog.get("getResourcePool").get("getDataStore", store);
        if (!database.isA(StoreDatabase.TYPE)) {
            return FeatureKey.NONE;
        }
        Bound key = database.get("getPrimaryKey", database.get("getSchema", type.get("getNativeName")));
        return new FeatureKey(key.get("getColumns").items().stream()
                .map(column -> new Bound(column).get("getName").as(String.class))
                .toList());
    }

    /** The most features that the layer's own setting lets WFS give. */
    public int ownLimit() {
        return positive(type.get("getMaxFeatures").as(Integer.class));
    }

    /** The most features that WFS gives of any layer. */
    public static int serviceLimit() {
        return positive(Bound.bean("geoServer")
                .get("getService", Bound.type("org.geoserver.wfs.WFSInfo"))
                .get("getMaxFeatures")
                .as(Integer.class));
    }

    private static int positive(int limit) {
        return limit > 0 ? limit : Integer.MAX_VALUE;
    }

    /** No limit of WFS applies to this. */
    public int size() {
        try {
            return SecuredCatalog.source(type).getFeatures().size();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
