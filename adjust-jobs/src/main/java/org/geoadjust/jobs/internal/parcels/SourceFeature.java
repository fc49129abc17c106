package org.geoadjust.jobs.internal.parcels;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A row of a layer that is to move.
 *
 * @param id its number among the rows, where the layer has no ids
 * @param row for messages: its line or record
 * @param legalArea in the square of the length unit; NaN where it has none
 * @param cells all its attributes, as the source types them
 */
record SourceFeature(String id, int row, double legalArea, List<@Nullable Object> cells, @Nullable Geometry geometry) {}
