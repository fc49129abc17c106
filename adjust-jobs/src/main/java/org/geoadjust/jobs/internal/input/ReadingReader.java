package org.geoadjust.jobs.internal.input;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.model.ValueRange;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.crs.Frame;
import org.jspecify.annotations.Nullable;

/** Reads the value of an observation and its precision, into metres and radians. */
final class ReadingReader {
    private static final List<Column> COMPONENTS = List.of(Column.DX, Column.DY, Column.DZ);
    private static final List<Column> VARIANCES = List.of(Column.CXX, Column.CYY, Column.CZZ);

    /** Below this, in metres or radians, weights overflow the normal equations. */
    private static final double SMALLEST_SIGMA = 1e-15;

    private static final InputProblems.Notice OVER_A_CIRCLE = new InputProblems.Notice(
            "angle-range",
            "observation",
            "The angle of %s is over 360 degrees. If the angles are in gon, give --angle-unit gon.");

    private static final InputProblems.Notice TIE = new InputProblems.Notice(
            "zero-vector",
            "observation",
            "dx, dy and dz of %s are all 0, which ties two stations to one place. If the zeros stand for blanks, set active to 0.");

    /**
     * What the other fields of a row say.
     *
     * @param span metres between its stations' given positions, where the row is planned; else NaN
     */
    record Context(String id, ObservationType type, boolean needsSigma, double span) {}

    private final Frame frame;
    private final Settings settings;
    private final Units units;
    private final boolean planned;
    private final Map<ObservationType, DefaultSigma> defaults;
    private final InputProblems findings;

    ReadingReader(Frame frame, Settings settings, boolean planned, InputProblems findings) {
        this.frame = frame;
        this.settings = settings;
        this.planned = planned;
        this.findings = findings;
        units = Units.of(settings);
        defaults = DefaultSigma.byType(settings);
    }

    boolean planned() {
        return planned;
    }

    boolean hasDefaultSigma(ObservationType type) {
        return defaults.containsKey(type);
    }

    /** One fault for a whole table, which has no column for the sigmas of these types. */
    void refuseUnweighted(Columns columns, Set<ObservationType> types) {
        findings.fault(
                "no-sigma",
                columns.table().name() + " gives " + SigmaAdvice.lacking(types, settings, columns.has(Column.LENGTH)));
    }

    Reading read(Row row, Context context) {
        return context.type().quantity() == Quantity.VECTOR ? vector(row, context) : scalar(row, context);
    }

    /** An instrument or target height. */
    double height(Row row, Column field) {
        double height = row.number(field);
        return Double.isNaN(height) ? 0 : height * units.length().metres();
    }

    private Reading scalar(Row row, Context context) {
        ObservationType type = context.type();
        double value = type.quantity() == Quantity.ANGLE ? angle(row, context) : length(row, type);
        if (Double.isNaN(value) && planned) {
            value = 0;
        } else if (Double.isNaN(value)) {
            row.fault(Column.VALUE, "it is empty. Give the measured " + type.label() + ", or set active to 0.");
        }
        double sigma = sigma(row, context, value == 0 && planned ? context.span() : Math.abs(value));
        return new Reading.Scalar(value, sigma * sigma);
    }

    private double angle(Row row, Context context) {
        double angle = row.angle(Column.VALUE, units.angle());
        boolean zenith = context.type().range() == ValueRange.FROM_ZENITH;
        if (Math.abs(angle) > 2 * Angles.CIRCLE || (zenith && (angle < 0 || angle > Angles.CIRCLE))) {
            row.fault(
                    Column.VALUE,
                    row.text(Column.VALUE) + " is out of range for the type "
                            + context.type().label() + ". Check the value, the type and --angle-unit."
                            + (zenith && angle < 0 ? " An elevation above the horizon has the type vertical." : ""));
        } else if (Math.abs(angle) > Angles.CIRCLE * (1 + 1e-3) && units.angle() != AngleUnit.GON) {
            findings.note(OVER_A_CIRCLE, context.id());
        }
        return angle;
    }

    /** An observed height is a coordinate, and has the unit of the stations' z. */
    private double length(Row row, ObservationType type) {
        double value = row.number(Column.VALUE);
        if ((value < 0 || (value == 0 && !planned)) && type.range() == ValueRange.POSITIVE) {
            row.fault(Column.VALUE, "a distance must be positive, and " + row.text(Column.VALUE) + " is not.");
        }
        return value
                * (type.role() == Role.COORDINATES
                        ? frame.scale().z()
                        : units.length().metres());
    }

    private Reading vector(Row row, Context context) {
        boolean position = context.type().role() == Role.COORDINATES;
        boolean partial = position && !frame.onEllipsoid();
        Vec3 written = new Vec3(row.number(Column.DX), row.number(Column.DY), row.number(Column.DZ));
        int known = planned ? plannedAxes(row, written, partial) : Axes.known(written);
        for (int axis = 0; axis < 3; axis++) {
            if (!Axes.has(known, axis) && (!partial || (known == 0 && axis == 0))) {
                row.fault(COMPONENTS.get(axis), "it is empty. Give dx, dy and dz, or set active to 0.");
            }
        }
        boolean measured = !planned || Axes.known(written) == known;
        Vec3 value = measured ? inMetres(written, position) : Axes.pick(known, Vec3.ZERO, Vec3.UNKNOWN);
        if (!planned && !position && value.length() == 0 && row.flag(Column.ACTIVE, true)) {
            findings.note(TIE, context.id());
        }
        Sym3 covariance = covariance(row, known);
        if (covariance == null) {
            double sigma = sigma(row, context, value.length() == 0 ? context.span() : value.length());
            Vec3 variances = Axes.pick(known, new Vec3(1, 1, 1).times(sigma * sigma), Vec3.ZERO);
            covariance = Sym3.diagonal(variances.x(), variances.y(), variances.z());
        }
        return new Reading.Vector(value, covariance);
    }

    /** A planned position on the plane has the components that have a value, else those that have a variance. */
    private static int plannedAxes(Row row, Vec3 written, boolean partial) {
        int axes = Axes.known(written);
        if (axes == Axes.NONE) {
            axes = Axes.known(new Vec3(row.sigma(Column.CXX), row.sigma(Column.CYY), row.sigma(Column.CZZ)));
        }
        return partial && axes != Axes.NONE ? axes : Axes.XYZ;
    }

    /** An observed position is in coordinates: geocentric metres on the ellipsoid, the CRS's unit on the plane. */
    private Vec3 inMetres(Vec3 written, boolean position) {
        if (!position) {
            return written.times(units.length().metres());
        }
        return frame.onEllipsoid() ? written : frame.toPosition(written, Plumb.NONE);
    }

    /** Null where there is none, or only the zeros that an export makes of blanks. */
    private @Nullable Sym3 covariance(Row row, int known) {
        Sym3 written = new Sym3(
                element(row, Column.CXX, known, Axes.X),
                element(row, Column.CXY, known, Axes.XY),
                element(row, Column.CXZ, known, Axes.X | Axes.Z),
                element(row, Column.CYY, known, Axes.Y),
                element(row, Column.CYZ, known, Axes.Y | Axes.Z),
                element(row, Column.CZZ, known, Axes.Z));
        if (written.xx() == 0 && written.yy() == 0 && written.zz() == 0 && isDiagonal(written)) {
            return null;
        }
        for (int axis = 0; axis < 3; axis++) {
            if (Axes.has(known, axis) && !(written.get(axis, axis) > SMALLEST_SIGMA * SMALLEST_SIGMA)) {
                row.fault(
                        VARIANCES.get(axis), "the covariance is not positive definite: this variance must be over 0.");
                return Sym3.diagonal(0, 0, 0);
            }
        }
        if (!Covariances.isPositiveDefinite(written)) {
            row.fault(
                    Column.CXY,
                    "the covariance cxx to czz is not positive definite. Check that the columns hold variances and"
                            + " covariances, not sigmas or correlations, and with enough digits.");
            return Sym3.diagonal(0, 0, 0);
        }
        return written;
    }

    private static boolean isDiagonal(Sym3 matrix) {
        return matrix.xy() == 0 && matrix.xz() == 0 && matrix.yz() == 0;
    }

    private double element(Row row, Column field, int known, int axes) {
        double value = row.number(field);
        double unit = units.length().metres();
        return Double.isNaN(value) || (known & axes) != axes ? 0 : value * unit * unit;
    }

    /** 0 where there is none. */
    private double sigma(Row row, Context context, double distance) {
        ObservationType type = context.type();
        double unit = units.ofSigma(type.quantity());
        double sigma = row.sigma(Column.SIGMA) * unit;
        DefaultSigma fallback = defaults.get(type);
        boolean fromNorth = type == ObservationType.BEARING || type == ObservationType.AZIMUTH;
        if (fallback == null && fromNorth && !row.text(Column.SESSION).isEmpty()) {
            // In a session it is a reading of an oriented circle.
            fallback = defaults.get(ObservationType.DIRECTION);
        }
        if (Double.isNaN(sigma) && fallback != null && context.needsSigma()) {
            sigma = fallback.at(fallback.needsLength() ? lineLength(row, context, distance) : 0, unit);
        } else if (Double.isNaN(sigma) && context.needsSigma()) {
            boolean vector = type.quantity() == Quantity.VECTOR;
            row.fault(
                    Column.SIGMA,
                    "it is empty or 0"
                            + (vector
                                    ? ", and so is the covariance cxx to czz, which is then not positive definite"
                                    : "")
                            + ". Give a standard deviation, or a default with --sigma " + type.label() + "=VALUE.");
        }
        if (sigma > 0 && sigma < SMALLEST_SIGMA) {
            row.fault(Column.SIGMA, "it is too small to compute with. For an exact condition, set hold to 1.");
        }
        return sigma > 0 ? sigma : 0;
    }

    private double lineLength(Row row, Context context, double distance) {
        if (context.type().role() != Role.RISE) {
            if (planned && Double.isNaN(distance)) {
                row.fault(
                        Column.SIGMA,
                        "it is empty, and the ppm of --sigma need a value, or the positions of both stations.");
            }
            return distance;
        }
        double length = row.number(Column.LENGTH) * 1000;
        if (!(length > 0) && !(context.span() > 0)) {
            row.fault(
                    Column.LENGTH, "--sigma dh needs the length of the line in km. Give it, or give the row a sigma.");
        }
        return length > 0 ? length : context.span();
    }
}
