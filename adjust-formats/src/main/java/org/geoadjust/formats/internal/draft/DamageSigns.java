package org.geoadjust.formats.internal.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Words;
import org.geoadjust.jobs.internal.input.InputProblems;

/**
 * The lines of one file that can be read, but look damaged. A program writes a field in the same form each time, so a
 * line that has lost or gained characters is told by a form that the rest of the file does not share.
 */
public final class DamageSigns {
    /** The code of its warnings. */
    public static final String CODE = "damaged";

    /** Starts the name of a field in a note. Those are free text, and may keep zeros that the records drop. */
    public static final String IN_NOTE = "note ";

    /** A form that so many values in a row have, or two in one line, is a setting of the instrument and no damage. */
    private static final int RUN = 3;

    /** A form that more lines have is usual too, wherever they are. */
    private static final int MOST_ODD = 50;

    /** Among so many different numbers one would end in a zero, in seven files of eight, if their field kept such zeros. */
    private static final int WOULD_PAD = 20;

    /** A field with more forms does not owe them to changes of a setting. */
    private static final int MOST_SETTINGS = 8;

    private static final String NUMBER = "a number has more or fewer digits than others of its kind in the file";

    /** The last line on which a field has one form, and the first on which it has the next. */
    private record Change(int after, int before) {
        boolean overlaps(Change other) {
            return after < other.before && other.after < before;
        }
    }

    /** The lines in which a field has one form. */
    private static final class Form {
        private final Object shape;
        private final List<Integer> lines = new ArrayList<>();
        private int count;
        private int run;
        private int firstLine;
        private int lastLine;
        private boolean settled;

        Form(Object shape) {
            this.shape = shape;
        }

        /** Whether the one form ends before the other begins. */
        boolean isApartFrom(Form other) {
            return lastLine < other.firstLine || other.lastLine < firstLine;
        }

        Change changeTo(Form other) {
            return new Change(Math.min(lastLine, other.lastLine), Math.max(firstLine, other.firstLine));
        }
    }

    /** The forms of one field. */
    private static final class Forms {
        private final Map<Object, Form> all = new HashMap<>();
        private final List<Object> inLastLine = new ArrayList<>();
        private final Set<String> different = new HashSet<>();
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
            form.firstLine = form.count == 0 ? line : form.firstLine;
            form.lastLine = line;
            form.count++;
            form.settled |= form.run >= RUN || (form.run > 1 && line == lastLine) || form.count > MOST_ODD;
            if (!form.settled) {
                form.lines.add(line);
            }
            last = form;
            lastLine = line;
            count++;
        }

        /** Where one usual form gives way to another for good, as when a setting is changed or another job begins. */
        Stream<Change> changes() {
            List<Form> usual = all.values().stream()
                    .filter(form -> form.settled)
                    .sorted(Comparator.comparingInt(form -> form.firstLine))
                    .limit(MOST_SETTINGS)
                    .toList();
            return IntStream.range(1, usual.size())
                    .filter(i -> usual.get(i - 1).isApartFrom(usual.get(i)))
                    .mapToObj(i -> usual.get(i - 1).changeTo(usual.get(i)));
        }

        /** A field that few lines have may take another form where other fields do. */
        private boolean follows(Form form, List<Change> changes) {
            return all.size() <= MOST_SETTINGS
                    && all.values().stream()
                            .filter(other -> !other.equals(form))
                            .allMatch(other -> form.isApartFrom(other)
                                    && changes.stream().anyMatch(form.changeTo(other)::overlaps));
        }

        /** How many values do not have the most common form. */
        int unusual() {
            return count
                    - all.values().stream().mapToInt(form -> form.count).max().orElse(0);
        }

        /** Of two values that differ, either may be the damaged one. */
        List<Integer> oddLines(List<Change> changes) {
            return all.values().stream()
                    .filter(form -> all.size() > 1 && !form.settled && (form.count == 1 || 3 * form.count < count))
                    .filter(form -> !follows(form, changes))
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

    /** An instrument that writes zeros at the end of one field's decimals mostly does so in all. */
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
        pads |= uniform && forms.pads && !field.startsWith(IN_NOTE);
        if (!forms.pads && forms.different.size() < WOULD_PAD) {
            forms.different.add(text);
        }
        // With an exponent there is one digit before the point, so the whole length is fixed but for the sign.
        int length = text.length() - (text.charAt(0) == '-' ? 1 : 0);
        forms.add(exponent < 0 ? decimals : -(decimals + 100 * length), line, text);
    }

    /** Call it once, at the end of the file. */
    public void report(InputProblems findings) {
        List<Change> changes = fields.values().stream()
                .flatMap(own -> own.values().stream())
                .flatMap(Forms::changes)
                .toList();
        boolean allPad = pads && !dropsZeros();
        fields.forEach((sign, own) -> own.values().stream()
                .filter(forms -> forms.pads || (allPad && forms.different.size() < WOULD_PAD) || !sign.equals(NUMBER))
                .forEach(forms -> forms.oddLines(changes).forEach(line -> suspect(line, sign))));
        suspects.forEach(
                (sign, lines) -> findings.warn(
                        CODE,
                        source + (lines.size() > 1 ? ", lines " : ", line ")
                                + Words.list(lines.stream().map(String::valueOf).toList()) + ": " + sign
                                + ". It is read as it stands. Unless it was edited so, it is damaged: compare it with the instrument's copy."));
    }

    /** Whether the fields in which no number ends in a zero vary their decimals more often than damage would. */
    private boolean dropsZeros() {
        return fields.getOrDefault(NUMBER, Map.of()).values().stream()
                        .filter(forms -> !forms.pads)
                        .mapToInt(Forms::unusual)
                        .sum()
                >= RUN;
    }

    private Forms forms(String field, String sign) {
        return fields.computeIfAbsent(sign, key -> new HashMap<>()).computeIfAbsent(field, key -> new Forms());
    }
}
