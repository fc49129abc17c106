/**
 * Vectors, angles, the ellipsoid and the horizon of a station. It knows nothing of observations, and uses only the
 * small tools.
 */
package org.geoadjust.core.internal.geodesy;
