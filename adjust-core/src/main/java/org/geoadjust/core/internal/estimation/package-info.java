/**
 * What changes the weights: the searches for outliers, robust estimation and variance components. It uses least squares
 * and the weight functions.
 */
package org.geoadjust.core.internal.estimation;
