package org.geoadjust.process.internal.publish;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The styles and the layer group of one publication in a GeoServer. Names are within its workspace unless told. */
public interface MapCatalog {
    /**
     * An entry of a layer group, by qualified names.
     *
     * @param style empty for the layer's default
     * @param nested whether it is a group itself
     */
    record Member(String name, String style, boolean nested) {}

    /** The style's text; nothing if there is no such style. */
    Optional<String> style(String name);

    void putStyle(String name, String sld, boolean known);

    /** Qualified if the style is in a workspace, and empty if the layer has none. */
    String defaultStyle(String layer);

    /** @param chosen the new default, or null to keep the present one */
    void dress(String layer, @Nullable String chosen, List<String> offered);

    /** From the bottom up; none if there is no group. */
    List<Member> members();

    /** @param members null to keep those that the group has */
    void putGroup(@Nullable List<Member> members, Extent extent);
}
