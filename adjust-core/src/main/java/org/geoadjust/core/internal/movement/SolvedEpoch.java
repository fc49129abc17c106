package org.geoadjust.core.internal.movement;

import java.util.List;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.SystemLayout;

/**
 * One epoch, adjusted alone as a free network.
 *
 * @param sites where its stations came to stand, followed by any stand-ins
 */
record SolvedEpoch(Adjuster.Kept kept, Site[] sites, List<Problem> warnings) {
    /** The datum is the comparison's own choice, and a station that one epoch lacks has a status that says so. */
    private static final Set<String> BESIDE_THE_POINT = Set.of("datum", "unobserved");

    /** @param name before or after, which goes in front of its messages */
    static SolvedEpoch of(String name, Network network, Settings settings, Progress progress) {
        Adjuster.Kept kept;
        try {
            kept = Adjuster.keeping(network, settings, progress);
        } catch (GeoAdjustException e) {
            throw e.kind() == GeoAdjustException.Kind.CANCELLED
                    ? e
                    : new GeoAdjustException(e.kind(), named(name, e.problems()));
        }
        List<Problem> warnings = kept.adjustment().warnings().stream()
                .filter(warning -> !BESIDE_THE_POINT.contains(warning.code()))
                // The comparison is scaled by the pooled sigma0, and has a warning of its own.
                .filter(warning -> !warning.code().equals("few_dof"))
                .toList();
        return new SolvedEpoch(kept, kept.solution().fit().solution(progress).sites(), named(name, warnings));
    }

    private static List<Problem> named(String name, List<Problem> problems) {
        return problems.stream()
                .map(each -> new Problem(
                        each.code(), "Epoch " + name + ": " + each.message(), each.stations(), each.observations()))
                .toList();
    }

    Fit fit() {
        return kept.solution().fit();
    }

    SystemLayout layout() {
        return fit().layout();
    }

    /** The {@link Axes} in which it gives a station a real position. */
    int observed(int station) {
        return layout().unknowns().touched(station) & ~kept.nominal().getOrDefault(station, Axes.NONE);
    }
}
