package org.geoadjust.formats.internal.gama;

import java.util.List;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.Head;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.io.Faults;

/** The XML input of GNU Gama's gama-local. */
public final class GamaFormat implements NetworkFormat {
    @Override
    public String name() {
        return "GNU Gama XML";
    }

    @Override
    public boolean recognises(Head head) {
        return head.hasRoot("gama-local");
    }

    @Override
    public void read(List<Document> documents, Draft draft) {
        draft.requireMetres(name());
        if (documents.size() > 1) {
            throw Faults.of(documents.get(1).name()
                    + ": a Gama file is a whole network, with its own settings. Give only one.");
        }
        GamaReader.read(documents.get(0), draft);
    }
}
