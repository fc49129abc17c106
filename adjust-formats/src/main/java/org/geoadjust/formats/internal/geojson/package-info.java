/** Reads, writes and updates GeoJSON, with no digit lost. It uses tables, CRSs and the shared tools of the formats. */
package org.geoadjust.formats.internal.geojson;
