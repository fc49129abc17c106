package org.geoadjust.process.internal.feature;

import java.util.Arrays;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.referencing.FactoryException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * The points of GML 3.2, which the WPS plugins of QGIS send. GeoServer does not parse them, and passes each on as a
 * map of its elements, in a collection without a CRS.
 *
 * @param northFirst whether the name of the CRS is one that puts latitude or northing first in GML
 */
record LooseGeometry(String attribute, @Nullable String crs, boolean northFirst) {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    /** Null if the collection has no such attribute. */
    static @Nullable LooseGeometry in(SimpleFeatureCollection features) {
        for (AttributeDescriptor attribute : features.getSchema().getAttributeDescriptors()) {
            Class<?> binding = attribute.getType().getBinding();
            if (Map.class.isAssignableFrom(binding)) {
                String crs = firstCrs(features, attribute.getLocalName());
                return new LooseGeometry(attribute.getLocalName(), crs, crs != null && isNorthFirst(crs));
            }
        }
        return null;
    }

    private static @Nullable String firstCrs(SimpleFeatureCollection features, String attribute) {
        try (SimpleFeatureIterator iterator = features.features()) {
            while (iterator.hasNext()) {
                String crs = element(iterator.next().getAttribute(attribute), "srsName");
                if (crs != null) {
                    return crs;
                }
            }
        }
        return null;
    }

    private static boolean isNorthFirst(String crs) {
        try {
            String code = crs.substring(Math.max(crs.lastIndexOf(':'), crs.lastIndexOf('/')) + 1);
            return (crs.startsWith("urn:") || crs.contains("/def/crs/"))
                    && code.chars().allMatch(Character::isDigit)
                    && CRS.getAxisOrder(CRS.decode("urn:ogc:def:crs:EPSG::" + code)) == CRS.AxisOrder.NORTH_EAST;
        } catch (FactoryException e) {
            throw new GeoAdjustException(GeoAdjustException.Kind.INPUT, "The CRS " + crs + " is unknown.", e);
        }
    }

    private static @Nullable String element(@Nullable Object value, String name) {
        if (value instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                Object inner = entry.getValue();
                String found = name.equals(entry.getKey()) && inner != null ? text(inner) : element(inner, name);
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    /** An element with attributes is a map too, with its text under the key null. */
    private static String text(Object element) {
        return String.valueOf(element instanceof Map<?, ?> map ? map.get(null) : element);
    }

    private static boolean isPath(@Nullable Object value) {
        return value instanceof Map<?, ?> map
                && map.entrySet().stream()
                        .anyMatch(entry -> "posList".equals(entry.getKey())
                                || "exterior".equals(entry.getKey())
                                || isPath(entry.getValue()));
    }

    /**
     * Null for no geometry. The lines of observations are never asked for.
     *
     * @throws GeoAdjustException for a line or a polygon
     */
    @Nullable
    Geometry point(SimpleFeature feature, String place) {
        if (isPath(feature.getAttribute(attribute))) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    place
                            + ": GeoServer does not parse the lines and polygons of GML 3.2. Send GML 3.1 or a zipped shapefile, or use adjust:Files.");
        }
        String text = element(feature.getAttribute(attribute), "pos");
        if (text == null) {
            return null;
        }
        try {
            double[] at = Arrays.stream(text.strip().split("\\s+"))
                    .mapToDouble(ValueTypes::decimal)
                    .toArray();
            if (at.length < 2) {
                throw new IllegalArgumentException();
            }
            int east = northFirst ? 1 : 0;
            return FACTORY.createPoint(new Coordinate(at[east], at[1 - east], at.length > 2 ? at[2] : Double.NaN));
        } catch (IllegalArgumentException e) {
            throw new GeoAdjustException(GeoAdjustException.Kind.INPUT, place + ": '" + text + "' is not a position.");
        }
    }
}
