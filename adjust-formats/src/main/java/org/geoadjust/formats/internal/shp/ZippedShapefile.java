package org.geoadjust.formats.internal.shp;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.FileSwap;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.table.Layer;

/** One shapefile of a zip, unpacked into a temporary folder under names of our own, so no entry can choose its path. */
final class ZippedShapefile implements Closeable {
    private static final List<String> PARTS = List.of("shp", "shx", "dbf", "prj", "cpg");

    /** Small files may compress as well as they like. */
    private static final long FREE_BYTES = 1 << 24;

    private final Source source;
    private final Path folder = Files.createTempDirectory("geoadjust");

    /** The entry's name for each unpacked extension. */
    private final Map<String, String> entries = new HashMap<>();

    private String stem = "";
    private long unpacked;

    ZippedShapefile(Source source) throws IOException {
        this.source = source;
        try (ZipFile zip = open()) {
            unpack(zip);
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            close();
            throw Faults.damaged(source.name(), "it cannot be unzipped (" + e.getMessage() + ")");
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    Source unpacked() {
        return source.at(folder.resolve(entries.containsKey("shp") ? "layer.shp" : "layer.dbf"));
    }

    /** Writes the zip again with the stations updated, and with every other entry but their spatial indexes. */
    void update(Layer<?> points, Path file) throws IOException {
        Path updated = Files.createDirectory(folder.resolve("updated"));
        new ShapefileUpdate(unpacked()).write(points, updated);
        try (ZipFile zip = open();
                ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String extension = Source.extension(entry.getName());
                if (isOurs(entry) && ShapefileFormat.INDEXES.contains(extension)) {
                    continue;
                }
                out.putNextEntry(new ZipEntry(entry.getName()));
                if (entry.getName().equals(entries.get(extension))
                        && Files.exists(updated.resolve("layer." + extension))) {
                    Files.copy(updated.resolve("layer." + extension), out);
                } else {
                    copy(zip, entry, out);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        FileSwap.delete(folder);
    }

    /** Names are UTF-8 in most zips, and in the DOS code page in those of Windows. */
    private ZipFile open() throws IOException {
        try {
            return new ZipFile(source.path().toFile());
        } catch (ZipException e) {
            return new ZipFile(source.path().toFile(), Charset.forName("IBM437"));
        }
    }

    private void unpack(ZipFile zip) throws IOException {
        if (zip.size() > Limits.ZIP_ENTRIES) {
            throw Limits.exceeded(source.name(), Limits.ZIP_ENTRIES, "entries");
        }
        stem = chooseStem(zip);
        for (ZipEntry entry : Collections.list(zip.entries())) {
            String extension = Source.extension(entry.getName());
            if (isOurs(entry) && PARTS.contains(extension)) {
                if (entries.put(extension, entry.getName()) != null) {
                    throw Faults.damaged(source.name(), "it holds " + entry.getName() + " twice");
                }
                try (OutputStream out = Files.newOutputStream(folder.resolve("layer." + extension))) {
                    copy(zip, entry, out);
                }
            }
        }
    }

    private String chooseStem(ZipFile zip) {
        List<String> stems = zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> List.of("shp", "dbf").contains(Source.extension(name)))
                .filter(name -> !baseName(name).startsWith("._"))
                .map(Source::stem)
                .distinct()
                .toList();
        if (stems.isEmpty()) {
            throw Faults.of(source.name() + " holds no shapefile. Unpack it, and name the file that holds the table.");
        }
        List<String> names = stems.stream().map(ZippedShapefile::baseName).toList();
        List<String> choices = new HashSet<>(names).size() == names.size() ? names : stems;
        boolean withExtension = List.of("shp", "dbf").contains(Source.extension(source.layer()));
        String wanted = withExtension ? Source.stem(source.layer()) : source.layer();
        return stems.contains(wanted) ? wanted : stems.get(choices.indexOf(source.choose(wanted, choices)));
    }

    private boolean isOurs(ZipEntry entry) {
        return Source.stem(entry.getName()).equalsIgnoreCase(stem);
    }

    /** The declared size is checked first, for a quick answer, and then held to, since it may be false. */
    private void copy(ZipFile zip, ZipEntry entry, OutputStream out) throws IOException {
        long allowed = Math.min(Limits.UNZIPPED_BYTES, FREE_BYTES + Limits.ZIP_RATIO * Files.size(source.path()));
        unpacked += entry.getSize();
        if (entry.getSize() < 0 || entry.getSize() > allowed || unpacked > allowed) {
            throw Limits.exceeded(source.name(), allowed, "bytes when unzipped");
        }
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            byte[] buffer = new byte[1 << 16];
            long left = entry.getSize();
            for (int count = in.read(buffer); count >= 0 && left >= 0; count = in.read(buffer)) {
                out.write(buffer, 0, count);
                left -= count;
            }
            if (left != 0 || in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " has the wrong size or checksum");
            }
        }
    }

    private static String baseName(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }
}
