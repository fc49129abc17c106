package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.geoadjust.formats.internal.io.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    private static final String FEATURE = "{\"features\":[{\"properties\":{\"id\":";

    @TempDir
    Path folder;

    private final Map<Path, String> expected = new LinkedHashMap<>();

    /** Each file holds more than the child's heap of 96 MB could. */
    @Test
    @Timeout(120)
    void whatIsPastALimitIsRefusedUnderASmallHeap() throws IOException {
        text("field.csv", "id,x\nA,", "9", "characters in one field");
        text("quote.csv", "id,x\n\"A,", "9\n", "characters in one field");
        text("columns.csv", "id,x\n", ",", "2,000 columns");
        text("nested.geojson", FEATURE, "[", "32 levels of nesting");
        text("text.geojson", FEATURE + "\"", "a", "characters in a text");
        text("list.geojson", FEATURE + "[", "1,", "100,000 vertices");
        text("nested.csv", "id,WKT\nA," + "GEOMETRYCOLLECTION(".repeat(20_000) + "\n", "\n", "is a collection");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file("bomb.zip", "when unzipped")))) {
            zip.putNextEntry(new ZipEntry("a.dbf"));
            fill(zip, " ");
        }
        try (RandomAccessFile sparse =
                new RandomAccessFile(file("huge.csv", "17,179,869,184 bytes").toFile(), "rw")) {
            sparse.setLength(Limits.FILE_BYTES + 1);
        }
        List<Object> arguments = new ArrayList<>(List.of("read"));
        arguments.addAll(expected.keySet());
        List<String> said = Child.run("", arguments.toArray());
        assertEquals(expected.size(), said.size(), said.toString());
        int line = 0;
        for (String words : expected.values()) {
            assertTrue(said.get(line).contains(words), said.get(line));
            line++;
        }
    }

    private Path file(String name, String words) {
        expected.put(folder.resolve(name), words);
        return folder.resolve(name);
    }

    private void text(String name, String start, String filler, String words) throws IOException {
        try (OutputStream out = Files.newOutputStream(file(name, words))) {
            out.write(start.getBytes(StandardCharsets.UTF_8));
            fill(out, filler);
        }
    }

    private static void fill(OutputStream out, String filler) throws IOException {
        byte[] megabyte = filler.repeat((1 << 20) / filler.length()).getBytes(StandardCharsets.UTF_8);
        for (int i = 0; i < 100; i++) {
            out.write(megabyte);
        }
    }
}
