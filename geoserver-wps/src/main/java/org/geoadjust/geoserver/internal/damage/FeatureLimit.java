package org.geoadjust.geoserver.internal.damage;

import java.util.Optional;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.geoserver.internal.adapter.SecuredCatalog;
import org.geoadjust.geoserver.internal.adapter.ServedLayer;
import org.geoadjust.geoserver.internal.adapter.ServerRequest;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Refuses features that a limit of WFS has cut short, of which GeoServer gives no sign. */
final class FeatureLimit {
    private FeatureLimit() {}

    /** @param reference how they were asked for; without it, the whole layer counts as asked */
    static void refuseCut(String input, SimpleFeatureCollection features, Optional<ServerRequest.Reference> reference) {
        if (reference.filter(request -> request.queries() > 1).isPresent()) {
            throw Faults.of(input + " is refused: its reference names several layers, and GeoServer passes on only the"
                    + " first. Give each layer as an input of its own.");
        }
        ServedLayer layer = SecuredCatalog.layerOf(features).orElse(null);
        if (layer == null) {
            return;
        }
        int own = layer.ownLimit();
        int service = ServedLayer.serviceLimit();
        int limit = Math.min(own, service);
        if (limit == Integer.MAX_VALUE || features.size() != limit) {
            return;
        }
        long asked = reference.map(ServerRequest.Reference::asked).orElse(-1L);
        long wanted = asked < 0 ? layer.size() : asked;
        if (wanted > limit) {
            throw Faults.of(input + " is refused: GeoServer gave only " + limit + " of the " + wanted + " features of "
                    + layer.name() + ", because of "
                    + (own <= service
                            ? "the layer's limit (maxFeatures, the 'Per-Request Feature Limit' on its Publishing page)"
                            : "the WFS service's limit (maxFeatures, the 'Maximum number of features' in its settings)")
                    + ". Have the limit raised, or use adjust:Publish, which reads whole layers.");
        }
    }
}
