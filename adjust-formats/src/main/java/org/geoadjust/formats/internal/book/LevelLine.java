package org.geoadjust.formats.internal.book;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.network.Origin;
import org.jspecify.annotations.Nullable;

/** A line of staff readings in metres, in the order in which they were taken. */
public final class LevelLine {
    /** Where the staff stands. */
    public enum Staff {
        BACK,
        FORE,
        INTERMEDIATE
    }

    /** @param length of the sight, or NaN */
    record Reading(Origin origin, String name, double value, double length) {}

    /** One position of the level. */
    static final class Stand {
        final List<Reading> backs = new ArrayList<>(2);
        final List<Reading> fores = new ArrayList<>(2);
        final List<Reading> intermediates = new ArrayList<>(0);

        /** The instrument's running heights of the two staffs, or NaN. */
        double backHeight = Double.NaN;

        double foreHeight = Double.NaN;

        /** The instrument's heights of the intermediate sights that have one. */
        final Map<Reading, Double> storedHeights = new HashMap<>(0);
    }

    final Origin origin;
    final List<Stand> stands = new ArrayList<>();
    private final FieldBook book;
    private boolean closed = true;
    private @Nullable Reading lastIntermediate;
    private String lastName = "";
    private double lastHeight = Double.NaN;

    LevelLine(Origin origin, FieldBook book) {
        this.origin = origin;
        this.book = book;
    }

    public void read(Origin at, Staff staff, String name, double value, double length) {
        Reading reading = new Reading(at, name, value, length > 0 ? length : Double.NaN);
        lastIntermediate = null;
        if (staff == Staff.INTERMEDIATE) {
            if (stands.isEmpty()) {
                book.leaveOut(at, "read before any backsight");
            } else {
                last().intermediates.add(reading);
                lastIntermediate = reading;
            }
            return;
        }
        if (closed || movesOn(staff == Staff.BACK ? last().backs : last().fores, name)) {
            stands.add(new Stand());
            closed = false;
        }
        (staff == Staff.BACK ? last().backs : last().fores).add(reading);
        if (staff == Staff.BACK && name.equals(lastName)) {
            last().backHeight = lastHeight;
        }
    }

    /** Takes a height for the instrument's own of the last reading, if that is an intermediate sight of this name. */
    public boolean intermediateHeight(String name, double height) {
        Reading reading = lastIntermediate;
        lastIntermediate = null;
        if (reading == null || !reading.name().equals(name)) {
            return false;
        }
        last().storedHeights.put(reading, height);
        return true;
    }

    /** The instrument's running height of a point, which ends a setup or starts the line. */
    public void height(String name, double height) {
        if (!closed && (last().fores.isEmpty() || last().backs.isEmpty())) {
            return;
        }
        if (!closed && last().fores.get(0).name().equals(name)) {
            last().foreHeight = height;
        }
        closed = true;
        lastName = name;
        lastHeight = height;
    }

    /** No method reads a staff more than twice from one position, nor changes its name. */
    private boolean movesOn(List<Reading> earlier, String name) {
        boolean complete = !last().backs.isEmpty() && !last().fores.isEmpty();
        return !earlier.isEmpty() && (!earlier.get(0).name().equals(name) || (complete && earlier.size() > 1));
    }

    private Stand last() {
        return stands.get(stands.size() - 1);
    }
}
