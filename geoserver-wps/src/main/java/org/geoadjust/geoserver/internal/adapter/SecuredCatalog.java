package org.geoadjust.geoserver.internal.adapter;

import java.util.Optional;
import java.util.function.Supplier;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.jobs.internal.input.Cells;
import org.geotools.api.data.FeatureSource;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.feature.type.Name;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.NullProgressListener;
import org.geotools.util.factory.Hints;

/** GeoServer's catalog as the caller may see it. Use it in the thread of the job, which carries the caller's rights. */
public final class SecuredCatalog {
    private final Bound catalog = Bound.bean("secureCatalog");

    /** A layer that does not exist and one that is hidden get the same answer. */
    public SimpleFeatureSource read(String layer) {
        return unlessDenied(() -> featureType(layer).map(SecuredCatalog::source))
                .orElseThrow(() -> unknown(layer));
    }

    private static GeoAdjustException unknown(String layer) {
        return refusal("There is no vector layer '" + Cells.shown(layer) + "' that you may read."
                + " Name a layer of this server as workspace:layer, and log in if it is protected.");
    }

    public ServedLayer layer(String name) {
        return unlessDenied(() -> featureType(name)).map(ServedLayer::new).orElseThrow(() -> unknown(name));
    }

    /** The layer that some features are of, by their type's name; nothing for other features, or outside a server. */
    public static Optional<ServedLayer> layerOf(SimpleFeatureCollection features) {
        Name name = features.getSchema().getName();
        if (name.getNamespaceURI() == null || !Bound.inServer()) {
            return Optional.empty();
        }
        return unlessDenied(() -> Bound.bean("secureCatalog").call("getFeatureTypeByName", name))
                .filter(type -> type.is("enabled"))
                .map(ServedLayer::new);
    }

    /** The login of the caller. */
    public String caller() {
        return authentication()
                .map(caller -> caller.get("getName").as(String.class))
                .orElse("");
    }

    private static Optional<Bound> authentication() {
        return Bound.statically("org.springframework.security.core.context.SecurityContextHolder", "getContext")
                .call("getAuthentication");
    }

    public SimpleFeatureStore write(String layer) {
        if (!(read(layer) instanceof SimpleFeatureStore store)) {
            throw refusal(
                    "You may not write to " + layer + ", or it is read-only, as a table without a primary key is.");
        }
        if (featureType(layer)
                .flatMap(type -> type.call("getProjectionPolicy"))
                .filter(policy -> policy.target().toString().equals("REPROJECT_TO_DECLARED"))
                .isPresent()) {
            throw refusal("GeoServer reprojects " + layer + ", which would change what is written. Publish it in the"
                    + " CRS of its data.");
        }
        return store;
    }

    /**
     * The secured catalog guards data, but lets anyone who holds it add layers. So we ask for the right that GeoServer's
     * own administration pages ask for.
     */
    public Workspace administer(String workspace, String store) {
        Bound found = unlessDenied(() -> catalog.call("getWorkspaceByName", workspace))
                .filter(this::mayAdminister)
                .orElseThrow(() -> refusal("You may not publish in the workspace '" + Cells.shown(workspace)
                        + "', or there is none. Log in as an administrator of the workspace."));
        return new Workspace(
                catalog,
                found,
                catalog.call("getDataStoreByName", workspace, store)
                        .filter(info -> info.is("isEnabled"))
                        .orElseThrow(() -> refusal(
                                "The workspace " + workspace + " has no enabled store '" + Cells.shown(store) + "'.")));
    }

    private boolean mayAdminister(Bound workspace) {
        return authentication()
                .filter(caller -> Bound.bean("authenticationManager").is("checkAuthenticationForAdminRole", caller)
                        || catalog.get("getResourceAccessManager")
                                .call("getAccessLimits", caller, workspace)
                                .filter(limits -> limits.is("isAdminable"))
                                .isPresent())
                .isPresent();
    }

    private Optional<Bound> featureType(String layer) {
        return catalog.call("getFeatureTypeByName", layer).filter(type -> type.is("enabled"));
    }

    static SimpleFeatureSource source(Bound featureType) {
        return DataUtilities.simple(featureType
                .get("getFeatureSource", new NullProgressListener(), new Hints())
                .as(FeatureSource.class));
    }

    /** In its challenge and mixed modes the catalog throws, where otherwise it hides. */
    private static <T> Optional<T> unlessDenied(Supplier<Optional<T>> lookup) {
        try {
            return lookup.get();
        } catch (RuntimeException e) {
            if (e.getClass().getName().startsWith("org.springframework.security.")) {
                return Optional.empty();
            }
            throw e;
        }
    }

    static GeoAdjustException refusal(String message) {
        return new GeoAdjustException(GeoAdjustException.Kind.INPUT, message);
    }
}
