package org.geoadjust.geoserver.internal.adapter;

import java.sql.Connection;
import java.util.List;
import java.util.Optional;
import org.geoadjust.process.internal.publish.Extent;
import org.geoadjust.process.internal.publish.MapCatalog;
import org.geoadjust.process.internal.publish.Publication;
import org.geotools.api.data.Transaction;
import org.geotools.data.util.NullProgressListener;
import org.geotools.feature.NameImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;

/** A workspace that the caller administers, and the store in it that takes the result. */
public final class Workspace {
    static final String DATABASE = "org.geotools.jdbc.JDBCDataStore";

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

    private Bound database() {
        Bound database = store.get("getDataStore", new NullProgressListener());
        if (!database.isA(DATABASE)
                || !database.get("getSQLDialect")
                        .target()
                        .getClass()
                        .getSimpleName()
                        .startsWith("PostGIS")) {
            throw SecuredCatalog.refusal("The store " + store.get("getName").target()
                    + " is no PostGIS database that you may write to, so it cannot take a result in one transaction."
                    + " Name a PostGIS store.");
        }
        return database;
    }

    /** The store's connection in a transaction, which also closes it. The store's layers share it. */
    public Connection connection(Transaction transaction) {
        return database().get("getConnection", transaction).as(Connection.class);
    }

    /** Nothing if the store leaves it to the database's search path. */
    public Optional<String> schema() {
        return database().call("getDatabaseSchema").map(name -> name.as(String.class));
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
        Optional<Bound> earlier = featureType(table);
        Bound type = earlier.orElseGet(() -> newFeatureType(table));
        ReferencedEnvelope bounds = extent.envelope();
        if (!extent.srs().equals(type.call("getSRS").map(Bound::target).orElse("")) || earlier.isEmpty()) {
            type.call("setSRS", extent.srs());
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

    /** The store may remember the fields that the table had before. */
    private Bound newFeatureType(String table) {
        Bound database = database();
        database.call(
                        "getEntry",
                        new NameImpl(
                                database.call("getNamespaceURI")
                                        .map(uri -> uri.as(String.class))
                                        .orElse(null),
                                table))
                .ifPresent(
                        entry -> entry.get("getState", Transaction.AUTO_COMMIT).call("flush"));
        return builder.get("buildFeatureType", database.get("getFeatureSource", table));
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
