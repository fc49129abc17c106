package org.geoadjust.geoserver.internal.adapter;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.process.internal.publish.Extent;
import org.geoadjust.process.internal.publish.MapCatalog;
import org.geoadjust.process.internal.publish.MapCatalog.Member;
import org.geoadjust.process.internal.publish.Publication;
import org.jspecify.annotations.Nullable;

/** The styles and the layer group of a publication, in the catalog of this server. */
record WorkspaceMaps(Bound catalog, Bound workspace, Bound builder, Publication publication) implements MapCatalog {
    /** A style whose file is lost counts as absent. */
    @Override
    public Optional<String> style(String name) {
        return findStyle(name)
                .map(style -> Bound.bean("dataDirectory").get("style", style))
                .filter(file -> file.get("getType").target().toString().equals("RESOURCE"))
                .map(file -> new String(file.get("getContents").as(byte[].class), StandardCharsets.UTF_8));
    }

    @Override
    public void putStyle(String name, String sld, boolean known) {
        Optional<Bound> earlier = findStyle(name);
        Bound style = earlier.orElseGet(() -> catalog.get("getFactory").get("createStyle"));
        if (earlier.isEmpty()) {
            style.call("setName", name);
            style.call("setWorkspace", workspace);
            style.call("setFilename", name + ".sld");
        }
        catalog.get("getResourcePool")
                .call("writeStyle", style, new ByteArrayInputStream(sld.getBytes(StandardCharsets.UTF_8)));
        catalog.call(earlier.isPresent() ? "save" : "add", style);
    }

    @Override
    public String defaultStyle(String layer) {
        return nameOf(layer(layer).call("getDefaultStyle").map(Bound::target).orElse(null));
    }

    @Override
    public void dress(String name, @Nullable String chosen, List<String> offered) {
        Bound layer = layer(name);
        Collection<Object> styles = layer.get("getStyles").items();
        List<String> present = styles.stream().map(WorkspaceMaps::nameOf).toList();
        List<String> missing = offered.stream()
                .filter(style -> !present.contains(publication.qualified(style)))
                .toList();
        missing.forEach(style -> styles.add(findStyle(style).orElseThrow().target()));
        if (chosen != null) {
            layer.call("setDefaultStyle", findStyle(chosen).orElseThrow());
        }
        if (chosen != null || !missing.isEmpty()) {
            catalog.call("save", layer);
        }
    }

    @Override
    public List<Member> members() {
        return group().map(group -> {
                    List<Object> layers = new ArrayList<>(group.get("getLayers").items());
                    List<Object> styles = new ArrayList<>(group.get("getStyles").items());
                    return Rows.of(
                            layers.size(),
                            k -> new Member(
                                    nameOf(layers.get(k)),
                                    nameOf(k < styles.size() ? styles.get(k) : null),
                                    Bound.type("org.geoserver.catalog.LayerGroupInfo")
                                            .isInstance(layers.get(k))));
                })
                .orElse(List.of());
    }

    @Override
    public void putGroup(@Nullable List<Member> members, Extent extent) {
        Optional<Bound> earlier = group();
        Bound group = earlier.orElseGet(() -> catalog.get("getFactory").get("createLayerGroup"));
        if (earlier.isEmpty()) {
            group.call("setName", publication.name());
            group.call("setWorkspace", workspace);
        }
        if (members != null) {
            Collection<Object> layers = group.get("getLayers").items();
            Collection<Object> styles = group.get("getStyles").items();
            layers.clear();
            styles.clear();
            for (Member member : members) {
                layers.add(named(member.nested() ? "getLayerGroupByName" : "getLayerByName", member.name()));
                styles.add(named("getStyleByName", member.style()));
            }
        }
        Workspace.describe(group, publication.title(), publication.description());
        builder.call("calculateLayerGroupBounds", group);
        catalog.call(earlier.isPresent() ? "save" : "add", group);
    }

    private @Nullable Object named(String lookup, String name) {
        return name.isEmpty()
                ? null
                : catalog.call(lookup, name).map(Bound::target).orElse(null);
    }

    private static String nameOf(@Nullable Object info) {
        return info == null ? "" : new Bound(info).get("prefixedName").as(String.class);
    }

    private Bound layer(String name) {
        return catalog.get("getLayerByName", publication.qualified(name));
    }

    private Optional<Bound> findStyle(String name) {
        return catalog.call("getStyleByName", publication.workspace(), name);
    }

    private Optional<Bound> group() {
        return catalog.call("getLayerGroupByName", publication.workspace(), publication.name());
    }
}
