package org.geoadjust.formats.internal.network;

import java.util.List;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Head;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.formats.internal.dynaml.DynamlFormat;
import org.geoadjust.formats.internal.exchange.GvxParser;
import org.geoadjust.formats.internal.exchange.LandXmlParser;
import org.geoadjust.formats.internal.exchange.RtklibParser;
import org.geoadjust.formats.internal.exchange.StarnetParser;
import org.geoadjust.formats.internal.exchange.TdefParser;
import org.geoadjust.formats.internal.gama.GamaFormat;
import org.geoadjust.formats.internal.instrument.GsiParser;
import org.geoadjust.formats.internal.instrument.Gts7Parser;
import org.geoadjust.formats.internal.instrument.JobXmlParser;
import org.geoadjust.formats.internal.instrument.M5Parser;
import org.geoadjust.formats.internal.instrument.NikonParser;
import org.geoadjust.formats.internal.instrument.Rw5Parser;
import org.geoadjust.formats.internal.instrument.SdrParser;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.sinex.SinexFormat;
import org.geoadjust.jobs.internal.input.Cells;

/** The register of the formats that {@code --network} reads. */
public final class NetworkFormats {
    /** The first that recognises a document reads it, so those with the loosest marks come last. */
    public static final List<NetworkFormat> ALL = List.of(
            GsiParser.FORMAT,
            JobXmlParser.FORMAT,
            LandXmlParser.FORMAT,
            M5Parser.FORMAT,
            SdrParser.FORMAT,
            NikonParser.FORMAT,
            Rw5Parser.FORMAT,
            TdefParser.FORMAT,
            GvxParser.FORMAT,
            RtklibParser.FORMAT,
            new GamaFormat(),
            new DynamlFormat(),
            new SinexFormat(),
            Gts7Parser.FORMAT,
            StarnetParser.FORMAT);

    private NetworkFormats() {}

    /** For the help of the option and the parameter. */
    public static String help() {
        return "Field books and other programs' files, in any mixture, in place of the tables or beside them: "
                + names(ALL) + ".";
    }

    /** @throws GeoAdjustException if none of the formats recognises it */
    static NetworkFormat of(Document document, List<NetworkFormat> formats, Progress progress) {
        Head head = Head.of(document, progress);
        for (NetworkFormat format : formats) {
            if (format.recognises(head)) {
                return format;
            }
        }
        XmlElement root = head.root();
        String what = root != null
                ? "its format is not known (it is XML with the root <" + Cells.shown(root.name()) + ">)"
                : head.lines().isEmpty() ? "it is empty" : "its format is not known";
        throw Faults.of(document.name() + ": " + what + ". --network reads " + names(formats)
                + ". A table goes with --stations or --observations.");
    }

    private static String names(List<NetworkFormat> formats) {
        return Words.list(formats.stream().map(NetworkFormat::name).toList(), formats.size());
    }
}
