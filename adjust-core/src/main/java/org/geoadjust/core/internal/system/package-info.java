/**
 * A network as equations: rows, unknowns, clusters of correlated rows, and weights. It uses the network, the model and
 * the solver's patterns, and solves nothing.
 */
package org.geoadjust.core.internal.system;
