package org.geoadjust.formats.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How a text file is encoded.
 *
 * @param markBytes the length of its byte order mark, or 0
 * @param unknown whether it is in a code page that nobody named; it is then read as Latin-1, which loses no byte
 */
public record TextEncoding(Charset charset, int markBytes, boolean unknown) {
    public static final String ADVICE = "Name its code page with --encoding, such as windows-1252 (western Europe),"
            + " windows-1250 (central Europe) or windows-1251 (Cyrillic), or save it as UTF-8.";

    private static final int BUFFER = 1 << 16;
    private static final long HIGH_BITS = 0x8080808080808080L;

    /** A byte order mark decides. Else the file is UTF-8 if it can be, because text in a code page hardly ever can. */
    public static TextEncoding of(Path file, @Nullable Charset named) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(256);
        }
        TextEncoding marked = marked(new String(head, StandardCharsets.ISO_8859_1));
        if (marked != null) {
            return marked;
        }
        if (zeros(head, 0) + zeros(head, 1) > head.length / 4) {
            boolean big = zeros(head, 0) > zeros(head, 1);
            return new TextEncoding(big ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, 0, false);
        }
        if (isUtf8(file)) {
            return new TextEncoding(StandardCharsets.UTF_8, 0, false);
        }
        return new TextEncoding(named == null ? StandardCharsets.ISO_8859_1 : named, 0, named == null);
    }

    /** Whether text read as Latin-1 is the same in every Windows code page: ASCII, degree signs and hard spaces. */
    public static boolean isCertain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean afterDigit = i > 0 && Character.isDigit(text.charAt(i - 1));
            if (c >= 0x80 && !(afterDigit && (c == '\u00B0' || c == '\u00A0'))) {
                return false;
            }
        }
        return true;
    }

    /** Text that was read as Latin-1, as windows-1252 has it; null if it holds a byte that this code page lacks. */
    public static @Nullable String asWestern(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80 && text.charAt(i) < 0xA0) {
                String western =
                        new String(text.getBytes(StandardCharsets.ISO_8859_1), Charset.forName("windows-1252"));
                return western.indexOf('\uFFFD') < 0 ? western : null;
            }
        }
        return text;
    }

    /** Starts after the byte order mark, and throws {@link CharacterCodingException} on bytes that do not fit. */
    public Reader open(Path file) throws IOException {
        return Channels.newReader(FileChannel.open(file).position(markBytes), charset.newDecoder(), BUFFER);
    }

    /** Writes a file in the same encoding, with the same mark. */
    public Writer create(Path file) throws IOException {
        Writer out = Files.newBufferedWriter(file, charset);
        if (markBytes > 0) {
            out.write('\uFEFF');
        }
        return out;
    }

    private static @Nullable TextEncoding marked(String head) {
        if (head.startsWith("\u00EF\u00BB\u00BF")) {
            return new TextEncoding(StandardCharsets.UTF_8, 3, false);
        }
        if (head.startsWith("\u00FF\u00FE\0\0") || head.startsWith("\0\0\u00FE\u00FF")) {
            return new TextEncoding(Charset.forName(head.charAt(0) == 0 ? "UTF-32BE" : "UTF-32LE"), 4, false);
        }
        if (head.startsWith("\u00FF\u00FE")) {
            return new TextEncoding(StandardCharsets.UTF_16LE, 2, false);
        }
        return head.startsWith("\u00FE\u00FF") ? new TextEncoding(StandardCharsets.UTF_16BE, 2, false) : null;
    }

    private static int zeros(byte[] head, int parity) {
        int count = 0;
        for (int i = parity; i < head.length; i += 2) {
            count += head[i] == 0 ? 1 : 0;
        }
        return count;
    }

    private static boolean isUtf8(Path file) throws IOException {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
        CharBuffer characters = CharBuffer.allocate(BUFFER);
        try (FileChannel in = FileChannel.open(file)) {
            for (boolean end = false; !end; bytes.compact()) {
                end = in.read(bytes) < 0;
                skipAscii(bytes.flip());
                if (decoder.decode(bytes, characters.clear(), end).isError()) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Eight bytes at a time, which is several times quicker than the decoder. */
    private static void skipAscii(ByteBuffer bytes) {
        int at = bytes.position();
        while (at + Long.BYTES <= bytes.limit() && (bytes.getLong(at) & HIGH_BITS) == 0) {
            at += Long.BYTES;
        }
        bytes.position(at);
    }
}
