package org.geoadjust.cli.internal;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.Words;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.process.internal.publish.Extent;
import org.geoadjust.process.internal.publish.Publication;
import org.geoadjust.sld.internal.Styles;
import org.locationtech.jts.geom.Envelope;

/**
 * Publishes a GeoPackage through the REST API. Each run uploads a new file and then points the store at it, so the map
 * changes from one whole result to the next.
 */
final class RestPublisher {
    private static final String KEYWORDS = "<keywords><string>" + Publication.KEYWORD + "</string></keywords>";
    private static final String MARK = "<string>" + Publication.KEYWORD + "</string>";
    private static final String DESCRIPTION = "<description>Published by geoadjust publish.</description>";

    private final Rest rest;
    private final Publication publication;
    private final List<String> possible;
    private final String workspace;
    private final String store;
    private final String group;
    private final String filePrefix;

    /** @param possible every layer that a result may have */
    RestPublisher(Rest rest, Publication publication, List<String> possible) {
        this.rest = rest;
        this.publication = publication;
        this.possible = possible;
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
        if (rest.find(store).filter(found -> !found.contains(DESCRIPTION)).isPresent()) {
            throw publication.taken("store", publication.name());
        }
        if (rest.find(group).filter(found -> !found.contains(MARK)).isPresent()) {
            throw publication.taken("layer group", publication.name());
        }
        for (String layer : possible) {
            if (rest.find(workspace + "/layers/" + publication.layer(layer)).isPresent()
                    && rest.find(featureType(layer)).isEmpty()) {
                throw publication.taken("layer", publication.layer(layer));
            }
        }
    }

    void publish(Path geoPackage, List<Layer<?>> layers) throws IOException {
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
        put(store, earlier.isPresent(), storeXml(file));
        for (Layer<?> layer : layers) {
            putLayer(layer.name(), extent);
        }
        putGroup(layers, extent);
        for (String layer : possible) {
            if (layers.stream().noneMatch(made -> made.name().equals(layer))
                    && rest.find(featureType(layer)).isPresent()) {
                rest.send("DELETE", featureType(layer) + "?recurse=true", "");
            }
        }
        earlier.ifPresent(this::deleteFile);
    }

    private String storeXml(String file) {
        return "<dataStore><name>" + publication.name() + "</name>" + DESCRIPTION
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

    private void putLayer(String layer, Extent extent) {
        String name = publication.layer(layer);
        boolean known = rest.find(featureType(layer)).isPresent();
        String xml =
                "<featureType><name>" + name + "</name><nativeName>" + layer + "</nativeName><enabled>true</enabled>"
                        + (known ? "" : KEYWORDS) + "<srs>" + extent.srs()
                        + "</srs><projectionPolicy>FORCE_DECLARED</projectionPolicy>"
                        + box("nativeBoundingBox", extent) + "</featureType>";
        put(featureType(layer) + (known ? "?recalculate=latlonbbox" : ""), known, xml);
        if (known) {
            dropTiles(name);
        } else {
            Styles.forLayer(layer).ifPresent(sld -> setStyle(name, Publication.style(layer), sld));
        }
    }

    /** A style that is there already is kept, with whatever its owner changed. */
    private void setStyle(String layer, String style, String sld) {
        if (rest.find(workspace + "/styles/" + style).isEmpty()) {
            rest.send(
                    "POST",
                    workspace + "/styles?raw=true&name=" + style,
                    "application/vnd.ogc.sld+xml",
                    HttpRequest.BodyPublishers.ofString(sld));
        }
        rest.send(
                "PUT",
                workspace + "/layers/" + layer,
                "<layer><defaultStyle><name>" + publication.qualified(style) + "</name></defaultStyle></layer>");
    }

    private void putGroup(List<Layer<?>> layers, Extent extent) {
        boolean known = rest.find(group).isPresent();
        String members = Publication.drawn(layers).stream()
                .map(layer -> "<published type=\"layer\"><name>" + publication.qualified(publication.layer(layer))
                        + "</name></published>")
                .collect(Collectors.joining("", KEYWORDS + "<publishables>", "</publishables>"));
        put(
                group,
                known,
                "<layerGroup><name>" + publication.name() + "</name>" + (known ? "" : members) + box("bounds", extent)
                        + "</layerGroup>");
        dropTiles(publication.name());
    }

    /** A new thing is posted to the collection above its path. */
    private void put(String path, boolean known, String xml) {
        rest.send(known ? "PUT" : "POST", known ? path : path.substring(0, path.lastIndexOf('/')), xml);
    }

    private void dropTiles(String name) {
        rest.attempt(
                "POST",
                "/gwc/rest/masstruncate",
                "<truncateLayer><layerName>" + publication.qualified(name) + "</layerName></truncateLayer>");
    }

    private static String box(String element, Extent extent) {
        Envelope box = extent.box();
        return Words.format(
                "<%s><minx>%s</minx><maxx>%s</maxx><miny>%s</miny><maxy>%s</maxy><crs>%s</crs></%1$s>",
                element, box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY(), extent.srs());
    }
}
