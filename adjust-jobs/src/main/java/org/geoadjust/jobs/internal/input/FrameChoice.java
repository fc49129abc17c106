package org.geoadjust.jobs.internal.input;

import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.crs.Model;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** Settles the CRS of a table between what it names itself and what the options say. */
public final class FrameChoice {
    private FrameChoice() {}

    /** @throws GeoAdjustException if they contradict each other, or name no usable CRS */
    public static Frame of(Table table, Settings settings, InputProblems findings) {
        Model model = settings.find(InputOptions.MODEL).orElse(null);
        String own = table.crs();
        String given = settings.find(InputOptions.CRS).orElse(null);
        if (given != null) {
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
            return Frame.of(own, model);
        } catch (GeoAdjustException e) {
            throw new GeoAdjustException(e.kind(), table.name() + ": " + e.getMessage(), e);
        }
    }
}
