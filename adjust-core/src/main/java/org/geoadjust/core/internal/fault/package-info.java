/**
 * The search for faults in the linear model: which set of them explains the residuals best, and how likely each is.
 * {@link org.geoadjust.core.internal.fault.FaultFinder} is the way in, for {@code --snoop search}, simulations and the
 * diagnosis alike. It uses least squares, and adjusts nothing itself.
 */
package org.geoadjust.core.internal.fault;
