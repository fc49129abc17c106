/**
 * Measures by Monte Carlo how well each search for outliers does on a network. It uses the engine and the same searches
 * as an adjustment.
 */
package org.geoadjust.core.internal.simulation;
