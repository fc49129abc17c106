package org.geoadjust.jobs.internal.frames;

import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.crs.CrsHabits;
import org.geoadjust.jobs.internal.crs.Frame;
import org.jspecify.annotations.Nullable;

/**
 * The reference frame of coordinates, settled between their CRS and an option.
 *
 * @param known null where neither names one that can be transformed
 * @param datum the short name of the CRS's datum, such as ETRS89; empty without one
 */
public record CrsRealisation(@Nullable Realisation known, String datum) {
    /** @throws GeoAdjustException if the option contradicts the CRS */
    public static CrsRealisation of(Frame crs, Settings settings, Option<Realisation> option) {
        String datum = CrsHabits.datumName(crs);
        Realisation own = Realisation.named(datum);
        Realisation given = settings.find(option).orElse(null);
        if (given != null && given != own && (contradicts(datum, given) || CrsHabits.hasClassicalDatum(crs))) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "--" + option.name() + " " + given.label() + " contradicts " + crs.describe() + ", which is in "
                            + datum + ". Leave the option out, or name a CRS of that frame.");
        }
        return new CrsRealisation(given == null ? own : given, datum);
    }

    /** ETRS89 and NAD83 stand for any frame of their families, and WGS 84 for any at all. */
    private static boolean contradicts(String datum, Realisation given) {
        if (datum.equals("ETRS89")) {
            return !given.label().startsWith("ETRF");
        }
        return Realisation.soundsLikeOne(datum)
                || (datum.startsWith("NAD83") && !given.label().startsWith("NAD83"));
    }

    /** Whether a name is that of the CRS's own datum. */
    public boolean isCalled(String name) {
        return Realisation.key(name).equals(Realisation.key(datum));
    }

    /** Whether marks move in it as their plates do. */
    public boolean isGlobal() {
        return known == null ? datum.matches("ITRF.*|IG[Sb]\\d+|WGS 84.*") : known.isGlobal();
    }

    /** For a message. */
    public String label() {
        return known == null ? datum : known.label();
    }
}
