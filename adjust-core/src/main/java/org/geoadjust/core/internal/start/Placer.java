package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;

/** Finds a station's place on a board from the stations that are on it. */
record Placer(Board board, Heights heights) {

    /**
     * @param placed whether the station is now on the board
     * @param candidates if it is not, the two places that the observations cannot tell apart; else none
     */
    record Attempt(boolean placed, List<Vec3> candidates) {
        static final Attempt PLACED = new Attempt(true, List.of());
        static final Attempt FAILED = new Attempt(false, List.of());
    }

    /** How much doubt to put up with. */
    enum Nerve {
        FIRM,
        /** Also flat intersections, and slope distances taken as level. */
        WEAK,
        /** Also the better of two rival places. */
        RIVALLED,
        /** Also either of two mirror places. */
        ANY
    }

    Attempt place(int station, Nerve nerve) {
        if (board.kind == Board.Kind.ORIENTED && byVectors(station)) {
            return Attempt.PLACED;
        }
        IntList around = new IntList();
        for (int neighbour : board.ties.neighbours(station)) {
            if (board.has(neighbour)) {
                around.add(neighbour);
            }
        }
        if (around.isEmpty()) {
            return Attempt.FAILED;
        }
        Site origin = board.site(around.get(0));
        Loci.Meeting meeting = loci(station, around, origin, nerve).meeting().orElse(null);
        if (nerve == Nerve.FIRM && (meeting == null || meeting.mirror() != null) && board.kind != Board.Kind.ANGULAR) {
            meeting = Trilateration.of(board, heights, station, origin).orElse(meeting);
        }
        if (meeting == null || (nerve == Nerve.FIRM && !meeting.firm())) {
            return Attempt.FAILED;
        }
        Vec3 mirror = meeting.mirror();
        if (mirror != null && nerve != Nerve.ANY) {
            return between(origin, meeting.place(), mirror);
        }
        if (meeting.rivalled() && nerve == Nerve.WEAK) {
            return Attempt.FAILED;
        }
        board.put(station, origin, meeting.place());
        return Attempt.PLACED;
    }

    /** The failure to choose between two places east and north of a site. */
    Attempt between(Site origin, Vec3 place, Vec3 other) {
        Surface surface = board.ties.network().surface();
        return new Attempt(
                false,
                List.of(
                        surface.moved(origin, place).position(),
                        surface.moved(origin, other).position()));
    }

    /** Whether a position lies between the ends of a line from which a station has an offset. */
    boolean isBetweenEnds(int station, Vec3 position) {
        Site site = board.ties.network().surface().site(position, Plumb.NONE);
        return board.ties.at(station).stream()
                .anyMatch(row -> board.suits(row) && board.condition(row, site).isBetweenEnds(station, Vec3.ZERO));
    }

    private boolean byVectors(int station) {
        List<Vec3> ends = new ArrayList<>();
        for (Observation row : board.ties.at(station)) {
            int other = Ties.other(row, station);
            if (row.reading() instanceof Reading.Vector vector && board.has(other)) {
                ends.add(board.site(other).cartesian().plus(vector.value().times(row.to() == station ? 1 : -1)));
            }
        }
        if (!ends.isEmpty()) {
            Network network = board.ties.network();
            board.put(
                    station,
                    network.surface()
                            .position(
                                    Vec3.median(ends),
                                    network.stations().get(station).plumb()));
        }
        return !ends.isEmpty();
    }

    private Loci loci(int station, IntList around, Site origin, Nerve nerve) {
        Loci loci = new Loci();
        for (Observation row : board.ties.at(station)) {
            double range = board.kind == Board.Kind.ANGULAR ? Double.NaN : range(row, nerve);
            if (!Double.isNaN(range) && board.has(Ties.other(row, station))) {
                loci.circle(board.offset(origin, Ties.other(row, station)), range);
            } else if (board.suits(row)) {
                board.condition(row, origin).addLocus(station, loci);
            }
        }
        if (board.kind != Board.Kind.RANGED) {
            for (int k = 0; k < around.size(); k++) {
                addSightsFrom(around.get(k), station, origin, loci);
            }
            for (Bundle bundle : board.ties.bundles(station)) {
                addOwnSights(bundle, origin, loci);
            }
        }

        return loci;
    }

    /** The horizontal length that an observation gives; else NaN. */
    double range(Observation row, Nerve nerve) {
        if (!board.ties.isBareSlope(row)) {
            return board.ties.range(row);
        }
        double slope = row.reading().value(0);
        double rise = heights.of(row.to()) + row.ht() - heights.of(row.from()) - row.hi();
        return !Double.isNaN(rise)
                ? Math.sqrt(Math.max(0, slope * slope - rise * rise))
                : nerve == Nerve.FIRM ? Double.NaN : slope;
    }

    private void addSightsFrom(int neighbour, int station, Site origin, Loci loci) {
        for (Bundle bundle : board.ties.bundles(neighbour)) {
            double azimuth = board.orientation(bundle) + bundle.readings.of(station);
            if (!Double.isNaN(azimuth)) {
                Horizon horizon = board.site(neighbour).horizon();
                double convergence = horizon == Horizon.PLANE
                        ? 0
                        : Loci.azimuth(origin.horizon().toLocal(horizon.north()));
                loci.ray(board.offset(origin, neighbour), azimuth + convergence);
            }
        }
    }

    private void addOwnSights(Bundle bundle, Site origin, Loci loci) {
        double north = board.north(bundle, origin);
        List<Vec3> targets = new ArrayList<>();
        List<Double> readings = new ArrayList<>();
        for (int k = 0; k < bundle.readings.count(); k++) {
            int target = bundle.readings.target(k);
            double reading = bundle.readings.reading(k);
            if (board.has(target) && Double.isNaN(north)) {
                targets.add(board.offset(origin, target));
                readings.add(reading);
            } else if (board.has(target)) {
                loci.ray(board.offset(origin, target), north + reading + Math.PI);
            }
        }
        loci.fan(targets, readings);
    }
}
