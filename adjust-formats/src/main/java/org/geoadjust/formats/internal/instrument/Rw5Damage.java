package org.geoadjust.formats.internal.instrument;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.geoadjust.formats.internal.draft.TextLines;

/** What shows that a line of RW5 is damaged. Fields go by their tags, so one that loses its tag would just be absent. */
final class Rw5Damage {
    /** The start of a record that matters, after other text than the mark of a comment. */
    private static final Pattern JOINED = Pattern.compile(
            "[-#\\s]*+.+?(?:(?:SS|TR|[BF][DR]|OC|BK),OP|LS,H[IR]|(?:SP|GPS|BP|DP),PN|G1,BP|G2,VX|G3,XY|MO,AD|--[HV]RMS)");

    /** The tags of a sight or of heights, which no record that is passed over has. */
    private static final Pattern MEASURED =
            Pattern.compile("OP,FP,(?:AR|AZ),ZE,SD,|HI,HR,|HR,|OP,BP,BS,BC,|OP,N ,E ,EL,");

    private static final Map<String, Pattern> TAGS = Map.of(
            "LS", Pattern.compile("HI,(?:HR,)?|HR,(?:HI,)?"),
            "BK", Pattern.compile("OP,BP,(?:BS,BC,.*)?"),
            "OC", Pattern.compile("OP,(?:N ,E ,(?:EL,)?)?"),
            "SP", Pattern.compile("PN,N ,E ,(?:EL,)?"),
            "MO", Pattern.compile("(?:(?:AD|UN|SF|EC|EO|AU),)+"));

    private static final Pattern SIGHT_TAGS = Pattern.compile("OP,[FB]P,(?:(?:A[RZL]|BR|D[RL]|ZE|VA|CE|[SH]D|HR),)+");

    /** One height may be set alone, and a point may have no height or no coordinates. */
    private static final Set<String> MAY_LACK_FIELDS = Set.of("LS", "SP", "OC");

    private Rw5Damage() {}

    /** For any line, since a description or a note would hide the record that is joined to it. */
    static void checkJoin(TextLines line) {
        if (JOINED.matcher(line.text()).lookingAt()) {
            line.suspectJoin();
        }
    }

    /** The record of units holds even as a note, and would be lost with its type. */
    static void checkNote(TextLines line) {
        if (line.text().contains(",UN") && line.text().contains(",SF")) {
            line.suspect("a note has the fields of the record MO, and its units are not used");
        }
    }

    static void checkPassedOver(Rw5Record record) {
        if (MEASURED.matcher(record.tags()).matches() && !record.type.equals("AT")) {
            record.line.suspect("a kind of record that is passed over has the fields of one that is read");
        }
    }

    static void checkTags(Rw5Record record, boolean sight) {
        String tags = record.tags();
        Pattern expected = sight ? SIGHT_TAGS : TAGS.get(record.type);
        if (expected != null && !expected.matcher(tags).matches()) {
            record.line.suspect("a field is missing, or has a tag that this record does not take");
        } else if (sight) {
            // The types of sight differ in the tag of their target, and any sight may be by angles alone.
            record.line.compareFields(
                    record.has("SD") || record.has("HD") ? "sight" : "angles", tags.replace("BP,", "FP,"));
        } else if (!MAY_LACK_FIELDS.contains(record.type)) {
            record.line.compareFields(record.type, tags);
        }
    }
}
