package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.fault.FaultSet.Member;
import org.geoadjust.core.internal.result.FaultKind;

/**
 * What could stand in the place of one member of a set: which of it is repaired, and which is named beside that.
 *
 * @param options the likeliest first
 * @param ofPlaces their chances, summed by place
 * @param breadth the logarithm of the weight of all options, over that of the member at its one scale
 */
record Contest(SearchWindow window, List<Option> options, Map<Long, Double> ofPlaces, double breadth) {
    /** A rival is named from this chance of standing in a member's place. */
    static final double RIVAL = 0.01;

    /** A long levelling line has as many rivals as sections, each under that chance. This share of the likeliest will do. */
    private static final double COMPARABLE = 0.2;

    /** A rival takes a member's place if it is this many times as likely. */
    private static final double CLEARLY = 1.001;

    /** A mark is released only if it is this many times as likely as a blunder in any one of its own observations. */
    private static final double TO_RELEASE = 2;

    /** @param set the rival set that it belongs to; empty if it only takes one member's place */
    record Option(int suspect, double chance, List<Member> set) {}

    static Contest of(SearchWindow window, List<Option> options, double breadth) {
        List<Option> sorted = new ArrayList<>(options);
        // Chances that differ by rounding keep the order of the input.
        sorted.sort(Comparator.comparingLong(option -> -Math.round(1e4 * option.chance())));
        Map<Long, Double> chances = new HashMap<>();
        sorted.forEach(option -> chances.merge(window.suspect(option.suspect()).place(), option.chance(), Double::sum));
        return new Contest(window, sorted, chances, breadth);
    }

    private double ofPlaceOf(int suspect) {
        return ofPlaces.getOrDefault(window.suspect(suspect).place(), 0.0);
    }

    /** The suspect to repair, given the one that holds the place. */
    int winner(int holder) {
        int best = holder;
        for (Option option : options) {
            if (window.suspect(option.suspect()).kind() != FaultKind.TARGET_HEIGHT
                    && ofPlaceOf(option.suspect()) > CLEARLY * ofPlaceOf(best)) {
                best = option.suspect();
            }
        }
        return sparingControl(best);
    }

    /**
     * The suspect itself, unless it is a mark and one of its own observations or antennas is about as likely. That repair frees the
     * other stations of the mark's error too, and leaves the control as it was given.
     */
    private int sparingControl(int suspect) {
        SuspectedFault mark = window.suspect(suspect);
        if (mark.kind() != FaultKind.HELD_MARK) {
            return suspect;
        }
        for (Option option : options) {
            SuspectedFault rival = window.suspect(option.suspect());
            if ((rival.kind().rejects()
                            || (rival.kind() == FaultKind.ANTENNA_HEIGHT && rival.station() == mark.station()))
                    && ofPlaceOf(option.suspect()) > ofPlaceOf(suspect) / TO_RELEASE
                    && IntStream.of(mark.observations()).anyMatch(index -> index == rival.observations()[0])) {
                return option.suspect();
            }
        }
        return suspect;
    }

    /** One option for each other place that is worth naming, by its likeliest fault. */
    List<Option> rivalsOf(int holder) {
        double least = Math.min(
                RIVAL, COMPARABLE * (options.isEmpty() ? 0 : options.get(0).chance()));
        Set<Long> named = new HashSet<>(Set.of(window.suspect(holder).place()));
        return options.stream()
                .filter(option ->
                        named.add(window.suspect(option.suspect()).place()) && ofPlaceOf(option.suspect()) >= least)
                .toList();
    }
}
