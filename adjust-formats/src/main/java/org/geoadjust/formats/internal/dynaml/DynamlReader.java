package org.geoadjust.formats.internal.dynaml;

import java.util.List;
import java.util.function.Consumer;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.Head;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.formats.internal.draft.XmlInput;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.crs.CrsHabits;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.crs.Model;
import org.geoadjust.jobs.internal.frames.FrameOptions;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.GeoidOption;
import org.geoadjust.jobs.internal.input.InputOptions;

/** Reads DynAdjust's DynaML: station, measurement and combined files, in any order. */
final class DynamlReader {
    static final String ROOT = "DnaXmlFormat";
    private static final String STATION = "DnaStation";
    private static final String MEASUREMENT = "DnaMeasurement";

    private final Draft draft;

    DynamlReader(Draft draft) {
        this.draft = draft;
    }

    void read(List<Document> documents) {
        Settings settings = draft.settings();
        List<XmlElement> roots = documents.stream().map(this::root).toList();
        if (settings.find(InputOptions.MODEL).orElse(Model.ELLIPSOID) != Model.ELLIPSOID) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.USAGE,
                    "DynaML measurements are on the ellipsoid. Leave out --model plane.");
        }
        XmlElement first =
                roots.stream().filter(root -> holds(root, STATION)).findFirst().orElse(roots.get(0));
        ReferenceFrame frame = ReferenceFrame.of(first);
        boolean ownStations =
                holds(first, STATION) && draft.given(Input.STATIONS).isEmpty();
        if (ownStations && frame.hasDate()) {
            draft.fallBack(FrameOptions.EPOCH, frame.epoch());
        }
        String crs = crs(first, frame);
        DynamlStations stations = new DynamlStations(draft, crs, GeoidOption.open(settings));
        for (int i = 0; i < roots.size(); i++) {
            if (holds(roots.get(i), STATION)) {
                ReferenceFrame.of(roots.get(i)).require(frame, roots.get(i));
                each(documents.get(i), roots.get(i), STATION, stations::read);
            }
        }
        // Where --crs relabels the stations, the measurements in their frame are relabelled with them.
        boolean implied = !frame.isKnown()
                || (ownStations
                        && !CrsHabits.datumName(Frame.of(crs, Model.ELLIPSOID)).equalsIgnoreCase(frame.name()));
        DynamlMeasurements measurements = new DynamlMeasurements(draft, stations, frame, implied);
        for (int i = 0; i < roots.size(); i++) {
            ReferenceFrame fileFrame = ReferenceFrame.of(roots.get(i));
            if (holds(roots.get(i), MEASUREMENT)) {
                each(documents.get(i), roots.get(i), MEASUREMENT, element -> measurements.read(element, fileFrame));
            }
        }
        measurements.warnOfDeflections();
        draft.setCrs(stations.settle(draft.crs() == null));
    }

    private XmlElement root(Document document) {
        XmlElement root = Head.of(document, draft.progress()).root();
        return root == null ? DnaFile.root(document, draft.progress()) : root;
    }

    private String crs(XmlElement root, ReferenceFrame frame) {
        String own = CrsCatalog.geographicNamed(frame.name());
        String named = draft.crs();
        String given = named == null ? own : named;
        if (given == null) {
            throw root.fault(
                    "the reference frame " + Cells.shown(frame.name()) + " is not known. Name its CRS with --crs.");
        }
        Frame chosen = Frame.of(given, Model.ELLIPSOID);
        if (!chosen.geographic() && Math.abs(chosen.scale().z()) != 1) {
            throw root.fault("DynaML is in metres, and " + chosen.describe() + " is not. Give --crs a CRS in metres.");
        }
        if (isRelabelled(frame, chosen) && (holds(root, STATION) || !frame.isKnown())) {
            draft.findings()
                    .warn(
                            "crs",
                            root.source() + " is in " + frame.name()
                                    + ". Because of --crs its coordinates are taken to be on the" + " datum of "
                                    + chosen.describe() + " instead; they are not transformed.");
        }
        return given;
    }

    private static boolean isRelabelled(ReferenceFrame frame, Frame chosen) {
        String own = CrsCatalog.geographicNamed(frame.name());
        return own != null && !Frame.of(own, null).hasDatumOf(chosen);
    }

    private static boolean holds(XmlElement root, String record) {
        return !root.attribute("type").equals(record.equals(STATION) ? "Measurement File" : "Station File");
    }

    private void each(Document document, XmlElement root, String record, Consumer<XmlElement> reader) {
        if (!root.name().equals(ROOT)) {
            DnaFile.each(
                    document, record.equals(STATION), draft, element -> draft.attempt(() -> reader.accept(element)));
            return;
        }
        try (XmlInput xml = XmlInput.open(document, draft.progress())) {
            xml.root();
            for (XmlElement start = xml.enter(); start != null; start = xml.enter()) {
                XmlElement element = xml.complete(start);
                if (element.name().equals(record)) {
                    draft.attempt(() -> reader.accept(element));
                } else if (!List.of(STATION, MEASUREMENT).contains(element.name()) || !holds(root, element.name())) {
                    throw element.unexpected();
                }
            }
        }
    }
}
