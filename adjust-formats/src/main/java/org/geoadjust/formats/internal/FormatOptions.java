package org.geoadjust.formats.internal;

import java.nio.charset.Charset;
import java.util.List;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.OptionNames;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.formats.internal.io.CodePages;

/** Options of files and databases. */
public final class FormatOptions {
    public static final Option<Format> FORMAT = new Option<>(
            "format", ValueTypes.choice(Format.values()), "shp", "Format of the layers in a result folder.");
    public static final Option<Boolean> OVERWRITE = new Option<>(
            "overwrite",
            ValueTypes.flag(),
            "false",
            "Replace an earlier result in the target. Other files and tables there are kept.");
    public static final Option<Charset> ENCODING = new Option<>(
            "encoding",
            ValueTypes.text("the name of a code page, such as windows-1252", FormatOptions::charset),
            null,
            "Code page of CSV files that are not Unicode and of shapefiles without a .cpg, such as windows-1252.");

    /** Only for a command that adjusts, so it is not among {@link #ALL}. */
    public static final Option<Boolean> UPDATE_STATIONS = new Option<>(
            "update-stations",
            ValueTypes.flag(),
            "false",
            "Also write the adjusted positions and their quality into the stations' own file or table, keeping the"
                    + " old coordinates in old_x, old_y and old_z.");

    /** For every command that reads sources and writes a target. */
    public static final List<Option<?>> ALL = List.of(FORMAT, OVERWRITE, ENCODING, OptionNames.OPTION);

    private FormatOptions() {}

    private static Charset charset(String name) {
        Charset charset = CodePages.named(name);
        if (charset == null) {
            throw new IllegalArgumentException();
        }
        return charset;
    }
}
