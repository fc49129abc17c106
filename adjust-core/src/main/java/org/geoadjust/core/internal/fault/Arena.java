package org.geoadjust.core.internal.fault;

/**
 * A window with the misfit that is to be explained in it.
 *
 * @param weights by suspect, as {@link FaultCatalogue#weight} gives them
 * @param pulls by term, bᵀg without the faults outside the window
 * @param outside the faults of the same part that are not in the window
 */
record Arena(int part, SearchWindow window, double[] weights, double[] pulls, FaultSet.Crowd outside) {}
