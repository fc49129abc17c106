package org.geoadjust.jobs.internal.parcels;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.jobs.internal.output.Entries;
import org.geoadjust.jobs.internal.output.Urgency;
import org.geoadjust.jobs.internal.output.VerdictLines;
import org.jspecify.annotations.Nullable;

/** What the user must be told of the parcels: in the verdict, the summary and the warnings. */
record ParcelVerdict(List<ParcelRow> rows, List<Overlaps.Pair> overlaps, int corners, Settings settings) {
    private static final int NAMED = 10;

    /** In square metres. */
    private static final Map<String, Double> AREA_UNITS =
            Map.of("square feet", 0.0929, "square metres", 1.0, "ares", 100.0, "acres", 4046.9, "hectares", 1e4);

    private List<String> ids(Predicate<ParcelRow> chosen) {
        return rows.stream().filter(chosen).map(row -> row.source().id()).toList();
    }

    private List<String> invalid() {
        return ids(row -> row.figures().isInvalid());
    }

    private List<String> overlapping() {
        return ids(row -> row.doubt() == ParcelRow.Doubt.OVERLAP);
    }

    Map<String, @Nullable Object> summary() {
        return new Entries()
                .put("count", rows.size())
                .put("corners", corners)
                .put("failed", ids(ParcelRow::fails))
                .put("invalid", invalid())
                .put("overlapping", overlapping())
                .put("suspect", ids(ParcelRow::isSuspect))
                .map();
    }

    /** The parcels without a legal area, as a phrase that follows "Nothing checks". */
    List<String> unchecked() {
        List<String> ids = ids(row -> row.status().equals("no_check"));
        return ids.isEmpty() ? List.of() : List.of("the area of " + named(ids) + ", for want of a legal area");
    }

    void addTo(VerdictLines lines) {
        List<ParcelRow> failed = rows.stream()
                .filter(ParcelRow::fails)
                .sorted(Comparator.comparingDouble(row -> -row.badness()))
                .toList();
        int passed = ids(row -> row.status().equals("pass")).size();
        int untested = ids(row -> row.status().equals("no_check")).size();
        if (!invalid().isEmpty()) {
            lines.add(
                    Urgency.UNMET,
                    "Parcels that the move made INVALID: " + Words.list(invalid(), NAMED)
                            + ". Check which stations their vertices are on, and that --snap is less than their width.");
        }
        if (!failed.isEmpty()) {
            lines.add(Urgency.UNMET, failures(failed, passed + failed.size()) + " " + nextStep(failed.get(0)));
        }
        if (!overlapping().isEmpty()) {
            lines.add(
                    Urgency.UNMET,
                    "Parcels that the move made OVERLAP: " + Words.list(overlapping(), NAMED)
                            + ". Check which stations their vertices are on.");
        }
        List<String> doubted = ids(row -> row.passesInDoubt() && row.doubt() != ParcelRow.Doubt.OVERLAP);
        if (!doubted.isEmpty()) {
            lines.add(
                    Urgency.DOUBT,
                    "Parcels that pass but are IN DOUBT (see the warnings): " + Words.list(doubted, NAMED) + ".");
        }
        long old = overlaps.stream().filter(pair -> !pair.isNew()).count();
        if (old > 0) {
            lines.add(
                    Urgency.DOUBT,
                    "An OVERLAP from the source stays in " + Words.count(old, "pair")
                            + " of parcels. The warnings name them: mend the source.");
        }
        lines.note(Words.count(rows.size(), "parcel") + " moved with " + Words.count(corners, "corner")
                + ". Legal areas: " + passed + " pass, " + failed.size() + " fail"
                + (untested == 0 ? "." : ", " + untested + " not given."));
        addNamed(lines, Urgency.CAVEAT, row -> row.figures().corners() == 0, "No station is a corner of ");
        addNamed(lines, Urgency.CAVEAT, row -> hasCorner(row, PointStatus.NO_CHECK), "Nothing checks a corner of ");
        addNamed(lines, Urgency.NOTE, row -> hasCorner(row, PointStatus.WEAK), "A corner is only weakly checked in ");
    }

    private static boolean hasCorner(ParcelRow row, PointStatus weakest) {
        return row.figures().corners() > 0 && row.figures().weakest() == weakest;
    }

    private void addNamed(VerdictLines lines, Urgency urgency, Predicate<ParcelRow> chosen, String opening) {
        List<String> ids = ids(chosen);
        if (!ids.isEmpty()) {
            lines.add(urgency, opening + named(ids) + ".");
        }
    }

    private static String named(List<String> ids) {
        return (ids.size() == 1 ? "parcel " : "parcels ") + Words.list(ids, NAMED);
    }

    /** @param failed the worst first */
    private String failures(List<ParcelRow> failed, int tested) {
        ParcelRow worst = failed.get(0);
        String size = worst.allowed() < 0.1 ? "%.4f %s²" : "%.2f %s²";
        String unit = ValueTypes.word(settings.get(Units.LENGTH_UNIT));
        String misfit = Words.format(size, Math.abs(worst.difference()), unit)
                + (worst.difference() > 0 ? " larger" : " smaller") + " than its legal area, where "
                + Words.format(size, worst.allowed(), unit) + " is allowed.";
        long chance = Math.round((1 - settings.get(QualityOptions.CONFIDENCE)) * tested);
        return (failed.size() == 1
                        ? "Parcel " + worst.source().id() + " FAILS the area test: it is " + misfit
                        : failed.size() + " of " + tested + " parcels FAIL the area test (worst first): "
                                + Words.list(
                                        failed.stream()
                                                .map(row -> row.source().id())
                                                .toList(),
                                        NAMED)
                                + ". Parcel " + worst.source().id() + " is " + misfit)
                + (chance < 2 ? "" : " Chance alone fails up to about " + chance + ".");
    }

    private String nextStep(ParcelRow worst) {
        Optional<Problem> unit = otherUnit();
        if (unit.isPresent()) {
            return unit.get().message();
        }
        if (worst.doubt() == ParcelRow.Doubt.SUSPECT || worst.doubt() == ParcelRow.Doubt.BAD_FIT) {
            return "The survey itself is in doubt there: correct the observations first.";
        }
        return "Check its legal area against the register, then "
                + (worst.figures().unmeasured() > 0
                        ? "measure the vertices that are no station."
                        : worst.doubt() == ParcelRow.Doubt.UNCHECKED
                                ? "measure its unchecked corners again."
                                : "that its corners are the right marks.");
    }

    /** @param badFit whether the adjustment failed its test */
    List<Problem> warnings(boolean badFit) {
        List<Problem> warnings = new ArrayList<>();
        warnOfOverlaps(
                warnings,
                true,
                "The move made %s overlap: %s. Check which stations their vertices are on. If they are neighbours, close the gap between them, or raise --snap.");
        warnOfOverlaps(warnings, false, "The source has an overlap, which stays, in %s: %s.");
        if (badFit) {
            warnings.add(
                    Problem.of(
                            "parcel-doubt",
                            "The adjustment failed its test or may hold a fault, so no parcel's area or pass can be relied on."
                                    + " A blunder also widens what is allowed. Correct the observations or their sigmas first."));
        }
        warn(
                warnings,
                "parcel-doubt",
                ParcelRow::isSuspect,
                "A suspect corner leaves the area of %s in doubt: %s. Check the outliers at it.");
        warn(
                warnings,
                "no-corner",
                row -> row.figures().corners() == 0,
                "No station is a corner of %s, moved only with the nearest corners: %s.");
        if (settings.get(ParcelOptions.VERTEX_SIGMA) == 0) {
            warn(
                    warnings,
                    "vertex-sigma",
                    row -> row.figures().unmeasured() > 0,
                    "Vertices that are no station count as free of error, so sd_area is too small for %s: %s. Give their standard deviation with --vertex-sigma.");
        }
        if (rows.stream().allMatch(row -> Double.isNaN(row.source().legalArea()))) {
            warnings.add(
                    Problem.of(
                            "legal-area",
                            "No parcel has a legal_area, so no area is tested. Name its column with --field legal_area=COLUMN."));
        }
        otherUnit().ifPresent(warnings::add);
        return warnings;
    }

    private void warnOfOverlaps(List<Problem> warnings, boolean made, String text) {
        List<Overlaps.Pair> pairs =
                overlaps.stream().filter(pair -> pair.isNew() == made).toList();
        double unit = Math.pow(settings.get(Units.LENGTH_UNIT).metres(), 2);
        List<String> named = Rows.of(
                pairs.size(),
                k -> Words.format(
                        "%s with %s (%.4f %s²)",
                        rows.get(pairs.get(k).first()).source().id(),
                        rows.get(pairs.get(k).second()).source().id(),
                        pairs.get(k).area() / unit,
                        ValueTypes.word(settings.get(Units.LENGTH_UNIT))));
        if (!pairs.isEmpty()) {
            warnings.add(Problem.of(
                    "overlap",
                    Words.format(text, Words.count(pairs.size(), "pair") + " of parcels", Words.list(named, NAMED))));
        }
    }

    /** Registers keep areas in hectares, ares and acres too. No survey halves or doubles most of its parcels. */
    private Optional<Problem> otherUnit() {
        double[] ratios = rows.stream()
                .mapToDouble(row -> row.area() / row.source().legalArea())
                .filter(Double::isFinite)
                .toArray();
        double ratio = ratios.length == 0 ? 1 : Medians.of(ratios);
        return ratio > 0.5 && ratio < 2
                ? Optional.empty()
                : Optional.of(Problem.of(
                        "legal-area",
                        Words.format(
                                "The areas are typically %.5g times the legal areas. These%s must be in square %s.",
                                ratio, likelyUnit(ratio), ValueTypes.word(settings.get(Units.LENGTH_UNIT)))));
    }

    private String likelyUnit(double ratio) {
        double size = ratio * Math.pow(settings.get(Units.LENGTH_UNIT).metres(), 2);
        return AREA_UNITS.entrySet().stream()
                .filter(unit -> Math.abs(size / unit.getValue() - 1) < 0.05)
                .map(unit -> " look like " + unit.getKey() + ", and")
                .findAny()
                .orElse("");
    }

    private void warn(List<Problem> warnings, String code, Predicate<ParcelRow> chosen, String text) {
        List<String> ids = ids(chosen);
        if (!ids.isEmpty()) {
            warnings.add(
                    Problem.of(code, Words.format(text, Words.count(ids.size(), "parcel"), Words.list(ids, NAMED))));
        }
    }
}
