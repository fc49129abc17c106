package org.geoadjust.geoserver.internal.publish;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.geoadjust.process.internal.feature.LayerFeatures;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.util.factory.Hints;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;

/** A result layer as a table of a GeoTools database store. */
record ResultTable(String name, Layer<?> layer) {
    private static final int BATCH = 2000;

    /** Where GeoTools' database stores keep the SRID of a geometry column. */
    private static final String SRID = "nativeSRID";

    SimpleFeatureType type() {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.init(new LayerFeatures<>(layer).getSchema());
        builder.setName(name);
        SimpleFeatureType type = builder.buildFeatureType();
        GeometryDescriptor geometry = type.getGeometryDescriptor();
        if (geometry != null) {
            geometry.getUserData().put(Hints.COORDINATE_DIMENSION, dimension());
            geometry.getUserData().put(SRID, srid());
        }
        return type;
    }

    private int dimension() {
        return layer.hasZ() ? 3 : 2;
    }

    private int srid() {
        LayerCrs crs = layer.crs();
        return crs == null ? 0 : crs.epsg();
    }

    /** The table of an earlier run is kept, with its grants and the views on it, so the new rows must fit it. */
    void refuseMisfit(SimpleFeatureType earlier) {
        for (AttributeDescriptor attribute : type().getAttributeDescriptors()) {
            if (earlier.getDescriptor(attribute.getLocalName()) == null) {
                throw misfit("lacks the field " + attribute.getLocalName());
            }
        }
        GeometryDescriptor geometry = earlier.getGeometryDescriptor();
        if (geometry != null) {
            if (geometry.getUserData().get(SRID) instanceof Integer srid && Math.max(srid, 0) != srid()) {
                throw misfit("is in another CRS");
            }
            if (geometry.getUserData().get(Hints.COORDINATE_DIMENSION) instanceof Integer had && had != dimension()) {
                throw misfit(layer.hasZ() ? "has no heights" : "has heights, and this result has none");
            }
        }
    }

    private GeoAdjustException misfit(String how) {
        return Faults.of("The earlier result in " + name + " " + how + ", so nothing was changed. Give --name another"
                + " value, or remove the earlier layers and their tables.");
    }

    void fill(SimpleFeatureStore store, Progress progress) throws IOException {
        try (SimpleFeatureIterator rows = new LayerFeatures<>(layer).features()) {
            while (rows.hasNext()) {
                progress.checkCancelled();
                List<SimpleFeature> batch = new ArrayList<>();
                while (rows.hasNext() && batch.size() < BATCH) {
                    batch.add(withHeights(SimpleFeatureBuilder.retype(rows.next(), store.getSchema())));
                }
                store.addFeatures(new ListFeatureCollection(store.getSchema(), batch));
            }
        }
    }

    /** GeoTools cannot store a vertex without a height among others that have one. The field z stays null. */
    private SimpleFeature withHeights(SimpleFeature feature) {
        if (layer.hasZ() && feature.getDefaultGeometry() instanceof Geometry geometry) {
            Geometry filled = geometry.copy();
            filled.apply((CoordinateFilter) at -> at.setZ(Double.isNaN(at.getZ()) ? 0 : at.getZ()));
            feature.setDefaultGeometry(filled);
        }
        return feature;
    }
}
