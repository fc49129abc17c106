package org.geoadjust.geoserver.internal.publish;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.geoserver.internal.adapter.StoreDatabase;
import org.geoadjust.jobs.internal.output.SummaryJson;
import org.geoadjust.jobs.internal.output.Version;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.process.internal.feature.LayerFeatures;
import org.geoadjust.process.internal.publish.Publication;
import org.geoadjust.process.internal.publish.RunRecord;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.filter.Filter;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;

/**
 * The tables of one publication in any database that GeoTools can write, such as a GeoPackage. GeoTools knows no comments
 * on tables, so each row of the runs names the layers that it wrote.
 */
final class StoreTables implements ResultTables {
    private static final int BATCH = 2000;

    /** Where GeoTools' database stores keep the SRID of a geometry column. */
    private static final String SRID = "nativeSRID";

    /** The code of {@link Publication#LOCAL_SYSTEM}. */
    private static final int LOCAL = 404000;

    private static final List<String> RUN_TEXTS =
            List.of("time", "login", "version", "command", "settings", "verdict", "summary", "report", "layers");

    private record Run(int number, String command, List<String> layers) {}

    private final StoreDatabase database;
    private final DataStore store;
    private final Transaction transaction;
    private final Publication publication;
    private final List<String> present;
    private final List<String> made = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();

    /** @throws org.geoadjust.core.GeoAdjustException if the name of the runs is in use for something else */
    StoreTables(StoreDatabase database, Transaction transaction, Publication publication) throws IOException {
        this.database = database;
        this.transaction = transaction;
        this.publication = publication;
        store = database.store();
        present = new ArrayList<>(List.of(store.getTypeNames()));
        if (exists(RUNS)) {
            readRuns();
        }
    }

    private void readRuns() throws IOException {
        String table = publication.layer(RUNS);
        if (!fields(RUNS).contains("run," + String.join(",", RUN_TEXTS))) {
            throw publication.taken("table", table);
        }
        Query query = new Query(table, Filter.INCLUDE, "run", "command", "layers");
        for (SimpleFeature row :
                DataUtilities.list(store.getFeatureSource(table).getFeatures(query))) {
            runs.add(new Run(
                    row.getAttribute("run") instanceof Number number ? number.intValue() : 0,
                    String.valueOf(row.getAttribute("command")),
                    List.of(String.valueOf(row.getAttribute("layers")).split(",", -1))));
        }
    }

    @Override
    public boolean exists(String layer) {
        return present.contains(publication.layer(layer));
    }

    /** The runs are made first, so an empty table beside them is what an interrupted run left. */
    @Override
    public boolean isOurs(String layer) throws IOException {
        return exists(RUNS)
                && exists(layer)
                && (runs.stream().anyMatch(run -> run.layers().contains(layer)) || (runs.isEmpty() && isEmpty(layer)));
    }

    @Override
    public boolean hasReleasedMake(String layer) throws IOException {
        return RELEASED.containsKey(layer) && exists(layer) && fields(layer).contains(RELEASED.get(layer));
    }

    @Override
    public boolean isEmpty(String layer) throws IOException {
        return store.getFeatureSource(publication.layer(layer)).getFeatures().isEmpty();
    }

    @Override
    public Optional<String> command() {
        return runs.stream().map(Run::command).findFirst();
    }

    private String fields(String layer) throws IOException {
        return String.join(",", DataUtilities.attributeNames(schema(layer)));
    }

    private SimpleFeatureType schema(String layer) throws IOException {
        database.forget(publication.layer(layer));
        return store.getSchema(publication.layer(layer));
    }

    /** GeoTools makes tables outside any transaction. */
    @Override
    public List<String> prepare(RunRecord run) throws IOException {
        List<Layer<?>> layers = run.outcome().layers();
        List<String> unfit = new ArrayList<>();
        for (Layer<?> layer : layers) {
            String misfit = exists(layer.name()) && !layer.rows().isEmpty() ? misfit(layer) : null;
            if (misfit != null) {
                if (!isEmpty(layer.name())) {
                    throw publication.misfit(layer.name(), misfit);
                }
                unfit.add(publication.layer(layer.name()));
            }
        }
        for (String table : unfit) {
            database.drop(table);
            present.remove(table);
        }
        provide(runLayer(run));
        List<String> flat = new ArrayList<>();
        for (Layer<?> layer : layers) {
            provide(layer);
            if (layer.shape() != Shape.NONE) {
                database.index(publication.layer(layer.name()));
                database.forget(publication.layer(layer.name()));
            }
            if (layer.hasZ() && !hasHeights(schema(layer.name()))) {
                flat.add(publication.layer(layer.name()));
            }
        }
        // GeoTools reads a table's fields over a second connection, which SQLite locks out once much is written.
        for (String table : store.getTypeNames()) {
            if (table.startsWith(publication.layer(""))) {
                store.getSchema(table);
            }
        }
        List<String> warnings = new ArrayList<>();
        if (!flat.isEmpty()) {
            warnings.add("Warning: this store keeps the geometries of " + Words.list(flat)
                    + " without heights. Take them from the fields, or publish into PostGIS.");
        }
        if (runTexts(run).values().stream().anyMatch(text -> text.length() > database.textLimit())) {
            warnings.add("Warning: this store cuts the texts in " + publication.layer(RUNS) + " after "
                    + database.textLimit() + " characters. Keep the outputs summary and report yourself.");
        }
        return warnings;
    }

    /** In what way the earlier table cannot take the layer; null if it can. */
    private @Nullable String misfit(Layer<?> layer) throws IOException {
        SimpleFeatureType earlier = schema(layer.name());
        GeometryDescriptor geometry = earlier.getGeometryDescriptor();
        if (geometry != null
                && geometry.getUserData().get(SRID) instanceof Integer srid
                && Math.max(srid, 0) != srid(layer)) {
            return "is in another CRS";
        }
        GeometryDescriptor wanted = new LayerFeatures<>(layer).getSchema().getGeometryDescriptor();
        if (geometry != null
                && wanted != null
                && (layer.geometry().hasParts() || layer.name().equals("carried"))
                && !geometry.getType()
                        .getBinding()
                        .isAssignableFrom(wanted.getType().getBinding())) {
            return "has another type of geometry";
        }
        return hasHeights(earlier) && !layer.hasZ() ? "has heights, and this has none" : null;
    }

    private static boolean hasHeights(SimpleFeatureType type) {
        GeometryDescriptor geometry = type.getGeometryDescriptor();
        return geometry != null
                && geometry.getUserData().get(Hints.COORDINATE_DIMENSION) instanceof Integer count
                && count > 2;
    }

    private int srid(Layer<?> layer) throws IOException {
        LayerCrs crs = layer.crs();
        int code = crs == null ? 0 : crs.epsg();
        if (!database.isGeoPackage()) {
            return code;
        }
        // GeoTools makes no table in a GeoPackage without the code of a flat system.
        try {
            CoordinateReferenceSystem flat = CRS.getHorizontalCRS(decode(code == 0 ? LOCAL : code));
            return flat == null ? LOCAL : Objects.requireNonNullElse(CRS.lookupEpsgCode(flat, true), LOCAL);
        } catch (FactoryException e) {
            throw new IOException(e);
        }
    }

    private static CoordinateReferenceSystem decode(int code) throws IOException {
        try {
            return CRS.decode("EPSG:" + code, true);
        } catch (FactoryException e) {
            throw new IOException(e);
        }
    }

    private void provide(Layer<?> layer) throws IOException {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.init(new LayerFeatures<>(layer).getSchema());
        builder.setName(publication.layer(layer.name()));
        SimpleFeatureType type = builder.buildFeatureType();
        if (exists(layer.name())) {
            SimpleFeatureType earlier = schema(layer.name());
            for (AttributeDescriptor field : type.getAttributeDescriptors()) {
                if (earlier.getDescriptor(field.getLocalName()) == null) {
                    database.addField(
                            type.getTypeName(),
                            field.getLocalName(),
                            field.getType().getBinding());
                }
            }
            return;
        }
        if (layer.shape() != Shape.NONE) {
            if (database.isGeoPackage()) {
                type = SimpleFeatureTypeBuilder.retype(type, decode(srid(layer)));
            }
            GeometryDescriptor geometry = type.getGeometryDescriptor();
            geometry.getUserData().put(Hints.COORDINATE_DIMENSION, layer.hasZ() ? 3 : 2);
            geometry.getUserData().put(SRID, srid(layer));
        }
        store.createSchema(type);
        made.add(type.getTypeName());
    }

    /** The runs go last, since they vouch for any table that cannot be dropped. */
    @Override
    public void discard() throws IOException {
        for (int i = made.size() - 1; i >= 0; i--) {
            database.drop(made.get(i));
        }
    }

    @Override
    public <R> void write(Layer<R> layer, Progress progress) throws IOException {
        empty(layer.name());
        append(layer, progress);
    }

    @Override
    public void empty(String layer) throws IOException {
        writable(layer).removeFeatures(Filter.INCLUDE);
    }

    @Override
    public void record(RunRecord run) throws IOException {
        append(runLayer(run), Progress.NONE);
    }

    private Map<String, String> runTexts(RunRecord run) {
        List<String> values = List.of(
                Instant.now().toString(),
                run.login(),
                Version.current(),
                run.command(),
                SummaryJson.write(run.settings()),
                run.verdict(),
                SummaryJson.write(run.outcome().summary()),
                run.report(),
                run.outcome().layers().stream().map(Layer::name).collect(Collectors.joining(",")));
        Map<String, String> texts = new LinkedHashMap<>();
        for (int i = 0; i < values.size(); i++) {
            texts.put(RUN_TEXTS.get(i), values.get(i));
        }
        return texts;
    }

    private Layer<Integer> runLayer(RunRecord run) {
        List<Field<Integer>> fields = new ArrayList<>();
        fields.add(new Field.Whole<>("run", number -> number));
        runTexts(run).forEach((name, text) -> {
            String kept = text.substring(0, Math.min(text.length(), database.textLimit()));
            fields.add(new Field.Text<>(name, number -> kept));
        });
        int next = 1 + runs.stream().mapToInt(Run::number).max().orElse(0);
        return Layer.table(RUNS, List.of(next), fields, List.of("run"));
    }

    private SimpleFeatureStore writable(String layer) throws IOException {
        if (!(store.getFeatureSource(publication.layer(layer)) instanceof SimpleFeatureStore table)) {
            throw Faults.of("The table " + publication.layer(layer) + " is read-only, so nothing was changed.");
        }
        table.setTransaction(transaction);
        return table;
    }

    private void append(Layer<?> layer, Progress progress) throws IOException {
        SimpleFeatureStore table = writable(layer.name());
        SimpleFeatureType type = table.getSchema();
        int done = 0;
        try (SimpleFeatureIterator rows = new LayerFeatures<>(layer).features()) {
            while (rows.hasNext()) {
                progress.checkCancelled();
                progress.at(Progress.Stage.WRITE, (double) done / layer.rows().size());
                List<SimpleFeature> batch = new ArrayList<>();
                while (rows.hasNext() && batch.size() < BATCH) {
                    SimpleFeature row = SimpleFeatureBuilder.retype(rows.next(), type);
                    batch.add(layer.hasZ() ? withHeights(row) : row);
                }
                table.addFeatures(new ListFeatureCollection(type, batch));
                done += batch.size();
            }
        }
    }

    /** GeoTools cannot store a vertex without a height among others that have one. The field z stays null. */
    private static SimpleFeature withHeights(SimpleFeature feature) {
        if (feature.getDefaultGeometry() instanceof Geometry geometry) {
            Geometry filled = geometry.copy();
            filled.apply((CoordinateFilter) at -> at.setZ(Double.isNaN(at.getZ()) ? 0 : at.getZ()));
            feature.setDefaultGeometry(filled);
        }
        return feature;
    }
}
