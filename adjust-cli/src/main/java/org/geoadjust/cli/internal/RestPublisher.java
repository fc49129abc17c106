package org.geoadjust.cli.internal;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.process.internal.publish.Cartographer;
import org.geoadjust.process.internal.publish.Extent;
import org.geoadjust.process.internal.publish.Publication;
import org.geoadjust.process.internal.publish.RunRecord;
import org.locationtech.jts.geom.Envelope;

/**
 * Publishes a GeoPackage through the REST API. Each run uploads a new file and then points the store at it, so the map
 * changes from one whole result to the next.
 */
final class RestPublisher {
    static final String KEYWORDS = "<keywords><string>" + Publication.KEYWORD + "</string></keywords>";
    private static final String MARK = "<string>" + Publication.KEYWORD + "</string>";

    private final Rest rest;
    private final Publication publication;
    private final String description;
    private final String workspace;
    private final String store;
    private final String group;
    private final String filePrefix;

    RestPublisher(Rest rest, Publication publication) {
        this.rest = rest;
        this.publication = publication;
        String command = publication.command().name();
        description = "<description>Published by geoadjust publish"
                + (command.equals("adjust") ? "" : " --command " + command) + ".</description>";
        workspace = "/rest/workspaces/" + publication.workspace();
        store = workspace + "/datastores/" + publication.name();
        group = workspace + "/layergroups/" + publication.name();
        filePrefix = "data/" + publication.workspace() + "/" + publication.name() + "-";
    }

    /** @throws GeoAdjustException if the login fails, or one of our names is in use for something else */
    void refuseForeign() {
        if (rest.find("/rest/about/version").isEmpty()) {
            throw Faults.of("There is no GeoServer at that address. It usually ends in /geoserver.");
        }
        if (rest.find(store).filter(found -> !found.contains(description)).isPresent()) {
            throw publication.taken("store", publication.name());
        }
        if (rest.find(group).filter(found -> !found.contains(MARK)).isPresent()) {
            throw publication.taken("layer group", publication.name());
        }
        refuseForeign(publication.possible().subList(0, 1));
    }

    private void refuseForeign(List<String> layers) {
        for (String layer : layers) {
            if (rest.find(workspace + "/layers/" + publication.layer(layer)).isPresent()
                    && rest.find(featureType(layer)).isEmpty()) {
                throw publication.taken("layer", publication.layer(layer));
            }
        }
    }

    void publish(Path geoPackage, List<Layer<?>> layers, Settings settings) throws IOException {
        refuseForeign(layers.stream().map(Layer::name).toList());
        Extent extent = Extent.of(layers);
        if (rest.find(workspace).isEmpty()) {
            rest.send(
                    "POST", "/rest/workspaces", "<workspace><name>" + publication.workspace() + "</name></workspace>");
        }
        Optional<String> earlier = rest.find(store);
        String file = filePrefix + UUID.randomUUID() + ".gpkg";
        rest.send(
                "PUT",
                "/rest/resource/" + file,
                "application/octet-stream",
                HttpRequest.BodyPublishers.ofFile(geoPackage));
        rest.put(store, earlier.isPresent(), storeXml(file));
        for (Layer<?> layer : layers) {
            putLayer(layer.name(), extent);
        }
        for (String layer : publication.possible()) {
            if (layers.stream().noneMatch(made -> made.name().equals(layer))
                    && rest.find(featureType(layer)).isPresent()) {
                deleteLayer(layer);
            }
        }
        new Cartographer(publication, new RestMaps(rest, publication), layers).draw(settings, extent);
        dropTiles(publication.name());
        earlier.ifPresent(this::deleteFile);
    }

    /** GeoServer does not see a table of a GeoPackage that has no geometry, so each run is a file in its data directory. */
    void record(RunRecord run) {
        Instant now = Instant.now();
        rest.send(
                "PUT",
                "/rest/resource/data/" + publication.workspace() + "/" + publication.layer("runs") + "/"
                        + now.toString().replaceAll("[-:]", "") + ".json",
                "application/json",
                HttpRequest.BodyPublishers.ofString(run.json(now)));
    }

    /** Only through the layer's address is it taken out of its groups too. */
    private void deleteLayer(String layer) {
        String path = workspace + "/layers/" + publication.layer(layer);
        rest.send("DELETE", (rest.find(path).isPresent() ? path : featureType(layer)) + "?recurse=true", "");
    }

    private String storeXml(String file) {
        return "<dataStore><name>" + publication.name() + "</name>" + description
                + "<type>GeoPackage</type><enabled>true</enabled><connectionParameters>"
                + "<entry key=\"dbtype\">geopkg</entry><entry key=\"read_only\">true</entry>"
                + "<entry key=\"database\">file:" + file + "</entry></connectionParameters></dataStore>";
    }

    private void deleteFile(String earlierStore) {
        Matcher file =
                Pattern.compile(Pattern.quote(filePrefix) + "[0-9a-f-]+\\.gpkg").matcher(earlierStore);
        if (file.find()) {
            rest.attempt("DELETE", "/rest/resource/" + file.group(), "");
        }
    }

    private String featureType(String layer) {
        return store + "/featuretypes/" + publication.layer(layer);
    }

    /** A feature type whose layer was deleted cannot be given another, so it is made anew. */
    private void putLayer(String layer, Extent extent) {
        String name = publication.layer(layer);
        Optional<String> earlier = rest.find(featureType(layer));
        if (earlier.isPresent() && rest.find(workspace + "/layers/" + name).isEmpty()) {
            rest.send("DELETE", featureType(layer) + "?recurse=true", "");
            earlier = Optional.empty();
        }
        boolean known = earlier.isPresent();
        String xml = "<featureType><name>" + name + "</name><nativeName>" + layer + "</nativeName>"
                + "<enabled>true</enabled>" + (known ? "" : KEYWORDS)
                + described(
                        earlier.orElse(""),
                        List.of(name, layer),
                        publication.title(layer),
                        "abstract",
                        publication.description(layer))
                + "<srs>" + extent.srs() + "</srs><projectionPolicy>FORCE_DECLARED</projectionPolicy>"
                + box("nativeBoundingBox", extent) + "</featureType>";
        rest.put(featureType(layer) + (known ? "?recalculate=latlonbbox" : ""), known, xml);
        if (known) {
            dropTiles(name);
        }
    }

    /**
     * A title and an abstract, unless the owner has given them.
     *
     * @param names the titles that GeoServer gives by itself
     * @param element of the abstract, which differs between layers and groups
     */
    static String described(String earlier, List<String> names, String title, String element, String text) {
        boolean titled = Rest.element(earlier, "title")
                .filter(given -> !given.isEmpty() && !names.contains(given))
                .isPresent();
        boolean told =
                Rest.element(earlier, element).filter(given -> !given.isEmpty()).isPresent();
        String escaped = text.replace("&", "&amp;").replace("<", "&lt;");
        return (titled ? "" : "<title>" + title + "</title>")
                + (told ? "" : "<" + element + ">" + escaped + "</" + element + ">");
    }

    private void dropTiles(String name) {
        rest.attempt(
                "POST",
                "/gwc/rest/masstruncate",
                "<truncateLayer><layerName>" + publication.qualified(name) + "</layerName></truncateLayer>");
    }

    static String box(String element, Extent extent) {
        Envelope box = extent.box();
        return Words.format(
                "<%s><minx>%s</minx><maxx>%s</maxx><miny>%s</miny><maxy>%s</maxy><crs>%s</crs></%1$s>",
                element, box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY(), extent.srs());
    }
}
