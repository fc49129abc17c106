package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Observation;

/** Makes the ids of observations unique over all tables, and notices data that were loaded twice. */
final class ObservationIds {
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    /** With this many more bits than it takes to count the rows, at most one in sixteen shares them by chance. */
    private static final int SPARE_BITS = 4;

    private static final int MOST_BITS = 30;

    /** The observations of one table: from start, up to but not including end. */
    record Part(String source, int start, int end) {}

    private final List<Observation> observations;
    private final List<Part> parts;
    private final InputProblems findings;

    ObservationIds(List<Observation> observations, List<Part> parts, InputProblems findings) {
        this.observations = observations;
        this.parts = parts;
        this.findings = findings;
    }

    /**
     * Renames observations in the list where it must. Without faults, the index numbers them as the list does.
     *
     * @param referredTo whether ids will be looked up; if not, the index may be empty
     */
    NameIndex settle(boolean measured, boolean referredTo) {
        if (reportRepeats(measured)) {
            return index(new ArrayList<>());
        }
        if (!referredTo && idsRise()) {
            return new NameIndex();
        }
        List<int[]> clashes = new ArrayList<>();
        NameIndex index = index(clashes);
        if (clashes.stream().anyMatch(pair -> partOf(pair[0]) != partOf(pair[1]))) {
            qualify();
            clashes.clear();
            index = index(clashes);
        }
        for (int[] pair : clashes) {
            Observation second = observations.get(pair[1]);
            String message = second.origin() + ", field id: '" + second.id() + "' is also the id of "
                    + observations.get(pair[0]).origin() + ". Give each observation its own id, or none an id.";
            findings.fault(Problem.atObservations("duplicate-id", message, List.of(second.id())));
        }
        return index;
    }

    /** Ids that are counted up, as most are, cannot clash. */
    private boolean idsRise() {
        String last = "";
        for (Observation observation : observations) {
            String id = observation.id();
            if (id.length() == last.length() ? id.compareTo(last) <= 0 : id.length() < last.length()) {
                return false;
            }
            last = id;
        }
        return true;
    }

    /** A clashing id gets a stand-in that no row can have, so that the numbers stay in step. */
    private NameIndex index(List<int[]> clashes) {
        NameIndex index = new NameIndex();
        for (int i = 0; i < observations.size(); i++) {
            int earlier = index.add(observations.get(i).id());
            if (earlier >= 0) {
                clashes.add(new int[] {earlier, i});
                index.add(" " + i);
            }
        }
        return index;
    }

    private int partOf(int observation) {
        int part = 0;
        while (parts.get(part).end() <= observation) {
            part++;
        }
        return part;
    }

    /** Every table gets a prefix, so that no id in the covariances can silently mean the wrong table's row. */
    private void qualify() {
        List<String> stems = parts.stream().map(part -> stem(part.source())).toList();
        boolean distinct = new HashSet<>(stems).size() == stems.size();
        for (int p = 0; p < parts.size(); p++) {
            String prefix = (distinct ? stems.get(p) : Integer.toString(p + 1)) + ":";
            for (int i = parts.get(p).start(); i < parts.get(p).end(); i++) {
                // The rows of a SINEX file have its name already, and its covariances refer to them so.
                String id = observations.get(i).id();
                boolean named = id.startsWith(stems.get(p) + ":");
                observations.set(i, renamed(observations.get(i), named ? id : prefix + id));
            }
        }
        findings.warn(
                "ids-qualified",
                "The tables of observations share ids or row numbers, so each id now starts with the "
                        + (distinct ? "name" : "number") + " of its table, as in "
                        + observations.get(0).id() + ".");
    }

    private static String stem(String source) {
        if (source.indexOf('#') >= 0) {
            return source.substring(source.lastIndexOf('#') + 1);
        }
        String file = source.substring(Math.max(source.lastIndexOf('/'), source.lastIndexOf('\\')) + 1);
        return file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file;
    }

    private static Observation renamed(Observation row, String id) {
        return row.renamed(id, row.session());
    }

    /** Whether a whole table is repeated. A plan may well repeat itself; a measurement hardly does to the last digit. */
    private boolean reportRepeats(boolean measured) {
        long[] prints = new long[observations.size()];
        Map<Long, Part> tables = new HashMap<>();
        boolean repeated = false;
        for (Part part : parts) {
            long sum = 0;
            for (int i = part.start(); i < part.end(); i++) {
                prints[i] = fingerprint(observations.get(i));
                sum += prints[i];
            }
            Part earlier = part.start() == part.end() ? null : tables.putIfAbsent(sum, part);
            if (earlier != null && (measured || earlier.source().equals(part.source()))) {
                findings.fault(
                        "loaded-twice",
                        part.source() + " holds the same observations as " + earlier.source()
                                + ": the same data are loaded twice, which would double their weight. Give them once.");
                repeated = true;
            }
        }
        if (measured && !repeated) {
            warnOfRepeatedRows(prints);
        }
        return repeated;
    }

    /** Scalars have few digits and do repeat by chance, so they count only when a good part of all rows does. */
    private void warnOfRepeatedRows(long[] prints) {
        List<Observation> repeats = repeats(prints);
        if (repeats.isEmpty()) {
            return;
        }
        // Rounds at one setup repeat their distances, but not their angles.
        if (observations.stream().anyMatch(observation -> observation.type().quantity() == Quantity.ANGLE)) {
            repeats.removeIf(observation -> observation.type().quantity() != Quantity.ANGLE
                    && observation.reading().size() == 1
                    && !observation.session().isEmpty());
        }
        boolean many = repeats.size() * 4L > prints.length;
        repeats.removeIf(observation -> !many && observation.reading().size() == 1);
        if (!repeats.isEmpty()) {
            List<String> ids = repeats.stream().map(Observation::id).toList();
            String message = "An earlier row is repeated to the last digit by " + Words.count(ids.size(), "observation")
                    + " (" + Words.list(ids) + "), first in " + repeats.get(0).origin()
                    + ". If data were loaded twice, delete the duplicates: they double the weight and check nothing.";
            findings.warn(Problem.atObservations("loaded-twice", message, ids));
        }
    }

    /** The active observations whose print an earlier one has. Only the few that share their high bits are compared. */
    private List<Observation> repeats(long[] prints) {
        int bits = Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(prints.length) + SPARE_BITS);
        BitSet once = new BitSet(1 << bits);
        BitSet twice = new BitSet(1 << bits);
        for (long print : prints) {
            int high = (int) (print >>> (Long.SIZE - bits));
            (once.get(high) ? twice : once).set(high);
        }
        Set<Long> seen = new HashSet<>();
        List<Observation> repeats = new ArrayList<>();
        for (int i = 0; i < prints.length; i++) {
            if (twice.get((int) (prints[i] >>> (Long.SIZE - bits)))
                    && observations.get(i).active()
                    && !seen.add(prints[i])) {
                repeats.add(observations.get(i));
            }
        }
        return repeats;
    }

    private static long fingerprint(Observation observation) {
        long print = mix(
                observation.type().ordinal() * 2L + (observation.active() ? 1 : 0),
                observation.session().hashCode());
        for (int end = 0; end < observation.ends(); end++) {
            print = mix(print, observation.station(end));
        }
        for (int component = 0; component < observation.reading().size(); component++) {
            print = mix(print, Double.doubleToLongBits(observation.reading().value(component)));
        }
        return print;
    }

    private static long mix(long print, long value) {
        long mixed = (print * MIXER + value) * MIXER;
        return mixed ^ mixed >>> 31;
    }
}
