/** Reads, writes and updates shapefiles, zipped ones too. It uses tables and the shared tools of the formats. */
package org.geoadjust.formats.internal.shp;
