/** The process that stores a result and publishes it with its styles. It uses features, the styles and the adapter. */
package org.geoadjust.geoserver.internal.publish;
