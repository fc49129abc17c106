package org.geoadjust.jobs.internal.geoid;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** The first band of a TIFF image. Only the tiles or strips that are asked for are unpacked. */
final class TiffBand implements GeoidGrid.Nodes {
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    private static final int BITS = 258;
    private static final int COMPRESSION = 259;
    private static final int STRIP_OFFSETS = 273;
    private static final int BANDS = 277;
    private static final int STRIP_ROWS = 278;
    private static final int STRIP_SIZES = 279;
    private static final int PLANAR = 284;
    private static final int PREDICTOR = 317;
    private static final int TILE_WIDTH = 322;
    private static final int TILE_HEIGHT = 323;
    private static final int TILE_OFFSETS = 324;
    private static final int TILE_SIZES = 325;
    private static final int FORMAT = 339;

    private static final int UNSIGNED = 1;
    private static final int FLOATING = 3;
    private static final int MAX_UNPACKED_BYTES = 1 << 27;

    /** Neither Deflate nor LZW packs tighter than this, so a damaged header cannot ask for more memory. */
    private static final int MAX_RATIO = 3000;

    private final TiffDirectory image;
    private final boolean tiled;
    private final int blockWidth;
    private final int blockHeight;
    private final int blocksAcross;
    private final int sampleBytes;
    private final int samplesPerPixel;
    private final int format;
    private final Map<Integer, ByteBuffer> blocks = new HashMap<>();

    TiffBand(TiffDirectory image) {
        this.image = image;
        int width = image.whole(WIDTH, 0);
        int height = image.whole(HEIGHT, 0);
        int stripRows = image.whole(STRIP_ROWS, height);
        tiled = image.count(TILE_WIDTH) > 0;
        blockWidth = image.whole(TILE_WIDTH, width);
        blockHeight = image.whole(TILE_HEIGHT, stripRows < 0 ? height : Math.min(stripRows, height));
        sampleBytes = image.whole(BITS, 1) / Byte.SIZE;
        samplesPerPixel = image.whole(PLANAR, 1) == 1 ? image.whole(BANDS, 1) : 1;
        format = image.whole(FORMAT, UNSIGNED);
        if (sampleBytes != 4 && sampleBytes != (format == FLOATING ? 8 : 2)) {
            throw new IllegalArgumentException("its values are not 16- or 32-bit integers, or 32- or 64-bit floats");
        }
        double blockBytes = (double) blockWidth * blockHeight * samplesPerPixel * sampleBytes;
        if (Math.min(Math.min(blockWidth, blockHeight), samplesPerPixel) < 1 || blockBytes > MAX_UNPACKED_BYTES) {
            throw new IllegalArgumentException("its tiles or strips are empty, or over the limit of 128 MB");
        }
        blocksAcross = (width - 1) / blockWidth + 1;
    }

    @Override
    public double at(int column, int row) {
        if ((long) blocks.size() * blockHeight * rowBytes() > MAX_UNPACKED_BYTES) {
            blocks.clear();
        }
        ByteBuffer block = blocks.computeIfAbsent(row / blockHeight * blocksAcross + column / blockWidth, this::unpack);
        int at = row % blockHeight * rowBytes() + column % blockWidth * samplesPerPixel * sampleBytes;
        if (format == FLOATING) {
            return sampleBytes == Float.BYTES ? block.getFloat(at) : block.getDouble(at);
        }
        long signed = integer(block, at);
        return format == UNSIGNED ? signed & (1L << sampleBytes * Byte.SIZE) - 1 : signed;
    }

    private int rowBytes() {
        return blockWidth * samplesPerPixel * sampleBytes;
    }

    private ByteBuffer unpack(int index) {
        int offset = (int) image.number(tiled ? TILE_OFFSETS : STRIP_OFFSETS, index);
        ByteBuffer packed = image.file().slice(offset, (int) image.number(tiled ? TILE_SIZES : STRIP_SIZES, index));
        ByteBuffer block =
                ByteBuffer.allocate((int) Math.min(blockHeight * rowBytes(), (long) packed.limit() * MAX_RATIO));
        switch (image.whole(COMPRESSION, 1)) {
            case 1 -> block.put(packed.limit(Math.min(packed.limit(), block.capacity())));
            case 5 -> Lzw.unpack(packed, block);
            case 8, 32946 -> inflate(packed, block);
            default -> throw new IllegalArgumentException("its compression is neither Deflate nor LZW");
        }
        block.flip().order(image.file().order());
        int predictor = image.whole(PREDICTOR, 1);
        for (int start = 0; predictor != 1 && start + rowBytes() <= block.limit(); start += rowBytes()) {
            if (predictor == 2) {
                sumSamples(block, start);
            } else {
                sumBytePlanes(block.array(), start);
            }
        }
        // A row that breaks off has not been through the predictor, and must not be read.
        block.limit(block.limit() / rowBytes() * rowBytes());
        return predictor == 3 ? block.order(ByteOrder.BIG_ENDIAN) : block;
    }

    private static void inflate(ByteBuffer packed, ByteBuffer block) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            inflater.inflate(block);
        } catch (DataFormatException e) {
            throw new IllegalArgumentException("its compressed data are damaged", e);
        } finally {
            inflater.end();
        }
    }

    /** Predictor 2: each sample is stored as its difference from the one to its left. */
    private void sumSamples(ByteBuffer block, int start) {
        int pixelBytes = samplesPerPixel * sampleBytes;
        for (int at = start + pixelBytes; at < start + rowBytes(); at += pixelBytes) {
            long sum = integer(block, at) + integer(block, at - pixelBytes);
            switch (sampleBytes) {
                case Short.BYTES -> block.putShort(at, (short) sum);
                case Integer.BYTES -> block.putInt(at, (int) sum);
                default -> block.putLong(at, sum);
            }
        }
    }

    /** Predictor 3: a row holds all the first bytes, then all the second bytes and so on, each as a difference. */
    private void sumBytePlanes(byte[] block, int start) {
        byte[] planes = Arrays.copyOfRange(block, start, start + rowBytes());
        for (int i = samplesPerPixel; i < planes.length; i++) {
            planes[i] += planes[i - samplesPerPixel];
        }
        int samples = planes.length / sampleBytes;
        for (int i = 0; i < planes.length; i++) {
            block[start + i % samples * sampleBytes + i / samples] = planes[i];
        }
    }

    private long integer(ByteBuffer block, int at) {
        return sampleBytes == Short.BYTES
                ? block.getShort(at)
                : sampleBytes == Integer.BYTES ? block.getInt(at) : block.getLong(at);
    }
}
