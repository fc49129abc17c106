package org.geoadjust.formats.internal.csv;

import org.geoadjust.jobs.internal.input.Decimals;

/** Keeps a spreadsheet from running text as a formula, by the apostrophe that marks a cell as text. */
final class Formulas {
    private Formulas() {}

    static String neutralise(String text) {
        return startsFormula(text) && Double.isNaN(Decimals.parse(text)) ? "'" + text : text;
    }

    static String restore(String cell) {
        return cell.charAt(0) == '\'' && startsFormula(cell) ? cell.substring(1) : cell;
    }

    /** Looks past apostrophes, so that text which has one of its own gets another and comes back unchanged. */
    private static boolean startsFormula(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c != '\'' && c != ' ') {
                return c == '=' || c == '+' || c == '-' || c == '@' || c == '\t' || c == '\r' || c == '\n';
            }
        }
        return false;
    }
}
