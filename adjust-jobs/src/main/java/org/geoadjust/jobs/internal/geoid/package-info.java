/** Reads geoid grids and interpolates in them. It uses the core's geodesy, and knows no stations. */
package org.geoadjust.jobs.internal.geoid;
