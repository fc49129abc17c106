package org.geoadjust.sld.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The styles of the result layers. A file {@code sld/styles/NAME.sld} is the style of the layer of that name. */
public final class Styles {
    /** An outlier with a test statistic of this or more is no chance, even among a million observations. */
    public static final int CLEAR = 6;

    /** From this test statistic on, an outlier is drawn as gross. */
    public static final int GROSS = 15;

    /** An ellipse that doubt widens by less than this factor is not worth a second outline. */
    public static final double NOTICEABLE = 1.2;

    private Styles() {}

    /** The layer's style as SLD 1.0; nothing for a table. */
    public static Optional<String> forLayer(String layerName) {
        return resource(layerName + ".sld");
    }

    /** The layer's style, fitted to one result; nothing if there is none, or the layer lacks a field that it needs. */
    public static Optional<String> fitted(String layerName, Fitting fitting) {
        return forLayer(layerName).map(StyleSheet::new).flatMap(sheet -> {
            StyleFitter fitter = new StyleFitter(sheet, fitting);
            if (!fitter.suits()) {
                return Optional.empty();
            }
            fitter.fit();
            return Optional.of(sheet.text());
        });
    }

    /** The same style with its sound rows in pale grey, for lines that would drown the arrows of a comparison. */
    public static String faded(String sld) {
        return sld.replace("#0072B2", "#D0D0D0");
    }

    private static Optional<String> resource(String name) {
        try (InputStream in = Styles.class.getResourceAsStream("/org/geoadjust/sld/" + name)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
