package org.geoadjust.formats.internal.dynaml;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Words;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.jobs.internal.frames.Epochs;
import org.geoadjust.jobs.internal.frames.Realisation;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;

/**
 * The reference frame and the epoch that a file or a measurement states.
 *
 * @param epoch as the field of that name takes it; empty where none is stated
 */
record ReferenceFrame(String name, String epoch) {
    private static final Pattern DATE = Pattern.compile("(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4})");

    static ReferenceFrame of(XmlElement root) {
        return new ReferenceFrame("GDA2020", "").overridden(root.attribute("referenceframe"), root.attribute("epoch"));
    }

    ReferenceFrame overridden(String otherName, String otherEpoch) {
        return new ReferenceFrame(
                otherName.isEmpty() ? name : otherName, otherEpoch.isEmpty() ? epoch : iso(otherEpoch));
    }

    boolean isKnown() {
        return Realisation.named(name) != null;
    }

    boolean hasDate() {
        return !Double.isNaN(Epochs.parse(epoch));
    }

    boolean hasFrameOf(ReferenceFrame other) {
        return Column.key(name).equals(Column.key(other.name));
    }

    /** Stations are not transformed, so all their files must be in one frame and at one epoch. */
    void require(ReferenceFrame stations, XmlElement element) {
        if (!hasFrameOf(stations)) {
            throw element.fault(
                    "mixed reference frames: this is in " + Cells.shown(name) + ", and the other stations are in "
                            + stations.name + ". Transform them into one frame first, with convert.");
        }
        if (!epoch.equals(stations.epoch) && !epoch.isEmpty() && !stations.epoch.isEmpty()) {
            throw element.fault(
                    "mixed epochs: this is at the epoch " + Cells.shown(epoch) + ", and the other stations at "
                            + stations.epoch + ". Bring them to one epoch first, with convert.");
        }
    }

    private static String iso(String written) {
        Matcher parts = DATE.matcher(written);
        return parts.matches()
                ? Words.format(
                        "%s-%02d-%02d",
                        parts.group(3), Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(1)))
                : written;
    }
}
