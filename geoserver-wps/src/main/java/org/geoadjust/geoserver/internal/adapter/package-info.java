/**
 * All that touches GeoServer's own classes, which are reached by reflection because they are in no public registry. It
 * uses GeoTools, and no process.
 */
package org.geoadjust.geoserver.internal.adapter;
