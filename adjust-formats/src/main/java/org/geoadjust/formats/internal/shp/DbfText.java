package org.geoadjust.formats.internal.shp;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import org.geoadjust.formats.internal.io.CodePages;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.formats.internal.io.TextEncoding;
import org.geoadjust.jobs.internal.input.Cells;
import org.jspecify.annotations.Nullable;

/** Decodes the text of a dBASE table by its .cpg, else by {@code --encoding}, else by its header, else as UTF-8. */
final class DbfText {
    /** The driver id that means "the code page of the computer that wrote it", and that many programs always write. */
    private static final int ANSI = 0x57;

    private final Charset charset;
    private final boolean fromCpg;
    private final boolean mayBeUtf8;

    DbfText(Source source, int driver) throws IOException {
        String cpg = source.sidecarText("cpg");
        Charset declared = cpg == null ? null : CodePages.named(cpg);
        Charset named = declared != null ? declared : source.encoding();
        Charset inHeader = CodePages.ofLanguageDriver(driver);
        charset = named != null ? named : inHeader != null && cpg == null ? inHeader : StandardCharsets.UTF_8;
        fromCpg = declared != null;
        mayBeUtf8 = !fromCpg && (named != null || driver == ANSI);
    }

    /** @param place gives the file, record and field for a message */
    String decode(String bytes, Supplier<String> place) {
        boolean ascii = true;
        for (int i = 0; i < bytes.length(); i++) {
            ascii &= bytes.charAt(i) < 0x80;
        }
        if (ascii) {
            return bytes;
        }
        String text = mayBeUtf8 ? attempt(StandardCharsets.UTF_8, bytes) : null;
        text = text == null ? attempt(charset, bytes) : text;
        if (text == null && !TextEncoding.isCertain(bytes)) {
            throw Faults.of(place.get() + ": '" + Cells.shown(bytes) + "' is not " + charset + " text. "
                    + (fromCpg ? "Write its real code page into the .cpg file." : TextEncoding.ADVICE));
        }
        return text == null ? bytes : text;
    }

    /** Old programs cut a name in the middle of a character, and that is no reason to refuse the table. */
    String name(String bytes) {
        return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), charset);
    }

    private static @Nullable String attempt(Charset charset, String bytes) {
        try {
            return charset.newDecoder()
                    .decode(StandardCharsets.ISO_8859_1.encode(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }
}
