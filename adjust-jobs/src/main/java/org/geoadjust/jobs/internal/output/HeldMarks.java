package org.geoadjust.jobs.internal.output;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.MarkCheck;
import org.geoadjust.core.internal.result.Status;

/** How well the control that stays held is checked, in words and as fields. It has no marks unless the search for faults ran. */
public record HeldMarks(Adjustment adjustment) {
    private static final int WEAK_NAMED = 3;

    private static final MarkCheck NOT_HELD =
            new MarkCheck(Double.NaN, Double.NaN, Double.NaN, Double.NaN, false, false);

    private Map<Integer, MarkCheck> checks() {
        return adjustment.findings() == null ? Map.of() : adjustment.findings().marks();
    }

    private MarkCheck check(int station) {
        return checks().getOrDefault(station, NOT_HELD);
    }

    private Status status(int station) {
        return check(station).status(adjustment.settings().get(QualityOptions.WEAK_BELOW));
    }

    /** Station indices, those that could have moved furthest first. Equals, to 0.1 mm, keep their order. */
    public List<Integer> having(Status status) {
        return checks().keySet().stream()
                .filter(station -> status(station) == status)
                .sorted(Comparator.comparingDouble(
                        station -> -Math.rint(1e4 * check(station).move())))
                .toList();
    }

    <R> void addFields(Fields<R> fields, ToIntFunction<R> station) {
        Function<R, MarkCheck> check = row -> check(station.applyAsInt(row));
        fields.text(
                        "fix_check",
                        row -> checks().containsKey(station.applyAsInt(row))
                                ? status(station.applyAsInt(row)).label()
                                : "")
                .length("mdb_a", row -> finite(check.apply(row).horizontal()))
                .real("mdb_az", 5, row -> Math.toDegrees(check.apply(row).azimuth()))
                .length("mdb_u", row -> finite(check.apply(row).vertical()));
    }

    private static double finite(double move) {
        return Double.isFinite(move) ? move : Double.NaN;
    }

    /** A phrase that follows "Nothing checks". A job's only mark merely places it, and goes unmentioned. */
    Optional<String> unchecked() {
        List<Integer> marks = having(Status.NO_CHECK);
        boolean released = adjustment.findings() != null
                && !adjustment.findings().released().isEmpty();
        if (marks.isEmpty() || (checks().size() == 1 && !released)) {
            return Optional.empty();
        }
        return Optional.of("held station" + (marks.size() == 1 ? " " : "s ")
                + Verdict.some(marks.stream().map(this::id).toList())
                + (marks.stream().anyMatch(station -> check(station).checkedSomehow()) ? " in some direction" : ""));
    }

    /** What the search could have missed at the marks that something checks. */
    Optional<String> line() {
        List<Integer> weak = having(Status.WEAK);
        List<Integer> sound = having(Status.OK);
        if (weak.isEmpty()) {
            List<String> partly = sound.stream()
                    .filter(station -> !check(station).whollyFelt())
                    .map(this::id)
                    .toList();
            return sound.stream()
                    .findFirst()
                    .map(worst -> "A move of " + move(worst) + " would probably have shown at any "
                            + (sound.size() < checks().size() ? "other " : "") + "held station in use"
                            + (partly.isEmpty()
                                    ? ""
                                    : " (at " + Words.list(partly, WEAK_NAMED)
                                            + " only in a direction that is observed)")
                            + "; no ellipse allows for a smaller one.");
        }
        List<String> moves = weak.stream()
                .map(station -> id(station) + " by " + move(station))
                .toList();
        return Optional.of("Weakly checked control could have moved unnoticed: " + Words.list(moves, WEAK_NAMED)
                + ". No ellipse allows for that; more control or more ties to it would help.");
    }

    private String id(int station) {
        return adjustment.network().stations().get(station).id();
    }

    private String move(int station) {
        return Units.of(adjustment.settings())
                .describe(Quantity.LENGTH, check(station).move());
    }
}
