package org.geoadjust.jobs.internal.input;

import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.crs.Model;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Settles the CRS of a table between what it names itself and what the options say. */
public final class FrameChoice {
    private FrameChoice() {}

    /** @throws GeoAdjustException if they contradict each other, or name no usable CRS */
    public static Frame of(Table table, Settings settings, InputProblems findings) {
        Model model = settings.find(InputOptions.MODEL).orElse(null);
        String own = table.crs();
        String given = settings.find(InputOptions.CRS).orElse(null);
        if (given != null && !(own != null && CrsCatalog.isNewerCodeOf(given, own))) {
            Frame frame = Frame.of(given, model);
            return own == null ? frame : reconcile(table, own, frame, model, findings);
        }
        if (own != null) {
            return named(table, own, model);
        }
        if (model == Model.ELLIPSOID) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "--model ellipsoid needs a CRS, and " + table.name() + " names none. Give it with --crs.");
        }
        return Frame.local(settings.get(Units.LENGTH_UNIT));
    }

    private static Frame reconcile(
            Table table, String own, Frame given, @Nullable Model model, InputProblems findings) {
        Frame named;
        try {
            named = Frame.of(own, model);
        } catch (GeoAdjustException e) {
            findings.warn("crs", table.name() + ": --crs is used in place of its own CRS. " + e.getMessage());
            return given;
        }
        if (named.hasHorizontalCrsOf(given) && named.agreesInHeightWith(given)) {
            return given.hasHeightSystem() || !named.hasHeightSystem() ? given : named;
        }
        if (named.hasFiguresOf(given) && named.agreesInHeightWith(given) && named.layerCrs() != null) {
            findings.warn(
                    "crs",
                    table.name() + " is in " + named.describe() + ", which has the same figures as " + given.describe()
                            + " but names another datum. --crs is used, and the coordinates are not transformed.");
            return given;
        }
        if (named.layerCrs() == null) {
            findings.warn(
                    "crs",
                    table.name() + " names the local system '" + named.describe() + "'; --crs is used in its place.");
            return given;
        }
        throw new GeoAdjustException(
                GeoAdjustException.Kind.INPUT,
                table.name() + " is in " + named.describe() + ", but --crs says " + given.describe()
                        + ". Leave the option out, or correct the source's CRS; nothing is reprojected.");
    }

    private static Frame named(Table table, String own, @Nullable Model model) {
        try {
            Frame frame = Frame.of(own, model);
            String placed = CrsCatalog.placed(own, () -> firstPoint(table));
            return placed.equals(own) ? frame : Frame.of(placed, model);
        } catch (GeoAdjustException e) {
            throw new GeoAdjustException(e.kind(), table.name() + ": " + e.getMessage(), e);
        }
    }

    private static Vec3 firstPoint(Table table) {
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                Geometry geometry = cursor.geometry();
                Coordinate point = geometry == null ? null : geometry.getCoordinate();
                if (point != null && (point.x != 0 || point.y != 0)) {
                    return new Vec3(point.x, point.y, 0);
                }
            }
        }
        return Vec3.UNKNOWN;
    }
}
