package org.geoadjust.jobs.internal.geoid;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * A geoid in binary NTv2, as AUSGeoid is published. Two headers of eleven named records are followed by the nodes, in
 * rows from the south-east. Each node has the geoid height and the deflections north and east, in arc seconds.
 */
final class Ntv2 {
    private static final int RECORD = 16;
    private static final int RECORDS = 11;
    private static final int SECONDS_IN_A_DEGREE = 3600;
    private static final float NO_DATA = -999;

    /** The format was made for horizontal shifts, and only its names tell a geoid from those. */
    private static final String HEIGHTS = "(?is).*(AHD|AVWS|AGQG|GEOID|EGM|VD\\d).*";

    private Ntv2() {}

    static boolean isNtv2(ByteBuffer bytes) {
        return bytes.limit() >= RECORD && text(bytes, 0).equals("NUM_OREC");
    }

    static GeoidGrid read(ByteBuffer bytes, String name) {
        boolean little = bytes.get(at(0)) == RECORDS;
        bytes.order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        if (!(text(bytes, at(6)) + text(bytes, at(RECORDS))).matches(HEIGHTS)) {
            throw new IllegalArgumentException(
                    "its SYSTEM_T names no height system, so it holds horizontal shifts and not a geoid");
        }
        if (bytes.getInt(at(2)) != 1 || !text(bytes, at(3)).equalsIgnoreCase("SECONDS")) {
            throw new IllegalArgumentException("an NTv2 geoid must have one sub-grid, with its limits in seconds");
        }
        GeoidGrid.Axis latitudes = axis(bytes.getDouble(at(15)), bytes.getDouble(at(16)), bytes.getDouble(at(19)));
        // Its longitudes grow to the west.
        GeoidGrid.Axis longitudes = axis(-bytes.getDouble(at(18)), -bytes.getDouble(at(17)), bytes.getDouble(at(20)));
        long nodes = (long) latitudes.count() * longitudes.count();
        if (nodes != bytes.getInt(at(21)) || (2 * RECORDS + nodes) * RECORD > bytes.limit()) {
            throw new IllegalArgumentException("its size is not what its NTv2 header says");
        }
        GeoidGrid[] bands = new GeoidGrid[3];
        for (int band = 0; band < bands.length; band++) {
            int offset = band * Float.BYTES;
            bands[band] = new GeoidGrid(name, 0, longitudes, latitudes, (column, row) -> {
                int node = (row + 1) * longitudes.count() - 1 - column;
                float value = bytes.getFloat((2 * RECORDS + node) * RECORD + offset);
                return value == NO_DATA ? Double.NaN : value;
            });
        }
        return bands[0].withDeflections(bands[1], bands[2]);
    }

    private static GeoidGrid.Axis axis(double first, double last, double step) {
        return new GeoidGrid.Axis(
                first / SECONDS_IN_A_DEGREE, step / SECONDS_IN_A_DEGREE, (int) Math.round((last - first) / step) + 1);
    }

    /** Where the value of a record of the headers is. */
    private static int at(int record) {
        return record * RECORD + RECORD / 2;
    }

    private static String text(ByteBuffer bytes, int start) {
        byte[] word = new byte[RECORD / 2];
        bytes.get(start, word);
        return new String(word, StandardCharsets.ISO_8859_1).replace('\0', ' ').strip();
    }
}
