/**
 * Finds the freedoms that control leaves to each connected part, and the inner constraints that take them up. It uses
 * the system of equations, and comes before any solution.
 */
package org.geoadjust.core.internal.datum;
