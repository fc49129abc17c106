package org.geoadjust.core.testing;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages the bytes of a text or binary file in the ways that trip parsers. The same seed gives the same damage. */
public final class Mutator {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
    private static final Pattern WORD = Pattern.compile("[A-Za-z_]+");
    private static final List<String> NUMBERS = List.of(
            "0 -1 -0 1e308 1e-320 1e999999999 NaN Infinity 2147483647 -2147483648 99999999999999999999 65536 . -"
                    .split(" "));
    private static final String MARKS = "\"',;|\t\r\n #[]{}()<>&:=\\\0\u001A\u00FF";
    private static final long[] INTEGERS = {
        0, 1, -1, 0x7F, 0x80, 0xFF, 0x7FFF, 0xFFFF, 1 << 28, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x7FF0L << 48
    };

    /** Repeats stop here, so that a small heap runs out only through a parser's fault. */
    private static final int LARGEST_INSERT = 200_000;

    private final SplittableRandom random;
    private final List<String> words;

    /** @param words the keywords of the format, which are put in the place of others */
    public Mutator(long seed, String... words) {
        random = new SplittableRandom(seed);
        this.words = new ArrayList<>(Arrays.asList(words));
        this.words.add("");
    }

    /** A copy with one to four faults. */
    public byte[] mutate(byte[] sample) {
        StringBuilder text = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
        for (int left = 1 + random.nextInt(1 + random.nextInt(4)); left > 0 && !text.isEmpty(); left--) {
            damage(text);
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private void damage(StringBuilder text) {
        int at = random.nextInt(text.length());
        int end = Math.min(text.length(), at + 1 + random.nextInt(1 << random.nextInt(8)));
        String mark = String.valueOf(MARKS.charAt(random.nextInt(MARKS.length())));
        switch (random.nextInt(12)) {
            case 0 -> text.setLength(at);
            case 1 -> text.delete(at, end);
            case 2 -> text.setCharAt(at, (char) (text.charAt(at) ^ 1 << random.nextInt(8)));
            case 3 -> text.setCharAt(at, (char) random.nextInt(256));
            case 4 -> text.replace(at, at + random.nextInt(2), mark);
            case 5 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
            case 6 -> text.insert(at, text.substring(at, end).repeat(random.nextInt(LARGEST_INSERT / (end - at))));
            case 7 -> replace(text, NUMBER, NUMBERS.get(random.nextInt(NUMBERS.size())));
            case 8 -> replace(text, WORD, words.get(random.nextInt(words.size())));
            case 9 -> moveLine(text, at);
            default -> putInteger(text, at);
        }
    }

    private void replace(StringBuilder text, Pattern pattern, String other) {
        List<MatchResult> found = pattern.matcher(text).results().toList();
        if (!found.isEmpty()) {
            MatchResult chosen = found.get(random.nextInt(found.size()));
            text.replace(chosen.start(), chosen.end(), other);
        }
    }

    private void moveLine(StringBuilder text, int within) {
        int start = text.lastIndexOf("\n", within) + 1;
        int end = Math.max(start, text.indexOf("\n", start) + 1);
        String line = text.substring(start, end);
        text.delete(start, random.nextBoolean() ? start : end);
        text.insert(text.lastIndexOf("\n", random.nextInt(text.length() + 1)) + 1, line);
    }

    /** Counts and offsets have two, four or eight bytes in either order, and mostly start at an even place. */
    private void putInteger(StringBuilder text, int near) {
        int size = 2 << random.nextInt(3);
        int start = near - near % (1 << random.nextInt(3));
        long value = INTEGERS[random.nextInt(INTEGERS.length)];
        boolean bigEndian = random.nextBoolean();
        for (int i = 0; i < size && start + i < text.length(); i++) {
            text.setCharAt(start + i, (char) (value >> 8 * (bigEndian ? size - 1 - i : i) & 0xFF));
        }
    }
}
