package org.geoadjust.sld.internal;

import java.util.Set;

/**
 * What a style must know of one layer of one result to read well at every scale. Scales are denominators.
 *
 * @param fields the layer's fields
 * @param detail the scale from which the network is too dense for all its symbols; infinite if it never is
 * @param numerous the states that have too many rows to be drawn from afar
 * @param enlargement of the layer's ellipses or vectors; NaN if it has none
 * @param flooded the scale at which a usual ellipse outgrows the view; 0 if the layer has none
 */
public record Fitting(Set<String> fields, double detail, Set<String> numerous, double enlargement, double flooded) {}
