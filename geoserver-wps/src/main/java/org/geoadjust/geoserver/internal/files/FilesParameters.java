package org.geoadjust.geoserver.internal.files;

import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.OptionNames;
import org.geoadjust.formats.internal.FormatOptions;
import org.geoadjust.formats.internal.network.NetworkFormats;
import org.geoadjust.formats.internal.sinex.SinexFormat;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.process.internal.spi.AnyCommand;
import org.geoadjust.process.internal.spi.Parameters;
import org.geotools.api.data.Parameter;

/** The inputs of {@code adjust:Files}: those of all commands together. */
final class FilesParameters {
    static final String NETWORK = "network";
    static final String MIME_TYPES = "mimeTypes";

    static final List<Option<?>> FILE_OPTIONS =
            Rows.joined(List.of(FormatOptions.FORMAT, FormatOptions.ENCODING, OptionNames.OPTION), SinexFormat.OPTIONS);

    private FilesParameters() {}

    static Map<String, Parameter<?>> of(Class<?> document) {
        return of(AnyCommand.declare(new Parameters()), AnyCommand.inputs(), 0, AnyCommand.options(), document);
    }

    /** Of a process for one command, which needs network files. */
    static Map<String, Parameter<?>> of(Command command, Class<?> document) {
        return of(new Parameters(), command.inputs(), 1, command.options(), document);
    }

    private static Map<String, Parameter<?>> of(
            Parameters parameters, List<Input> inputs, int fewestFiles, List<Option<?>> options, Class<?> document) {
        for (Input input : inputs) {
            parameters.add(
                    input.name(),
                    document,
                    input.help() + " As CSV, XLSX, GeoJSON or a zipped shapefile.",
                    0,
                    input.repeatable() ? Parameters.MANY : 1,
                    Map.of(MIME_TYPES, "text/csv,application/json,application/zip,application/octet-stream"));
        }
        return parameters
                .add(
                        NETWORK,
                        document,
                        NetworkFormats.help(),
                        fewestFiles,
                        Parameters.MANY,
                        Map.of(MIME_TYPES, "text/xml,application/xml,text/plain,application/octet-stream"))
                .add(
                        SinexFormat.INPUT,
                        document,
                        SinexFormat.HELP,
                        0,
                        Parameters.MANY,
                        Map.of(MIME_TYPES, "text/plain,application/octet-stream"))
                .options(FILE_OPTIONS)
                .options(options)
                .map();
    }
}
