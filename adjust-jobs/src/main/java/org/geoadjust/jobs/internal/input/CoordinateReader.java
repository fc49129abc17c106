package org.geoadjust.jobs.internal.input;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.jobs.internal.crs.AreaCheck;
import org.geoadjust.jobs.internal.crs.Frame;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Reads the coordinates of a row from its geometry, its columns or both, in the unit of the CRS. */
public final class CoordinateReader {
    private static final InputProblems.Notice DISAGREE = new InputProblems.Notice(
            "geometry-differs",
            "station",
            "The geometry and the coordinate columns differ for %s. The geometry is used; to use the columns instead,"
                    + " name them with --field x=x,y=y,z=z.");

    /** Writers round geometries and columns to anything from these many decimals of a metre or a degree. */
    private static final int FEWEST_DECIMALS = 2;

    private static final int FEWEST_DEGREE_DECIMALS = 6;
    private static final int MOST_DECIMALS = 13;

    private final Columns columns;
    private final Frame frame;
    private final InputProblems findings;
    private final Column x;
    private final Column y;

    /** The columns lon and lat say nothing about x and y in any but a geographic CRS. */
    private final boolean misnamed;

    private final boolean transposedInGdal;

    private boolean zFromGeometry;
    private boolean namesChecked;

    public CoordinateReader(Columns columns, Frame frame, InputProblems findings) {
        this.columns = columns;
        this.frame = frame;
        this.findings = findings;
        transposedInGdal = frame.isTransposedInGdal();
        boolean hasAngles = columns.has(Column.LONGITUDE) || columns.has(Column.LATITUDE);
        boolean hasXy = columns.has(Column.X) || columns.has(Column.Y);
        boolean xyMeant =
                columns.isChosen(Column.X) || Column.key(columns.name(Column.X)).equals("x");
        boolean angles = frame.geographic() && hasAngles && !(hasXy && xyMeant && !columns.isChosen(Column.LONGITUDE));
        x = angles ? Column.LONGITUDE : Column.X;
        y = angles ? Column.LATITUDE : Column.Y;
        misnamed = hasAngles && !hasXy && !angles;
    }

    /** NaN for what is not given; x and y come together or not at all. */
    public Vec3 read(Row row, String id) {
        Vec3 written = frame.geographic()
                ? new Vec3(row.degrees(x, "EW"), row.degrees(y, "NS"), row.number(Column.Z))
                : new Vec3(row.number(x), row.number(y), row.number(Column.Z));
        Vec3 drawn = drawn(row);
        if (transposedInGdal
                && !Double.isNaN(drawn.x())
                && !columns.isChosen(x)
                && AreaCheck.mayBeTransposed(frame, drawn, Math.abs(drawn.x() - written.x()) < 1)) {
            row.fault(
                    x,
                    "in " + frame.describe()
                            + " GDAL and QGIS put the north-south axis first in a geometry, and x must be"
                            + " the westing. Save the layer in a CRS with east first (EPSG:5514 for Krovak), or give"
                            + " the westing and the other coordinate as columns, named with --field x=...,y=... instead.");
            return Vec3.UNKNOWN;
        }
        if (!namesChecked && !Double.isNaN(written.x()) && Double.isNaN(drawn.x())) {
            namesChecked = true;
            AxisNames.warn(columns, row, written, frame, findings);
        }
        zFromGeometry = Double.isNaN(written.z()) && !Double.isNaN(drawn.z());
        Vec3 coordinates = Axes.known(drawn) == Axes.NONE ? written : merge(drawn, written, id);
        int known = Axes.known(coordinates);
        if (misnamed && !Axes.has(known, 0) && !row.text(Column.LONGITUDE).isEmpty()) {
            row.fault(
                    Column.LONGITUDE,
                    "longitude and latitude need a geographic CRS, and the stations have " + frame.describe()
                            + ". Name it with --crs, such as EPSG:4258.");
        }
        int needed = frame.geocentric() ? Axes.XYZ : Axes.XY;
        if ((known & needed) != 0 && (known & needed) != needed) {
            row.fault(
                    !Axes.has(known, 0) ? x : !Axes.has(known, 1) ? y : Column.Z,
                    "it is empty. Give " + (frame.geocentric() ? "x, y and z" : "x and y")
                            + " together, or none of them for a new station.");
            return Vec3.UNKNOWN;
        }
        return coordinates;
    }

    /** The position of coordinates that were just read; it is a fault if they are no place in the CRS. */
    public Vec3 position(Row row, Vec3 coordinates, Plumb plumb) {
        Vec3 position = frame.toPosition(coordinates, plumb);
        if (Double.isNaN(position.x()) && !Double.isNaN(coordinates.x())) {
            row.fault(
                    x,
                    "x = " + Cells.text(coordinates.x()) + ", y = " + Cells.text(coordinates.y()) + " is no place in "
                            + frame.describe() + ". " + AreaCheck.advice(frame, List.of(coordinates)));
        }
        return position;
    }

    /** The fields that hold x, y and z. */
    public List<Column> fields() {
        return List.of(x, y, Column.Z);
    }

    /** Whether the last z came from a geometry, where 0 often stands for none. */
    boolean zFromGeometry() {
        return zFromGeometry;
    }

    private Vec3 drawn(Row row) {
        Geometry geometry = row.geometry();
        if (geometry == null || geometry.isEmpty()) {
            return Vec3.UNKNOWN;
        }
        Coordinate point = geometry.getCoordinate();
        if (geometry.getNumPoints() > 1 || Double.isInfinite(point.x + point.y) || Double.isInfinite(point.getZ())) {
            row.fault(x, "its geometry is not one point, but a " + geometry.getGeometryType() + ". Use a point layer.");
            return Vec3.UNKNOWN;
        }
        boolean noZ = point.getZ() == 0 && columns.has(Column.Z) && !frame.geocentric();
        return new Vec3(point.x, point.y, noZ ? Double.NaN : point.getZ());
    }

    private Vec3 merge(Vec3 drawn, Vec3 written, String id) {
        int fewest = frame.geographic() ? FEWEST_DEGREE_DECIMALS : FEWEST_DECIMALS;
        Vec3 finer = new Vec3(
                finer(x, drawn.x(), written.x(), fewest),
                finer(y, drawn.y(), written.y(), fewest),
                finer(Column.Z, drawn.z(), written.z(), FEWEST_DECIMALS));
        int agreed = Axes.known(finer);
        int differing = Axes.known(drawn) & ~agreed;
        if (differing != 0) {
            findings.note(DISAGREE, id);
        }
        return Axes.pick((differing & Axes.XY) == 0 ? agreed : agreed & Axes.Z, finer, drawn);
    }

    /** The one of which the other is a rounding; NaN if they differ by more than that. */
    private double finer(Column field, double drawn, double written, int fewestDecimals) {
        if (Double.isNaN(written) || Double.isNaN(drawn) || drawn == written || columns.isChosen(field)) {
            return Double.isNaN(written) ? drawn : written;
        }
        double apart = Math.abs(drawn - written);
        double drawnStep = lastPlace(drawn, fewestDecimals);
        double writtenStep = lastPlace(written, fewestDecimals);
        if (apart > Math.max(drawnStep, writtenStep) + 4 * Math.ulp(drawn)) {
            return Double.NaN;
        }
        return drawnStep > writtenStep ? written : drawn;
    }

    /** The size of the last decimal that the number needs. */
    private static double lastPlace(double value, int fewestDecimals) {
        double scale = Math.pow(10, fewestDecimals);
        for (int decimals = fewestDecimals; decimals < MOST_DECIMALS; decimals++) {
            if (Math.rint(value * scale) / scale == value) {
                break;
            }
            scale *= 10;
        }
        return 1 / scale;
    }
}
