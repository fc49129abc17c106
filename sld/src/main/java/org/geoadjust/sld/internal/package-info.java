/** Finds the style of each result layer, and fits it to one result and to GeoServer. It uses no other package. */
package org.geoadjust.sld.internal;
