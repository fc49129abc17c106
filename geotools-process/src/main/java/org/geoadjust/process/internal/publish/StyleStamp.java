package org.geoadjust.process.internal.publish;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Set;

/** Tells a style that is as we wrote it, and so may be replaced, from one that its owner has edited. */
final class StyleStamp {
    private static final String OPENING = "<!-- GeoAdjust replaces this style unless it is edited. ";

    /** The styles of version 0.1.0, which had no stamp. */
    private static final Set<String> RELEASED = Set.of(
            "d2edf71ed27ac200",
            "c31d62fbbcbfdab1",
            "f2634813777ae1fa",
            "ecb1bf29648987aa",
            "ac67cfb568fbbe5b",
            "431e86f22804c6df",
            "0038fcde5799ab5d",
            "9f57be2cb1ae768c",
            "eba575bc547961d3",
            "db20a0101ae88f11");

    private StyleStamp() {}

    static String stamped(String sld) {
        return sld + OPENING + digest(sld) + " -->\n";
    }

    static boolean isEdited(String sld) {
        int stamp = sld.lastIndexOf(OPENING);
        return stamp < 0
                ? !RELEASED.contains(digest(sld))
                : !sld.startsWith(digest(sld.substring(0, stamp)), stamp + OPENING.length());
    }

    /** White space does not count, since a checkout or an editor may have changed the ends of lines. */
    private static String digest(String sld) {
        try {
            byte[] text = sld.replaceAll("\\s+", "").getBytes(StandardCharsets.UTF_8);
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text), 0, 8);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
