package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Refraction;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.system.Equations;
import org.geoadjust.core.internal.system.SystemLayout;

/** What the adjustment has to assume where the input is silent, and the warnings that say so. */
public final class Assumptions {
    /** Over this length, the usual refraction changes a height by a millimetre. */
    private static final double REFRACTED_METRES = 300;

    private Assumptions() {}

    /** Complete sites. What is still missing is touched by no observation; a height is the mean of the given ones. */
    public static Site[] sites(Network network, List<Vec3> positions, Progress progress) {
        Vec3 fallback = new Vec3(0, 0, meanHeight(network));
        Site[] sites = new Site[positions.size()];
        Parallel.ranges(sites.length, progress, (from, to) -> {
            for (int index = from; index < to; index++) {
                Vec3 position = positions.get(index);
                int known = Axes.known(position);
                sites[index] = network.surface()
                        .site(
                                known == Axes.XYZ ? position : Axes.pick(known, position, fallback),
                                network.stations().get(index).plumb());
            }
        });
        return sites;
    }

    private static double meanHeight(Network network) {
        double sum = 0;
        int count = 0;
        for (Station station : network.stations()) {
            if (!Double.isNaN(station.position().z())) {
                sum += station.position().z();
                count++;
            }
        }
        return count == 0 ? 0 : sum / count;
    }

    static List<Problem> warnings(SystemLayout layout, Site[] sites, Settings settings, Set<Integer> setAside) {
        Network network = layout.network();
        List<Problem> warnings = new ArrayList<>();
        ImpliedConditions.warning(network).ifPresent(warnings::add);
        List<String> unreached = stations(
                network,
                index -> layout.unknowns().touched(index) == Axes.NONE
                        && network.stations().get(index).fix() == Axes.NONE
                        && !setAside.contains(index));
        if (!unreached.isEmpty()) {
            warnings.add(Problem.atStations(
                    "unobserved",
                    "No active observation reaches " + Words.count(unreached.size(), "station") + ", left as given: "
                            + Words.list(unreached) + ".",
                    unreached));
        }
        if (network.surface() instanceof Surface.Curved) {
            heights(layout).ifPresent(warnings::add);
            MissingHeights.warning(layout, sites, Units.of(settings)).ifPresent(warnings::add);
            refraction(layout, sites, settings).ifPresent(warnings::add);
        } else if (network.surface().bends()) {
            refraction(layout, sites, settings).ifPresent(warnings::add);
        } else if (settings.get(ModelOptions.REFRACTION).bendsAny()) {
            warnings.add(Problem.of(
                    "refraction",
                    "--refraction has no effect on the plane, which has no curvature; see --model local."));
        }
        if (!network.surface().bends()) {
            FlatEarth.warning(network, sites, settings).ifPresent(warnings::add);
        }
        return warnings;
    }

    private static List<String> stations(Network network, IntPredicate chosen) {
        List<String> ids = new ArrayList<>();
        for (int index = 0; index < network.stations().size(); index++) {
            if (chosen.test(index)) {
                ids.add(network.stations().get(index).id());
            }
        }
        return ids;
    }

    private static Optional<Problem> heights(SystemLayout layout) {
        Network network = layout.network();
        List<String> ids = stations(
                network,
                index -> layout.unknowns().touched(index) == Axes.XY
                        && Double.isNaN(network.stations().get(index).position().z()));
        if (ids.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(Problem.atStations(
                "height_assumed",
                Words.format(
                        "A height of %.1f m was assumed for %s without one: %s. Each 100 m of error changes distances by"
                                + " 16 ppm; give z if that matters.",
                        meanHeight(network), Words.count(ids.size(), "station"), Words.list(ids)),
                ids));
    }

    private static double length(Scene scene) {
        return scene.to().cartesian().minus(scene.from().cartesian()).length();
    }

    private static Optional<Problem> refraction(SystemLayout layout, Site[] sites, Settings settings) {
        List<String> ids = new ArrayList<>();
        Refraction given =
                settings.isGiven(ModelOptions.REFRACTION) ? settings.get(ModelOptions.REFRACTION) : Refraction.NONE;
        for (int index = 0; index < layout.network().observations().size(); index++) {
            Observation sight = layout.network().observations().get(index);
            if (sight.active()
                    && Effect.REFRACTION.appliesTo(sight.type())
                    && !given.covers(sight.group())
                    && length(Equations.scene(layout.network(), sites, sight)) > REFRACTED_METRES
                    && layout.unknowns().parametersOf(index).length == 0) {
                ids.add(sight.id());
            }
        }
        if (ids.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(Problem.atObservations(
                "refraction",
                "No refraction was applied to " + Words.count(ids.size(), "zenith or vertical angle")
                        + " over sights longer than 300 m; at 1 km it is typically 10 mm of height. Give --refraction"
                        + " (0.13 is usual), or estimate it.",
                ids));
    }
}
