package org.geoadjust.geoserver.internal.files;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.Sources;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.FileSwap;
import org.geoadjust.formats.internal.xlsx.XlsxFormat;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.process.internal.spi.Admission;

/** The private folder of one job: its uploads, under names of our own, and its result. Closing it deletes it all. */
final class JobFolder implements Closeable {
    private static final String LIMIT = "GEOADJUST_MAX_UPLOAD_MB";
    private static final int HEAD_BYTES = 256;

    private final long mostMegabytes = Admission.limit(LIMIT, 200);
    private final Path folder = Files.createTempDirectory("geoadjust");
    private final List<Table> tables = new ArrayList<>();
    private final Progress progress;
    private long bytes;

    JobFolder(Progress progress) throws IOException {
        this.progress = progress;
    }

    /** Reads and closes an upload. */
    Path keep(InputStream upload) throws IOException {
        Path file = Files.createTempFile(folder, "upload", "");
        try (upload;
                OutputStream out = Files.newOutputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            for (int count = upload.read(buffer); count >= 0; count = upload.read(buffer)) {
                progress.checkCancelled();
                bytes += count;
                if (bytes > mostMegabytes * 1e6) {
                    throw Faults.of("This server takes up to " + mostMegabytes + " MB of documents in a job (" + LIMIT
                            + "). Send zipped shapefiles, or adjust the network on the command line.");
                }
                out.write(buffer, 0, count);
            }
        }
        return file;
    }

    Table table(String name, InputStream upload, Settings settings) throws IOException {
        Path file = keep(upload);
        Path typed = Files.move(file, folder.resolve(file.getFileName() + "." + extension(name, file)));
        Table table = Sources.open(typed, "", name, settings);
        tables.add(table);
        return table;
    }

    /** By the content, since clients seldom name the right MIME type. A GeoPackage's views would be a caller's SQL. */
    private static String extension(String name, Path file) throws IOException {
        String head;
        try (InputStream in = Files.newInputStream(file)) {
            head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        }
        if (head.startsWith("PK\3\4")) {
            return XlsxFormat.isWorkbook(file) ? "xlsx" : "zip";
        }
        String text = head.replaceFirst("^(\u00EF\u00BB\u00BF)?\\s*", "");
        if (text.startsWith("<") || text.startsWith("SQLite format 3")) {
            throw Faults.of(
                    name + " takes CSV, XLSX, GeoJSON or a zipped shapefile. GNU Gama and DynaML documents go in"
                            + " network, and GML goes to adjust:Network.");
        }
        return text.startsWith("{") ? "geojson" : "csv";
    }

    Path result() {
        return folder.resolve("result");
    }

    byte[] zippedResult() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(zipped);
                Stream<Path> files = Files.list(result())) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Path file : files.sorted().toList()) {
                progress.checkCancelled();
                String name = file.getFileName().toString();
                if (!name.startsWith(".")) {
                    zip.putNextEntry(new ZipEntry(name));
                    Files.copy(file, zip);
                }
            }
        }
        return zipped.toByteArray();
    }

    @Override
    public void close() throws IOException {
        try {
            tables.forEach(Table::close);
        } finally {
            FileSwap.delete(folder);
        }
    }
}
