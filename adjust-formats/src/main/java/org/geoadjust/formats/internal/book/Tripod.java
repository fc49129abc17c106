package org.geoadjust.formats.internal.book;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.draft.DamageSigns;
import org.geoadjust.formats.internal.draft.Draft;
import org.jspecify.annotations.Nullable;

/** The state of a total station while its records are read: where it stands, and the heights that hold until changed. */
public final class Tripod {
    private final FieldBook book;
    private final Set<String> measured = new HashSet<>();
    private @Nullable InstrumentSet set;
    private double hi;
    private double ht;

    /** Whether the present setup began with a station record. */
    private boolean recorded;

    public Tripod(FieldBook book) {
        this.book = book;
    }

    /**
     * Starts a setup, also on a mark that was occupied before.
     *
     * @param stored the coordinates in its record
     * @param keyed whether the record calls them keyed in, as it also does when they were recalled from an earlier sight
     */
    public void occupy(Origin origin, String station, Vec3 stored, boolean keyed) {
        if (station.isEmpty()) {
            throw Draft.fault(origin, "the station has no name.");
        }
        recorded = true;
        set = book.begin(new InstrumentSet(origin, station, stored));
        book.list(Mark.of(
                origin, station, keyed && !measured.contains(station) ? Mark.Kind.KEYED : Mark.Kind.COMPUTED, stored));
    }

    /** Starts a setup whose record has no coordinates. */
    public void occupy(Origin origin, String station) {
        occupy(origin, station, Vec3.UNKNOWN, false);
    }

    /** Starts a setup unless the instrument stands there already. */
    public void standAt(Origin origin, String station) {
        if (!station.isEmpty() && !station.equals(station())) {
            if (recorded) {
                book.note(
                        origin,
                        DamageSigns.CODE,
                        "it names another station than the last station record, and starts a setup there with the same heights. Look for a damaged name or a lost station record.");
            }
            occupy(origin, station);
            recorded = false;
        }
    }

    /** Empty before the first setup. */
    public String station() {
        return set == null ? "" : set.station;
    }

    /**
     * Sets the circle anew.
     *
     * @param name of the backsight; it may be empty, and the angles may be NaN
     */
    public void backsight(Origin origin, String name, double azimuth, double reading) {
        InstrumentSet before = current(origin);
        InstrumentSet next = book.begin(new InstrumentSet(origin, before.station, before.stored));
        next.backsight = name.equals(before.station) ? "" : name;
        next.azimuth = azimuth;
        next.reading = reading;
        set = next;
    }

    /** NaN leaves a height as it is. */
    public void heights(double instrument, double target) {
        hi = Double.isNaN(instrument) ? hi : instrument;
        ht = Double.isNaN(target) ? ht : target;
    }

    /** A sight with the present heights, for a setup whose record is yet to come. */
    public Sight loose(Origin origin, String target) {
        return new Sight(origin, target, hi, ht);
    }

    /**
     * Adds {@link #loose} sights to the present setup, with its instrument height.
     *
     * @param sameCircle whether later sights are in their set, so that the first of them is the backsight
     */
    public void adopt(List<Sight> sights, boolean sameCircle) {
        Sight first = sights.get(0);
        InstrumentSet later = current(first.origin);
        if (sameCircle) {
            later.backsight = first.target.equals(later.station) ? "" : first.target;
        } else {
            set = book.begin(new InstrumentSet(first.origin, later.station, later.stored));
        }
        for (Sight sight : sights) {
            sight.hi = hi;
            add(sight);
        }
        set = later;
    }

    /** Adds a sight. If its values cannot be read it is left out, since no other record depends on it. */
    public Sight sight(Origin origin, String target, Consumer<Sight> values) {
        Sight sight = loose(origin, target);
        try {
            values.accept(sight);
        } catch (GeoAdjustException e) {
            sight.reject("unreadable");
        }
        add(sight);
        return sight;
    }

    private void add(Sight sight) {
        current(sight.origin).sights.add(sight);
        if (sight.isPolar()) {
            measured.add(sight.target);
        }
    }

    private InstrumentSet current(Origin origin) {
        if (set == null) {
            throw Draft.fault(
                    origin,
                    "this comes before any station record, so nothing says where the instrument stood. Add a station record before it.");
        }
        return set;
    }
}
