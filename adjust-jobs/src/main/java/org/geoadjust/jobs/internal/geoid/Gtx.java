package org.geoadjust.jobs.internal.geoid;

import java.nio.ByteBuffer;

/** NOAA's GTX format: a header, then big-endian floats by rows from the south-west. */
final class Gtx {
    private static final int HEADER_BYTES = 40;
    private static final float NO_DATA = -88.8888f;

    private Gtx() {}

    static GeoidGrid read(ByteBuffer bytes, String name) {
        int rows = bytes.getInt(32);
        int columns = bytes.getInt(36);
        if (HEADER_BYTES + (long) rows * columns * Float.BYTES != bytes.limit()) {
            throw new IllegalArgumentException("it is no TIFF, and its size is not what a GTX header would say");
        }
        return new GeoidGrid(
                name,
                0,
                new GeoidGrid.Axis(bytes.getDouble(8), bytes.getDouble(24), columns),
                new GeoidGrid.Axis(bytes.getDouble(0), bytes.getDouble(16), rows),
                (column, row) -> {
                    float value = bytes.getFloat(HEADER_BYTES + (row * columns + column) * Float.BYTES);
                    return value == NO_DATA ? Double.NaN : value;
                });
    }
}
