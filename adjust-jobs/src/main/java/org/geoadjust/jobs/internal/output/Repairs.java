package org.geoadjust.jobs.internal.output;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Occupation;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.jobs.internal.table.Layer;

/** What the search for faults repaired and how sure it is, in words, as a table and for the summary. */
public record Repairs(Adjustment adjustment, Findings findings) {
    private static final int FAULTS_NAMED = 5;
    private static final int RIVALS_NAMED = 4;

    /** A rival that is less likely than this is left to the summary. */
    private static final double WORTH_NAMING = 0.05;

    /** Nothing unless {@code --snoop search} ran. */
    public static Optional<Repairs> in(Adjustment adjustment) {
        return Optional.ofNullable(adjustment.findings()).map(findings -> new Repairs(adjustment, findings));
    }

    /** The probability of a row that the search does not name: none at all where it could not have seen a fault. */
    static double unnamed(Status status) {
        return status == Status.NO_CHECK || status == Status.UNUSED ? Double.NaN : 0;
    }

    /** The line that a verdict must begin with if control was released. */
    public Optional<String> release() {
        List<Fault> marks = faults(this::releases);
        if (marks.isEmpty()) {
            return Optional.empty();
        }
        List<String> moves = marks.stream()
                .map(mark -> id(mark.mark(adjustment.network())) + " by " + length(Math.abs(mark.size())) + " ("
                        + percent(mark.probability()) + ")")
                .toList();
        boolean one = marks.size() == 1;
        boolean rivalled = marks.stream().anyMatch(mark -> candidates(mark).size() > 1);
        boolean held = marks.stream().allMatch(mark -> mark.kind() == FaultKind.HELD_MARK);
        return Optional.of("CONTROL RELEASED: the observations disagree with " + (held ? "held" : "control")
                + " station" + (one ? " " : "s ")
                + Words.list(moves, FAULTS_NAMED) + ". " + (one ? "It was" : "They were")
                + " adjusted here, and no update writes that back."
                + (rivalled ? " The fault may lie elsewhere: see below." : "")
                + (marks.size() > FAULTS_NAMED
                        ? " The probabilities suppose that marks move one by one. If these moved together, or are in another"
                                + " datum, the marks that stay held could be the wrong ones instead."
                        : "")
                + " Have the control checked before you use these coordinates.");
    }

    private boolean releases(Fault fault) {
        return fault.repaired() && fault.mark(adjustment.network()) >= 0;
    }

    /**
     * Adds one line for what was repaired, and one for what could not be.
     *
     * @param prefix begins each, where a verdict covers several adjustments
     */
    public void tell(VerdictLines lines, String prefix) {
        if (findings.faults().isEmpty()) {
            lines.note(prefix + "The search found no fault.");
        }
        List<Fault> repaired = faults(Fault::repaired);
        if (!repaired.isEmpty()) {
            boolean rivalled = repaired.stream()
                    .limit(FAULTS_NAMED)
                    .anyMatch(fault -> candidates(fault).size() > 1);
            lines.add(
                    !findings.released().isEmpty()
                            ? Urgency.FAILED
                            : Verdict.beyondChance(repaired.size(), chance()) ? Urgency.CAVEAT : Urgency.NOTE,
                    prefix + "The search repaired " + listed(repaired)
                            + (rivalled ? " Of alternatives it took the first." : "")
                            + (chance() >= 1
                                    ? Words.format(
                                            " Chance alone gives about %.0f in so many separate parts.", chance())
                                    : ""));
        }
        List<Fault> left = faults(fault -> !fault.repaired());
        if (!left.isEmpty()) {
            lines.add(
                    Urgency.FAILED,
                    prefix + "The search found but did NOT repair " + listed(left)
                            + " No check would be left: add an observation.");
        }
    }

    private String listed(List<Fault> faults) {
        List<String> named =
                faults.stream().limit(FAULTS_NAMED).map(this::withRivals).toList();
        int more = faults.size() - named.size();
        return Words.count(faults.size(), "fault") + ": " + String.join("; ", named)
                + (more > 0 ? "; and " + more + " more." : ".");
    }

    /** How many false alarms to expect. */
    private double chance() {
        return findings.parts() * findings.alpha();
    }

    /** Tells the setups whose antenna height was estimated. */
    Predicate<SetupResult> estimated() {
        Set<Occupation> setups = new HashSet<>();
        faults(fault -> fault.repaired() && fault.kind() == FaultKind.ANTENNA_HEIGHT)
                .forEach(fault -> setups.add(new Occupation(fault.station(), fault.session())));
        return setup -> setups.contains(setup.occupation());
    }

    private List<Fault> faults(Predicate<Fault> test) {
        return findings.faults().stream().filter(test).toList();
    }

    /** Such as "observation 29 (45%), 4 (30%) or 36 (25%)". */
    private String withRivals(Fault fault) {
        List<String> names = new ArrayList<>();
        boolean afterObservation = false;
        for (Fault each : candidates(fault)) {
            boolean observation = each.kind().rejects();
            names.add((observation && afterObservation ? observation(each).id() : name(each)) + " ("
                    + percent(each.probability()) + ")");
            afterObservation = observation;
        }
        int last = names.size() - 1;
        return last > RIVALS_NAMED
                ? String.join(", ", names.subList(0, RIVALS_NAMED)) + " or one of " + (names.size() - RIVALS_NAMED)
                        + " others"
                : (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " or ") + names.get(last);
    }

    /** A fault and its rivals. Those in one observation count once, and among many equals none is too unlikely to name. */
    private List<Fault> candidates(Fault fault) {
        Map<String, Fault> distinct = new LinkedHashMap<>();
        Stream.concat(Stream.of(fault), fault.rivals().stream())
                .filter(each -> each.probability() >= Math.min(WORTH_NAMING, fault.probability() / 2))
                .forEach(each -> distinct.putIfAbsent(name(each), each));
        return List.copyOf(distinct.values());
    }

    private String name(Fault fault) {
        String session = fault.session().isEmpty() ? "" : " in session " + fault.session();
        return switch (fault.kind()) {
            case COMPONENT, VECTOR -> "observation " + observation(fault).id();
            case ANTENNA_HEIGHT -> "the antenna height at " + station(fault) + session;
            case INSTRUMENT_HEIGHT -> "the instrument height at " + station(fault) + session;
            case TARGET_HEIGHT ->
                "the target height at " + station(fault) + " seen from "
                        + id(observation(fault).from()) + session;
            case HELD_MARK -> "held station " + station(fault);
        };
    }

    /** A row for each fault, for the report. */
    public Layer<Fault> table() {
        Fields<Fault> fields = new Fields<Fault>(units())
                .text("fault", fault -> name(fault) + (component(fault).isEmpty() ? "" : ", " + component(fault)))
                .text("probability", fault -> percent(fault.probability()))
                .text(
                        "size",
                        fault -> Double.isNaN(fault.size()) ? "" : units().describe(quantity(fault), fault.size()))
                .text("repair", this::repair)
                .text(
                        "rivals",
                        fault -> Words.list(
                                candidates(fault).stream()
                                        .skip(1)
                                        .map(rival -> name(rival) + " (" + percent(rival.probability()) + ")")
                                        .toList(),
                                RIVALS_NAMED))
                .text("status", fault -> releases(fault) ? "released" : "");
        return Layer.table("faults", findings.faults(), fields.list(), List.of());
    }

    private String repair(Fault fault) {
        if (!fault.repaired()) {
            return "none";
        }
        return releases(fault) ? "RELEASED" : fault.kind().rejects() ? "rejected" : "estimated";
    }

    Entries addTo(Entries summary) {
        return summary.put(
                        "faults",
                        findings.faults().stream()
                                .map(fault -> entry(fault)
                                        .put("repaired", fault.repaired())
                                        .put(
                                                "rivals",
                                                fault.rivals().stream()
                                                        .map(rival ->
                                                                entry(rival).map())
                                                        .toList())
                                        .map())
                                .toList())
                .put(
                        "released",
                        findings.released().stream().sorted().map(this::id).toList());
    }

    private Entries entry(Fault fault) {
        List<String> observations = fault.observations().stream()
                .map(index -> adjustment.network().observations().get(index).id())
                .toList();
        double metres = units().length().metres();
        return new Entries()
                .put("kind", fault.kind().label())
                .put("ids", fault.kind().rejects() ? observations : List.of(station(fault)))
                .put("session", fault.session().isEmpty() ? null : fault.session())
                .put("comp", component(fault).isEmpty() ? null : component(fault))
                .put("observations", observations)
                .put("size", fault.size() / units().ofSigma(quantity(fault)))
                .put("shift_e", fault.shift().x() / metres)
                .put("shift_n", fault.shift().y() / metres)
                .put("shift_u", fault.shift().z() / metres)
                .put("probability", fault.probability());
    }

    private String component(Fault fault) {
        return fault.kind() == FaultKind.COMPONENT
                        && observation(fault).reading().size() > 1
                ? Axes.letters(1 << fault.axis())
                : "";
    }

    private Quantity quantity(Fault fault) {
        return fault.kind() == FaultKind.COMPONENT ? observation(fault).type().quantity() : Quantity.LENGTH;
    }

    private Observation observation(Fault fault) {
        return adjustment.network().observations().get(fault.observations().get(0));
    }

    private String station(Fault fault) {
        return id(fault.station());
    }

    private String id(int station) {
        return adjustment.network().stations().get(station).id();
    }

    private Units units() {
        return Units.of(adjustment.settings());
    }

    private String length(double metres) {
        return units().describe(Quantity.LENGTH, metres);
    }

    private static String percent(double probability) {
        return Words.format("%.0f%%", 100 * probability);
    }
}
