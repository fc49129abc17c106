package org.geoadjust.formats.internal.book;

import java.util.Collection;
import java.util.function.Function;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.input.Column;

/** Brings the coordinates of field books into the job's CRS. */
final class BookFrame {
    private static final String WGS_84 = "EPSG:4979";

    private final FieldBook book;
    private final Frame frame;
    private final boolean local;

    /** @throws GeoAdjustException if there are geocentric vectors, and nothing puts the network on the Earth */
    BookFrame(FieldBook book) {
        this.book = book;
        Draft draft = book.draft;
        boolean vectors = book.rows.stream().anyMatch(row -> row.type().quantity() == Quantity.VECTOR);
        boolean geodetic = book.marks.stream().anyMatch(mark -> mark.kind() == Mark.Kind.GEODETIC);
        if (draft.crs() == null && vectors && geodetic && draft.givenTables().positioned() == 0) {
            draft.setCrs(book.geodeticCrs.isEmpty() ? WGS_84 : book.geodeticCrs);
        }
        frame = draft.frame();
        local = frame.layerCrs() == null;
        if (vectors && !frame.onEllipsoid()) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "The GNSS observations of --network are geocentric, so the network must be on the ellipsoid. Name the CRS of the stations with --crs, and leave out --model plane.");
        }
    }

    /** Whether the job has no CRS on the Earth, so that any origin will do. */
    boolean isLocal() {
        return local;
    }

    ObservationType bearingType() {
        return frame.geographic() || frame.geocentric() ? ObservationType.AZIMUTH : ObservationType.BEARING;
    }

    /** Whether the mark has these components, in a form that the CRS can take. */
    boolean takes(Mark mark, int axes) {
        if ((Axes.known(mark.position()) & axes) != axes) {
            return false;
        }
        if (mark.kind() == Mark.Kind.GEODETIC) {
            return frame.onEllipsoid();
        }
        if (frame.geocentric() || frame.geographic()) {
            if (mark.controlled() != Axes.NONE) {
                book.note(
                        mark.origin(),
                        "crs",
                        "grid coordinates cannot be used in " + frame.describe()
                                + ". To use them, name their grid with --crs.");
            }
            return false;
        }
        return true;
    }

    /** East, north and height of coordinates in the CRS; NaN where it is no grid. */
    Vec3 inMetres(Vec3 coordinates) {
        Vec3 scale = frame.scale();
        Vec3 metric = new Vec3(
                coordinates.x() * Math.abs(scale.x()),
                coordinates.y() * Math.abs(scale.y()),
                coordinates.z() * Math.abs(scale.z()));
        return frame.geographic() || frame.geocentric() ? Vec3.UNKNOWN : metric;
    }

    /** The coordinates in the CRS of a mark's position. */
    Vec3 coordinates(Vec3 position, Mark.Kind kind) {
        if (kind == Mark.Kind.GEODETIC) {
            return frame.toCoordinates(position, Plumb.NONE);
        }
        Vec3 scale = frame.scale();
        return frame.geocentric()
                ? Vec3.UNKNOWN
                : new Vec3(
                        position.x() / Math.abs(scale.x()),
                        position.y() / Math.abs(scale.y()),
                        position.z() / Math.abs(scale.z()));
    }

    /** The horizon is that of a vector's first station, or if that has no coordinates, of any station that has. */
    void stretchVectors(Function<String, Vec3> coordinates, Collection<String> stations) {
        Vec3 any = book.stretches.isEmpty()
                ? Vec3.UNKNOWN
                : stations.stream()
                        .map(coordinates)
                        .filter(at -> !Double.isNaN(at.x()))
                        .findFirst()
                        .orElse(Vec3.UNKNOWN);
        for (FieldBook.Stretch stretch : book.stretches) {
            Vec3 own = coordinates.apply(stretch.row().text(Column.FROM));
            Vec3 at = frame.toPosition(Double.isNaN(own.x()) ? any : own, Plumb.NONE);
            if (Double.isNaN(at.x())) {
                throw Draft.fault(
                        stretch.origin(),
                        "the vector is weighted in its horizon, and no station has coordinates in the CRS.");
            }
            Sym3 map = Horizon.at(at.x(), at.y())
                    .toCartesian(Sym3.diagonal(stretch.plan(), stretch.plan(), stretch.height()));
            stretch.row()
                    .setCovariance(stretch.row()
                            .covariance()
                            .propagated(map.times(Vec3.unit(0)), map.times(Vec3.unit(1)), map.times(Vec3.unit(2))));
        }
    }
}
