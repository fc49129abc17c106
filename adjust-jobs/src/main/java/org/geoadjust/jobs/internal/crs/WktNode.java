package org.geoadjust.jobs.internal.crs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.geoadjust.core.internal.option.ValueTypes;
import org.jspecify.annotations.Nullable;

/**
 * One element of well-known text, version 1 or 2.
 *
 * @param keyword in upper case
 * @param values its texts, words and numbers, in order
 */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
    private static final int MAX_DEPTH = 16;
    private static final int MAX_LENGTH = 100_000;

    /** Only remarks are longer, and they are not used. Comparing names takes time with the square of their length. */
    private static final int MAX_VALUE = 300;

    /** @throws IllegalArgumentException with the reason, if the text is not one whole element */
    static WktNode parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("it is longer than " + MAX_LENGTH + " characters");
        }
        Parser parser = new Parser(text);
        WktNode first = parser.element(parser.word(), 0);
        if (parser.take(',')) {
            // ESRI writes a compound CRS as its parts, one after the other.
            first = new WktNode("COMPD_CS", List.of(first.name()), List.of(first, parser.element(parser.word(), 0)));
        }
        parser.expectEnd();
        return first;
    }

    String name() {
        return values.isEmpty() ? "" : values.get(0);
    }

    String text(int index) {
        if (index >= values.size()) {
            throw new IllegalArgumentException(keyword + " lacks a value");
        }
        return values.get(index);
    }

    double number(int index) {
        return ValueTypes.decimal(text(index));
    }

    boolean is(String... keywords) {
        return Arrays.asList(keywords).contains(keyword);
    }

    List<WktNode> all(String... keywords) {
        List<WktNode> found = new ArrayList<>();
        for (WktNode child : children) {
            if (child.is(keywords)) {
                found.add(child);
            }
        }
        return found;
    }

    @Nullable
    WktNode find(String... keywords) {
        List<WktNode> found = all(keywords);
        return found.isEmpty() ? null : found.get(0);
    }

    WktNode get(String... keywords) {
        WktNode found = find(keywords);
        if (found == null) {
            throw new IllegalArgumentException(keyword + " has no " + keywords[0]);
        }
        return found;
    }

    private static final class Parser {
        private final String text;
        private int at;

        Parser(String text) {
            this.text = text;
        }

        WktNode element(String keyword, int depth) {
            if (depth > MAX_DEPTH || !(take('[') || take('('))) {
                throw fault();
            }
            List<String> values = new ArrayList<>();
            List<WktNode> children = new ArrayList<>();
            do {
                if (take('"')) {
                    values.add(quoted());
                    continue;
                }
                String word = word();
                if (peek() == '[' || peek() == '(') {
                    children.add(element(word, depth + 1));
                } else {
                    values.add(word);
                }
            } while (take(','));
            if (!(take(']') || take(')'))) {
                throw fault();
            }
            return new WktNode(keyword.toUpperCase(Locale.ROOT), values, children);
        }

        String word() {
            peek();
            int start = at;
            while (at < text.length() && text.charAt(at) > ' ' && "[](),\"".indexOf(text.charAt(at)) < 0) {
                at++;
            }
            if (at == start || at - start > MAX_VALUE) {
                throw fault();
            }
            return text.substring(start, at);
        }

        boolean take(char expected) {
            boolean found = peek() == expected;
            at += found ? 1 : 0;
            return found;
        }

        void expectEnd() {
            if (peek() != 0) {
                throw fault();
            }
        }

        private String quoted() {
            int end = text.indexOf('"', at);
            while (end >= 0 && text.startsWith("\"\"", end)) {
                end = text.indexOf('"', end + 2);
            }
            if (end < 0) {
                throw fault();
            }
            String content = text.substring(at, Math.min(end, at + MAX_VALUE)).replace("\"\"", "'");
            at = end + 1;
            return content;
        }

        private char peek() {
            while (at < text.length() && (text.charAt(at) <= ' ' || text.charAt(at) == '\uFEFF')) {
                at++;
            }
            return at < text.length() ? text.charAt(at) : 0;
        }

        private IllegalArgumentException fault() {
            return new IllegalArgumentException("the WKT breaks off at character " + (at + 1));
        }
    }
}
