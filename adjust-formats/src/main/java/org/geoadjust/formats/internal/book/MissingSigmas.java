package org.geoadjust.formats.internal.book;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.DefaultSigma;
import org.geoadjust.jobs.internal.input.SigmaAdvice;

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
        String message = "The files of --network give " + SigmaAdvice.lacking(missing, settings, lengths);
        if (settings.get(ALLOWED)) {
            draft.findings().warn("no-sigma", message);
        } else {
            draft.findings().fault("no-sigma", message);
        }
    }
}
