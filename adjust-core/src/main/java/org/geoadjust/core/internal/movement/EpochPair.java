package org.geoadjust.core.internal.movement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.start.StartValues;

/**
 * Two epochs of the same stations, each adjusted alone.
 *
 * @param stations as they were given
 * @param common per station, the {@link Axes} that both epochs observe
 */
record EpochPair(List<Station> stations, SolvedEpoch before, SolvedEpoch after, int[] common) {
    static final String BEFORE = "before";
    static final String AFTER = "after";

    static EpochPair of(Network before, Network after, Settings settings, Progress progress) {
        Network first = marked(before, BEFORE);
        Network second = marked(after, AFTER);
        List<Station> free = freeStations(first, second, progress);
        SolvedEpoch earlier = SolvedEpoch.of(BEFORE, first.withStations(free), own(settings, first, second), progress);
        SolvedEpoch later = SolvedEpoch.of(AFTER, second.withStations(free), own(settings, second, first), progress);
        int[] common = new int[free.size()];
        Arrays.setAll(common, station -> earlier.observed(station) & later.observed(station));
        return new EpochPair(before.stations(), earlier, later, common);
    }

    private static Network marked(Network network, String name) {
        return network.withObservations(network.observations().stream()
                .map(row -> row.renamed(name + ":" + row.id(), row.session()))
                .toList());
    }

    /** Positions that are not given are computed once for both epochs, so that the two free solutions lie alike. */
    private static List<Station> freeStations(Network before, Network after, Progress progress) {
        List<Station> free = before.stations().stream()
                .map(station -> carrying(station.freed(), Axes.NONE))
                .toList();
        List<Observation> rows = new ArrayList<>(before.observations());
        after.observations().forEach(row -> rows.add(row.renamed(row.id(), laterName(row.session()))));
        Network both = new Network(before.surface(), free, rows, List.of());
        int[] touched = both.touched();
        if (IntStream.range(0, touched.length)
                .allMatch(k -> (touched[k] & ~Axes.known(free.get(k).position())) == Axes.NONE)) {
            return free;
        }
        progress.enter(Progress.Stage.START_VALUES);
        List<Vec3> positions = StartValues.find(both, progress).positions();
        return IntStream.range(0, touched.length)
                .mapToObj(k -> free.get(k).withPosition(positions.get(k)))
                .toList();
    }

    /** A session or a group of the later epoch, under a name that no input can give one of the earlier. */
    static String laterName(String name) {
        return "\n" + name;
    }

    /** The station with inner constraints on some {@link Axes}. */
    static Station carrying(Station station, int datum) {
        return new Station(
                station.id(),
                station.position(),
                station.fix(),
                station.sigma(),
                datum,
                station.plumb(),
                station.origin(),
                station.code(),
                station.centring());
    }

    /** The settings without what they say of groups that only the other epoch has. */
    private static Settings own(Settings settings, Network network, Network other) {
        Set<String> foreign = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        other.observations().forEach(row -> foreign.add(row.group()));
        network.observations().stream().filter(Observation::active).forEach(row -> foreign.remove(row.group()));
        settings.get(ModelOptions.ESTIMATE).stream()
                .map(ModelOptions.Estimated::group)
                .filter(name -> name.endsWith("*") && hasGroupLike(name, other) && !hasGroupLike(name, network))
                .forEach(foreign::add);
        Settings own = settings;
        for (Option<?> option :
                List.of(ModelOptions.COVARIANCE_FACTOR, ModelOptions.REFRACTION, ModelOptions.ESTIMATE)) {
            if (settings.isGiven(option)) {
                String kept = Stream.of(
                                Objects.toString(settings.text(option), "").split(",", -1))
                        .filter(item -> !foreign.contains(groupIn(item, option)))
                        .collect(Collectors.joining(","));
                own = kept.isEmpty() ? own.without(option) : own.with(option, kept);
            }
        }
        return own;
    }

    private static boolean hasGroupLike(String pattern, Network network) {
        return network.observations().stream()
                .anyMatch(row -> row.active() && row.group().regionMatches(true, 0, pattern, 0, pattern.length() - 1));
    }

    private static String groupIn(String item, Option<?> option) {
        int sign = item.indexOf('=');
        String group =
                option.equals(ModelOptions.ESTIMATE) ? item.substring(sign + 1) : item.substring(0, Math.max(0, sign));
        return group.strip().replaceFirst("(?i)\\.(horizontal|up)$", "");
    }

    /** In how many components a station is compared. */
    int components(int station) {
        return Integer.bitCount(common[station]);
    }

    /** The stations that both epochs observe. */
    int[] compared() {
        return IntStream.range(0, common.length)
                .filter(station -> common[station] != Axes.NONE)
                .toArray();
    }

    Comparison.Squares pooled() {
        return new Comparison.Squares(
                before.fit().vtpv() + after.fit().vtpv(),
                before.fit().dof() + after.fit().dof());
    }

    /** From the first free solution to the second. */
    Vec3 difference(int station) {
        return StationShift.between(before.sites()[station], after.sites()[station]);
    }

    List<String> ids(IntStream indices) {
        return indices.mapToObj(index -> stations.get(index).id()).toList();
    }
}
