package org.geoadjust.core.internal.start;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.jspecify.annotations.Nullable;

/**
 * Stations placed in one frame, the network's own or a local one, with the orientations of their bundles.
 * On the ellipsoid a station whose height is not known yet stands at that of its neighbours.
 */
final class Board {
    /** Which observations hold in the frame. */
    enum Kind {
        /** All: the frame has its north and its scale. */
        ORIENTED,
        /** Angles and distances. */
        SCALED,
        /** Angles alone. */
        ANGULAR,
        /** Distances alone; the frame may be a mirror image. */
        RANGED
    }

    /** An orientation is the median of up to this many estimates, and is renewed until it has them. */
    private static final int ENOUGH_SIGHTS = 9;

    record Orientation(double azimuth, int sights) {}

    final Ties ties;
    final Kind kind;
    /** Whether it is the network's own frame, in which given positions hold. */
    final boolean isWorld;

    private final Map<Integer, Site> sites = new LinkedHashMap<>();
    /** Quicker than the map, but as long as the network, so the many local boards do without. */
    private final Site[] placed;

    private final Map<Bundle, Orientation> orientations = new IdentityHashMap<>();

    Board(Ties ties, Kind kind, boolean isWorld) {
        this.isWorld = isWorld;
        this.ties = ties;
        this.kind = kind;
        placed = new Site[isWorld ? ties.network().stations().size() : 0];
    }

    boolean has(int station) {
        return isWorld ? placed[station] != null : sites.containsKey(station);
    }

    Site site(int station) {
        return Objects.requireNonNull(isWorld ? placed[station] : sites.get(station));
    }

    /** In the order in which they were placed. */
    Set<Integer> stations() {
        return sites.keySet();
    }

    void put(int station, Vec3 position) {
        Network network = ties.network();
        Site site =
                network.surface().site(position, network.stations().get(station).plumb());
        sites.put(station, site);
        if (isWorld) {
            placed[station] = site;
        }
    }

    /** Places a station east and north of a site, at that one's height. */
    void put(int station, Site origin, Vec3 offset) {
        Vec3 cartesian = origin.cartesian().plus(origin.horizon().toCartesian(offset));
        put(station, Axes.pick(Axes.XY, ties.network().surface().position(cartesian, Plumb.NONE), origin.position()));
    }

    /** East and north of a site. */
    Vec3 offset(Site origin, int station) {
        Vec3 local = origin.horizon().toLocal(site(station).cartesian().minus(origin.cartesian()));
        return new Vec3(local.x(), local.y(), 0);
    }

    /** A row among the stations of this board, east and north of a site. */
    LineCondition condition(Observation row, Site origin) {
        return new LineCondition(row, station -> has(station) ? offset(origin, station) : Vec3.UNKNOWN);
    }

    /** Whether a row is a {@link LineCondition} that holds in this frame. */
    boolean suits(Observation row) {
        return ties.pairs.isCondition(row) && LineCondition.holdsOn(kind, row);
    }

    double azimuth(int from, int to) {
        return Loci.azimuth(offset(site(from), to));
    }

    /** The azimuth of a bundle's zero; NaN while it has none. */
    double orientation(Bundle bundle) {
        Orientation orientation = known(bundle);
        return orientation == null ? Double.NaN : orientation.azimuth();
    }

    /** The azimuth of the north that a bundle refers to, near a site; NaN if it refers to none that holds here. */
    double north(Bundle bundle, Site near) {
        if (bundle.zero == Bundle.Zero.UNKNOWN || kind != Kind.ORIENTED) {
            return Double.NaN;
        }
        if (bundle.zero == Bundle.Zero.TRUE_NORTH) {
            return 0;
        }
        Surface surface = ties.network().surface();
        Scene northwards = new Scene(surface, near, surface.moved(near, new Vec3(0, 100, 0)), near, 0, 0);
        return -ObservationType.BEARING.evaluate(northwards, 0).value();
    }

    /** Orients a placed station's bundle by its placed targets, and tells whether it had no orientation before. */
    boolean orient(Bundle bundle) {
        Orientation before = known(bundle);
        if (kind == Kind.RANGED || (before != null && before.sights() >= ENOUGH_SIGHTS)) {
            return false;
        }
        double north = north(bundle, site(bundle.station));
        if (!Double.isNaN(north)) {
            note(bundle, north, ENOUGH_SIGHTS);
        } else if (bundle.lineEnd >= 0 && has(bundle.lineEnd)) {
            // Taped stations may be close by, and would turn the line by their errors.
            note(bundle, azimuth(bundle.station, bundle.lineEnd), ENOUGH_SIGHTS);
        } else {
            orientByTargets(bundle);
        }
        return before == null && known(bundle) != null;
    }

    private void orientByTargets(Bundle bundle) {
        Sightings readings = bundle.readings;
        double[] estimates = new double[ENOUGH_SIGHTS];
        int count = 0;
        for (int k = 0; k < readings.count() && count < ENOUGH_SIGHTS; k++) {
            if (has(readings.target(k))) {
                estimates[count++] = sighted(bundle.station, readings.target(k)) - readings.reading(k);
            }
        }
        if (count > 0) {
            note(bundle, Angles.median(Arrays.copyOf(estimates, count)), count);
        }
    }

    private @Nullable Orientation known(Bundle bundle) {
        return isWorld ? bundle.inWorld : orientations.get(bundle);
    }

    private void note(Bundle bundle, double azimuth, int sights) {
        if (isWorld) {
            bundle.inWorld = new Orientation(azimuth, sights);
        } else {
            orientations.put(bundle, new Orientation(azimuth, sights));
        }
    }

    /** The azimuth of a line, from its opposite sight if that is oriented: errors of position then do not turn it. */
    private double sighted(int from, int to) {
        for (Bundle opposite : ties.bundles(to)) {
            double observed = orientation(opposite) + opposite.readings.of(from);
            if (!Double.isNaN(observed)) {
                return observed
                        + (ties.network().surface() instanceof Surface.Plane
                                ? Math.PI
                                : azimuth(from, to) - azimuth(to, from));
            }
        }
        return azimuth(from, to);
    }
}
