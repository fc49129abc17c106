package org.geoadjust.formats.internal.network;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.registry.Commands;

/** Reads one network from field books and other programs' files, in any mixture. */
public final class NetworkFiles {
    private static final int BLOCK = 1 << 14;

    private NetworkFiles() {}

    /** The commands of a front that can read documents. */
    public static List<Command> commands() {
        return Rows.joined(Commands.ALL, List.of(new ImportCommand()));
    }

    /** Whether the command takes {@code --network}. */
    public static boolean isTakenBy(Command command) {
        return command.inputs().containsAll(Input.NETWORK) || command instanceof ImportCommand;
    }

    /** The job of a command, with the content of any documents added to its tables. */
    public static Job jobOf(Command command, List<Document> documents, Job given) {
        if (command instanceof ImportCommand) {
            return add(
                    documents,
                    new Job(
                            given.tables(),
                            ImportCommand.reading(given.settings()),
                            given.warnings(),
                            given.progress()));
        }
        return documents.isEmpty() ? given : add(documents, given);
    }

    /** The job has the files' own conventions for the options that were not given. */
    public static Job read(List<Path> files, Settings settings, Progress progress) {
        return readDocuments(files.stream().map(Document::of).toList(), settings, progress);
    }

    /** As {@link #read}, wherever the documents are. */
    public static Job readDocuments(List<Document> documents, Settings settings, Progress progress) {
        return add(documents, new Job(Map.of(), settings, List.of(), progress));
    }

    private static Job add(List<Document> documents, Job given) {
        return add(documents, given, NetworkFormats.ALL);
    }

    static Job add(List<Document> documents, Job given, List<NetworkFormat> formats) {
        given.progress().enter(Progress.Stage.READ);
        boolean hasTables =
                Input.NETWORK.stream().anyMatch(input -> !given.tables(input).isEmpty());
        if (documents.isEmpty()) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.USAGE, "--network is missing: give one or more files.");
        }
        if (given.settings().isGiven(InputOptions.FIELD)
                && !hasTables
                && given.tables(Input.PARCELS).isEmpty()) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.USAGE,
                    "The files of --network have their own fields: --field is for tables.");
        }
        Map<NetworkFormat, List<Document>> sorted = new LinkedHashMap<>();
        for (Document document : documents) {
            sorted.computeIfAbsent(NetworkFormats.of(document, formats, given.progress()), format -> new ArrayList<>())
                    .add(document);
        }
        refuseRepeats(documents);
        Draft draft = new Draft(given, hasTables || sorted.size() > 1);
        sorted.forEach((format, own) -> format.read(own, draft));
        draft.finish();
        return draft.toJob(Words.list(documents.stream().map(Document::name).toList()));
    }

    /** A copy under another name has ids and sessions of its own, so nothing later would notice it. */
    private static void refuseRepeats(List<Document> documents) {
        Map<String, Document> seen = new HashMap<>();
        for (Document document : documents.size() > 1 ? documents : List.<Document>of()) {
            Document earlier = seen.putIfAbsent(fingerprint(document), document);
            if (earlier != null) {
                throw Faults.of(document.name() + " holds the same as " + earlier.name()
                        + ": the same file is loaded twice. Give it once.");
            }
        }
    }

    private static String fingerprint(Document document) {
        CRC32 first = new CRC32();
        CRC32C second = new CRC32C();
        try (InputStream in = document.opener().open()) {
            byte[] block = new byte[BLOCK];
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                first.update(block, 0, count);
                second.update(block, 0, count);
            }
        } catch (IOException e) {
            throw Faults.reading(document.name(), e);
        }
        return first.getValue() + " " + second.getValue();
    }
}
