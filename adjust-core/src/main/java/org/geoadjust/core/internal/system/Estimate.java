package org.geoadjust.core.internal.system;

import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * Values for all unknowns. Nobody changes the arrays.
 *
 * @param sites per station
 * @param orientations per set of directions: the azimuth of the circle's zero
 * @param parameters per estimated effect: its coefficient
 * @param shared per column of the {@link SharedErrors}
 */
public record Estimate(Site[] sites, double[] orientations, double[] parameters, double[] shared) {

    /** With a step over the columns added. What is no unknown stays exactly as it was. */
    public Estimate moved(SystemLayout layout, double[] step, Progress progress) {
        Unknowns unknowns = layout.unknowns();
        Surface surface = layout.network().surface();
        Site[] movedSites = sites.clone();
        Parallel.ranges(sites.length, progress, (from, to) -> {
            for (int station = from; station < to; station++) {
                int free = unknowns.free(station);
                if (free != Axes.NONE) {
                    Site site = sites[station];
                    Vec3 move = site.horizon().toCartesian(unknowns.ofStation(station, step));
                    Vec3 position = surface.position(site.cartesian().plus(move), site.plumb());
                    movedSites[station] = surface.site(Axes.pick(free, position, site.position()), site.plumb());
                }
            }
        });
        double[] turned = orientations.clone();
        Doubles.add(turned, 0, 1, step, unknowns.start(unknowns.setBlock(0)), turned.length);
        double[] changed = parameters.clone();
        Doubles.add(changed, 0, 1, step, unknowns.start(unknowns.parameterBlock(0)), changed.length);
        double[] errors = shared.clone();
        Doubles.add(errors, 0, 1, step, unknowns.firstShared(), errors.length);
        return new Estimate(movedSites, turned, changed, errors);
    }
}
