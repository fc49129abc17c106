package org.geoadjust.formats.internal.network;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.geoadjust.jobs.internal.input.Survey;

/** Reads documents that tests write. */
final class Documents {
    private Documents() {}

    static Job job(Settings settings, String... texts) {
        List<Document> documents = new ArrayList<>();
        for (String text : texts) {
            documents.add(Document.of("file" + (documents.size() + 1) + ".xml", text.getBytes(StandardCharsets.UTF_8)));
        }
        return NetworkFiles.readDocuments(documents, settings, Progress.NONE);
    }

    static Survey survey(String... texts) {
        return NetworkReader.read(job(Settings.DEFAULTS, texts));
    }

    static void assertRefused(Runnable reading, String... parts) {
        String message = assertThrows(GeoAdjustException.class, reading::run).getMessage();
        for (String part : parts) {
            assertTrue(message.contains(part), () -> "no '" + part + "' in: " + message);
        }
    }

    /** Any other exception fails the test. */
    static void assertSurvivesDamage(String clean) {
        Random random = new Random(8);
        for (int end = 0; end < clean.strip().length(); end += 7) {
            String cut = clean.substring(0, end);
            assertRefused(() -> survey(cut), "file1.xml");
        }
        int refused = 0;
        for (int i = 0; i < 1500; i++) {
            int at = random.nextInt(clean.length());
            String text = clean.substring(0, at)
                    + "<>/\"&-.e09 xC\u0001".charAt(random.nextInt(14))
                    + clean.substring(Math.min(clean.length(), at + random.nextInt(3)));
            try {
                assertFalse(survey(text).network().stations().isEmpty());
            } catch (GeoAdjustException e) {
                refused++;
            }
        }
        assertTrue(refused > 500);
    }
}
