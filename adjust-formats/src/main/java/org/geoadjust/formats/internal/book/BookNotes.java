package org.geoadjust.formats.internal.book;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.jobs.internal.input.InputProblems;

/** Warnings about records, gathered so that each file and reason makes one message that lists the lines. */
final class BookNotes {
    private record Kind(String source, String code, String text) {}

    private final Map<Kind, Set<Integer>> lines = new LinkedHashMap<>();

    /** @param text a sentence that holds for one line and for many */
    void add(Origin origin, String code, String text) {
        lines.computeIfAbsent(new Kind(origin.source(), code, text), kind -> new TreeSet<>())
                .add(origin.row());
    }

    void report(InputProblems findings) {
        lines.forEach((kind, numbers) -> findings.warn(
                kind.code(),
                kind.source() + (numbers.size() > 1 ? ", lines " : ", line ")
                        + Words.list(numbers.stream().map(String::valueOf).toList()) + ": " + kind.text()));
    }
}
