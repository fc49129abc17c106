package org.geoadjust.process.internal.feature;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.jobs.internal.table.ValueKind;
import org.geoadjust.process.internal.referencing.GeoToolsCrs;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.geometry.jts.CurvedGeometries;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A GeoTools feature collection as a table. As everywhere, x is east, whatever axis order the CRS declares. */
public final class FeatureTable implements Table {
    private final String name;
    private final SimpleFeatureCollection features;
    private final List<String> columns = new ArrayList<>();
    private final @Nullable LooseGeometry loose;

    private final FeatureKey key;

    /** For each column after the attributes, the part of the key that it shows. */
    private final List<Integer> keyParts = new ArrayList<>();

    /** @param key its columns become columns of the table, where the features hide them */
    public FeatureTable(String name, SimpleFeatureCollection features, FeatureKey key) {
        this.key = key;
        this.name = name;
        this.features = features;
        loose = LooseGeometry.in(features);
        for (AttributeDescriptor attribute : features.getSchema().getAttributeDescriptors()) {
            String column = attribute.getLocalName();
            if (!(attribute instanceof GeometryDescriptor) && (loose == null || !column.equals(loose.attribute()))) {
                columns.add(column);
            }
        }
        for (int part = 0; part < key.columns().size(); part++) {
            if (!columns.contains(key.columns().get(part))) {
                columns.add(key.columns().get(part));
                keyParts.add(part);
            }
        }
        if (key.columns().size() == 1 && has(Column.FROM) && !has(Column.ID)) {
            // A database has no order of rows, so their numbers would name other observations after any update.
            columns.add(Column.ID.label());
            keyParts.add(0);
        }
    }

    private boolean has(Column field) {
        return columns.stream().anyMatch(field::goesBy);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> columns() {
        return Collections.unmodifiableList(columns);
    }

    @Override
    public @Nullable String crs() {
        if (loose != null) {
            return loose.crs();
        }
        CoordinateReferenceSystem crs = features.getSchema().getCoordinateReferenceSystem();
        return crs == null ? null : GeoToolsCrs.identify(crs);
    }

    @Override
    public @Nullable ValueKind kind(int column) {
        AttributeDescriptor attribute = features.getSchema().getDescriptor(columns.get(column));
        Class<?> binding =
                attribute == null ? Object.class : attribute.getType().getBinding();
        if (Date.class.isAssignableFrom(binding)) {
            return ValueKind.DATE;
        }
        return binding == Float.class
                ? ValueKind.REAL
                : Arrays.stream(ValueKind.values())
                        .filter(kind -> kind.type() == binding)
                        .findFirst()
                        .orElse(null);
    }

    @Override
    public FeatureCursor open() {
        return new FeatureCursor(features.features());
    }

    /** A cursor that also gives the feature at which it stands. */
    public final class FeatureCursor implements Cursor {
        private final SimpleFeatureIterator iterator;
        private @Nullable SimpleFeature feature;
        private int row;

        private FeatureCursor(SimpleFeatureIterator iterator) {
            this.iterator = iterator;
        }

        @Override
        public boolean next() {
            feature = iterator.hasNext() ? iterator.next() : null;
            row++;
            return feature != null;
        }

        SimpleFeature feature() {
            return Objects.requireNonNull(feature);
        }

        @Override
        public int row() {
            return row;
        }

        @Override
        public @Nullable Object value(int column) {
            int hidden = column - (columns.size() - keyParts.size());
            if (hidden >= 0) {
                return key.value(feature(), keyParts.get(hidden), name);
            }
            Object value = feature().getAttribute(columns.get(column));
            if (value != null && value.getClass() == Date.class) {
                // The shapefile store gives a day as its first moment in the zone of the machine.
                LocalDateTime time = LocalDateTime.ofInstant(((Date) value).toInstant(), ZoneId.systemDefault());
                return (time.toLocalTime().toNanoOfDay() == 0 ? time.toLocalDate() : time).toString();
            }
            return value == null || value instanceof Number || value instanceof Boolean ? value : value.toString();
        }

        @Override
        public @Nullable Geometry geometry() {
            if (loose != null) {
                return loose.point(feature(), name + ", row " + row);
            }
            if (feature().getDefaultGeometry() instanceof Geometry drawn && CurvedGeometries.isCurved(drawn)) {
                try {
                    return drawn.isEmpty() ? null : CurveTypes.straight(drawn);
                } catch (IllegalArgumentException e) {
                    throw new GeoAdjustException(GeoAdjustException.Kind.INPUT, name + ", row " + row + ": " + CURVED);
                }
            }
            return feature().getDefaultGeometry() instanceof Geometry geometry && !geometry.isEmpty() ? geometry : null;
        }

        @Override
        public void close() {
            iterator.close();
        }
    }
}
