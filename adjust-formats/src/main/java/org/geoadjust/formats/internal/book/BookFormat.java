package org.geoadjust.formats.internal.book;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.Head;
import org.geoadjust.formats.internal.draft.NetworkFormat;

/**
 * A format whose files are entered in the job's one {@link FieldBook}.
 *
 * @param parser enters one document, and throws at the first record that it cannot understand
 */
public record BookFormat(String name, Predicate<Head> test, BiConsumer<Document, FieldBook> parser)
        implements NetworkFormat {
    @Override
    public boolean recognises(Head head) {
        return test.test(head);
    }

    @Override
    public void read(List<Document> documents, Draft draft) {
        FieldBook book = draft.part(FieldBook.class, FieldBook::new);
        documents.forEach(document -> draft.attempt(() -> parser.accept(document, book)));
    }
}
