/**
 * Reads, writes and updates GeoPackages, and stores the styles in them for QGIS. It uses the SQL package and the SQLite
 * driver.
 */
package org.geoadjust.formats.internal.gpkg;
