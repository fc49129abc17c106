/** Refuses input that GeoServer has damaged on its way to a process. It uses tables and the processes' guard. */
package org.geoadjust.geoserver.internal.damage;
