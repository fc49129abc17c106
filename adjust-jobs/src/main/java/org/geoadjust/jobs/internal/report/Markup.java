package org.geoadjust.jobs.internal.report;

/** HTML or SVG under construction. Everything that goes in as text or as an attribute's value is escaped. */
final class Markup {
    private final StringBuilder out = new StringBuilder();

    /** @param attributes names and values in turn; numbers are written to a tenth */
    Markup open(String tag, Object... attributes) {
        out.append('<').append(tag);
        for (int k = 0; k < attributes.length; k += 2) {
            out.append(' ').append(attributes[k]).append("=\"");
            text(attributes[k + 1] instanceof Double number ? tenths(number) : attributes[k + 1].toString());
            out.append('"');
        }
        out.append('>');
        return this;
    }

    Markup close(String tag) {
        out.append("</").append(tag).append(">\n");
        return this;
    }

    Markup element(String tag, String text, Object... attributes) {
        return open(tag, attributes).text(text).close(tag);
    }

    Markup text(String text) {
        int plain = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '<' || c == '>' || c == '&' || c == '"' || c < ' ') {
                out.append(text, plain, at).append(escaped(c));
                plain = at + 1;
            }
        }
        out.append(text.substring(plain));
        return this;
    }

    private static String escaped(char c) {
        return switch (c) {
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '&' -> "&amp;";
            case '"' -> "&quot;";
            default -> " ";
        };
    }

    Markup add(Markup other) {
        out.append(other.out);
        return this;
    }

    Markup openSvg(double width, double height, String description) {
        return open(
                "svg",
                "xmlns",
                "http://www.w3.org/2000/svg",
                "viewBox",
                "0 0 " + tenths(width) + " " + tenths(height),
                "width",
                width,
                "height",
                height,
                "role",
                "img",
                "aria-label",
                description,
                "font-family",
                "sans-serif",
                "font-size",
                12);
    }

    static String tenths(double number) {
        double tenths = Math.rint(number * 10);
        // A map has a hundred thousand of these, and nearly all are small and positive.
        return tenths > 0 && tenths < 1e8 ? (int) tenths / 10 + "." + (int) tenths % 10 : Double.toString(tenths / 10);
    }

    /** The points of a path. */
    static String at(double x, double y) {
        return tenths(x) + " " + tenths(y);
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
