package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.OldUnit;
import org.geoadjust.core.internal.option.Units;

/** The slips that spoil all of a tape survey, one of its lines, or one of several plans. */
record TapeSlips(JobSlips job) {
    /** Each slip costs an adjustment, so with more lines or plans than this they are left to {@link LineFaults}. */
    private static final int MOST = 12;

    /** With all offsets on the wrong side, a survey is its own mirror image, as it is with x and y swapped. */
    JobSlip mirrored() {
        return toTheLeft(Cause.SWAPPED_AXES, "all offsets", row -> true);
    }

    List<JobSlip> ofLinesAndPlans() {
        List<JobSlip> slips = new ArrayList<>();

        for (List<Integer> line : few(row -> row.role().isOrthogonal(), row -> List.of(row.from(), row.third()))) {
            slips.add(swappedEnds(line.get(0), line.get(1)));
            slips.add(toTheLeft(
                    Cause.REVERSED_SIGN,
                    "the offsets on the line "
                            + String.join(
                                    " to ",
                                    job.network().stationIds(line.stream().mapToInt(end -> end))),
                    row -> row.from() == line.get(0) && row.third() == line.get(1)));
        }
        List<String> plans = few(LineFaults::isLevelLength, Observation::group);
        for (String plan : plans.size() > 1 ? plans : List.<String>of()) {
            for (OldUnit unit : OldUnit.besides(job.settings().get(Units.LENGTH_UNIT))) {
                slips.add(otherUnit(plan, unit));
            }
        }
        return slips;
    }

    private <T> List<T> few(Predicate<Observation> chosen, Function<Observation, T> key) {
        List<T> keys = job.network().observations().stream()
                .filter(Observation::active)
                .filter(chosen)
                .map(key)
                .distinct()
                .limit(MOST + 1)
                .toList();
        return keys.size() > MOST ? List.of() : keys;
    }

    private JobSlip toTheLeft(Cause cause, String which, Predicate<Observation> chosen) {
        return job.inRows(
                cause,
                which + " have the wrong sign",
                "It seems that " + which + " are positive to the left.",
                "An offset is positive to the right, seen from from_id towards back_id: change their signs.",
                chosen.and(row -> row.role() == Role.OFFSET && row.reading().value(0) != 0),
                row -> JobSlips.revalued(row, value -> -value));
    }

    private JobSlip swappedEnds(int from, int back) {
        List<String> ids = job.network().stationIds(IntStream.of(from, back));
        return job.inRows(
                Cause.REVERSED_SIGN,
                "the line " + ids.get(0) + " to " + ids.get(1) + " was taped from its other end",
                LineFaults.fromOtherEnd(ids.get(0), ids.get(1)),
                LineFaults.EXCHANGE_ENDS,
                row -> row.role().isOrthogonal() && row.from() == from && row.third() == back && row.to() != back,
                row -> row.renumbered(station -> station == from ? back : station == back ? from : station));
    }

    private JobSlip otherUnit(String plan, OldUnit unit) {
        double factor = unit.metres() / job.settings().get(Units.LENGTH_UNIT).metres();
        return job.inRows(
                Cause.SCALE,
                "the lengths of group " + plan + " are in " + unit.label(),
                "The lengths of group " + plan + " seem to be in " + unit.label() + ".",
                "Convert them and their sigmas to the length unit.",
                row -> LineFaults.isLevelLength(row) && row.group().equals(plan),
                row -> JobSlips.scaled(row, factor));
    }
}
