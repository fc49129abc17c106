package org.geoadjust.jobs.internal.geoid;

import java.nio.ByteBuffer;

/** TIFF's LZW compression. Every string of its table has been written already, so the table only points there. */
final class Lzw {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int CODES = 4096;

    private Lzw() {}

    static void unpack(ByteBuffer packed, ByteBuffer out) {
        int[] starts = new int[CODES];
        int[] lengths = new int[CODES];
        int free = END + 1;
        long bits = 0;
        int bitCount = 0;
        while (packed.hasRemaining() && out.hasRemaining()) {
            bits = bits << Byte.SIZE | Byte.toUnsignedInt(packed.get());
            bitCount += Byte.SIZE;
            int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(free));
            if (bitCount < width) {
                continue;
            }
            bitCount -= width;
            int code = (int) (bits >> bitCount) & (1 << width) - 1;
            int start = out.position();
            if (code == END || code >= free) {
                return;
            } else if (code == CLEAR) {
                free = END + 1;
                continue;
            } else if (code < CLEAR) {
                out.put((byte) code);
            }
            for (int i = 0; i < lengths[code] && out.hasRemaining(); i++) {
                out.put(out.get(starts[code] + i));
            }
            if (free < CODES) {
                // This string and the first byte of the next, which will follow it in the output.
                starts[free] = start;
                lengths[free++] = out.position() - start + 1;
            }
        }
    }
}
