package org.geoadjust.formats.internal.book;

import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Origin;
import org.jspecify.annotations.Nullable;

/** The sights from one station with one setting of the circle. They share an orientation unknown. */
final class InstrumentSet {
    final Origin origin;
    final String station;
    final List<Sight> sights = new ArrayList<>();

    /** The station's coordinates as the instrument had them. */
    final Vec3 stored;

    /** Empty where the book names none. */
    String backsight = "";

    /** Of the backsight, as the book states them; NaN where it does not. */
    double azimuth = Double.NaN;

    double reading = Double.NaN;

    /** What is added to the readings to make them bearings; NaN while they stay directions. */
    double orientation = Double.NaN;

    /** An earlier set on this station whose circle this one is turned onto, and by how much. */
    @Nullable
    InstrumentSet joined;

    double turn;

    InstrumentSet(Origin origin, String station, Vec3 stored) {
        this.origin = origin;
        this.station = station;
        this.stored = stored;
    }

    /** The mean reading in face one towards a target, or NaN. */
    double readingTo(String target) {
        double first = Double.NaN;
        double sum = 0;
        int count = 0;
        for (Sight sight : sights) {
            if (sight.hasDirection() && !sight.isBearing && sight.target.equals(target)) {
                first = count++ == 0 ? sight.faceOne() : first;
                sum += Angles.signed(sight.faceOne() - first);
            }
        }
        return count == 0 ? Double.NaN : first + sum / count;
    }

    /** The measured reading towards the backsight, else the stated one. */
    double backReading() {
        double measured = readingTo(backsight);
        return Double.isNaN(measured) ? reading : measured;
    }
}
