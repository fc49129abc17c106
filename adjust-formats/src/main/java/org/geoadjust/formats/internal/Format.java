package org.geoadjust.formats.internal;

import org.geoadjust.formats.internal.csv.CsvFormat;
import org.geoadjust.formats.internal.geojson.GeoJsonFormat;
import org.geoadjust.formats.internal.gpkg.GeoPackageFormat;
import org.geoadjust.formats.internal.io.FileFormat;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.formats.internal.shp.ShapefileFormat;
import org.geoadjust.formats.internal.xlsx.XlsxFormat;

/** The register of file formats, under the words that {@code --format} takes. */
public enum Format {
    SHP(new ShapefileFormat()),
    GPKG(new GeoPackageFormat()),
    GEOJSON(new GeoJsonFormat()),
    CSV(new CsvFormat());

    // The formats have no state.
    @SuppressWarnings("ImmutableEnumChecker")
    private final FileFormat files;

    Format(FileFormat files) {
        this.files = files;
    }

    FileFormat files() {
        return files;
    }

    /** The format that reads a file, by its extension. Point files have all manner of extensions, and are text. */
    static FileFormat of(Source source) {
        for (Format format : values()) {
            if (format.files.extensions().contains(Source.extension(source.fileName()))) {
                return format.files;
            }
        }
        FileFormat workbooks = new XlsxFormat();
        return workbooks.extensions().contains(Source.extension(source.fileName())) ? workbooks : CSV.files;
    }
}
