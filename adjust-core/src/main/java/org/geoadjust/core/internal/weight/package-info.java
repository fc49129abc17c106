/**
 * The weight functions of robust estimation and their constants. They see a standardised residual and nothing else, so
 * they use only the small tools.
 */
package org.geoadjust.core.internal.weight;
