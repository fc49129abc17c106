package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.internal.fault.FaultSet.Member;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.result.FaultKind;

/**
 * Judges the control of a large part as a whole. Marks that moved together agree with each other, and only the border of their
 * group misfits. Windows blame the marks and the observations on both sides of that border, and no window can undo that alone.
 */
final class Regrouping {
    /** A window with so many faults may lie on such a border, even if none of them is control. */
    static final int CROWDED = 8;

    /** One window parts fewer faults than this well enough. */
    private static final int FEWEST = 3;

    /** These bound the work, which grows with the cube of their sum. */
    private static final int MOST_MARKS = 300;

    private static final int MOST_MEMBERS = 300;
    private static final int MOST_SUSPECTS = 1500;
    private static final int MOST_GROUPS = 6;

    /** A blunder in its own observations can stand in for a mark that has no more than these. */
    private static final int FEW_TIES = 6;

    /** A patch with better members, and those that it replaces. */
    record Outcome(Patch patch, List<Patch> replaced) {}

    private final Products products;
    private final FaultCatalogue suspects;
    private final Prior prior;
    private final int part;
    private final Fit fit;

    Regrouping(Products products, FaultCatalogue suspects, Prior prior, int part) {
        this.products = products;
        this.suspects = suspects;
        this.prior = prior;
        this.part = part;
        fit = products.solution().fit();
    }

    /**
     * @param patches all of the part
     * @param g the weighted residuals, with their members taken out
     * @param crowd their members
     */
    Optional<Outcome> of(List<Patch> patches, double[] g, FaultSet.Crowd crowd, double sigma) {
        List<Patch> leading = patches.stream().filter(this::leads).toList();
        List<Integer> leads = leading.stream().flatMap(Patch::memberIds).toList();
        if (leads.size() < FEWEST || leads.size() > MOST_MEMBERS) {
            return Optional.empty();
        }
        List<Integer> control = controlNear(leads);
        if (control.isEmpty()) {
            return Optional.empty();
        }
        List<Patch> judged = crowd.small() + crowd.large() <= MOST_MEMBERS ? patches : leading;
        Patch all = joined(control.stream(), judged);
        Arena arena = all.arena(all.window.pulls(g), crowd);
        List<Member> best = bestSet(FaultSet.empty(arena, prior, sigma), arena, all.members(), sigma);
        Set<Integer> kept = new HashSet<>();
        best.forEach(member -> kept.add(all.window.suspect(member.suspect()).id()));
        if (kept.equals(new HashSet<>(all.memberIds().toList()))) {
            return Optional.empty();
        }
        List<Patch> replaced = judged.stream()
                .filter(patch -> patch.ids().anyMatch(suspects::isControl)
                        || !patch.memberIds().allMatch(kept::contains))
                .toList();
        Set<Integer> elsewhere = new HashSet<>();
        patches.stream().filter(patch -> !replaced.contains(patch)).forEach(patch -> patch.ids()
                .forEach(elsewhere::add));
        Patch patch = joined(
                Stream.concat(control.stream(), rivals(kept, replaced)).filter(id -> !elsewhere.contains(id)),
                replaced);
        patch.choose(all.window, best);
        return Optional.of(new Outcome(patch, replaced));
    }

    private boolean leads(Patch patch) {
        return patch.members().size() >= CROWDED || patch.memberIds().anyMatch(suspects::isControl);
    }

    /** The suspects of the marks that are nearest to some faults. */
    private List<Integer> controlNear(List<Integer> faults) {
        List<Vec3> places = faults.stream().map(this::position).toList();
        Map<Long, List<Integer>> marks = new LinkedHashMap<>();
        Map<Long, Double> distances = new HashMap<>();
        IntStream.of(suspects.in(part)).filter(suspects::isControl).forEach(id -> {
            long mark = suspects.get(id).place();
            Vec3 position = position(id);
            marks.computeIfAbsent(mark, each -> new ArrayList<>()).add(id);
            distances.computeIfAbsent(mark, each -> places.stream()
                    .mapToDouble(place -> place.minus(position).length())
                    .min()
                    .orElse(0));
        });
        return marks.entrySet().stream()
                .sorted(Comparator.comparingDouble(mark -> distances.getOrDefault(mark.getKey(), 0.0)))
                .limit(MOST_MARKS)
                .flatMap(mark -> mark.getValue().stream())
                .toList();
    }

    private Vec3 position(int id) {
        SuspectedFault suspect = suspects.get(id);
        Observation first = fit.layout().network().observations().get(suspect.observations()[0]);
        int station = suspect.station() < 0 ? first.from() : suspect.station();
        return fit.equations().estimate().sites()[station].cartesian();
    }

    /** A patch of some suspects and the members of others, which it adopts. */
    private Patch joined(Stream<Integer> ids, List<Patch> others) {
        Set<Integer> all = new TreeSet<>(ids.toList());
        others.stream().flatMap(Patch::memberIds).forEach(all::add);
        Patch patch = new Patch(
                part, new SearchWindow(products, all.stream().map(suspects::get).toList()), suspects);
        others.forEach(patch::adopt);
        return patch;
    }

    /** Each mark that is in no group yet starts one, which is taken as the sound control. The given set wins a tie. */
    private List<Member> bestSet(FaultSet empty, Arena arena, List<Member> given, double sigma) {
        SearchWindow window = arena.window();
        Map<Long, Integer> widest = new LinkedHashMap<>();
        for (int f = 0; f < window.size(); f++) {
            widest.merge(
                    window.suspect(f).place(),
                    f,
                    (a, b) -> window.suspect(b).sizes() > window.suspect(a).sizes() ? b : a);
        }
        Consensus consensus = new Consensus(arena, List.copyOf(widest.values()));
        // Those that the windows left alone are tried first.
        List<Integer> starts = new ArrayList<>(widest.values().stream()
                .filter(f -> suspects.isControl(window.suspect(f).id()))
                .sorted(Comparator.comparing(f -> given.stream().anyMatch(member -> member.suspect() == f)))
                .toList());
        FaultSet best = empty.with(given);
        for (int group = 0; group < MOST_GROUPS && !starts.isEmpty(); group++) {
            List<Integer> faults = consensus.faultsBeside(starts.get(0), sigma);
            starts.retainAll(faults);
            FaultSet set = scaled(empty, faults);
            best = SetSearch.beats(set.score(), best.score()) ? set : best;
        }
        return best.members();
    }

    /** The faults, each at the scale that suits it beside the others. */
    private static FaultSet scaled(FaultSet empty, List<Integer> faults) {
        FaultSet set = empty;
        for (int f : faults) {
            set = set.admits(f) ? set.with(set.best(f).member()) : set;
        }
        List<Member> members = new ArrayList<>();
        empty.withAllButEach(
                set.members(),
                (member, rest) -> members.add(
                        rest.admits(member.suspect())
                                ? rest.best(member.suspect()).member()
                                : member));
        return empty.with(members);
    }

    /** What else the new window needs, so that the kept faults have their rivals. */
    private Stream<Integer> rivals(Set<Integer> kept, List<Patch> replaced) {
        IntStream ties = kept.stream()
                .sorted()
                .map(suspects::get)
                .filter(mark -> mark.kind() == FaultKind.HELD_MARK && mark.observations().length <= FEW_TIES)
                .flatMapToInt(mark -> IntStream.of(mark.observations()))
                .flatMap(suspects::of);
        IntStream around = replaced.stream()
                .filter(patch -> patch.memberIds().anyMatch(id -> kept.contains(id) && !suspects.isControl(id)))
                .flatMapToInt(Patch::ids);
        return IntStream.concat(ties, around).distinct().limit(MOST_SUSPECTS).boxed();
    }
}
