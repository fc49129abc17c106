package org.geoadjust.process.internal.publish;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.output.LayerStyles;
import org.geoadjust.jobs.internal.output.OutputOptions;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.process.internal.publish.MapCatalog.Member;
import org.geoadjust.sld.internal.ServerStyles;
import org.geoadjust.sld.internal.Styles;
import org.geoadjust.sld.internal.ViewEllipses;
import org.jspecify.annotations.Nullable;

/**
 * Gives the published layers of a result their styles and their layer group. Whatever of these is missing is made, and
 * whatever the owner has edited or chosen is kept.
 */
public final class Cartographer {
    private static final String POINTS = "points";
    private static final String ELLIPSES = "ellipses";
    private static final String WIDE = "wide";

    /** What GeoServer gives a layer that is new, or whose style was deleted. */
    private static final Set<String> STAND_INS = Set.of("", "point", "line", "polygon", "generic");

    private final Publication publication;
    private final MapCatalog catalog;
    private final List<Layer<?>> layers;
    private final LayerStyles styles;

    /** @param layers all of them are in the catalog by now */
    public Cartographer(Publication publication, MapCatalog catalog, List<Layer<?>> layers) {
        this.publication = publication;
        this.catalog = catalog;
        this.layers =
                layers.stream().filter(layer -> layer.shape() != Shape.NONE).toList();
        styles = new LayerStyles(layers);
    }

    public void draw(Settings settings, Extent extent) {
        Set<String> restyled = new HashSet<>();
        for (Layer<?> layer : layers) {
            styles.of(layer).filter(sld -> !dress(layer.name(), sld)).ifPresent(sld -> restyled.add(layer.name()));
        }
        for (Layer<?> layer : layers) {
            styles.ofClasses(layer).ifPresent(sld -> {
                put(ownStyle("classes"), ServerStyles.withLegend(sld));
                catalog.dress(publication.layer(layer.name()), null, List.of(ownStyle("classes")));
            });
        }
        boolean polygons = settings.isGiven(OutputOptions.ELLIPSE_SCALE) || restyled.contains(ELLIPSES);
        List<Member> wanted =
                members(polygons ? null : styles.viewEllipses(settings).orElse(null));
        if (!wanted.isEmpty()) {
            List<Member> present = catalog.members();
            List<Member> merged = merged(present.stream().map(this::plain).toList(), wanted);
            catalog.putGroup(merged.equals(present) ? null : merged, extent);
        }
    }

    /**
     * The workspace's general style of the layer is the default if its owner has edited it, and else the fitted one.
     *
     * @return whether the default is the fitted one
     */
    private boolean dress(String layer, String fitted) {
        String general = Publication.style(styles.nameOf(layer));
        String own = ownStyle(layer);
        boolean edited = !put(
                general,
                ServerStyles.withLegend(Styles.forLayer(styles.nameOf(layer)).orElseThrow()));
        put(own, ServerStyles.withLegend(fitted));
        List<String> offered = new ArrayList<>(List.of(general, own));
        if (layer.equals(POINTS)) {
            Styles.forLayer("scaled-ellipses").ifPresent(sld -> {
                put(Publication.style("scaled-ellipses"), sld);
                offered.add(Publication.style("scaled-ellipses"));
            });
        }
        String present = catalog.defaultStyle(publication.layer(layer));
        boolean fits = present.equals(publication.qualified(own));
        // GeoServer itself may put in another of the layer's styles, or one of the same name from any workspace.
        boolean open = !fits
                && (STAND_INS.contains(present)
                        || present.equals(publication.qualified(general))
                        || present.endsWith(":" + own)
                        || present.endsWith(":" + ownStyle("under"))
                        || present.endsWith(":" + ownStyle("failing")));
        String chosen = edited && (open || fits) ? general : open ? own : null;
        catalog.dress(publication.layer(layer), chosen, offered);
        return chosen == null ? fits : chosen.equals(own);
    }

    private String ownStyle(String purpose) {
        return Publication.style(purpose) + "_" + publication.name();
    }

    /** Returns false, and changes nothing, if the owner has edited the style. */
    private boolean put(String name, String sld) {
        Optional<String> present = catalog.style(name);
        if (present.filter(StyleStamp::isEdited).isPresent()) {
            return false;
        }
        String stamped = StyleStamp.stamped(sld);
        if (!present.equals(Optional.of(stamped))) {
            catalog.putStyle(name, stamped, present.isPresent());
        }
        return true;
    }

    /** From the bottom of the map to its top: areas, lines, ellipses, and points with the main layer uppermost. */
    private List<Member> members(@Nullable ViewEllipses ellipses) {
        List<Layer<?>> ordered = new ArrayList<>(layers);
        Collections.reverse(ordered);
        ordered.sort(Comparator.comparingInt(layer -> layer.shape() == Shape.POINT
                ? 3
                : layer.name().equals(ELLIPSES) ? 2 : layer.shape() == Shape.LINE ? 1 : 0));
        List<Member> members = new ArrayList<>();
        for (Layer<?> layer : ordered) {
            String name = layer.name();
            if (name.equals("setups")) {
                styles.of(layer).ifPresent(sld -> members.add(member(name, "failing", ServerStyles.failing(sld))));
            } else if (!name.equals("relative") && !(Set.of(ELLIPSES, WIDE).contains(name) && ellipses != null)) {
                members.add(new Member(qualified(name), "", false));
            }
        }
        if (members.size() > 1 && ordered.get(ordered.size() - 1).shape() == Shape.POINT) {
            Layer<?> top = ordered.get(ordered.size() - 1);
            styles.of(top)
                    .ifPresent(
                            sld -> members.add(0, member(top.name(), "under", ServerStyles.underlay(sld, ellipses))));
        }
        return members;
    }

    private Member member(String layer, String purpose, String sld) {
        put(ownStyle(purpose), sld);
        catalog.dress(publication.layer(layer), null, List.of(ownStyle(purpose)));
        return new Member(qualified(layer), publication.qualified(ownStyle(purpose)), false);
    }

    private String qualified(String layer) {
        return publication.qualified(publication.layer(layer));
    }

    /** An entry that names the style which we give its layer follows the layer's default. */
    private Member plain(Member member) {
        boolean ours = layers.stream()
                .map(Layer::name)
                .anyMatch(layer -> member.name().equals(qualified(layer))
                        && Stream.of(ownStyle(layer), Publication.style(styles.nameOf(layer)))
                                .map(publication::qualified)
                                .anyMatch(member.style()::equals));
        return ours ? new Member(member.name(), "", false) : member;
    }

    /** What the owner put under our layers stays under them, and the rest on top. A style chosen for a layer stays. */
    private List<Member> merged(List<Member> present, List<Member> wanted) {
        List<Member> ours = new ArrayList<>(wanted);
        List<Member> under = new ArrayList<>();
        List<Member> over = new ArrayList<>();
        boolean passed = false;
        for (Member member : present) {
            int place = ours.indexOf(new Member(member.name(), "", false));
            if (wanted.contains(member)
                    || Stream.of(ELLIPSES, WIDE)
                            .anyMatch(name -> member.equals(new Member(qualified(name), "", false)))) {
                passed = true;
            } else if (place >= 0 && !present.contains(ours.get(place))) {
                ours.set(place, member);
                passed = true;
            } else {
                (passed ? over : under).add(member);
            }
        }
        return Rows.joined(under, ours, over);
    }
}
