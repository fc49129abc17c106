package org.geoadjust.jobs.internal.frames;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Words;
import org.jspecify.annotations.Nullable;

/** A reference frame that can be transformed into any other of these. */
public enum Realisation {
    ITRF2020("ITRF2020", "IGS20 IGB20"),
    ITRF2014("ITRF2014", "IGS14 IGB14"),
    ITRF2008("ITRF2008", "IGS08 IGB08"),
    ITRF2005("ITRF2005", ""),
    ITRF2000("ITRF2000", ""),
    ITRF97("ITRF97", "ITRF1997"),
    ITRF96("ITRF96", "ITRF1996"),
    ETRF2020("ETRF2020", ""),
    ETRF2014("ETRF2014", ""),
    ETRF2000("ETRF2000", ""),
    GDA2020("GDA2020", ""),
    GDA94("GDA94", ""),
    NAD83_2011("NAD83(2011)", ""),
    NAD83_PA11("NAD83(PA11)", ""),
    NAD83_MA11("NAD83(MA11)", ""),
    NAD83_CSRS_V7("NAD83(CSRS)v7", "");

    private static final Realisation[] ALL = values();
    private static final Pattern FAMILIES = Pattern.compile("(ITRF|ETRF|IG[SB]|GDA)\\d+|NAD83\\(CSRS\\)V\\d+");

    private final String label;
    private final String keys;

    Realisation(String label, String aliases) {
        this.label = label;
        keys = " " + label.toUpperCase(Locale.ROOT) + " " + aliases + " ";
    }

    /** In any letter case; null if it is none of these. */
    public static @Nullable Realisation named(String name) {
        String key = " " + key(name) + " ";
        for (Realisation frame : ALL) {
            if (!key.isBlank() && frame.keys.contains(key)) {
                return frame;
            }
        }
        return null;
    }

    /** Whether it is the name of one frame of a family that is known here, such as ITRF2014 or ITRF93. */
    public static boolean soundsLikeOne(String name) {
        return named(name) != null || FAMILIES.matcher(key(name)).matches();
    }

    /** For a message. */
    public static String known() {
        List<String> labels = Arrays.stream(ALL).map(Realisation::label).toList();
        return Words.list(labels, labels.size()) + "; IGS08 to IGb20 stand for their ITRF";
    }

    static String key(String name) {
        return name.replace(" ", "").toUpperCase(Locale.ROOT);
    }

    public String label() {
        return label;
    }

    /** Whether it is fixed to no plate, so that every mark moves in it by centimetres a year. */
    public boolean isGlobal() {
        return label.startsWith("ITRF");
    }
}
