/**
 * What publishing means both to the command line and to GeoServer: the names, layers and extent of a result. It uses
 * layers and GeoTools, and talks to no server.
 */
package org.geoadjust.process.internal.publish;
