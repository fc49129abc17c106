package org.geoadjust.core.internal.estimation;

import org.geoadjust.core.internal.fault.Residue;
import org.geoadjust.core.internal.lsq.Solution;

/**
 * The equations of all observations at the shape that a network has without its gross faults, and their misfit there.
 *
 * @param solution its factor is valid
 * @param sigma0 of the adjustment that gave the shape
 * @param dof of the same
 */
public record Straightened(Solution solution, Residue residue, double sigma0, int dof) {
    /** How many checks the repair took. */
    public int spent() {
        return solution.fit().dof() - dof;
    }
}
