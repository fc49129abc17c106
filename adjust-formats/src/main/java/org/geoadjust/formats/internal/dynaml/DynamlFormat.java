package org.geoadjust.formats.internal.dynaml;

import java.util.List;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.Head;
import org.geoadjust.formats.internal.draft.NetworkFormat;

/** DynAdjust's station and measurement files, as XML or in columns. */
public final class DynamlFormat implements NetworkFormat {
    @Override
    public String name() {
        return "DynaML or DNA";
    }

    @Override
    public boolean recognises(Head head) {
        return head.hasRoot(DynamlReader.ROOT) || head.startsWith(DnaFile.HEADER);
    }

    @Override
    public void read(List<Document> documents, Draft draft) {
        draft.requireMetres("DynAdjust");
        new DynamlReader(draft).read(documents);
    }
}
