package org.geoadjust.process.internal.feature;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.jobs.internal.update.StationUpdate;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.NameImpl;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiPoint;

/** Writes adjusted positions and their quality into the stations' own GeoTools store, by id. */
public final class StoreUpdate {
    private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();

    private record Row(Filter filter, Object[] values) {}

    private final SimpleFeatureStore store;
    private final List<Name> names = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    /** @throws GeoAdjustException if the store lacks a field that is written: GeoTools cannot add one */
    public StoreUpdate(SimpleFeatureStore store, FeatureKey key, Layer<?> points, Settings settings)
            throws IOException {
        this.store = store;
        FeatureTable table = new FeatureTable(store.getSchema().getTypeName(), store.getFeatures(), key);
        GeometryDescriptor geometry = store.getSchema().getGeometryDescriptor();
        StationUpdate.Drawn drawn = drawn(table, geometry);
        StationUpdate update = StationUpdate.of(points, table, settings, drawn);
        List<String> missing = update.changes().stream()
                .filter(change -> change.column() < 0)
                .map(StationUpdate.Change::name)
                .toList();
        if (!missing.isEmpty()) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    table.name() + " cannot be updated without these fields: " + String.join(", ", missing) + "."
                            + (missing.stream().anyMatch(name -> name.startsWith("adj_"))
                                    ? " A name has adj_ in front where the table has a field of its own by that name."
                                    : "")
                            + " Add a status as text, and the others as real numbers.");
        }
        for (StationUpdate.Change change : update.changes()) {
            refuseRounding(table, change);
            names.add(new NameImpl(change.name()));
        }
        if (geometry != null) {
            names.add(geometry.getName());
        }
        try (FeatureTable.FeatureCursor cursor = table.open()) {
            while (cursor.next()) {
                StationUpdate.Edit edit = update.edit(cursor);
                if (edit != null) {
                    List<@Nullable Object> values = new ArrayList<>(edit.values());
                    if (geometry != null) {
                        values.add(point(edit.position(), drawn, geometry));
                    }
                    rows.add(new Row(FILTERS.id(FILTERS.featureId(key.selector(cursor.feature()))), values.toArray()));
                }
            }
        }
    }

    private void refuseRounding(Table table, StationUpdate.Change change) {
        Class<?> type = store.getSchema().getType(change.name()).getBinding();
        if (!change.text() && type != Double.class && type != String.class && type != BigDecimal.class) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    table.name() + ": the field " + change.name() + " would round what is written. Make it a double.");
        }
    }

    private static StationUpdate.Drawn drawn(FeatureTable table, @Nullable GeometryDescriptor geometry) {
        if (geometry == null) {
            return StationUpdate.Drawn.NONE;
        }
        boolean heights = geometry.getUserData().get(Hints.COORDINATE_DIMENSION) instanceof Integer count && count > 2;
        try (Cursor cursor = table.open()) {
            while (!heights && cursor.next()) {
                Geometry shape = cursor.geometry();
                heights = shape != null && !Double.isNaN(shape.getCoordinate().getZ());
            }
        }
        return heights ? StationUpdate.Drawn.XYZ : StationUpdate.Drawn.XY;
    }

    private static @Nullable Geometry point(
            @Nullable Coordinate at, StationUpdate.Drawn drawn, GeometryDescriptor type) {
        if (at == null) {
            return null;
        }
        Coordinate kept = drawn == StationUpdate.Drawn.XYZ ? at : new Coordinate(at.x, at.y);
        GeometryFactory factory = new GeometryFactory();
        return type.getType().getBinding() == MultiPoint.class
                ? factory.createMultiPointFromCoords(new Coordinate[] {kept})
                : factory.createPoint(kept);
    }

    /** How many stations it changes. */
    public int size() {
        return rows.size();
    }

    /** As part of a transaction that the caller commits. */
    public void write(Transaction transaction, Progress progress) throws IOException {
        store.setTransaction(transaction);
        int done = 0;
        for (Row row : rows) {
            progress.checkCancelled();
            progress.at(Progress.Stage.WRITE, (double) done++ / rows.size());
            store.modifyFeatures(names.toArray(Name[]::new), row.values(), row.filter());
        }
    }

    /** All or nothing: in the store's own transaction if it has one, and else in a new one. */
    public void write() throws IOException {
        Transaction own = store.getTransaction();
        if (own != Transaction.AUTO_COMMIT) {
            write(own, Progress.NONE);
            return;
        }
        try {
            Transactions.commit(transaction -> write(transaction, Progress.NONE));
        } finally {
            store.setTransaction(own);
        }
    }
}
