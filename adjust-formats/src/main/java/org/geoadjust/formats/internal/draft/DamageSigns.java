package org.geoadjust.formats.internal.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.geoadjust.core.internal.Words;
import org.geoadjust.jobs.internal.input.InputProblems;

/**
 * The lines of one file that can be read, but look damaged. A program writes a field in the same form each time, so a
 * line that has lost or gained characters is told by a form that the rest of the file does not share.
 */
public final class DamageSigns {
    /** The code of its warnings. */
    public static final String CODE = "damaged";

    /** A form that so many values in a row have, or two in one line, is a setting of the instrument and no damage. */
    private static final int RUN = 3;

    /** A form that more lines have is usual too, wherever they are. */
    private static final int MOST_ODD = 50;

    private static final String NUMBER = "a number has more or fewer digits than others of its kind in the file";

    /** The lines in which a field has one form. */
    private static final class Form {
        private final Object shape;
        private final List<Integer> lines = new ArrayList<>();
        private int count;
        private int run;
        private boolean settled;

        Form(Object shape) {
            this.shape = shape;
        }
    }

    /** The forms of one field. */
    private static final class Forms {
        private final Map<Object, Form> all = new HashMap<>();
        private final List<Object> inLastLine = new ArrayList<>();
        private Form last = new Form("");
        private int lastLine;
        private boolean pads;
        private int count;

        /** @param value tells two values of one line from one that is read twice */
        void add(Object shape, int line, Object value) {
            if (line != lastLine) {
                inLastLine.clear();
            } else if (inLastLine.contains(value)) {
                return;
            }
            inLastLine.add(value);
            Form form = last.count > 0 && last.shape.equals(shape) ? last : all.computeIfAbsent(shape, Form::new);
            form.run = form.equals(last) ? form.run + 1 : 1;
            form.count++;
            form.settled |= form.run >= RUN || (form.run > 1 && line == lastLine) || form.count > MOST_ODD;
            if (!form.settled) {
                form.lines.add(line);
            }
            last = form;
            lastLine = line;
            count++;
        }

        /** Of two values that differ, either may be the damaged one. */
        List<Integer> oddLines() {
            return all.values().stream()
                    .filter(form -> all.size() > 1 && !form.settled && (form.count == 1 || 3 * form.count < count))
                    .flatMap(form -> form.lines.stream())
                    .toList();
        }
    }

    private final String source;
    private final boolean uniform;
    private final Map<String, Map<String, Forms>> fields = new LinkedHashMap<>();
    private final Map<String, Set<Integer>> suspects = new LinkedHashMap<>();

    /** Whether the file writes zeros at the end of its decimals. If it drops them, their count says nothing. */
    private boolean pads;

    private DamageSigns(String source, boolean uniform) {
        this.source = source;
        this.uniform = uniform;
    }

    /** An instrument that writes zeros at the end of one field's decimals does so in all. */
    static DamageSigns ofText(String source) {
        return new DamageSigns(source, true);
    }

    /** A writer of XML may keep the zeros at the end of some numbers, and drop those of others. */
    public static DamageSigns ofXml(String source) {
        return new DamageSigns(source, false);
    }

    /** @param sign a clause that says what is wrong with the line */
    public void suspect(int line, String sign) {
        suspects.computeIfAbsent(sign, key -> new TreeSet<>()).add(line);
    }

    /**
     * Notes the form of a field, to be compared with its others.
     *
     * @param sign a clause that says what is wrong with a line whose form is odd
     */
    public void compare(int line, String field, Object form, String sign) {
        forms(field, sign).add(form, line, form);
    }

    /** Notes how many decimals a number has, and the length of its exponent. A blank one is passed over. */
    public void number(int line, String field, String written) {
        String text = written.strip();
        if (text.isEmpty()) {
            return;
        }
        int exponent = Math.max(text.indexOf('e'), text.indexOf('E'));
        int end = exponent < 0 ? text.length() : exponent;
        int point = text.indexOf('.');
        int decimals = point < 0 ? 0 : end - point - 1;
        Forms forms = forms(field, NUMBER);
        forms.pads |= decimals > 1 && text.charAt(end - 1) == '0';
        pads |= uniform && forms.pads;
        // With an exponent there is one digit before the point, so the whole length is fixed but for the sign.
        int length = text.length() - (text.charAt(0) == '-' ? 1 : 0);
        forms.add(exponent < 0 ? decimals : -(decimals + 100 * length), line, text);
    }

    /** Call it once, at the end of the file. */
    public void report(InputProblems findings) {
        fields.forEach((sign, own) -> own.values().stream()
                .filter(forms -> pads || forms.pads || !sign.equals(NUMBER))
                .forEach(forms -> forms.oddLines().forEach(line -> suspect(line, sign))));
        suspects.forEach(
                (sign, lines) -> findings.warn(
                        CODE,
                        source + (lines.size() > 1 ? ", lines " : ", line ")
                                + Words.list(lines.stream().map(String::valueOf).toList()) + ": " + sign
                                + ". It is read as it stands. Unless it was edited so, it is damaged: compare it with the instrument's copy."));
    }

    private Forms forms(String field, String sign) {
        return fields.computeIfAbsent(sign, key -> new HashMap<>()).computeIfAbsent(field, key -> new Forms());
    }
}
