package org.geoadjust.formats.internal.network;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.formats.internal.draft.XmlInput;
import org.geoadjust.formats.internal.dynaml.DynamlReader;
import org.geoadjust.formats.internal.gama.GamaReader;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.input.InputOptions;

/** Reads a whole network from another program's files: GNU Gama XML or DynaML. */
public final class NetworkFiles {
    private NetworkFiles() {}

    /** The job has the files' own conventions for the options that were not given. */
    public static Job read(List<Path> files, Settings settings, Progress progress) {
        return readDocuments(files.stream().map(Document::of).toList(), settings, progress);
    }

    /** As {@link #read}, wherever the documents are. */
    public static Job readDocuments(List<Document> documents, Settings settings, Progress progress) {
        progress.enter(Progress.Stage.READ);
        if (documents.isEmpty()
                || settings.isGiven(InputOptions.FIELD)
                || settings.get(Units.LENGTH_UNIT) != LengthUnit.M) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.USAGE,
                    "--network takes one or more files, which have their own fields and are in metres: it goes with"
                            + " neither --field nor --length-unit.");
        }
        List<XmlElement> roots = new ArrayList<>();
        for (Document document : documents) {
            roots.add(root(document, roots, documents.size(), progress));
        }
        // The files' angles are decoded here, so the unit is only that of the results, where dms and deg are the same.
        Settings decimal =
                settings.get(Units.ANGLE_UNIT) == AngleUnit.DMS ? settings.with(Units.ANGLE_UNIT, "deg") : settings;
        return roots.get(0).name().equals(GamaReader.ROOT)
                ? GamaReader.read(documents.get(0), decimal, progress)
                : DynamlReader.read(documents, roots, decimal, progress);
    }

    private static XmlElement root(Document document, List<XmlElement> earlier, int count, Progress progress) {
        try (XmlInput xml = XmlInput.open(document, progress)) {
            XmlElement root = xml.root();
            if (!root.name().equals(GamaReader.ROOT) && !root.name().equals(DynamlReader.ROOT)) {
                throw root.fault("this is neither the input of gama-local (<" + GamaReader.ROOT + ">) nor DynaML (<"
                        + DynamlReader.ROOT + ">).");
            }
            if (root.name().equals(GamaReader.ROOT) && count > 1) {
                throw root.fault("a Gama file is a whole network, with its own axes. Give it alone.");
            }
            if (earlier.stream().anyMatch(other -> other.source().equals(root.source()))) {
                throw root.fault("the same file is loaded twice. Give it once.");
            }
            return root;
        }
    }
}
