package org.geoadjust.jobs.internal.crs;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Projection;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.jobs.internal.crs.CrsDefinition.Kind;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.jspecify.annotations.Nullable;

/**
 * The stations' CRS and the model together: turns users' coordinates into the engine's positions and back. Unknown
 * components are NaN on both sides. Immutable, and safe to use from several threads.
 */
public final class Frame {
    /** Metres on the plane, with no CRS. */
    public static final Frame PLANE = local(LengthUnit.M);

    /** A coordinate that projects back further from itself than this, in metres, was not on the map. */
    private static final double OFF_THE_MAP = 1e-5;

    private final CrsDefinition crs;
    private final @Nullable LayerCrs layerCrs;
    private final @Nullable MapProjection projection;
    private final Surface surface;
    private final GivenCoordinates given;

    /** Metres or radians, east, north and up, in one unit of each coordinate. */
    private final Vec3 scale;

    private Frame(
            CrsDefinition crs,
            @Nullable LayerCrs layerCrs,
            @Nullable MapProjection projection,
            Surface surface,
            GivenCoordinates given) {
        this.crs = crs;
        this.layerCrs = layerCrs;
        this.projection = projection;
        this.surface = surface;
        this.given = given;
        // Axes to the west and south are as good as any on the plane; only a mirror image would turn angles round.
        boolean turned = surface instanceof Surface.Plane && crs.westward() && crs.southward();
        double unit = crs.unit().size();
        scale = new Vec3(
                crs.westward() && !turned ? -unit : unit,
                crs.southward() && !turned ? -unit : unit,
                crs.heightUnit().size());
    }

    /** The plane, with no CRS. */
    public static Frame local(LengthUnit unit) {
        CrsDefinition crs = CrsDefinition.local(0, "no CRS", new Unit(ValueTypes.word(unit), unit.metres()));
        return new Frame(crs, null, null, Surface.PLANE, GivenCoordinates.NONE);
    }

    /**
     * @param model null for the CRS's own: the ellipsoid, unless it is a local system
     * @throws GeoAdjustException if the CRS is unknown or does not suit the model
     */
    public static Frame of(String codeOrWkt, @Nullable Model model) {
        CrsDefinition crs = CrsCatalog.define(codeOrWkt);
        if (model != null && model.isGrid() && crs.kind() == Kind.GEOGRAPHIC) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "--model " + ValueTypes.word(model) + " cannot be used with " + crs.describe()
                            + ", whose coordinates are longitudes and"
                            + " latitudes. Leave the option out, or convert the stations to a projected CRS.");
        }
        if (model == Model.ELLIPSOID && crs.kind() == Kind.LOCAL) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "--model ellipsoid needs a CRS on the Earth, and " + crs.describe() + " is a local system."
                            + " Leave the option out, or give the stations in a geographic or projected CRS.");
        }
        if (model == Model.LOCAL && crs.kind() == Kind.GEOCENTRIC) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "--model local needs z to be a height, and " + crs.describe()
                            + " is geocentric. Leave the option out.");
        }
        LayerCrs layerCrs = crs.kind() == Kind.LOCAL ? null : CrsCatalog.layerCrs(crs, codeOrWkt);
        return (model != null && model.isGrid()) || crs.kind() == Kind.LOCAL
                ? new Frame(crs, layerCrs, null, Surface.PLANE, GivenCoordinates.NONE)
                : curved(crs, layerCrs);
    }

    static Frame curved(CrsDefinition crs, @Nullable LayerCrs layerCrs) {
        GeodeticDatum datum = crs.geodeticDatum();
        MapProjection projection = crs.kind() == Kind.PROJECTED ? MapProjection.of(crs) : null;
        double meridian = Math.toRadians(datum.meridian());
        Projection fromGreenwich = projection == null || meridian == 0
                ? projection
                : (longitude, latitude) -> projection.project(longitude - meridian, latitude);
        Surface surface = new Surface.Curved(datum.ellipsoid(), fromGreenwich);
        return new Frame(crs, layerCrs, projection, surface, GivenCoordinates.NONE);
    }

    /** Longitudes of positions are from Greenwich, whatever the CRS's prime meridian. */
    public Surface surface() {
        return surface;
    }

    /** Null without a CRS, and for a local system. */
    public @Nullable LayerCrs layerCrs() {
        return layerCrs;
    }

    public boolean geocentric() {
        return crs.kind() == Kind.GEOCENTRIC;
    }

    public boolean geographic() {
        return crs.kind() == Kind.GEOGRAPHIC;
    }

    public boolean onEllipsoid() {
        return surface instanceof Surface.Curved;
    }

    /** Whether the CRS says that z is a height in a national height system, and not above the ellipsoid. */
    public boolean hasHeightSystem() {
        return crs.vertical() != null;
    }

    /** Metres (radians in a geographic CRS) in one unit of x, y and z; negative for an axis that runs backwards. */
    public Vec3 scale() {
        return scale;
    }

    /** For messages: the code and the name of the CRS. */
    public String describe() {
        return crs.describe();
    }

    /** Whether x and y mean the same in both. */
    public boolean hasHorizontalCrsOf(Frame other) {
        return crs.hasShapeOf(other.crs) && (crs.kind() == Kind.LOCAL || hasDatumOf(other));
    }

    /** Whether x and y are computed alike in both, on datums that may differ. */
    public boolean hasFiguresOf(Frame other) {
        return crs.hasShapeOf(other.crs);
    }

    public boolean hasDatumOf(Frame other) {
        return datums().stream().anyMatch(datum -> other.datums().stream().anyMatch(datum::isSameAs));
    }

    /** A definition may state the datum that its code had in an earlier version of the register; both then count. */
    private List<GeodeticDatum> datums() {
        CrsDefinition registered = crs.epsg() == 0 ? null : EpsgIndex.find(crs.epsg());
        return Stream.of(crs.datum(), registered == null ? null : registered.datum())
                .filter(Objects::nonNull)
                .toList();
    }

    /** Whether their height systems, if both name one, start from the same level. */
    public boolean agreesInHeightWith(Frame other) {
        CrsDefinition.Vertical one = crs.vertical();
        CrsDefinition.Vertical another = other.crs.vertical();
        return one == null
                || another == null
                || Names.datumKey(one.datumName()).equals(Names.datumKey(another.datumName()));
    }

    /** The same frame, which gives these coordinates back to the last bit where they have not moved. */
    public Frame keeping(GivenCoordinates coordinates) {
        return new Frame(crs, layerCrs, projection, surface, coordinates);
    }

    /** NaN, too, for coordinates that are no place in the CRS. */
    public Vec3 toPosition(Vec3 coordinates, Plumb plumb) {
        Vec3 metric = new Vec3(coordinates.x() * scale.x(), coordinates.y() * scale.y(), coordinates.z() * scale.z());
        if (!onEllipsoid()) {
            return metric;
        }
        if (geocentric()) {
            boolean nearTheEarth = metric.length() > crs.geodeticDatum().semiMajor() / 2;
            return nearTheEarth ? surface.position(metric, plumb) : Vec3.UNKNOWN;
        }
        Vec3 angles = projection == null ? metric : unproject(projection, metric);
        // A pole in grads or degrees may round to a hair past a right angle.
        if (!(Math.abs(angles.y()) <= Math.nextUp(Math.PI / 2)) || !(Math.abs(angles.x()) <= 2 * Angles.CIRCLE)) {
            return new Vec3(Double.NaN, Double.NaN, metric.z());
        }
        return new Vec3(Angles.signed(angles.x() + meridian()), angles.y(), metric.z());
    }

    /** In a geocentric CRS every coordinate needs all three components. */
    public Vec3 toCoordinates(Vec3 position, Plumb plumb) {
        Vec3 metric = position;
        if (surface instanceof Surface.Curved curved) {
            double longitude = position.x() - meridian();
            if (geocentric()) {
                metric = curved.ellipsoid().toGeocentric(position.plus(new Vec3(0, 0, plumb.separation())));
            } else if (projection == null) {
                double wrapped = given.eastwardOnly() ? Angles.positive(longitude) : Angles.signed(longitude);
                metric = new Vec3(wrapped, position.y(), position.z());
            } else if (!Double.isNaN(longitude)) {
                metric = Axes.pick(Axes.XY, projection.project(longitude, position.y()), position);
            }
        }
        Vec3 computed = new Vec3(metric.x() / scale.x(), metric.y() / scale.y(), metric.z() / scale.z());
        return given.restore(computed, geographic());
    }

    /** Whether coordinates from {@link #toCoordinates} lead back to their position, as all that are written must. */
    public boolean leadsBack(Vec3 coordinates, Vec3 position) {
        if (projection == null || Double.isNaN(position.x())) {
            return true;
        }
        Vec3 back = projection.unproject(coordinates.x() * scale.x(), coordinates.y() * scale.y());
        double across = Angles.signed(back.x() + meridian() - position.x()) * Math.cos(position.y());
        return (Math.abs(across) + Math.abs(back.y() - position.y()))
                        * crs.geodeticDatum().semiMajor()
                < OFF_THE_MAP;
    }

    /** Why a position that does not lead back cannot be written, as the rest of a sentence about its station. */
    public String offTheMap(Vec3 position) {
        return Words.format(
                "is at longitude %.4f and latitude %.4f, which %s cannot represent. Use a CRS that covers it.",
                Math.toDegrees(position.x()), Math.toDegrees(position.y()), describe());
    }

    /** Whether the register calls the north-south axis X, so that a column X may well hold our y. */
    public boolean callsNorthX() {
        return EpsgIndex.hasAxisMark(crs.epsg(), EpsgIndex.NORTH_IS_X);
    }

    /** Whether GDAL puts y first in a geometry, as it does only where the second axis points west. */
    public boolean isTransposedInGdal() {
        Conversion conversion = crs.conversion();
        ProjectionMethod method = conversion == null ? null : conversion.method();
        return EpsgIndex.hasAxisMark(crs.epsg(), EpsgIndex.WEST_IS_SECOND)
                || (crs.westward() && method != null && method.isKrovak());
    }

    CrsDefinition definition() {
        return crs;
    }

    private double meridian() {
        return Math.toRadians(crs.geodeticDatum().meridian());
    }

    private static Vec3 unproject(MapProjection projection, Vec3 grid) {
        if (Double.isNaN(grid.x() + grid.y())) {
            return Vec3.UNKNOWN;
        }
        Vec3 angles = projection.unproject(grid.x(), grid.y());
        Vec3 back = projection.project(angles.x(), angles.y());
        return Math.abs(back.x() - grid.x()) + Math.abs(back.y() - grid.y()) < OFF_THE_MAP ? angles : Vec3.UNKNOWN;
    }
}
