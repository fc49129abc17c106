/** Reads, writes and updates tables in PostGIS. It uses the SQL package and the PostgreSQL driver. */
package org.geoadjust.formats.internal.postgis;
