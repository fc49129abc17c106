package org.geoadjust.formats.internal.network;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Table;

/** Damages a field book again and again, and tells what the reader makes of each copy, before any adjustment. */
final class DamageTrial {
    /** What became of a damaged copy. */
    enum Fate {
        REFUSED,
        /** A new warning names the line, or the next, into which it may have been split. */
        WARNED,
        /** The observations and the control are unchanged. */
        HARMLESS,
        /** A new warning names other lines, such as the sights that a damaged height belongs to. */
        WARNED_ELSEWHERE,
        /** Only names differ, or the line has the form that it had, or the file is cut at the end of a line. */
        WELL_FORMED,
        MISSED
    }

    /** What happens to a file. */
    enum Harm {
        LOSE,
        DOUBLE,
        CHANGE,
        JOIN,
        SPLIT,
        CUT
    }

    private record Reading(List<String> values, List<String> names, List<String> warnings) {}

    private static final Pattern LINES = Pattern.compile("lines? ((?:\\d+(?:, )?)+)");
    private static final Set<String> PLACES = Set.of("id", "session", "code", "id_a", "id_b", "source");
    private static final Set<String> NAMES = Set.of("from_id", "to_id", "back_id", "grp");
    private static final String CHARACTERS = "0123456789012345678901234567890123456789 .,-+ABEHSZaeo?#";

    final Map<Fate, Integer> counts = new EnumMap<>(Fate.class);
    final List<String> missed = new ArrayList<>();
    private final String text;
    private final String[] companions;
    private final Reading whole;

    /** @param companions files that the network needs too, and that stay whole */
    DamageTrial(String text, String... companions) {
        this.text = text.replace("\r\n", "\n").replace('\r', '\n');
        this.companions = companions;
        whole = read(this.text);
    }

    /** The arguments are a count of copies, a file, and any files that go with it. */
    public static void main(String[] arguments) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int i = 1; i < arguments.length; i++) {
            texts.add(Files.readString(Path.of(arguments[i]), StandardCharsets.ISO_8859_1));
        }
        DamageTrial trial = new DamageTrial(texts.remove(0), texts.toArray(String[]::new));
        trial.run(Integer.parseInt(arguments[0]));
        trial.missed.forEach(System.out::println);
        System.out.println(trial.counts);
    }

    /** Three of four copies have 1 to 8 characters lost, doubled or changed; the others a line joined, split or cut. */
    void run(int copies) {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < copies; i++) {
            Harm harm = Harm.values()[random.nextInt(3) + (random.nextInt(4) == 0 ? 3 : 0)];
            int at = random.nextInt(text.length() - 1);
            int lineEnd = endOfLine(text, at);
            int end = Math.min(lineEnd, at + (random.nextBoolean() ? 1 : random.nextInt(2, 9)));
            StringBuilder copy = new StringBuilder(text);
            switch (harm) {
                case LOSE -> copy.delete(at, end);
                case DOUBLE -> copy.insert(at, text, at, end);
                case CHANGE -> {
                    for (int k = at; k < end; k++) {
                        copy.setCharAt(k, CHARACTERS.charAt(random.nextInt(CHARACTERS.length())));
                    }
                }
                case JOIN -> copy.delete(lineEnd, lineEnd + 1);
                case SPLIT -> copy.insert(at, '\n');
                case CUT -> copy.setLength(at);
            }
            counts.merge(fate(harm, copy.toString(), at), 1, Integer::sum);
        }
    }

    private Fate fate(Harm harm, String copy, int at) {
        Reading reading;
        try {
            reading = read(copy);
        } catch (GeoAdjustException e) {
            return Fate.REFUSED;
        }
        int start = text.lastIndexOf('\n', at - 1) + 1;
        long line = text.chars().limit(start).filter(c -> c == '\n').count() + 1;
        List<String> fresh = new ArrayList<>(reading.warnings());
        // Joining and splitting renumber the lines of the warnings that the whole file has too.
        int shift = harm == Harm.JOIN ? -1 : harm == Harm.SPLIT ? 1 : 0;
        whole.warnings().forEach(warning -> {
            long named = Long.parseLong(warning.substring(0, warning.indexOf(' ')));
            fresh.remove(warning);
            fresh.remove((named + shift) + warning.substring(warning.indexOf(' ')));
        });
        if (fresh.stream()
                .anyMatch(warning ->
                        warning.startsWith(line + " ") || (shift > 0 && warning.startsWith((line + 1) + " ")))) {
            return Fate.WARNED;
        }
        boolean sameValues = reading.values().equals(whole.values());
        if (sameValues && reading.names().equals(whole.names())) {
            return Fate.HARMLESS;
        }
        if (!fresh.isEmpty() && harm != Harm.CUT) {
            return Fate.WARNED_ELSEWHERE;
        }
        String before = text.substring(start, endOfLine(text, start));
        String after = copy.substring(start, endOfLine(copy, start));
        if (harm == Harm.CUT
                ? after.isBlank()
                : shift == 0 && (sameValues || form(before).equals(form(after)))) {
            return Fate.WELL_FORMED;
        }
        missed.add(harm + " in line " + line + "\n  " + before + "\n  " + after);
        return Fate.MISSED;
    }

    /** A whole number, or the part of one before its point, may have any digits and either sign. */
    private static String form(String line) {
        return line.replaceAll("(?<![.\\d]) *[-+]?\\d*(?=\\.\\d)|(?<![.\\d]) *[-+]?\\d+", "0")
                .replaceAll("\\d", "0");
    }

    private static int endOfLine(String text, int from) {
        return text.indexOf('\n', from) < 0 ? text.length() : text.indexOf('\n', from);
    }

    private Reading read(String copy) {
        List<String> texts = new ArrayList<>(List.of(copy));
        texts.addAll(List.of(companions));
        Job job = BookRun.job(BookRun.SIGMAS, Map.of(), texts.toArray(String[]::new));
        NetworkReader.read(job);
        Reading reading = new Reading(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        job.tables().values().forEach(tables -> tables.forEach(table -> addRows(table, reading)));
        for (Problem warning : job.warnings()) {
            Matcher lines = LINES.matcher(warning.message());
            for (String line : lines.find() ? lines.group(1).split(", ", -1) : new String[0]) {
                if (!line.isEmpty()) {
                    reading.warnings().add(line + " " + warning.message().replaceFirst(".*?: ", ""));
                }
            }
        }
        return reading;
    }

    /** A station counts only if it is held, since other coordinates are start values. */
    private static void addRows(Table table, Reading reading) {
        List<String> columns = table.columns();
        boolean stations = !columns.contains("type") && !columns.contains("id_a");
        try (Cursor row = table.open()) {
            while (row.next()) {
                Object fix = columns.contains("fix") ? row.value(columns.indexOf("fix")) : null;
                for (int i = 0; i < columns.size() && (!stations || (fix != null && !fix.equals(""))); i++) {
                    Object value = row.value(i);
                    if (value != null && !PLACES.contains(columns.get(i))) {
                        (NAMES.contains(columns.get(i)) ? reading.names() : reading.values())
                                .add(columns.get(i) + "=" + value.toString().replaceAll("book1:\\d+", ""));
                    }
                }
            }
        }
    }
}
