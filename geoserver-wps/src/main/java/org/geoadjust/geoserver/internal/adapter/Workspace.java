package org.geoadjust.geoserver.internal.adapter;

import java.util.List;
import java.util.Optional;
import org.geoadjust.process.internal.publish.Extent;
import org.geoadjust.process.internal.publish.MapCatalog;
import org.geoadjust.process.internal.publish.Publication;
import org.geotools.api.data.DataStore;
import org.geotools.data.util.NullProgressListener;
import org.geotools.geometry.jts.ReferencedEnvelope;

/** A workspace that the caller administers, and the store in it that takes the result. */
public final class Workspace {
    /** What the catalog has under the name of one of our tables. */
    public enum Use {
        NONE,
        /** A layer that we published from that table. */
        OURS,
        /** A layer that someone else published from it. */
        SAME_TABLE,
        OTHER
    }

    private final Bound catalog;
    private final Bound workspace;
    private final Bound store;
    private final Bound builder;

    Workspace(Bound catalog, Bound workspace, Bound store) {
        this.catalog = catalog;
        this.workspace = workspace;
        this.store = store;
        builder = Bound.create("org.geoserver.catalog.CatalogBuilder", catalog);
        builder.call("setStore", store);
    }

    /** Only a database can replace several tables at once. */
    public StoreDatabase database() {
        Bound database = store.get("getDataStore", new NullProgressListener());
        if (!database.isA(StoreDatabase.TYPE)) {
            throw SecuredCatalog.refusal("The store " + store.get("getName").target()
                    + " is not a database that you may write to, so it cannot take a result in one transaction."
                    + " Name a PostGIS or GeoPackage store.");
        }
        return new StoreDatabase(database.as(DataStore.class));
    }

    /** The store, as workspace:store. */
    public String storeName() {
        return name() + ":" + store.get("getName").target();
    }

    public Use use(String name) {
        return featureType(name)
                .filter(type -> type.get("getNativeName").target().equals(name))
                .map(type -> isMarked(type) ? Use.OURS : Use.SAME_TABLE)
                .orElseGet(() -> catalog.call(
                                        "getResourceByName",
                                        name(),
                                        name,
                                        Bound.type("org.geoserver.catalog.ResourceInfo"))
                                .isPresent()
                        ? Use.OTHER
                        : Use.NONE);
    }

    public boolean hasForeignGroup(String name) {
        return use(name) != Use.NONE
                || catalog.call("getLayerGroupByName", name(), name)
                        .filter(group -> !isMarked(group))
                        .isPresent();
    }

    /** Makes whatever is missing of a table's feature type and layer, and brings the rest up to date. */
    public void putLayer(Publication publication, String layer, Extent extent) {
        String table = publication.layer(layer);
        StoreDatabase database = database();
        database.forget(table);
        Optional<Bound> earlier = featureType(table);
        Bound type = earlier.orElseGet(
                () -> builder.get("buildFeatureType", new Bound(database.store()).get("getFeatureSource", table)));
        ReferencedEnvelope bounds = extent.envelope();
        if (!extent.srs().equals(type.call("getSRS").map(Bound::target).orElse("")) || earlier.isEmpty()) {
            type.call("setSRS", extent.srs());
            if (earlier.isPresent()) {
                type.call("setNativeCRS", bounds.getCoordinateReferenceSystem());
            }
            type.call(
                    "setProjectionPolicy",
                    Bound.statically("org.geoserver.catalog.ProjectionPolicy", "valueOf", "FORCE_DECLARED"));
        }
        type.call("setNativeBoundingBox", bounds);
        type.call(
                "setLatLonBoundingBox", builder.get("getLatLonBounds", bounds, bounds.getCoordinateReferenceSystem()));
        describe(type, publication.title(layer), publication.description(layer));
        catalog.call(earlier.isPresent() ? "save" : "add", type);
        if (catalog.call("getLayerByName", publication.qualified(table)).isEmpty()) {
            catalog.call("add", builder.get("buildLayer", type));
        }
    }

    public MapCatalog maps(Publication publication) {
        return new WorkspaceMaps(catalog, workspace, builder, publication);
    }

    /** Tiles of a layer whose data changed behind GeoServer's back would be served for ever. */
    public static void dropTiles(String qualifiedName) {
        Bound.findBean("gwcFacade")
                .filter(cache -> cache.is("tileLayerExists", qualifiedName))
                .ifPresent(cache -> cache.call("truncate", qualifiedName));
    }

    /** Marks a layer or group as ours, and gives it a title and an abstract unless its owner has. */
    static void describe(Bound info, String title, String description) {
        if (!isMarked(info)) {
            info.get("getKeywords").items().add(keyword());
        }
        Object name = info.get("getName").target();
        if (info.call("getTitle")
                .filter(given -> !List.of("", name).contains(given.target()))
                .isEmpty()) {
            info.call("setTitle", title);
        }
        if (info.call("getAbstract").filter(given -> !given.target().equals("")).isEmpty()) {
            info.call("setAbstract", description);
        }
    }

    private static boolean isMarked(Bound info) {
        return info.get("getKeywords").items().contains(keyword());
    }

    private static Object keyword() {
        return Bound.create("org.geoserver.catalog.Keyword", Publication.KEYWORD)
                .target();
    }

    private Optional<Bound> featureType(String name) {
        return catalog.call("getFeatureTypeByDataStore", store, name);
    }

    private String name() {
        return workspace.get("getName").as(String.class);
    }
}
