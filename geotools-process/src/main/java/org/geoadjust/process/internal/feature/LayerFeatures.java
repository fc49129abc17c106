package org.geoadjust.process.internal.feature;

import java.time.LocalDate;
import java.util.List;
import java.util.NoSuchElementException;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.jobs.internal.table.ValueKind;
import org.geoadjust.process.internal.referencing.GeoToolsCrs;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** A layer as a GeoTools feature collection, in row order. Features are made only as they are read. */
public final class LayerFeatures<R> extends BaseSimpleFeatureCollection {
    public static final String GEOMETRY = "geom";

    /** GeoServer cannot write GML for a feature type without a namespace. */
    private static final String NAMESPACE = "urn:geoadjust";

    private final Layer<R> layer;

    public LayerFeatures(Layer<R> layer) {
        super(type(layer));
        this.layer = layer;
    }

    /** Stands in for an output that the job did not make. */
    public static SimpleFeatureCollection empty(String name) {
        return new LayerFeatures<>(
                Layer.<String>table(name, List.of(), List.of(new Field.Text<>("id", id -> id)), List.of("id")));
    }

    private static SimpleFeatureType type(Layer<?> layer) {
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName(layer.name());
        type.setNamespaceURI(NAMESPACE);
        LayerCrs crs = layer.crs();
        type.setCRS(crs == null ? null : GeoToolsCrs.create(crs));
        if (layer.shape() != Shape.NONE) {
            type.add(GEOMETRY, binding(layer));
        }
        for (Field<?> field : layer.fields()) {
            type.add(
                    field.name(),
                    field.kind() == ValueKind.DATE
                            ? java.sql.Date.class
                            : field.kind().type());
        }
        return type.buildFeatureType();
    }

    /** In a geographic CRS any shape may have been cut at the antimeridian. */
    private static Class<? extends Geometry> binding(Layer<?> layer) {
        LayerCrs crs = layer.crs();
        boolean multi = layer.geometry().hasParts() || (crs != null && crs.geographic());
        return switch (layer.shape()) {
            case LINE -> multi ? MultiLineString.class : LineString.class;
            case POLYGON -> multi ? MultiPolygon.class : Polygon.class;
            case MIXED -> Geometry.class;
            default -> layer.geometry().hasParts() ? MultiPoint.class : Point.class;
        };
    }

    @Override
    public int size() {
        return layer.rows().size();
    }

    @Override
    public SimpleFeatureIterator features() {
        SimpleFeatureBuilder builder = new SimpleFeatureBuilder(getSchema());
        return new SimpleFeatureIterator() {
            private int next;

            @Override
            public boolean hasNext() {
                return next < size();
            }

            @Override
            public SimpleFeature next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                R row = layer.rows().get(next++);
                if (layer.shape() != Shape.NONE) {
                    builder.add(geometry(row));
                }
                for (Field<R> field : layer.fields()) {
                    Object value = field.value(row);
                    builder.add(value instanceof LocalDate date ? java.sql.Date.valueOf(date) : value);
                }
                return builder.buildFeature(layer.name() + "." + next);
            }

            @Override
            public void close() {}
        };
    }

    private @Nullable Geometry geometry(R row) {
        Geometry geometry = layer.geometry().of(row);
        if (geometry instanceof LineString line && binding(layer) == MultiLineString.class) {
            return line.getFactory().createMultiLineString(new LineString[] {line});
        }
        if (geometry instanceof Point point && binding(layer) == MultiPoint.class) {
            return point.getFactory().createMultiPoint(new Point[] {point});
        }
        if (geometry instanceof Polygon polygon && binding(layer) == MultiPolygon.class) {
            return polygon.getFactory().createMultiPolygon(new Polygon[] {polygon});
        }
        return geometry;
    }
}
