/**
 * Least squares: the iteration, cofactors and reliability. It uses the system, the datum and the solver, and decides
 * nothing about outliers.
 */
package org.geoadjust.core.internal.lsq;
