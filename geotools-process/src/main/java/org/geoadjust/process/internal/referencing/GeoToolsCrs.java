package org.geoadjust.process.internal.referencing;

import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.wkt.Formattable;

/** Turns the CRS of a layer into that of GeoTools, and back. */
public final class GeoToolsCrs {
    private GeoToolsCrs() {}

    /** With east or longitude first. */
    public static CoordinateReferenceSystem create(LayerCrs crs) {
        String wkt = CrsCatalog.wktForGeoTools(crs);
        try {
            return crs.epsg() == 0 ? CRS.parseWKT(wkt) : decode(crs.identifier(), wkt);
        } catch (FactoryException e) {
            if (crs.epsg() != 0 && !crs.geographic()) {
                return labelOnly(crs);
            }
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT, "GeoTools cannot represent the stations' CRS: " + e.getMessage(), e);
        }
    }

    /** Its EPSG code where it has one, else its WKT. */
    public static String identify(CoordinateReferenceSystem crs) {
        for (ReferenceIdentifier identifier : crs.getIdentifiers()) {
            if ("EPSG".equalsIgnoreCase(identifier.getCodeSpace())) {
                return "EPSG:" + identifier.getCode();
            }
        }
        return wkt(crs);
    }

    /** For a projection that GeoTools lacks, such as Colombia Urban: it carries the code, and cannot be reprojected. */
    private static CoordinateReferenceSystem labelOnly(LayerCrs crs) {
        try {
            return CRS.parseWKT(CrsCatalog.asLocalWkt(crs));
        } catch (FactoryException e) {
            throw new IllegalStateException("GeoTools does not read our local system", e);
        }
    }

    /** An older GeoTools may lack a newer code. */
    private static CoordinateReferenceSystem decode(String code, String wkt) throws FactoryException {
        try {
            return CRS.decode(code, true);
        } catch (FactoryException e) {
            return CRS.parseWKT(wkt);
        }
    }

    static String wkt(CoordinateReferenceSystem crs) {
        return crs instanceof Formattable formattable ? formattable.toWKT(Formattable.SINGLE_LINE, false) : crs.toWKT();
    }
}
