package org.geoadjust.formats.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.Head;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.junit.jupiter.api.Test;

class NetworkFormatsTest {
    /** Lines of from, to and a height difference in feet, under the word STAIRS. */
    private static final class Stairs implements NetworkFormat {
        @Override
        public String name() {
            return "Stairs";
        }

        @Override
        public boolean recognises(Head head) {
            return head.startsWith(Pattern.compile("STAIRS"));
        }

        @Override
        public void read(List<Document> documents, Draft draft) {
            try (TextLines lines = new TextLines(documents.get(0), null, draft.progress())) {
                lines.next();
                draft.addStation(lines.origin(), "A").set(Column.Z, 10).set(Column.SZ, 0.002);
                while (lines.next()) {
                    draft.addStation(lines.origin(), lines.columns(2, 3));
                    draft.addObservation(lines.origin(), ObservationType.DH, lines.columns(0, 1), lines.columns(2, 3))
                            .set(Column.VALUE, lines.number(lines.columns(4, 9)) * 0.3048)
                            .set(Column.SIGMA, 0.001)
                            .set(Column.GROUP, "stairs");
                }
            }
        }
    }

    private static Job read(String... texts) {
        List<Document> documents = new ArrayList<>();
        for (String text : texts) {
            documents.add(Document.of("file" + documents.size(), text.getBytes(StandardCharsets.ISO_8859_1)));
        }
        return NetworkFiles.add(
                documents,
                new Job(Map.of(), Settings.DEFAULTS, List.of(), Progress.NONE),
                Rows.joined(NetworkFormats.ALL, List.of(new Stairs())));
    }

    @Test
    void aFormatNeedsOneClassAndOneRegistrationAndMayUseAnyField() {
        Network network = NetworkReader.read(read("\u0002STAIRS \u00E4\r\rA B 10\r\nB C -5\n\u001A"))
                .network();
        Observation last = network.observations().get(1);
        assertEquals(-1.524, last.reading().value(0), 1e-12);
        assertEquals("stairs", last.group());
        assertEquals(new Origin("file0", 4), last.origin());
        assertEquals(0.002, network.stations().get(0).sigma().z());
    }

    @Test
    void anUnknownFormatIsNamedBesideTheKnownOnes() {
        Documents.assertRefused(() -> read("id,x,y\n"), "file0: its format is not known", "GNU Gama XML", "Stairs");
        Documents.assertRefused(() -> read("\n"), "file0: it is empty");
    }

    @Test
    void aCopyOfAFileIsRefused() {
        Documents.assertRefused(() -> read("STAIRS\nA B 1", "STAIRS\nA B 1"), "file1 holds the same as file0");
    }
}
