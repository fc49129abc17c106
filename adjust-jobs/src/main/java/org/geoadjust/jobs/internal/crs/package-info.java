/**
 * Coordinate reference systems: the EPSG register, WKT and map projections. It uses the core's geodesy, and reaches
 * GeoTools only through its Referencing.
 */
package org.geoadjust.jobs.internal.crs;
