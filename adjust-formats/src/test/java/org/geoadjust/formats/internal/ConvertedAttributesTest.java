package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.convert.ConvertCommand;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unlike the fields of an adjustment, the attributes that convert carries over have names that users chose. */
class ConvertedAttributesTest {
    @ParameterizedTest
    @CsvSource({"shp,points.shp,descriptio descript_1", "geojson,points.geojson,description_a description_b"})
    void longAndReservedNamesStayApart(String format, String file, String names, @TempDir Path folder)
            throws IOException {
        Path source =
                Files.writeString(folder.resolve("in.csv"), "id,x,y,fid,description_a,description_b\nA,9,50,7,a,b\n");
        Settings settings =
                Settings.DEFAULTS.with(InputOptions.CRS, "EPSG:4258").with(FormatOptions.FORMAT, format);
        try (Table table = Sources.open(source.toString(), settings)) {
            Outcome outcome = new ConvertCommand()
                    .run(new Job(Map.of("stations", List.of(table)), settings, List.of(), Progress.NONE));
            Targets.write(folder.resolve("out").toString(), outcome, settings, Progress.NONE);
        }
        try (Table written = Sources.open(folder.resolve("out").resolve(file).toString(), Settings.DEFAULTS)) {
            List<String> columns = written.columns();
            assertEquals("fid_ " + names, String.join(" ", columns.subList(columns.size() - 3, columns.size())));
        }
    }
}
