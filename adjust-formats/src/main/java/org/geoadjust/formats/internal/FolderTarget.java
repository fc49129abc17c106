package org.geoadjust.formats.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.gpkg.GeoPackageFormat;
import org.geoadjust.formats.internal.io.Chunks;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.FileSwap;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.output.LayerStyles;
import org.geoadjust.jobs.internal.output.SummaryJson;
import org.geoadjust.jobs.internal.table.Layer;

/** A folder of layers, styles, summary and report. A hidden list tells our files from the user's. */
final class FolderTarget {
    static final String MANIFEST = ".geoadjust-files";
    private static final String SUMMARY = "summary.json";
    private static final String REPORT = "report.html";

    private final String name;
    private final Path folder;
    private final Settings settings;

    FolderTarget(String name, Settings settings) {
        if (Sources.isRemote(name)) {
            throw Faults.of(Sources.shown(name) + " is neither a folder nor a postgresql:// address.");
        }
        this.name = name;
        this.folder = Sources.path(name).toAbsolutePath();
        this.settings = settings;
    }

    void check(List<String> sources) {
        Path existing = folder;
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing)) {
            throw Faults.of(name + " cannot be a folder, because " + existing + " is a file. Name a folder.");
        }
        try {
            if (!Files.isWritable(existing)) {
                throw new AccessDeniedException(name);
            }
            FileSwap.recover(folder);
            List<String> ours = earlierResult();
            for (String source : sources) {
                refuseAmong(ours, source);
            }
            refuseReplacing(ours, List.of(SUMMARY));
        } catch (IOException e) {
            throw Faults.writing(name, e);
        }
    }

    void write(Outcome outcome, Progress progress) {
        check(List.of());
        try (FileSwap swap = FileSwap.in(folder)) {
            stage(outcome, swap.staging(), progress);
            List<String> names = swap.staged();
            List<String> ours = earlierResult();
            refuseReplacing(ours, names);
            Files.write(swap.staging().resolve(MANIFEST), names);
            progress.checkCancelled();
            swap.commit(withCompanions(ours));
        } catch (IOException e) {
            throw Faults.writing(name, e);
        }
    }

    private void stage(Outcome outcome, Path staging, Progress progress) throws IOException {
        Format format = settings.get(FormatOptions.FORMAT);
        if (earlierResult().contains(GeoPackageFormat.RESULT)) {
            List<String> returning = format == Format.GPKG
                    ? outcome.layers().stream().map(Layer::name).toList()
                    : List.of();
            GeoPackageFormat.keepUsersWork(folder.resolve(GeoPackageFormat.RESULT), returning, staging);
        }
        // Mostly one thread's work, which is done while the layers are written.
        FutureTask<Map<String, String>> texts = new FutureTask<>(() -> texts(outcome));
        Thread beside = new Thread(texts, "geoadjust-report");
        beside.setDaemon(true);
        beside.start();
        format.files().write(outcome.layers(), outcome.summary(), staging, progress);
        for (Map.Entry<String, String> text : Chunks.await(texts).entrySet()) {
            Files.write(staging.resolve(text.getKey()), text.getValue().getBytes(StandardCharsets.UTF_8));
        }
    }

    /** The styles, the summary and the report, by the names of their files. */
    private static Map<String, String> texts(Outcome outcome) {
        Map<String, String> texts = new LinkedHashMap<>();
        LayerStyles styles = new LayerStyles(outcome.layers());
        for (Layer<?> layer : outcome.layers()) {
            styles.of(layer).ifPresent(style -> texts.put(layer.name() + ".sld", style));
            styles.ofClasses(layer).ifPresent(style -> texts.put(layer.name() + "-classes.sld", style));
        }
        texts.put(SUMMARY, SummaryJson.write(outcome.summary()));
        if (outcome.report() != null) {
            texts.put(REPORT, outcome.html());
        }
        return texts;
    }

    /** Only what the folder itself lists counts, so an edited manifest cannot reach outside it. */
    private List<String> earlierResult() throws IOException {
        if (!Files.isRegularFile(folder.resolve(MANIFEST))) {
            return List.of();
        }
        List<String> listed = Files.readAllLines(folder.resolve(MANIFEST));
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .filter(listed::contains)
                    .toList();
        }
    }

    private void refuseAmong(List<String> ours, String source) throws IOException {
        if (Sources.isRemote(source)) {
            return;
        }
        Path input = Sources.file(source, settings).path();
        for (String file : ours) {
            if (Files.exists(input) && Files.isSameFile(input, folder.resolve(file))) {
                throw Faults.of(source + " is an input, and part of the result in " + name
                        + " that this run would replace. Write to another folder.");
            }
        }
    }

    private void refuseReplacing(List<String> ours, List<String> names) {
        if (!ours.isEmpty() && !settings.get(FormatOptions.OVERWRITE)) {
            throw Faults.of(name + " already holds a result. Add --overwrite to replace it, or name another folder.");
        }
        List<String> foreign = new ArrayList<>();
        for (String file : names) {
            if (!ours.contains(file) && Files.exists(folder.resolve(file), LinkOption.NOFOLLOW_LINKS)) {
                foreign.add(file);
            }
        }
        if (!foreign.isEmpty()) {
            throw Faults.of("The result would replace " + Words.list(foreign) + " in " + name
                    + ", which no earlier run wrote there; not even --overwrite does that. Name another folder.");
        }
    }

    private static List<String> withCompanions(List<String> files) {
        List<String> all = new ArrayList<>(files);
        for (String file : files) {
            for (Format format : Format.values()) {
                all.addAll(format.files().companions(file));
            }
        }
        return all;
    }
}
