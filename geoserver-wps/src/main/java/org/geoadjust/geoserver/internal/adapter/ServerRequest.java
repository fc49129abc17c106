package org.geoadjust.geoserver.internal.adapter;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The WFS references of a WPS request. GeoServer tells a process nothing of them, so they are read from the private
 * fields of its map of inputs. On a server whose fields differ there seem to be none, and the callers allow for that.
 */
public record ServerRequest(Map<String, ?> inputs) {
    /** One reference to layers of this server. */
    public static final class Reference {
        private final Bound request;

        private Reference(Bound request) {
            this.request = request;
        }

        public int queries() {
            return request.get("getQuery").items().size();
        }

        /** How many features the caller asked for, whatever limit the server sets; negative if it will not count. */
        public long asked() {
            long most = number("getMaxFeatures", Long.MAX_VALUE);
            long matched = Bound.bean("wfsServiceTarget")
                    .get("getFeature", request)
                    .call("getTotalNumberOfFeatures")
                    .map(total -> total.as(Number.class).longValue())
                    .orElse(-1L);
            return matched < 0 ? -1 : Math.min(most, Math.max(0, matched - number("getStartIndex", 0)));
        }

        private long number(String getter, long otherwise) {
            return request.call(getter)
                    .map(value -> value.as(Number.class).longValue())
                    .orElse(otherwise);
        }

        private boolean namesNoLayer() {
            return request.get("getQuery").items().stream().allMatch(query -> new Bound(query)
                    .call("getTypeName")
                    .filter(names -> !names.items().isEmpty())
                    .isEmpty());
        }
    }

    /** GeoServer's request builder sends a layer input that was left untouched as a reference to no layer. */
    public void dropEmptyReferences() {
        providers().ifPresent(providers -> providers.values().removeIf(provider -> values(provider).stream()
                .allMatch(one -> posted(one).filter(Reference::namesNoLayer).isPresent())));
    }

    /** The reference that gave one value of an input; nothing if the value came in another way. */
    public Optional<Reference> reference(String input, int index) {
        return providers()
                .map(providers -> providers.get(input))
                .map(provider -> values(provider).get(index))
                .flatMap(provider -> posted(provider).or(() -> linked(provider)));
    }

    private Optional<Map<?, ?>> providers() {
        return inputs.getClass().getName().startsWith("org.geoserver.")
                ? new Bound(inputs).field("providers").map(found -> found.as(Map.class))
                : Optional.empty();
    }

    /** The providers of the values of an input, without the wrappers that validate them. */
    private static List<Bound> values(Object provider) {
        Bound bound = new Bound(provider);
        return bound.field("providers")
                .map(list -> list.items().stream()
                        .flatMap(one -> values(one).stream())
                        .toList())
                .orElseGet(() -> List.of(bound.field("delegate").orElse(bound)));
    }

    private static Optional<Bound> link(Bound provider) {
        return provider.target().getClass().getSimpleName().equals("InternalWFSInputProvider")
                ? provider.field("input").flatMap(input -> input.call("getReference"))
                : Optional.empty();
    }

    private static Optional<Reference> posted(Bound provider) {
        return link(provider)
                .flatMap(link -> link.call("getBody"))
                .filter(body -> body.isA("net.opengis.wfs.GetFeatureType"))
                .map(Reference::new);
    }

    private static Optional<Reference> linked(Bound provider) {
        return link(provider)
                .flatMap(
                        link -> provider.callHidden("kvpParse", link.get("getHref"), Bound.bean("getFeatureKvpReader")))
                .map(Reference::new);
    }
}
