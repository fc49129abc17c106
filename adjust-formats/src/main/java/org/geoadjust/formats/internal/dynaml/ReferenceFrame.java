package org.geoadjust.formats.internal.dynaml;

import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;

/**
 * The reference frame and the epoch that a file or a measurement states.
 *
 * @param epoch empty where none is stated
 */
record ReferenceFrame(String name, String epoch) {
    static ReferenceFrame of(XmlElement root) {
        return new ReferenceFrame("GDA2020", "").overridden(root.attribute("referenceframe"), root.attribute("epoch"));
    }

    ReferenceFrame overridden(String otherName, String otherEpoch) {
        return new ReferenceFrame(otherName.isEmpty() ? name : otherName, otherEpoch.isEmpty() ? epoch : otherEpoch);
    }

    /** Nothing is transformed, so whatever is in another frame, or at another epoch, is refused. */
    void require(ReferenceFrame stations, XmlElement element) {
        if (!name.equals(stations.name) && !Column.key(name).equals(Column.key(stations.name))) {
            throw element.fault("mixed reference frames: this is in " + Cells.shown(name) + ", and the stations are in "
                    + stations.name + ". Transform everything into one frame first, for instance with dnareftran.");
        }
        if (!epoch.equals(stations.epoch)
                && !epoch.isEmpty()
                && !stations.epoch.isEmpty()
                && !date().equals(stations.date())) {
            throw element.fault("mixed epochs: this is at the epoch " + Cells.shown(epoch) + ", and the network at "
                    + stations.epoch + ". Bring everything to one epoch first, for instance with dnareftran.");
        }
    }

    /** The same for 1.1.2020 and 01.01.2020. */
    private String date() {
        return ("." + epoch).replace(".0", ".");
    }
}
