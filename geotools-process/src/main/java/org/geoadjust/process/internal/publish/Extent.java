package org.geoadjust.process.internal.publish;

import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.geoadjust.jobs.internal.table.Shape;
import org.geotools.api.referencing.FactoryException;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The part of the map that a result covers, with a margin for its symbols and labels. */
public record Extent(String srs, Envelope box) {
    private static final double MARGIN = 0.08;

    /** For a network of one position, or of none: in degrees, or else in the unit of the CRS. */
    private static final double LEAST_ANGLE = 1e-5;

    private static final double LEAST_LENGTH = 1;

    /** Of all the layers that have a shape. */
    public static Extent of(List<Layer<?>> layers) {
        Envelope box = new Envelope();
        List<Layer<?>> drawn =
                layers.stream().filter(layer -> layer.shape() != Shape.NONE).toList();
        drawn.forEach(layer -> include(layer, box));
        if (box.isNull()) {
            box.expandToInclude(0, 0);
        }
        LayerCrs crs = drawn.isEmpty() ? null : drawn.get(0).crs();
        boolean geographic = crs != null && crs.geographic();
        box.expandBy(Math.max(MARGIN * box.maxExtent(), geographic ? LEAST_ANGLE : LEAST_LENGTH));
        return new Extent(Publication.srs(crs), geographic ? box.intersection(new Envelope(-180, 180, -90, 90)) : box);
    }

    private static <R> void include(Layer<R> layer, Envelope box) {
        for (R row : layer.rows()) {
            Geometry geometry = layer.geometry().of(row);
            if (geometry != null) {
                box.expandToInclude(geometry.getEnvelopeInternal());
            }
        }
    }

    public ReferencedEnvelope envelope() {
        try {
            return new ReferencedEnvelope(box, CRS.getHorizontalCRS(CRS.decode(srs, true)));
        } catch (FactoryException e) {
            throw new GeoAdjustException(GeoAdjustException.Kind.INPUT, "GeoServer does not know " + srs + ".", e);
        }
    }
}
