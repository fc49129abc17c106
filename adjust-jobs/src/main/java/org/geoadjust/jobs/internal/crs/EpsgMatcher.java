package org.geoadjust.jobs.internal.crs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.jobs.internal.crs.CrsDefinition.Kind;
import org.geoadjust.jobs.internal.crs.CrsDefinition.Vertical;

/**
 * Finds the EPSG entry that a written definition stands for. A name or a claimed code is never enough: the ellipsoid,
 * the unit and the projection's constants must agree too.
 */
final class EpsgMatcher {
    /** ESRI's names of datums that resemble none of EPSG's, or several. */
    private static final Map<String, Integer> ESRI_DATUMS = Map.ofEntries(
            Map.entry("D_Belge_1950", 6809),
            Map.entry("D_Chatham_Island_1971", 6672),
            Map.entry("D_DOS_71_4", 6710),
            Map.entry("D_European_1950_ED77", 6154),
            Map.entry("D_Kerguelen_Island_1949", 6698),
            Map.entry("D_MAGNA", 6686),
            Map.entry("D_PDO_1993", 6134),
            Map.entry("D_Pico_de_Las_Nieves", 6728),
            Map.entry("D_Provisional_S_American_1956", 6248),
            Map.entry("D_Reseau_Geodesique_de_St_Pierre_et_Miquelon_2006", 1038),
            Map.entry("D_SIRGAS", 6170),
            Map.entry("D_SIRGAS-Chile", 1064),
            Map.entry("IG05(2012)_Intermediate_Datum", 1144));

    private EpsgMatcher() {}

    /** The register's definition, or else the written one without a code. */
    static CrsDefinition match(CrsDefinition written) {
        return matches(written).get(0);
    }

    /** The best match, followed by those that neither their figures nor their names tell from it. */
    static List<CrsDefinition> matches(CrsDefinition written) {
        if (written.kind() == Kind.LOCAL) {
            return List.of(written);
        }
        CrsDefinition claimed = written.epsg() == 0 ? null : EpsgIndex.find(written.epsg());
        if (claimed != null && claimed.vertical() == null && bearsOut(written, claimed)) {
            return List.of(claimed);
        }
        List<GeodeticDatum> datums = datumsLike(written.geodeticDatum());
        List<Ranked> ranked = new ArrayList<>();
        for (GeodeticDatum datum : datums) {
            for (CrsDefinition candidate : EpsgIndex.onDatum(written.kind(), datum)) {
                if (fits(written, candidate)) {
                    ranked.add(Ranked.of(written, candidate, false));
                }
            }
            if (written.kind() == Kind.PROJECTED) {
                for (CrsDefinition candidate : EpsgIndex.formerlyOn(datum)) {
                    Ranked moved =
                            fits(written, candidate) ? Ranked.of(written, candidate.withDatum(datum), true) : null;
                    // The datum's own words are not enough to claim an entry on another datum.
                    if (moved != null && moved.words() > Names.sharedWords(written.name(), datum.crsName())) {
                        ranked.add(moved);
                    }
                }
            }
        }
        if (ranked.isEmpty()) {
            CrsDefinition uncoded = written.withVertical(0, written.name(), null);
            return List.of(datums.size() == 1 ? uncoded.withDatum(datums.get(0)) : uncoded);
        }
        ranked.sort(Ranked.BEST_FIRST);
        Ranked best = ranked.get(0);
        return ranked.stream()
                .filter(other -> other.deprecated() == best.deprecated()
                        && other.words() == best.words()
                        && other.moved() == best.moved()
                        && other.titled() == best.titled())
                .map(Ranked::crs)
                .toList();
    }

    /**
     * One of several entries with the same figures.
     *
     * @param words how many words of the written name one of its names has
     * @param moved whether EPSG has since put it on a later datum than the written one
     * @param titled whether it has the written name itself, and not only as an alias
     * @param variant whether it repeats another entry with the axes in the other order
     */
    private record Ranked(
            CrsDefinition crs,
            boolean deprecated,
            int words,
            boolean moved,
            boolean named,
            boolean titled,
            boolean variant) {
        static final Comparator<Ranked> BEST_FIRST = Comparator.comparing(Ranked::deprecated)
                .thenComparing(ranked -> -ranked.words())
                .thenComparing(Ranked::moved)
                .thenComparing(ranked -> !ranked.named())
                .thenComparing(ranked -> !ranked.titled())
                .thenComparing(Ranked::variant);

        static Ranked of(CrsDefinition written, CrsDefinition candidate, boolean moved) {
            int words = Names.sharedWords(written.name(), candidate.name());
            boolean named = isNamedAlike(written, candidate);
            for (String alias : EpsgIndex.aliases(candidate.epsg())) {
                named |= Names.datumKey(alias).equals(Names.datumKey(written.name()));
                words = Math.max(words, Names.sharedWords(written.name(), alias));
            }
            boolean variant =
                    candidate.name().endsWith("(E-N)") || candidate.name().endsWith("(N-E)");
            return new Ranked(
                    candidate,
                    EpsgIndex.isDeprecated(candidate.epsg()),
                    words,
                    moved,
                    named,
                    isNamedAlike(written, candidate),
                    variant);
        }
    }

    /** An entry's very name makes up for what a .prj cannot say: the direction of the axes, or a rare method. */
    private static boolean fits(CrsDefinition written, CrsDefinition candidate) {
        if (candidate.hasShapeOf(written)) {
            return true;
        }
        Conversion one = written.conversion();
        Conversion other = candidate.conversion();
        return one != null
                && other != null
                && written.unit().isSameAs(candidate.unit())
                && written.geodeticDatum().hasFigureOf(candidate.geodeticDatum())
                && (other.method() == null ? one.agrees(other) : one.isSameAs(other))
                && isNamedAlike(written, candidate);
    }

    private static boolean isNamedAlike(CrsDefinition written, CrsDefinition candidate) {
        return Names.datumKey(written.name()).equals(Names.datumKey(candidate.name()));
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
        int code = ESRI_DATUMS.getOrDefault(written.name(), written.epsg());
        int bestLikeness = 1;
        for (GeodeticDatum datum : EpsgIndex.datums()) {
            int likeness = !datum.hasFigureOf(written) ? 0 : datum.epsg() == code ? 4 : datum.likeness(written);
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
}
