package org.geoadjust.formats.internal.gama;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.jobs.internal.input.Column;

/** The points of a Gama file. A point may be given in several elements; later ones add to it or change it. */
final class GamaPoints {
    private static final List<String> ATTRIBUTES = List.of("id", "x", "y", "z", "fix", "adj");
    private static final List<String> STATUSES = List.of("", "xy", "XY", "z", "Z", "xyz", "XYZ", "XYz", "xyZ");

    /** Masks of {@link Axes}: fixed or adjusted, fixed, and constrained. */
    private record Point(DraftRow row, int used, int fixed, int constrained) {}

    private final Draft draft;
    private final GamaAxes axes;
    private final Map<String, Point> points = new HashMap<>();

    GamaPoints(Draft draft, GamaAxes axes) {
        this.draft = draft;
        this.axes = axes;
    }

    /** Returns the coordinates that this element gives, as east, north and up. */
    Vec3 read(XmlElement element) {
        element.allowAttributes(ATTRIBUTES);
        element.allowChildren(Set.of());
        String id = element.requiredAttribute("id");
        Vec3 given = axes.eastNorthUp(new Vec3(
                element.number("x", Double.NaN), element.number("y", Double.NaN), element.number("z", Double.NaN)));
        if (Double.isNaN(given.x()) != Double.isNaN(given.y())) {
            throw element.fault("point " + id + " needs both x and y, or neither.");
        }
        int fixed = mask(status(element, "fix").toLowerCase(Locale.ROOT), "xyz");
        int constrained = mask(status(element, "adj"), "XYZ") & ~fixed;
        int named = fixed | constrained | mask(status(element, "adj"), "xyz");

        Point old = points.computeIfAbsent(id, name -> new Point(draft.addStation(element.origin(), name), 0, 0, 0));
        DraftRow row = old.row();
        Point point = new Point(
                row, old.used() | named, old.fixed() & ~named | fixed, old.constrained() & ~named | constrained);
        points.put(id, point);
        Vec3 earlier = row.vector(Column.X);
        row.set(Column.X, Axes.pick(Axes.known(given), given, earlier))
                .set(Column.FIX, Axes.letters(point.fixed()))
                .set(Column.DATUM, Axes.letters(point.constrained()));
        return given;
    }

    /** The components that are fixed or adjusted, or the fallback for a point that is not declared. */
    int used(String id, int fallback) {
        Point point = points.get(id);
        return point == null ? fallback : point.used();
    }

    /** Gama takes x and y as constants where a zenith angle needs them and only z is adjusted. */
    void holdUnusedPlace(String id) {
        Point point = points.get(id);
        if (point != null && point.used() == Axes.Z) {
            point.row().set(Column.FIX, Axes.letters(point.fixed() | Axes.XY));
        }
    }

    private static String status(XmlElement element, String attribute) {
        String status = element.attribute(attribute);
        if (!STATUSES.contains(status)) {
            throw element.fault(attribute + " must be xy, z or xyz, in small letters or capitals.");
        }
        return status;
    }

    private static int mask(String status, String letters) {
        return (status.indexOf(letters.charAt(0)) < 0 ? 0 : Axes.XY)
                | (status.indexOf(letters.charAt(2)) < 0 ? 0 : Axes.Z);
    }
}
