package org.geoadjust.formats.internal.xlsx;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.FileFormat;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;

/** Excel workbooks, which are only read. */
public final class XlsxFormat implements FileFormat {
    /** Tells a workbook from other zips, for a file whose name does not. */
    public static boolean isWorkbook(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.getEntry(WorkbookGuard.CONTENT_TYPES) != null;
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }

    @Override
    public List<String> extensions() {
        return List.of("xlsx", "xlsm");
    }

    @Override
    public Table open(Source source) throws IOException {
        return SheetTable.of(source);
    }

    @Override
    public void write(List<Layer<?>> layers, Path folder, Progress progress) {
        throw Faults.of("Results are not written as workbooks. A spreadsheet opens those of --format csv.");
    }

    @Override
    public void update(Source source, Layer<?> points, Path folder) {
        throw Faults.of(source.name() + " cannot be updated, because a workbook's formulas and formatting would be"
                + " lost. Save the sheet as CSV, or take the layer points from the result.");
    }
}
