package org.geoadjust.geoserver.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.OptionNames;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.Targets;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.network.NetworkFiles;
import org.geoadjust.formats.internal.sinex.SinexFormat;
import org.geoadjust.geoserver.internal.adapter.Documents;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.command.Rewording;
import org.geoadjust.jobs.internal.input.ColumnOrder;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.process.internal.spi.AdjustProcess;
import org.geoadjust.process.internal.spi.Admission;
import org.geoadjust.process.internal.spi.AnyCommand;
import org.geoadjust.process.internal.spi.Arguments;
import org.geoadjust.process.internal.spi.Parameters;
import org.geoadjust.process.internal.spi.TextOutputs;
import org.geotools.api.data.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * A command from documents to documents, read and written as on the command line, so that no digit is lost.
 *
 * @param only the one command that it runs, under that command's name; null for whichever the caller chooses
 */
public record FilesProcess(Documents documents, @Nullable Command only) implements AdjustProcess {
    private static final String ZIP = "application/zip";
    private static final String HTML = "text/html";

    public FilesProcess(Documents documents) {
        this(documents, null);
    }

    @Override
    public String name() {
        return only == null ? "Files" : only.processName();
    }

    @Override
    public String description() {
        if (only != null) {
            return only.description() + " It returns them as one zip.";
        }
        return "Runs any command on tables and field books that GeoAdjust parses itself, and returns"
                + " the layers, styles, summary and report as one zip, with no digit lost.";
    }

    @Override
    public Map<String, Parameter<?>> inputs() {
        return only == null ? FilesParameters.of(documents.type()) : FilesParameters.of(only, documents.type());
    }

    @Override
    public Map<String, Parameter<?>> outputs() {
        Parameters outputs = new Parameters()
                .add(
                        "result",
                        documents.type(),
                        "The layers, their styles, the summary and the report.",
                        1,
                        1,
                        Map.of(FilesParameters.MIME_TYPES, ZIP));
        return TextOutputs.declare(outputs)
                .add(
                        "report",
                        documents.type(),
                        "The report; empty for a command that makes none.",
                        1,
                        1,
                        Map.of(FilesParameters.MIME_TYPES, HTML))
                .outputs();
    }

    @Override
    public Map<String, Object> run(Arguments arguments, Admission admission) throws IOException {
        Command command = only == null ? AnyCommand.chosen(arguments) : only;
        return inScratch(
                command,
                arguments,
                admission,
                scratch -> (outcome, settings) -> zipped(outcome, settings, scratch, admission));
    }

    /** What becomes of an outcome, while the documents are still there to be read. */
    public interface Delivery {
        Map<String, Object> deliver(Outcome outcome, Settings settings) throws IOException;
    }

    /** Runs a command on the caller's documents for another process, which gives the outputs. */
    public Map<String, Object> run(Command command, Arguments arguments, Admission admission, Delivery delivery)
            throws IOException {
        return inScratch(command, arguments, admission, scratch -> delivery);
    }

    private Map<String, Object> inScratch(
            Command command, Arguments arguments, Admission admission, Function<JobFolder, Delivery> delivery)
            throws IOException {
        refuseMisplaced(command, arguments);
        Settings settings = arguments.settings(Rows.joined(FilesParameters.FILE_OPTIONS, command.options()));
        try (JobFolder scratch = new JobFolder(admission)) {
            Job tables = fromTables(command, arguments, settings, scratch, admission);
            List<Document> files = Rows.joined(
                    kept(FilesParameters.NETWORK, arguments, scratch),
                    SinexFormat.required(kept(SinexFormat.INPUT, arguments, scratch), admission));
            Job job = NetworkFiles.jobOf(command, files, tables);
            Outcome outcome = Rewording.of(command.run(admission.job(job)), settings, OptionNames.PARAMETER);
            return delivery.apply(scratch).deliver(outcome, settings);
        }
    }

    private Map<String, Object> zipped(Outcome outcome, Settings settings, JobFolder scratch, Admission admission)
            throws IOException {
        Targets.write(scratch.result().toString(), outcome, settings, admission);
        Path report = scratch.result().resolve("report.html");
        Map<String, Object> outputs = new LinkedHashMap<>();
        outputs.put("result", documents.of(scratch.zippedResult(), ZIP, "zip"));
        TextOutputs.fill(outputs, outcome);
        outputs.put(
                "report", documents.of(Files.exists(report) ? Files.readAllBytes(report) : new byte[0], HTML, "html"));
        return outputs;
    }

    private static void refuseMisplaced(Command command, Arguments arguments) {
        String files = arguments.all(SinexFormat.INPUT).isEmpty() ? FilesParameters.NETWORK : SinexFormat.INPUT;
        boolean whole = !arguments.all(files).isEmpty();
        if (whole && !NetworkFiles.isTakenBy(command)) {
            throw AnyCommand.misplaced(command, files);
        }
        for (Input input : command.inputs()) {
            if (input.required()
                    && arguments.all(input.name()).isEmpty()
                    && !(whole && Input.NETWORK.contains(input))) {
                throw Arguments.usage(input.name() + " is missing.");
            }
        }
    }

    private Job fromTables(
            Command command, Arguments arguments, Settings settings, JobFolder scratch, Progress progress)
            throws IOException {
        Map<String, List<Table>> tables = new LinkedHashMap<>();
        for (Input input : command.inputs()) {
            List<Table> opened = new ArrayList<>();
            for (Map.Entry<String, Object> upload :
                    numbered(input.name(), arguments).entrySet()) {
                opened.add(scratch.table(
                        upload.getKey(),
                        documents.open(upload.getValue()),
                        ColumnOrder.narrowed(settings, input.name())));
            }
            tables.put(input.name(), opened);
        }
        return new Job(tables, settings, List.of(), progress);
    }

    private List<Document> kept(String input, Arguments arguments, JobFolder scratch) throws IOException {
        List<Document> kept = new ArrayList<>();
        for (Map.Entry<String, Object> upload : numbered(input, arguments).entrySet()) {
            Path file = scratch.keep(documents.open(upload.getValue()));
            kept.add(new Document(upload.getKey(), () -> Files.newInputStream(file)));
        }
        return kept;
    }

    /** The documents of an input, by what messages call them. */
    private static Map<String, Object> numbered(String input, Arguments arguments) {
        List<Object> all = arguments.all(input);
        Map<String, Object> named = new LinkedHashMap<>();
        all.forEach(document -> named.put(all.size() > 1 ? input + " " + (named.size() + 1) : input, document));
        return named;
    }
}
