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
        for (char c : text.toCharArray()) {
            switch (c) {
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '&' -> out.append("&amp;");
                case '"' -> out.append("&quot;");
                default -> out.append(c < ' ' ? ' ' : c);
            }
        }
        return this;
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
        return Double.toString(Math.rint(number * 10) / 10);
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
