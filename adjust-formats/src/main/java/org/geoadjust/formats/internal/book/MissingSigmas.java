package org.geoadjust.formats.internal.book;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.DefaultSigma;
import org.geoadjust.jobs.internal.input.InputOptions;

/** Most books have no standard deviations. The user hears of that once, with an option to paste. */
public final class MissingSigmas {
    /** No command offers it: it is set for one that does not weight the observations. */
    public static final Option<Boolean> ALLOWED =
            new Option<>("sigmas-optional", ValueTypes.flag(), "false", "Whether rows may lack a standard deviation.");

    private MissingSigmas() {}

    static void report(List<DraftRow> rows, Draft draft) {
        Settings settings = draft.settings();
        Set<ObservationType> defaults = DefaultSigma.byType(settings).keySet();
        Set<ObservationType> missing = EnumSet.noneOf(ObservationType.class);
        boolean lengths = true;
        for (DraftRow row : rows) {
            if (!row.isActive()
                    || row.number(Column.HOLD) == 1
                    || row.number(Column.SIGMA) > 0
                    || row.number(Column.CXX) > 0) {
                continue;
            }
            if (!defaults.contains(row.type())) {
                boolean oriented = (row.type() == ObservationType.BEARING || row.type() == ObservationType.AZIMUTH)
                        && !row.text(Column.SESSION).isEmpty();
                missing.add(oriented ? ObservationType.DIRECTION : row.type());
            }
            lengths &= row.type() != ObservationType.DH || row.number(Column.LENGTH) > 0;
        }
        if (missing.isEmpty()) {
            return;
        }
        List<String> pairs = new ArrayList<>();
        if (settings.isGiven(InputOptions.SIGMA)) {
            pairs.add(String.valueOf(settings.text(InputOptions.SIGMA)));
        }
        for (ObservationType type : missing) {
            pairs.add(type.label() + "=" + typical(type, Units.of(settings), lengths));
        }
        String message = "The files of --network give no standard deviation for "
                + Words.list(missing.stream().map(ObservationType::label).toList())
                + ". Give those of your instrument; typical ones are:\n  --sigma " + String.join(",", pairs);
        if (settings.get(ALLOWED)) {
            draft.findings().warn("no-sigma", message);
        } else {
            draft.findings().fault("no-sigma", message);
        }
    }

    /** Of a 3" total station with a 2 mm + 2 ppm distance meter, a digital level and RTK, in the job's units. */
    private static String typical(ObservationType type, Units units, boolean lengths) {
        boolean feet = units.length() != LengthUnit.M;
        if (type.quantity() == Quantity.ANGLE) {
            boolean gon = units.angle() == AngleUnit.GON;
            return type == ObservationType.ANGLE ? gon ? "1.4" : "4" : gon ? "1" : "3";
        }
        return switch (type) {
            case DH -> (feet ? "0.003" : "0.001") + (lengths ? "/sqrtkm" : "");
            case GNSS -> (feet ? "0.03" : "0.01") + "+1ppm";
            case POSITION, HEIGHT -> feet ? "0.07" : "0.02";
            default -> (feet ? "0.007" : "0.002") + "+2ppm";
        };
    }
}
