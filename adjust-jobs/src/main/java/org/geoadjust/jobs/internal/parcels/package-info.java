/**
 * Parcels that follow their adjusted corners, their areas, and the features that move with them. It uses the input, the
 * output and the report; only the command {@code adjust} uses it.
 */
package org.geoadjust.jobs.internal.parcels;
