package org.geoadjust.jobs.internal.convert;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.crs.AreaCheck;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.geoid.GeoidGrid;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Columns;
import org.geoadjust.jobs.internal.input.CoordinateReader;
import org.geoadjust.jobs.internal.input.Covariances;
import org.geoadjust.jobs.internal.input.FieldMap;
import org.geoadjust.jobs.internal.input.FrameColumns;
import org.geoadjust.jobs.internal.input.GeoidOption;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.geoadjust.jobs.internal.input.Row;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads the points of a table, and converts each. */
final class PointReader {
    private static final Sym3 NONE = new Sym3(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    private static final List<Column> LOCAL =
            List.of(Column.CEE, Column.CEN, Column.CEU, Column.CNN, Column.CNU, Column.CUU);
    private static final List<Column> SIGMAS = List.of(Column.SX, Column.SY, Column.SZ);
    private static final List<Column> REPLACED =
            List.of(Column.STATION, Column.X, Column.Y, Column.Z, Column.LONGITUDE, Column.LATITUDE);

    private static final List<Column> MOTION = List.of(Column.VE, Column.VN, Column.VU, Column.PLATE);
    private static final List<Column> STAMPS = List.of(Column.FRAME, Column.EPOCH);

    private final Frame source;
    private final Frame target;
    private final @Nullable FrameChange change;
    private final InputProblems findings;
    private final FieldMap fieldMap;
    private final Columns columns;
    private final CoordinateReader coordinates;
    private final @Nullable GeoidGrid grid;
    private final double lengthUnit;
    private boolean datumChecked;
    private final List<String> placedIds = new ArrayList<>();
    private final List<Vec3> placed = new ArrayList<>();
    private final List<Vec3> converted = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();

    PointReader(
            Table table,
            Frame source,
            Frame target,
            @Nullable FrameChange change,
            Settings settings,
            InputProblems findings) {
        Set<Column> fields = EnumSet.copyOf(REPLACED);
        Stream.of(SIGMAS, LOCAL, Column.COVARIANCE_MATRIX, List.of(Column.GEOID))
                .forEach(fields::addAll);
        this.source = source;
        this.target = target;
        this.change = change;
        if (change != null) {
            fields.addAll(MOTION);
            fields.addAll(STAMPS);
        }
        this.findings = findings;
        fieldMap = new FieldMap(settings);
        columns = new Columns(
                table,
                Input.STATIONS,
                FrameColumns.narrowed(table, Input.STATIONS, fields, fieldMap),
                fieldMap,
                findings);
        coordinates = new CoordinateReader(columns, source, findings);
        grid = GeoidOption.open(settings);
        lengthUnit = settings.get(Units.LENGTH_UNIT).metres();
    }

    List<Point> read(Progress progress) {
        List<Point> points = new ArrayList<>();
        try (Row row = new Row(columns, findings, progress)) {
            while (row.next()) {
                points.add(point(row));
            }
        }
        fieldMap.reportUnused(findings);
        if (placed.isEmpty() && !findings.hasFaults()) {
            findings.fault(
                    "empty",
                    columns.table().name() + " has no positions. Give a point layer, or the columns x and y, or name"
                            + " them with --field.");
        }
        findings.stopIfFaulty();
        List<String> stamps =
                STAMPS.stream().filter(columns::has).map(Column::label).toList();
        if (change != null && !stamps.isEmpty()) {
            findings.warn(
                    "frame",
                    columns.table().name() + ": " + Words.count(stamps.size(), "column") + " copied and not used: "
                            + Words.list(stamps) + ". All points are taken to be in " + change.assumed()
                            + ". Convert those of another frame or date on their own, with --frame and --epoch.");
        }
        List<Problem> outside = AreaCheck.warnings(source, placedIds, placed);
        (outside.isEmpty() ? AreaCheck.warnings(target, placedIds, converted) : outside).forEach(findings::warn);
        return points;
    }

    /** The names of the columns to carry over, by their indices. */
    Map<Integer, String> attributes() {
        Map<Integer, String> names = new TreeMap<>();
        for (int i = 0; i < columns.table().columns().size(); i++) {
            names.put(i, columns.table().columns().get(i).strip());
        }
        REPLACED.forEach(field -> names.remove(columns.index(field)));
        names.values().removeIf(String::isEmpty);
        return names;
    }

    private Point point(Row row) {
        String id = row.text(Column.STATION).isEmpty() ? Integer.toString(row.count()) : row.text(Column.STATION);
        row.identify("station", id);
        if (!ids.add(id)) {
            row.fault(Column.STATION, "an earlier row has the same name. Rename one of them.");
        }
        Vec3 given = coordinates.read(row, id);
        Plumb plumb = new Plumb(geoid(row, id, given), 0, 0);
        Vec3 position = coordinates.position(row, given, plumb);
        Vec3 velocity = Vec3.UNKNOWN;
        if (change != null) {
            FrameChange.Place place = change.apply(row, id, position, plumb);
            position = place.position();
            plumb = place.plumb();
            velocity = place.velocity();
        }
        Vec3 result = convert(row, position, plumb);
        if (!Double.isNaN(given.x())) {
            placedIds.add(id);
            placed.add(given);
            converted.add(result);
        }
        double height = source.hasHeightSystem() && !plumb.hasGeoid() ? Double.NaN : position.z() + plumb.separation();
        Vec3 geodetic = new Vec3(position.x(), position.y(), height);
        Site site = target.surface().site(geodetic, Plumb.NONE);
        Sym3 cartesian = matrix(row, Column.COVARIANCE_MATRIX);
        Sym3 local = Double.isNaN(cartesian.xx()) ? local(row) : site.horizon().toLocal(cartesian);
        List<@Nullable Object> cells = new ArrayList<>();
        for (int i = 0; i < columns.table().columns().size(); i++) {
            cells.add(row.cell(i));
        }
        return new Point(
                id,
                result,
                geodetic,
                site.cartesian(),
                plumb.geoid(),
                local,
                Double.isNaN(cartesian.xx()) ? site.horizon().toCartesian(local) : cartesian,
                velocity,
                cells);
    }

    private double geoid(Row row, String id, Vec3 given) {
        double own = row.number(Column.GEOID) * lengthUnit;
        Vec3 place = grid == null ? Vec3.UNKNOWN : source.toPosition(given, Plumb.NONE);
        if (grid == null || !Double.isNaN(own) || Double.isNaN(place.x())) {
            return own;
        }
        double geoid = grid.at(place);
        if (Double.isNaN(geoid)) {
            findings.fault(GeoidOption.outside(grid, id, row.origin(), place));
        } else if (!datumChecked) {
            datumChecked = true;
            GeoidOption.checkDatum(grid, source, geoid, findings);
        }
        return geoid;
    }

    private Vec3 convert(Row row, Vec3 position, Plumb plumb) {
        Vec3 result = target.toCoordinates(position, plumb);
        boolean hasPlace = !Double.isNaN(position.x());

        if (!target.leadsBack(result, position)) {
            row.fault(Column.X, "the point " + target.offTheMap(position));
        } else if (hasPlace && target.geocentric() && Double.isNaN(position.z())) {
            row.fault(Column.Z, "it is empty, and geocentric coordinates need a height. Give one.");
        } else if (hasPlace && target.geocentric() && source.hasHeightSystem() && !plumb.hasGeoid()) {
            row.fault(
                    Column.GEOID,
                    "z is above the geoid, so geocentric coordinates need a geoid height. Give it, or --geoid.");
        } else if (!Double.isNaN(position.z())
                && target.hasHeightSystem()
                && !source.hasHeightSystem()
                && !plumb.hasGeoid()) {
            row.fault(
                    Column.Z,
                    "nothing says that it is a height of " + target.describe() + ". Give --to the horizontal CRS alone,"
                            + " --crs the height system too, or a geoid.");
        } else if (hasPlace && Double.isNaN(target.toPosition(result, plumb).x())) {
            row.fault(
                    Column.X, "the point is off the map of " + target.describe() + ". Give --to a CRS that covers it.");
        }
        return result;
    }

    private static Sym3 local(Row row) {
        Sym3 written = matrix(row, LOCAL);
        if (!Double.isNaN(written.xx())) {
            return written;
        }
        double[] variances = SIGMAS.stream()
                .mapToDouble(row::sigma)
                .map(sigma -> sigma * sigma)
                .toArray();
        return Arrays.stream(variances).allMatch(Double::isNaN)
                ? NONE
                : Sym3.diagonal(variances[0], variances[1], variances[2]);
    }

    private static Sym3 matrix(Row row, List<Column> fields) {
        double[] cells = fields.stream()
                .mapToDouble(row::number)
                .map(cell -> Double.isNaN(cell) ? 0 : cell)
                .toArray();
        if (Arrays.stream(cells).allMatch(cell -> cell == 0)) {
            return NONE;
        }
        Sym3 matrix = new Sym3(cells[0], cells[1], cells[2], cells[3], cells[4], cells[5]);
        if (Math.min(matrix.xx(), Math.min(matrix.yy(), matrix.zz())) < 0 || !Covariances.isPositiveDefinite(matrix)) {
            row.fault(fields.get(0), "the covariance is not positive definite. Check its six values.");
        }
        return matrix;
    }
}
