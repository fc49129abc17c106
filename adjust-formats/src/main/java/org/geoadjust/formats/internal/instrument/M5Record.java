package org.geoadjust.formats.internal.instrument;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.draft.TextLines;

/** One line of M5: an address, a kind with its text, and three blocks of a tag, a value and a unit. */
final class M5Record {
    private static final int FIRST_BLOCK = 3;
    private static final int BLOCKS = 3;
    private static final int TEXT = 27;
    private static final int BLOCK = 22;
    private static final Pattern ADDRESS = Pattern.compile("\\d{1,6}");

    /** The tags that are read, and those of headers, corrections and totals, which change no measurement. */
    private static final Pattern TAG = Pattern.compile(
            "\\d\\d|[SH]D|Hz|V[1-4]|[it]h|Om|T[vhlrs_]|[XYZxyzenhmicAPREL]|PC|S[ZKhrv]|R[bfz]|L[rvz]|D[bf]|d[a-zA-Z]|s[RL]|Z0|Of");

    /** A line of text holds settings under many tags. Only those near the tags that are read there can hide damage. */
    private static final Pattern OTHER_SETTING = Pattern.compile("[a-zA-Z&&[^ithOm]][a-zA-Z_ &&[^hm]] .*");

    /** Fills the columns that a character of several bytes takes beyond its first. */
    private static final String FILLER = "\0";

    final TextLines line;
    final String kind;

    /** Always 27 characters. */
    final String text;

    private final FieldBook book;
    private final String[] parts;

    M5Record(TextLines line, FieldBook book) {
        this.line = line;
        this.book = book;
        parts = line.text().split("\\|", -1);
        if (parts.length == FIRST_BLOCK + BLOCKS + 1 && parts[2].length() < TEXT + 4) {
            parts[2] = inColumns(parts[2]);
        }
        if (parts.length != FIRST_BLOCK + BLOCKS + 1
                || parts[2].length() != TEXT + 4
                || Arrays.stream(parts, FIRST_BLOCK, FIRST_BLOCK + BLOCKS).anyMatch(block -> block.length() != BLOCK)) {
            throw line.fault("it is cut or damaged: a line of M5 has six fields of fixed width, each closed by |.");
        }
        kind = parts[2].substring(0, 3).strip();
        text = parts[2].substring(4);
        for (int i = FIRST_BLOCK; i < FIRST_BLOCK + BLOCKS; i++) {
            if (!parts[i].isBlank()
                    && !(kind.startsWith("T") && OTHER_SETTING.matcher(parts[i]).matches())
                    && (parts[i].charAt(2) != ' '
                            || !TAG.matcher(parts[i].substring(0, 2).stripTrailing())
                                    .matches())) {
                line.suspect("a value has a tag that is not known, and is passed over");
            }
        }
    }

    /** An instrument counts its columns in bytes, of which a character beyond ASCII may take two or three. */
    private static String inColumns(String field) {
        long wide = field.chars().filter(c -> c > 0x7F).count();
        int lacking = TEXT + 4 - field.length();
        return lacking == wide || lacking == 2 * wide
                ? field.replaceAll("[^\\p{ASCII}]", "$0" + FILLER.repeat((int) (lacking / wide)))
                : field;
    }

    /** The instrument's count of its records; −1 where it has none. */
    int address() {
        String digits =
                parts[1].substring(Math.min(parts[1].length(), "Adr".length())).strip();
        return ADDRESS.matcher(digits).matches() ? Integer.parseInt(digits) : -1;
    }

    String text(int start, int end) {
        return text.substring(start, end).replace(FILLER, "").strip();
    }

    boolean has(String tag) {
        return !block(tag).isEmpty();
    }

    /** The value and the unit under a tag; empty where it is absent. */
    String block(String tag) {
        for (int i = FIRST_BLOCK; i < FIRST_BLOCK + BLOCKS; i++) {
            if (parts[i].startsWith(tag) && parts[i].startsWith(" ", tag.length())) {
                return parts[i].substring(tag.length()).strip();
            }
        }
        return "";
    }

    /** In metres, under the first of these tags that is there; else NaN. */
    double length(String... tags) {
        for (String tag : tags) {
            if (has(tag)) {
                return value(tag)
                        * switch (unit(tag)) {
                            case "m" -> 1;
                            case "ft" -> book.foot(line.origin());
                            case "in" -> book.foot(line.origin()) / 12;
                            default -> throw line.fault(tag + " has no unit of length.");
                        };
            }
        }
        return Double.NaN;
    }

    /** In radians; NaN where it is absent. */
    double angle(String tag) {
        if (!has(tag)) {
            return Double.NaN;
        }
        return switch (unit(tag)) {
            case "DMS" -> FieldBook.packed(line.origin(), value(tag));
            case "gon", "grd" -> value(tag) * AngleUnit.GON.radians();
            case "deg" -> Math.toRadians(value(tag));
            case "mil" -> value(tag) * Angles.CIRCLE / 6400;
            default -> throw line.fault(tag + " has no unit of angle.");
        };
    }

    private double value(String tag) {
        String block = block(tag);
        return line.number(block.substring(0, Math.max(0, block.lastIndexOf(' '))), tag);
    }

    private String unit(String tag) {
        String block = block(tag);
        return block.substring(block.lastIndexOf(' ') + 1);
    }
}
