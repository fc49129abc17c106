package org.geoadjust.core.internal.datum;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Equation;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.model.Motion;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.system.SystemLayout;

/**
 * Finds the datum defect of a part. It works on a flat twin: on the ellipsoid, curvature alone would seem to fix the
 * height of a triangulation or the place of a GNSS network with levelling, to within kilometres.
 */
final class FreedomFinder {
    /** Two held marks a centimetre apart in a network of 100 km still stop it from turning. */
    private static final double NOTICED = 1e-7;

    /** A mix that moves the unknowns less than this is no freedom, like a turn of two stations about their line. */
    private static final double MOVES = 1e-5;

    /** The share of a line's length by which rough positions may miss it. */
    private static final double IN_LINE = 0.1;

    private static final Motion[] MOTIONS = Motion.values();

    private final SystemLayout layout;
    private final Part part;
    private final Motions motions;
    private final Site[] sites;
    private final Span noticed = new Span();

    /** The motions that are noticed even on their own, so that observations of nothing else can be skipped. */
    private final Set<Motion> stopped = EnumSet.noneOf(Motion.class);

    FreedomFinder(SystemLayout layout, Part part, Motions motions, Site[] sites) {
        this.layout = layout;
        this.part = part;
        this.motions = motions;
        this.sites = sites;
    }

    /** @param anchored per station, the {@link Axes} that are held or observed absolutely */
    List<Freedom> find(int[] anchored) {
        int extent = part.extent();
        for (Motion motion : MOTIONS) {
            if ((needs(motion) & ~extent) != 0) {
                notice(Motions.only(motion), 1);
            }
        }
        for (int k = 0; k < part.stations().length && noticed.rank() < Motions.COUNT; k++) {
            int station = part.stations()[k];
            for (int axis = 0; axis < 3; axis++) {
                if (Axes.has(anchored[station] & part.axes()[k], axis)) {
                    notice(response(Vec3.unit(axis), motions.flat(sites[station])), 1);
                }
            }
        }
        for (int k = 0; k < part.observations().length && noticed.rank() < Motions.COUNT; k++) {
            notice(layout.network().observations().get(part.observations()[k]));
        }
        return moving(unnoticed());
    }

    private static int needs(Motion motion) {
        return switch (motion) {
            case SHIFT_UP -> Axes.Z;
            case TILT_ABOUT_EAST, TILT_ABOUT_NORTH -> Axes.XYZ;
            default -> Axes.XY;
        };
    }

    private void notice(Observation observation) {
        boolean news = false;
        for (Motion motion : MOTIONS) {
            news |= !stopped.contains(motion) && sees(observation, motion);
        }
        if (!news || observation.isProfile()) {
            return;
        }
        Site[] ends = new Site[Figure.MOST_ENDS];
        for (int end = 0; end < ends.length; end++) {
            Site site = sites[observation.station(Math.min(end, observation.ends() - 1))];
            ends[end] = Surface.PLANE.site(motions.flat(site), Plumb.NONE);
        }
        Scene scene = new Scene(Surface.PLANE, ends[0], ends[1], ends[2], ends[3], 0, 0);
        double length = ends[1].position().minus(ends[0].position()).length();
        for (int component = 0; component < observation.reading().size(); component++) {
            Equation equation = observation.type().evaluate(scene, component);
            boolean scaleFree = isAlignment(observation, equation, ends);
            double[] change = new double[Motions.COUNT];
            for (int end = 0; end < observation.ends(); end++) {
                Doubles.add(change, 1, response(equation.byEnd(end), ends[end].position()));
            }
            for (Motion motion : MOTIONS) {
                change[motion.ordinal()] *= sees(observation, motion) && !(motion == Motion.SCALE && scaleFree) ? 1 : 0;
            }
            notice(change, equation.byTo().length() * length / motions.radius());
        }
    }

    /**
     * An estimated scale or rotation does not blind its group: inner constraints would then measure it against
     * approximate positions, as if they had no errors. It is refused as undetermined instead.
     */
    private static boolean sees(Observation observation, Motion motion) {
        return !observation.type().traits().blindTo().contains(motion);
    }

    /**
     * An offset or chainage of zero holds at any scale, though start positions that miss it would seem to give one. A
     * planned row also has the value zero, and is told by positions that are far from it.
     */
    private static boolean isAlignment(Observation observation, Equation equation, Site[] ends) {
        return observation.role().isOrthogonal()
                && observation.reading().value(0) == 0
                && Math.abs(equation.value())
                        < IN_LINE * ends[2].position().minus(ends[0].position()).length();
    }

    /** How a quantity with this gradient at a point changes under each motion. */
    private double[] response(Vec3 gradient, Vec3 point) {
        double[] response = new double[Motions.COUNT];
        for (Motion motion : MOTIONS) {
            response[motion.ordinal()] = gradient.dot(motions.flatMove(Motions.only(motion), point));
        }
        return response;
    }

    /** @param size how large the change would be if it were noticed in full */
    private void notice(double[] change, double size) {
        if (size > 0 && Double.isFinite(Doubles.largest(change)) && noticed.add(change, NOTICED * size)) {
            for (Motion motion : MOTIONS) {
                if (Doubles.largest(noticed.remainder(Motions.only(motion))) < NOTICED * NOTICED) {
                    stopped.add(motion);
                }
            }
        }
    }

    /** Scale and turns are tried first, so that a turn about a held station is not named a shift. */
    private List<Freedom> unnoticed() {
        List<Freedom> freedoms = new ArrayList<>();
        List<Motion> order = List.of(
                Motion.SCALE,
                Motion.TURN,
                Motion.TILT_ABOUT_NORTH,
                Motion.TILT_ABOUT_EAST,
                Motion.SHIFT_UP,
                Motion.SHIFT_NORTH,
                Motion.SHIFT_EAST);
        for (Motion motion : order) {
            // Whatever is left to find has at least 1/√7 along one of the motions, so none is missed.
            if (noticed.add(Motions.only(motion), 0.1)) {
                freedoms.add(0, new Freedom(motion, noticed.direction(noticed.rank() - 1)));
            }
        }
        return freedoms;
    }

    private List<Freedom> moving(List<Freedom> candidates) {
        List<Freedom> freedoms = new ArrayList<>();
        Span moves = new Span();
        for (Freedom freedom : candidates) {
            double[] move = part.gather(
                    k -> layout.unknowns().free(part.stations()[k]),
                    station -> motions.flatMove(freedom.mix(), motions.flat(sites[station])));
            if (moves.add(move, MOVES * Math.sqrt(part.stations().length))) {
                freedoms.add(freedom);
            }
        }
        return freedoms;
    }
}
