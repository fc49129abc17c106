package org.geoadjust.jobs.internal.geoid;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.jspecify.annotations.Nullable;

/** Geoid heights on a grid of longitudes and latitudes. For one thread. */
public final class GeoidGrid {
    /** A point this far outside, in cells, is on the edge. */
    private static final double EDGE = 1e-6;

    /** Beyond any geoid, so a marker for no data that the file does not declare. */
    private static final double LARGEST = 1000;

    /** The value at a node; NaN where there is none. */
    interface Nodes {
        double at(int column, int row);
    }

    /** The nodes along one axis, in degrees. */
    record Axis(double first, double step, int count) {}

    private final String name;
    private final int epsg;
    private final Axis longitudes;
    private final Axis latitudes;
    private final Nodes nodes;
    private @Nullable GeoidGrid north;
    private @Nullable GeoidGrid east;

    GeoidGrid(String name, int epsg, Axis longitudes, Axis latitudes, Nodes nodes) {
        if (!(longitudes.step() > 0 && Math.abs(latitudes.step()) > 0)
                || !(Math.abs(longitudes.first()) <= 361 && Math.abs(latitudes.first()) <= 91)
                || Math.min(longitudes.count(), latitudes.count()) < 2) {
            throw new IllegalArgumentException("it is not a grid of longitudes and latitudes");
        }
        this.name = name;
        this.epsg = epsg;
        this.longitudes = longitudes;
        this.latitudes = latitudes;
        this.nodes = nodes;
    }

    /**
     * @param name for messages
     * @throws GeoAdjustException if the file is no GTX, GeoTIFF or NTv2 grid
     */
    public static GeoidGrid open(Path file, String name) {
        if (!Files.isRegularFile(file)) {
            throw unreadable(name, "there is no such file");
        }
        try (FileChannel channel = FileChannel.open(file)) {
            if (channel.size() > Integer.MAX_VALUE) {
                throw unreadable(name, "it is over the limit of 2 GB");
            }
            return of(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()), name);
        } catch (IOException e) {
            throw unreadable(name, "it cannot be opened");
        }
    }

    static GeoidGrid of(ByteBuffer bytes, String name) {
        try {
            if (Ntv2.isNtv2(bytes)) {
                return Ntv2.read(bytes, name);
            }
            return TiffDirectory.isTiff(bytes) ? GeoTiff.read(bytes, name) : Gtx.read(bytes, name);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException e) {
            throw damaged(name, e);
        }
    }

    /** Gives it grids of the deflections of the vertical, in arc seconds. */
    GeoidGrid withDeflections(GeoidGrid xi, GeoidGrid eta) {
        north = xi;
        east = eta;
        return this;
    }

    /** The deflection of the vertical to the east and the north in arc seconds, as x and y; NaN where it has none. */
    public Vec3 deflection(Vec3 position) {
        return north == null || east == null ? Vec3.UNKNOWN : new Vec3(east.at(position), north.at(position), 0);
    }

    public String name() {
        return name;
    }

    /** The code of the geographic CRS that the file says it is on, or 0 if it names none. */
    public int epsg() {
        return epsg;
    }

    /** Metres, interpolated bilinearly at a position in radians; NaN outside the grid or beside a gap in it. */
    public double at(Vec3 position) {
        double turn = 360 / longitudes.step();
        double column = (Math.toDegrees(position.x()) - longitudes.first()) / longitudes.step();
        column -= turn * Math.floor((column + EDGE) / turn);
        double row = (Math.toDegrees(position.y()) - latitudes.first()) / latitudes.step();
        boolean closed = Math.abs(turn - longitudes.count()) < 1e-3;
        int lastColumn = closed ? longitudes.count() : longitudes.count() - 1;
        if (!(column <= lastColumn + EDGE && row >= -EDGE && row <= latitudes.count() - 1 + EDGE)) {
            return Double.NaN;
        }
        int left = Math.min((int) column, lastColumn - 1);
        int lower = Math.min((int) row, latitudes.count() - 2);
        try {
            double near = along(left, lower, column - left);
            return near + (row - lower) * (along(left, lower + 1, column - left) - near);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw damaged(name, e);
        }
    }

    private double along(int left, int row, double fraction) {
        double first = nodes.at(left, row);
        double second = nodes.at((left + 1) % longitudes.count(), row);
        return Math.max(Math.abs(first), Math.abs(second)) < LARGEST ? first + fraction * (second - first) : Double.NaN;
    }

    /** The readers give their reasons as plain IllegalArgumentExceptions; anything else means bytes are missing. */
    private static GeoAdjustException damaged(String name, RuntimeException cause) {
        String reason = cause.getClass() == IllegalArgumentException.class ? cause.getMessage() : null;
        return unreadable(name, reason == null ? "it is cut short or damaged" : reason);
    }

    private static GeoAdjustException unreadable(String name, String reason) {
        return new GeoAdjustException(
                GeoAdjustException.Kind.INPUT,
                "The geoid grid " + name + " cannot be read: " + reason
                        + ". Give --geoid a GTX, GeoTIFF or NTv2 grid.");
    }
}
