package org.geoadjust.formats.internal.exchange;

import java.util.HashMap;
import java.util.Map;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.draft.DamageSigns;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.jobs.internal.input.Column;

/** The positions that a file of baselines lists, against which its vectors are checked for lost digits and signs. */
final class VectorEnds {
    /** A listed position may be a receiver's own, which is good to some metres. */
    private static final double METRES = 30;

    private final FieldBook book;
    private final Map<String, Vec3> positions = new HashMap<>();

    VectorEnds(FieldBook book) {
        this.book = book;
    }

    /** Enters a geodetic position in the book too. */
    void list(Mark mark) {
        book.list(mark);
        positions.put(mark.name(), FieldBook.WGS_84.toGeocentric(mark.position()));
    }

    void check(Origin origin, DraftRow vector, DamageSigns signs) {
        Vec3 from = positions.get(vector.text(Column.FROM));
        Vec3 to = positions.get(vector.text(Column.TO));
        signs.compare(
                origin.row(),
                "",
                from == null || to == null,
                "its stations are not listed in the file as those of the other vectors are");
        if (from != null
                && to != null
                && to.minus(from).minus(vector.vector(Column.DX)).length() > METRES) {
            signs.suspect(origin.row(), "the vector is far from the difference of its stations' listed positions");
        }
    }
}
