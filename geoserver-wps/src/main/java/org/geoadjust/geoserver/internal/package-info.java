/** Offers the processes that need a GeoServer, where it finds one that fits. It uses the packages below it. */
package org.geoadjust.geoserver.internal;
