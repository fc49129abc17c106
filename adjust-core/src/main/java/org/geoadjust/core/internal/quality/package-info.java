/**
 * Turns a solution into results: precision, reliability, the tests of setups, and each status. It uses least squares
 * and the decisions of estimation, and changes neither.
 */
package org.geoadjust.core.internal.quality;
