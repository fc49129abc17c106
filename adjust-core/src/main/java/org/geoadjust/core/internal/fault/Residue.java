package org.geoadjust.core.internal.fault;

import java.util.Map;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Station;

/**
 * The misfit that is to be explained, by row. Nobody changes the arrays.
 *
 * @param v the residuals, or the misclosures or the errors with their sign changed
 * @param g M·v, so that the sum of v·g over a part is its vtpv
 */
public record Residue(double[] v, double[] g) {
    public static Residue of(Fit fit) {
        return new Residue(fit.wholeV(), fit.g());
    }

    /** What the adjustment of observations with these errors would leave. One solve. */
    public static Residue ofErrors(Solution solution, double[] errors) {
        return new Residue(new double[errors.length], new double[errors.length]).plus(solution, errors);
    }

    /** With more errors in the observations. One solve. */
    public Residue plus(Solution solution, double[] errors) {
        double[] otherV = v.clone();
        Doubles.add(otherV, -1, errors);
        double[] otherG = g.clone();
        Doubles.add(otherG, -1, solution.misfitOf(errors));
        return new Residue(otherV, otherG);
    }

    /**
     * The misfit of equations in which held marks stand elsewhere and some heights are corrected, as it would be with
     * the marks at their held places and the heights as recorded.
     *
     * @param raised by how much each of those heights was raised
     */
    public static Residue asGiven(Solution solution, Map<SuspectedFault, Double> raised) {
        Fit fit = solution.fit();
        Network network = fit.layout().network();
        Displacements moves = new Displacements(fit);
        double[] errors = new double[fit.v().length];
        for (int station = 0; station < network.stations().size(); station++) {
            Station mark = network.stations().get(station);
            Site site = fit.equations().estimate().sites()[station];
            Vec3 held =
                    Axes.pick(mark.fix() & fit.layout().unknowns().touched(station), mark.position(), site.position());
            if (!held.equals(site.position())) {
                Vec3 offset = site.horizon()
                        .toLocal(site.cartesian()
                                .minus(network.surface()
                                        .site(held, site.plumb())
                                        .cartesian()));
                for (int axis = 0; axis < 3; axis++) {
                    if (Axes.has(mark.fix(), axis)) {
                        moves.ofMark(station, axis).addTo(errors, offset.get(axis));
                    }
                }
            }
        }
        raised.forEach((height, size) ->
                moves.of(height.station(), 2, height.observations()).addTo(errors, size));
        return of(fit).plus(solution, errors);
    }
}
