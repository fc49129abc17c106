package org.geoadjust.cli.internal;

import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.process.internal.publish.Extent;
import org.geoadjust.process.internal.publish.MapCatalog;
import org.geoadjust.process.internal.publish.MapCatalog.Member;
import org.geoadjust.process.internal.publish.Publication;
import org.jspecify.annotations.Nullable;

/** The styles and the layer group of a publication, through the REST API. */
record RestMaps(Rest rest, Publication publication) implements MapCatalog {
    private String workspace() {
        return "/rest/workspaces/" + publication.workspace();
    }

    private String group() {
        return workspace() + "/layergroups/" + publication.name();
    }

    /** Taken from the file, since the styles' own address may give it parsed and written anew. */
    @Override
    public Optional<String> style(String name) {
        return rest.find(workspace() + "/styles/" + name)
                .flatMap(style -> Rest.element(style, "filename"))
                .map(file -> rest.find("/rest/resource/workspaces/" + publication.workspace() + "/styles/"
                                + URLEncoder.encode(file, StandardCharsets.UTF_8))
                        .orElse(""));
    }

    @Override
    public void putStyle(String name, String sld, boolean known) {
        rest.send(
                known ? "PUT" : "POST",
                workspace() + (known ? "/styles/" + name + "?raw=true" : "/styles?raw=true&name=" + name),
                "application/vnd.ogc.sld+xml",
                HttpRequest.BodyPublishers.ofString(sld));
    }

    @Override
    public String defaultStyle(String layer) {
        return Rest.element(layer(layer), "defaultStyle").map(RestMaps::name).orElse("");
    }

    @Override
    public void dress(String layer, @Nullable String chosen, List<String> offered) {
        Set<String> styles = new LinkedHashSet<>();
        Rest.elements(layer(layer), "style").forEach(style -> styles.add(name(style)));
        boolean more =
                styles.addAll(offered.stream().map(publication::qualified).toList());
        if (more || chosen != null) {
            // Unless the default is named again, GeoServer may swap it for a style of its name in another workspace.
            String main = chosen == null ? defaultStyle(layer) : publication.qualified(chosen);
            rest.send(
                    "PUT",
                    workspace() + "/layers/" + layer,
                    "<layer>" + named("defaultStyle", "", main)
                            + styles.stream()
                                    .map(style -> named("style", "", style))
                                    .collect(Collectors.joining("", "<styles>", "</styles>"))
                            + "</layer>");
        }
    }

    private String layer(String name) {
        return rest.find(workspace() + "/layers/" + name).orElse("");
    }

    @Override
    public List<Member> members() {
        String group = rest.find(group()).orElse("");
        List<String> layers = Rest.elements(Rest.element(group, "publishables").orElse(""), "published");
        List<String> styles = Rest.elements(Rest.element(group, "styles").orElse(""), "style");
        return Rows.of(
                layers.size(),
                k -> new Member(
                        name(layers.get(k)),
                        k < styles.size() ? name(styles.get(k)) : "",
                        layers.get(k).contains("/layergroups/")));
    }

    @Override
    public void putGroup(@Nullable List<Member> members, Extent extent) {
        Optional<String> earlier = rest.find(group());
        StringBuilder xml = new StringBuilder("<layerGroup><name>" + publication.name() + "</name>");
        xml.append(RestPublisher.described(
                earlier.orElse(""), List.of(), publication.title(), "abstractTxt", publication.description()));
        // In a change to a group GeoServer cannot take an entry without a style, and a nested group has none to name.
        if (members != null
                && members.stream()
                        .noneMatch(member -> member.nested() || member.name().isEmpty())) {
            xml.append("<publishables>");
            members.forEach(member -> xml.append(named("published", " type=\"layer\"", member.name())));
            xml.append("</publishables><styles>");
            members.forEach(
                    member -> xml.append(named("style", "", earlier.isPresent() ? styleOf(member) : member.style())));
            xml.append("</styles>");
        }
        xml.append(earlier.isPresent() ? "" : RestPublisher.KEYWORDS).append(RestPublisher.box("bounds", extent));
        rest.put(group(), earlier.isPresent(), xml + "</layerGroup>");
    }

    private String styleOf(Member member) {
        return member.style().isEmpty()
                ? rest.find("/rest/layers/"
                                + URLEncoder.encode(member.name(), StandardCharsets.UTF_8)
                                        .replace("+", "%20"))
                        .flatMap(layer -> Rest.element(layer, "defaultStyle"))
                        .map(RestMaps::name)
                        .orElse("")
                : member.style();
    }

    private static String name(String content) {
        return Rest.element(content, "name").orElse("");
    }

    private static String named(String element, String attributes, String name) {
        return name.isEmpty()
                ? "<" + element + "/>"
                : "<" + element + attributes + "><name>" + name + "</name></" + element + ">";
    }
}
