/**
 * What GeoPackage and PostGIS share: a query as a table, and WKB. It uses JDBC and the shared tools, and neither
 * driver.
 */
package org.geoadjust.formats.internal.sql;
