package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Refraction;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.SystemLayout;

/** Holds the options that name groups and stations against the network, before any work is done. */
final class OptionChecks {
    private OptionChecks() {}

    /** @throws GeoAdjustException if an option names what the network does not have */
    static void check(Network network, Settings settings) {
        Map<String, Double> factors = settings.get(ModelOptions.COVARIANCE_FACTOR);
        if (!factors.isEmpty()) {
            GroupFactors.check(Control.withRows(network), factors);
        }
        checkRefraction(network, settings.get(ModelOptions.REFRACTION));
        if (!settings.get(ModelOptions.ESTIMATE).isEmpty()) {
            checkEstimated(network, settings);
        }
        if (!pairs(network, settings).isEmpty() && !QualityOptions.wantRelative(settings)) {
            throw refusal("--pairs needs a tolerance in --relative.");
        }
    }

    private static void checkEstimated(Network network, Settings settings) {
        EstimatedGroups groups = new EstimatedGroups(network, true);
        Set<String> estimated = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (ModelOptions.Estimated parameter : settings.get(ModelOptions.ESTIMATE)) {
            String name = parameter.effect().label() + "=" + parameter.group();
            if (!estimated.add(name)) {
                throw refusal("--estimate names " + name + " twice.");
            }
            if (parameter.effect() == Effect.REFRACTION && !network.surface().bends()) {
                throw refusal("--estimate " + name
                        + " needs the ellipsoid model or --model local: the plane has no refraction.");
            }
            if (groups.of(parameter).isEmpty()) {
                throw refusal("--estimate " + name + ": no active observation of the group '" + parameter.group()
                        + "' has such an effect. Scale is for distances, chainages, offsets and vectors, constant for distances,"
                        + " rotation for azimuths, bearings and"
                        + " vectors, and refraction for zenith and vertical angles.");
            }
        }
    }

    private static void checkRefraction(Network network, Refraction refraction) {
        for (String group : refraction.byGroup().keySet()) {
            if (!group.isEmpty()
                    && network.observations().stream()
                            .noneMatch(row -> Effect.REFRACTION.appliesTo(row.type())
                                    && row.group().equalsIgnoreCase(group))) {
                throw refusal("--refraction names the group '" + group + "', which has no zenith or vertical angle.");
            }
        }
    }

    /** The pairs that the user lists. A name may itself hold a colon, so each colon is tried. */
    static List<SystemLayout.Pair> pairs(Network network, Settings settings) {
        List<String> listed = settings.get(QualityOptions.PAIRS);
        Map<String, Integer> indices = new HashMap<>();
        for (int index = 0; !listed.isEmpty() && index < network.stations().size(); index++) {
            indices.put(network.stations().get(index).id(), index);
        }
        List<SystemLayout.Pair> pairs = new ArrayList<>();
        for (String text : listed) {
            pairs.add(pair(text, indices));
        }
        return pairs;
    }

    private static SystemLayout.Pair pair(String text, Map<String, Integer> indices) {
        for (int colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
            Integer from = indices.get(text.substring(0, colon).strip());
            Integer to = indices.get(text.substring(colon + 1).strip());
            if (from != null && to != null && !from.equals(to)) {
                return new SystemLayout.Pair(from, to);
            }
        }
        throw refusal("--pairs has '" + text + "', which is not two different stations joined by a colon.");
    }

    private static GeoAdjustException refusal(String message) {
        return new GeoAdjustException(GeoAdjustException.Kind.USAGE, message);
    }
}
