/**
 * The sparse Cholesky factorisation, with its ordering and its selected inverse. It sees blocks of columns, never
 * stations, and uses only the small tools.
 */
package org.geoadjust.core.internal.solver;
