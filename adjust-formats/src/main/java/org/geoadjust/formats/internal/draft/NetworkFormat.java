package org.geoadjust.formats.internal.draft;

import java.util.List;

/** A format that {@code --network} reads. To add one, implement this and list it in {@code NetworkFormats}. */
public interface NetworkFormat {
    /** As its users know it, such as "Leica GSI". */
    String name();

    /** By its content alone, since extensions are shared and files are misnamed. */
    boolean recognises(Head head);

    /** Adds the stations and observations of all the job's documents in this format. */
    void read(List<Document> documents, Draft draft);
}
