package org.geoadjust.jobs.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.geoadjust.jobs.internal.crs.CrsDefinition.Kind;
import org.geoadjust.jobs.internal.crs.CrsDefinition.Vertical;

/**
 * Finds the EPSG entry that a written definition stands for. A name or a claimed code is never enough: the ellipsoid,
 * the unit and the projection's constants must agree too.
 */
final class EpsgMatcher {
    private EpsgMatcher() {}

    /** The register's definition, or else the written one without a code. */
    static CrsDefinition match(CrsDefinition written) {
        if (written.kind() == Kind.LOCAL) {
            return written;
        }
        CrsDefinition claimed = written.epsg() == 0 ? null : EpsgIndex.find(written.epsg());
        if (claimed != null && claimed.vertical() == null && bearsOut(written, claimed)) {
            return claimed;
        }
        CrsDefinition uncoded = written.withVertical(0, written.name(), null);
        List<GeodeticDatum> datums = datumsLike(written.geodeticDatum());
        CrsDefinition best = null;
        for (GeodeticDatum datum : datums) {
            for (CrsDefinition candidate : EpsgIndex.onDatum(written.kind(), datum)) {
                if (candidate.hasShapeOf(written)
                        && (best == null || merit(written, candidate) > merit(written, best))) {
                    best = candidate;
                }
            }
        }
        return best != null ? best : datums.size() == 1 ? uncoded.withDatum(datums.get(0)) : uncoded;
    }

    /** The register's compound CRS of these parts, if it has one. */
    static CrsDefinition compound(CrsDefinition horizontal, Vertical heights) {
        for (CrsDefinition candidate : EpsgIndex.compoundsOf(horizontal.epsg())) {
            if (isSame(Objects.requireNonNull(candidate.vertical()), heights)) {
                return candidate;
            }
        }
        // The horizontal code alone would misstate heights that have a unit of their own.
        int code = heights.unit().isSameAs(horizontal.heightUnit()) ? horizontal.epsg() : 0;
        return horizontal.withVertical(code, horizontal.name() + " + " + heights.name(), heights);
    }

    static boolean isSame(Vertical one, Vertical other) {
        boolean named = one.epsg() != 0 && other.epsg() != 0
                ? one.epsg() == other.epsg()
                : Names.datumKey(one.datumName()).equals(Names.datumKey(other.datumName()));
        return named && one.depth() == other.depth() && one.unit().isSameAs(other.unit());
    }

    /** Axes are left out, since writers often drop them; so is a method that a writer had to spell in its own way. */
    private static boolean bearsOut(CrsDefinition written, CrsDefinition claimed) {
        Conversion one = written.conversion();
        Conversion other = claimed.conversion();
        return written.kind() == claimed.kind()
                && written.unit().isSameAs(claimed.unit())
                && Math.abs(written.geodeticDatum().semiMajor()
                                - claimed.geodeticDatum().semiMajor())
                        < 0.01
                && (one == null
                        || other == null
                        || one.method() == null
                        || one.method() != other.method()
                        || one.isSameAs(other));
    }

    private static List<GeodeticDatum> datumsLike(GeodeticDatum written) {
        List<GeodeticDatum> best = new ArrayList<>();
        int bestLikeness = 1;
        for (GeodeticDatum datum : EpsgIndex.datums()) {
            int likeness =
                    !datum.hasFigureOf(written) ? 0 : datum.epsg() == written.epsg() ? 4 : datum.likeness(written);
            if (likeness > bestLikeness) {
                best.clear();
                bestLikeness = likeness;
            }
            if (likeness == bestLikeness) {
                best.add(datum);
            }
        }
        // ESRI's "Israel" is EPSG's "Israel 1993", but a first word that several datums share settles nothing.
        return bestLikeness == 1 && best.size() > 1 ? List.of() : best;
    }

    /** Of entries that differ only in name or axis order: the current one, the one so named, the one in common use. */
    private static int merit(CrsDefinition written, CrsDefinition candidate) {
        boolean named = Names.datumKey(written.name()).equals(Names.datumKey(candidate.name()));
        boolean variant = candidate.name().endsWith("(E-N)") || candidate.name().endsWith("(N-E)");
        return (EpsgIndex.isDeprecated(candidate.epsg()) ? 0 : 4) + (named ? 2 : 0) + (variant ? 0 : 1);
    }
}
