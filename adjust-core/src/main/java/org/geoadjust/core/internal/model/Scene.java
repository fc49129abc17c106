package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;

/**
 * Where an observation's stations stand, in the order of its {@link Figure}. An end that it lacks repeats {@code from}.
 *
 * @param hi instrument height above {@code from}
 * @param ht target height above {@code to}
 */
public record Scene(Surface surface, Site from, Site to, Site third, Site fourth, double hi, double ht) {
    /** For up to three ends. */
    public Scene(Surface surface, Site from, Site to, Site third, double hi, double ht) {
        this(surface, from, to, third, from, hi, ht);
    }
}
