package org.geoadjust.formats.internal.sinex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.sinex.SinexFile.Unknown;
import org.geoadjust.jobs.internal.frames.Epochs;
import org.geoadjust.jobs.internal.frames.FrameOptions;
import org.geoadjust.jobs.internal.frames.Realisation;
import org.geoadjust.jobs.internal.input.Column;

/** Makes correlated rows of the listed stations of one solution. */
final class SinexRows {
    /** The adjustment takes no more in one block of covariances. */
    private static final int MOST_SITES = 1000;

    /** An a priori standard deviation under this, in metres, pulls at a solution. */
    private static final double TIGHT = 0.1;

    /** Two days, in years, in which no plate moves by half a millimetre. */
    private static final double ONE_SESSION = 0.0055;

    /** A multiple of the three parameters at these places. */
    private record Term(int[] places, double factor) {}

    /** A position, or a difference of two, as a sum of terms. */
    private record Member(Unknown first, String station, double date, List<Term> terms) {}

    private final SinexFile file;
    private final Draft draft;
    private final List<Unknown> unknowns;
    private final Map<String, Integer> places = new HashMap<>();

    SinexRows(SinexFile file, Draft draft) {
        this.file = file;
        this.draft = draft;
        unknowns = file.estimate().unknowns();
        for (int i = 0; i < unknowns.size(); i++) {
            Unknown unknown = unknowns.get(i);
            if (places.put(unknown.key(), i) != null && unknown.type().matches("(STA|VEL)[XYZ]")) {
                throw Draft.fault(unknown.origin(), "this site has " + unknown.type() + " twice in one solution.");
            }
        }
    }

    /** @param prefix of the rows' ids */
    void add(Set<String> listed, String prefix) {
        List<Member> members = members(listed);
        boolean baselines = draft.settings().get(SinexFormat.AS) == SinexFormat.Use.BASELINES;
        if (members.size() < (baselines ? 2 : 1) || members.size() > MOST_SITES) {
            throw Faults.of(file.name() + ": " + members.size() + " of its sites are among the stations, and it needs "
                    + (baselines ? 2 : 1) + " to " + MOST_SITES + ". List those to use in --stations, by site code: "
                    + Words.list(sites().keySet().stream().toList()) + ".");
        }
        Member base = members.get(0);
        if (baselines) {
            members = members.stream().skip(1).map(end -> baseline(base, end)).toList();
        }
        SinexSolution solution = solution();
        String frame =
                draft.settings().find(SinexFormat.FRAME).map(Realisation::label).orElse("");
        List<Draft.Component> components = new ArrayList<>();
        for (Member member : members) {
            DraftRow row = baselines
                    ? draft.addObservation(
                            member.first().origin(), ObservationType.GNSS, base.station(), member.station())
                    : draft.addObservation(member.first().origin(), ObservationType.POSITION, member.station(), "");
            row.set(Column.ID, prefix + ":" + member.first().site())
                    .set(Column.DX, value(member, solution.values()))
                    .set(Column.FRAME, frame)
                    .set(Column.EPOCH, member.date());
            IntStream.range(0, 3).forEach(axis -> components.add(new Draft.Component(row, axis)));
        }
        for (int a = 0; a < components.size(); a++) {
            draft.progress().checkCancelled();
            for (int b = 0; b <= a; b++) {
                double value = covariance(members.get(a / 3), a % 3, members.get(b / 3), b % 3, solution.covariance());
                draft.setCovariance(members.get(a / 3).first().origin(), components.get(a), components.get(b), value);
            }
        }
    }

    private SinexSolution solution() {
        if (!file.estimate().hasMatrix()) {
            warn("has no SOLUTION/MATRIX_ESTIMATE, so STD_DEV is used and its coordinates are taken as uncorrelated.");
        }
        SinexFile.Block apriori = file.apriori();
        if (draft.settings().get(SinexFormat.UNCONSTRAIN)) {
            if (!apriori.unknowns().isEmpty()) {
                return SinexSolution.unconstrained(file, draft.progress());
            } else if (!file.isDeclaredFree()) {
                throw Faults.of(file.name() + " has no SOLUTION/APRIORI, so its constraints cannot be removed. Leave"
                        + " out --unconstrain.");
            }
            warn("has no constraints for --unconstrain to remove.");
        }
        Triangle matrix = apriori.matrix();
        List<String> tight = IntStream.range(0, matrix.size())
                .filter(i -> apriori.unknowns().get(i).type().startsWith("STA") && matrix.get(i, i) > 0)
                .filter(i -> (apriori.isInverted() ? 1 / matrix.get(i, i) : matrix.get(i, i)) < TIGHT * TIGHT)
                .mapToObj(i -> apriori.unknowns().get(i).site())
                .distinct()
                .toList();
        if (!tight.isEmpty()) {
            warn("has a priori constraints under " + TIGHT + " m on " + Words.list(tight)
                    + ", which act as control. --unconstrain removes them.");
        }
        return SinexSolution.asWritten(file, draft.progress());
    }

    /** The STAX of each solution of each site, in the file's order. */
    private Map<String, List<Unknown>> sites() {
        Map<String, List<Unknown>> sites = new LinkedHashMap<>();
        for (Unknown unknown : unknowns) {
            if (unknown.type().equals("STAX")) {
                sites.computeIfAbsent(unknown.site(), site -> new ArrayList<>()).add(unknown);
            }
        }
        return sites;
    }

    private List<Member> members(Set<String> listed) {
        Map<String, String> capitals = new HashMap<>();
        listed.forEach(name -> capitals.putIfAbsent(name.toUpperCase(Locale.ROOT), name));
        List<Member> members = new ArrayList<>();
        List<String> unlisted = new ArrayList<>();
        List<String> repeated = new ArrayList<>();
        sites().forEach((site, solutions) -> {
            String station = listed.contains(site) ? site : capitals.get(site.toUpperCase(Locale.ROOT));
            if (station == null) {
                unlisted.add(site);
                return;
            }
            members.add(position(latest(solutions), station));
            if (solutions.size() > 1) {
                repeated.add(site);
            }
        });
        if (!unlisted.isEmpty()) {
            warn("has " + Words.count(unlisted.size(), "site") + " not among the stations, and left out: "
                    + Words.list(unlisted) + ".");
        }
        if (!repeated.isEmpty()) {
            warn("has several solutions for " + Words.list(repeated) + "; all but the highest number are left out.");
        }
        List<String> carried = members.stream()
                .filter(member -> member.terms().size() > 1)
                .map(Member::station)
                .toList();
        if (!carried.isEmpty()) {
            warn("has velocities, by which " + Words.list(carried) + " are carried to --epoch: by up to "
                    + Words.format("%.4f m.", longestCarry(members)));
        }
        return members;
    }

    private double longestCarry(List<Member> members) {
        double[] values = unknowns.stream().mapToDouble(Unknown::value).toArray();
        return members.stream()
                .flatMap(member -> member.terms().stream().skip(1))
                .mapToDouble(term -> value(term, values).length())
                .max()
                .orElse(0);
    }

    private static Unknown latest(List<Unknown> solutions) {
        Unknown latest = solutions.stream()
                .max(Comparator.comparingInt(Unknown::solution))
                .orElseThrow();
        if (solutions.stream()
                        .filter(other -> other.solution() == latest.solution())
                        .count()
                > 1) {
            throw Draft.fault(
                    latest.origin(),
                    "the site " + latest.site() + " has several points with this solution number. Give each a site"
                            + " code of its own, or take it out of the stations.");
        }
        return latest;
    }

    private Member position(Unknown first, String station) {
        int[] position = three("STA", first);
        if (position.length < 3) {
            throw Draft.fault(first.origin(), "the site " + first.site() + " lacks STAY or STAZ.");
        }
        int[] velocity = three("VEL", first);
        double epoch = draft.settings().find(FrameOptions.EPOCH).orElse(Double.NaN);
        return velocity.length == 3 && Epochs.differ(epoch, first.date())
                ? new Member(
                        first, station, epoch, List.of(new Term(position, 1), new Term(velocity, epoch - first.date())))
                : new Member(first, station, first.date(), List.of(new Term(position, 1)));
    }

    /** The places of those of X, Y and Z that the solution has. */
    private int[] three(String kind, Unknown first) {
        String rest = first.key().substring(first.type().length());
        return "XYZ"
                .chars()
                .map(axis -> places.getOrDefault(kind + (char) axis + rest, -1))
                .filter(place -> place >= 0)
                .toArray();
    }

    private static Member baseline(Member base, Member end) {
        if (Math.abs(base.date() - end.date()) > ONE_SESSION) {
            throw Draft.fault(
                    end.first().origin(),
                    end.station() + " is at " + Epochs.show(end.date()) + " and " + base.station() + " at "
                            + Epochs.show(base.date()) + ", and a baseline has one date. Use --sinex-as positions.");
        }
        List<Term> terms = new ArrayList<>(end.terms());
        base.terms().forEach(term -> terms.add(new Term(term.places(), -term.factor())));
        return new Member(end.first(), end.station(), end.date(), terms);
    }

    private static Vec3 value(Member member, double[] values) {
        return member.terms().stream().map(term -> value(term, values)).reduce(Vec3.ZERO, Vec3::plus);
    }

    private static Vec3 value(Term term, double[] values) {
        int[] at = term.places();
        return new Vec3(values[at[0]], values[at[1]], values[at[2]]).times(term.factor());
    }

    private static double covariance(Member a, int axisA, Member b, int axisB, Triangle matrix) {
        double sum = 0;
        for (Term one : a.terms()) {
            for (Term other : b.terms()) {
                sum += one.factor() * other.factor() * matrix.get(one.places()[axisA], other.places()[axisB]);
            }
        }
        return sum;
    }

    private void warn(String text) {
        draft.findings().warn("sinex", file.name() + " " + text);
    }
}
