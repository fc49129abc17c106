package org.geoadjust.jobs.internal.table;

/**
 * The CRS of a layer, in the forms that writers need. Whatever axis order it declares, x is east or longitude.
 *
 * @param epsg its EPSG code, or 0 where it has none
 * @param wkt WKT 1 that GDAL and GeoTools both read
 * @param geographic whether x and y are angles
 */
public record LayerCrs(int epsg, String wkt, boolean geographic) {
    /** Its EPSG code, or 0 where that would leave out its height system. */
    public int completeCode() {
        return wkt.startsWith("COMPD_CS") && !wkt.endsWith("\"" + epsg + "\"]]") ? 0 : epsg;
    }

    /** {@code EPSG:7855}, or the WKT where there is no code. */
    public String identifier() {
        return epsg == 0 ? wkt : "EPSG:" + epsg;
    }
}
