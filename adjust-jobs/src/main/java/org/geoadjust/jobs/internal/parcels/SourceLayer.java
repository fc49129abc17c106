package org.geoadjust.jobs.internal.parcels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Columns;
import org.geoadjust.jobs.internal.input.FieldMap;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.geoadjust.jobs.internal.input.Row;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Polygonal;

/**
 * The parcels or the features to carry, as they were read.
 *
 * @param noun what messages call one of them
 */
record SourceLayer(Columns columns, String noun, List<SourceFeature> features) {
    /** No map reaches this far, and an area is a product of coordinates. */
    private static final double FARTHEST = 1e10;

    /** Parcels are valid polygons, each with an id of its own. */
    static SourceLayer parcels(Table table, Frame frame, Job job, InputProblems findings) {
        SourceLayer layer = read(table, Input.PARCELS, "parcel", frame, job, findings);
        if (layer.features.isEmpty() && !findings.hasFaults()) {
            findings.fault("empty", table.name() + " has no parcels.");
        } else if (!findings.hasFaults() && layer.features.stream().allMatch(parcel -> parcel.geometry() == null)) {
            findings.fault(
                    "geometry",
                    table.name() + " has no polygons, not even for " + layer.name(layer.features.get(0))
                            + ". A table holds them in a column WKT.");
        } else {
            Parallel.map(layer.features, layer::faultOfParcel).stream()
                    .filter(fault -> !fault.isEmpty())
                    .forEach(fault -> findings.fault("geometry", fault));
        }
        if (layer.columns.has(Column.PARCEL)) {
            layer.requireIds(findings);
        } else {
            findings.warn(
                    "parcel-id",
                    table.name() + " has no column id, so its parcels are numbered in their order. Name one with"
                            + " --field parcels.id=COLUMN.");
        }
        return layer;
    }

    static SourceLayer carried(Table table, Frame frame, Job job, InputProblems findings) {
        SourceLayer layer = read(table, Input.CARRY, "feature", frame, job, findings);
        List<String> undrawn = layer.ids(feature -> feature.geometry() == null);
        if (!undrawn.isEmpty() && undrawn.size() == layer.features.size()) {
            findings.fault(
                    "geometry",
                    table.name() + " has no geometries to carry, not even for " + layer.name(layer.features.get(0))
                            + ". A table holds them in a column WKT.");
        } else if (!undrawn.isEmpty()) {
            findings.warn(
                    "geometry",
                    table.name() + " has " + Words.count(undrawn.size(), "feature") + " without a geometry, carried as"
                            + " attributes only: " + Words.list(undrawn) + ".");
        }
        return layer;
    }

    private static SourceLayer read(
            Table table, Input input, String noun, Frame frame, Job job, InputProblems findings) {
        Columns columns = new Columns(table, input, Column.ofFeatures(input), new FieldMap(job.settings()), findings);
        SourceLayer layer = new SourceLayer(columns, noun, new ArrayList<>());
        try (Row row = new Row(columns, findings, job.progress())) {
            while (row.next()) {
                layer.features.add(layer.feature(row, findings));
            }
        }
        layer.checkCrs(frame, findings);
        List<String> measured = layer.ids(feature -> feature.geometry() != null
                && !Double.isNaN(feature.geometry().getCoordinate().getM()));
        if (!measured.isEmpty()) {
            findings.warn(
                    "geometry",
                    table.name() + ": the result has no measures (M), which " + Words.count(measured.size(), noun)
                            + " had: " + Words.list(measured) + ".");
        }
        return layer;
    }

    private SourceFeature feature(Row row, InputProblems findings) {
        String id = columns.has(Column.PARCEL) ? row.text(Column.PARCEL) : Integer.toString(row.count());
        row.identify(noun, id);
        double legalArea = row.number(Column.LEGAL_AREA);
        if (legalArea < 0) {
            row.fault(Column.LEGAL_AREA, "an area cannot be negative. Leave it empty where there is none.");
        }
        @Nullable Object[] cells = new Object[columns.table().columns().size()];
        Arrays.setAll(cells, row::cell);
        String whose = Cells.shown(id);
        Geometry geometry;
        try {
            geometry = row.geometry();
        } catch (GeoAdjustException e) {
            findings.fault("geometry", "The geometry of " + noun + " " + whose + " cannot be read. " + e.getMessage());
            findings.stopIfFaulty();
            throw e;
        }
        if (geometry != null && Arrays.stream(geometry.getCoordinates()).anyMatch(SourceLayer::isNowhere)) {
            findings.fault(
                    "geometry", row.origin() + " (" + noun + " " + whose + ") has a vertex that is no place on a map.");
        }
        // Exports turn blanks into zeros.
        return new SourceFeature(
                id,
                row.origin().row(),
                legalArea > 0 ? legalArea : Double.NaN,
                Arrays.asList(cells),
                geometry == null || geometry.isEmpty() ? null : geometry);
    }

    private static boolean isNowhere(Coordinate vertex) {
        return !(Math.abs(vertex.x) + Math.abs(vertex.y) < FARTHEST);
    }

    /** Empty if it has none. */
    private String faultOfParcel(SourceFeature parcel) {
        Geometry geometry = parcel.geometry();
        if (geometry == null) {
            return place(parcel) + " has no polygon. Draw it, or take it out of the layer.";
        }
        if (!(geometry instanceof Polygonal)) {
            return place(parcel) + " is a " + geometry.getGeometryType()
                    + ", not a polygon. Give such features with --carry.";
        }
        String fault = Validity.faultOf(geometry);
        return fault == null ? "" : place(parcel) + " is not a valid polygon: " + fault + ". Repair it first.";
    }

    private void requireIds(InputProblems findings) {
        Map<String, SourceFeature> seen = new HashMap<>();
        for (SourceFeature parcel : features) {
            SourceFeature earlier = seen.putIfAbsent(parcel.id(), parcel);
            if (parcel.id().isEmpty()) {
                findings.fault("parcel-id", origin(parcel) + ": the id is empty, and every parcel needs one.");
            } else if (earlier != null) {
                findings.fault(
                        "parcel-id",
                        place(parcel) + " has the same id as " + origin(earlier)
                                + ". Rename one, or merge them into a multipolygon.");
            }
        }
    }

    /** A layer that names no CRS is taken to be in that of the stations. */
    private void checkCrs(Frame frame, InputProblems findings) {
        String named = columns.table().crs();
        if (named == null || features.isEmpty()) {
            return;
        }
        String whose = columns.table().name() + ", with " + name(features.get(0))
                + (features.size() > 1 ? " and " + (features.size() - 1) + " more," : ",");
        Frame own;
        try {
            own = Frame.of(named, null);
        } catch (GeoAdjustException e) {
            findings.warn("crs", whose + " is taken to be in the stations' CRS. " + e.getMessage());
            return;
        }
        if (own.layerCrs() == null || own.hasHorizontalCrsOf(frame)) {
            return;
        }
        if (frame.layerCrs() == null && !own.geographic() && !own.geocentric()) {
            findings.warn(
                    "crs",
                    whose + " is in " + own.describe()
                            + ", but the stations have no CRS. So the result has none, and its"
                            + " areas are those on the grid. If the stations are in the same, give it with --crs.");
        } else {
            findings.fault(
                    "crs",
                    whose + " is in " + own.describe() + ", but the stations "
                            + (frame.layerCrs() == null ? "have no CRS" : "are in " + frame.describe())
                            + ". Reproject it, or correct its CRS; nothing is reprojected here.");
        }
    }

    List<String> ids(Predicate<SourceFeature> chosen) {
        return features.stream().filter(chosen).map(SourceFeature::id).toList();
    }

    String name(SourceFeature feature) {
        return noun + " " + Cells.shown(feature.id());
    }

    private Origin origin(SourceFeature feature) {
        return new Origin(columns.table().name(), feature.row());
    }

    private String place(SourceFeature feature) {
        return origin(feature) + " (" + name(feature) + ")";
    }

    private Stream<Geometry> geometries() {
        return features.stream().flatMap(feature -> Stream.ofNullable(feature.geometry()));
    }

    boolean hasVertexAtOrigin(double reach) {
        return geometries()
                .flatMap(geometry -> Arrays.stream(geometry.getCoordinates()))
                .anyMatch(vertex -> Math.hypot(vertex.x, vertex.y) <= reach);
    }

    Envelope extent() {
        Envelope extent = new Envelope();
        geometries().forEach(geometry -> extent.expandToInclude(geometry.getEnvelopeInternal()));
        return extent;
    }

    boolean hasZ() {
        return features.stream()
                .anyMatch(feature -> feature.geometry() != null
                        && Arrays.stream(feature.geometry().getCoordinates())
                                .anyMatch(vertex -> !Double.isNaN(vertex.getZ())));
    }

    boolean hasParts() {
        return features.stream().anyMatch(feature -> feature.geometry() instanceof GeometryCollection);
    }
}
