package org.geoadjust.jobs.internal.geoid;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.option.ValueTypes;

/** A geoid grid in GeoTIFF, as PROJ distributes them and GDAL writes them. */
final class GeoTiff {
    private static final int SUBFILE_TYPE = 254;
    private static final int PIXEL_SCALE = 33550;
    private static final int TIE_POINT = 33922;
    private static final int GEO_KEYS = 34735;
    private static final int GDAL_METADATA = 42112;
    private static final int GDAL_NO_DATA = 42113;

    private static final int MODEL_TYPE_KEY = 1024;
    private static final int PROJECTED = 1;
    private static final int RASTER_TYPE_KEY = 1025;
    private static final int PIXEL_IS_POINT = 2;
    private static final int GEOGRAPHIC_TYPE_KEY = 2048;

    private static final Pattern ITEM =
            Pattern.compile("<Item name=\"(\\w+)\"(?: sample=\"0\")?(?: role=\"\\w+\")?>([^<]*)<");

    private GeoTiff() {}

    static GeoidGrid read(ByteBuffer bytes, String name) {
        TiffDirectory image = TiffDirectory.first(bytes);
        Map<String, String> metadata = new HashMap<>();
        for (Matcher item = ITEM.matcher(image.text(GDAL_METADATA)); item.find(); ) {
            metadata.put(item.group(1), item.group(2).strip());
        }
        check(image, metadata);
        double scale = ValueTypes.decimal(metadata.getOrDefault("SCALE", "1"));
        double offset = ValueTypes.decimal(metadata.getOrDefault("OFFSET", "0"));
        String marker = image.text(GDAL_NO_DATA);
        float noData = marker.isEmpty() || marker.endsWith("nan") ? Float.NaN : Float.parseFloat(marker);
        TiffBand band = new TiffBand(image);
        return new GeoidGrid(
                name, geoKey(image, GEOGRAPHIC_TYPE_KEY), axis(image, 0), axis(image, 1), (column, row) -> {
                    double value = band.at(column, row);
                    return (float) value == noData ? Double.NaN : value * scale + offset;
                });
    }

    private static void check(TiffDirectory image, Map<String, String> metadata) {
        TiffDirectory second = image.next();
        String type = metadata.getOrDefault("TYPE", "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL");
        String unit = metadata.getOrDefault("UNITTYPE", "m").toLowerCase(Locale.ROOT);
        if (image.count(TIE_POINT) == 0 || geoKey(image, MODEL_TYPE_KEY) == PROJECTED) {
            throw new IllegalArgumentException("it is not a north-up grid of longitudes and latitudes");
        }
        if (second != null && second.whole(SUBFILE_TYPE, 0) % 2 == 0) {
            throw new IllegalArgumentException("it holds several grids; take out the one you need with gdal_translate");
        }
        if (!type.equals("VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL")) {
            throw new IllegalArgumentException("it holds no geoid heights, but is of the type " + type);
        }
        if (!unit.equals("m") && !unit.startsWith("met")) {
            throw new IllegalArgumentException("its unit is " + unit + ", not the metre");
        }
    }

    /** Where pixels are areas, the tie point is a corner and the node is the pixel's middle. */
    private static GeoidGrid.Axis axis(TiffDirectory image, int axis) {
        double step = image.number(PIXEL_SCALE, axis) * (axis == 0 ? 1 : -1);
        double node = geoKey(image, RASTER_TYPE_KEY) == PIXEL_IS_POINT ? 0 : 0.5;
        double first = image.number(TIE_POINT, 3 + axis) + (node - image.number(TIE_POINT, axis)) * step;
        return new GeoidGrid.Axis(first, step, image.whole(axis == 0 ? TiffBand.WIDTH : TiffBand.HEIGHT, 0));
    }

    private static int geoKey(TiffDirectory image, int key) {
        for (int at = 4; at + 3 < image.count(GEO_KEYS); at += 4) {
            if (image.number(GEO_KEYS, at) == key) {
                return (int) image.number(GEO_KEYS, at + 3);
            }
        }
        return 0;
    }
}
