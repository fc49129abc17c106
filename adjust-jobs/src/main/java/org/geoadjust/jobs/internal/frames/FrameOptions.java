package org.geoadjust.jobs.internal.frames;

import java.util.List;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.ValueType;
import org.geoadjust.core.internal.option.ValueTypes;
import org.jspecify.annotations.Nullable;

/** Options that say in which frame and at which date the stations are. */
public final class FrameOptions {
    public static final ValueType<Realisation> FRAMES =
            ValueTypes.text("one of " + Realisation.known(), text -> found(Realisation.named(text)));

    public static final ValueType<Double> DATES = ValueTypes.text(Epochs.FORMS, text -> {
        double date = Epochs.parse(text);
        return found(Double.isNaN(date) ? null : date);
    });

    public static final Option<Realisation> FRAME = new Option<>(
            "frame",
            FRAMES,
            null,
            "Reference frame of the stations. By default the datum of their CRS; needed where that is only ETRS89,"
                    + " NAD83 or WGS 84.");

    public static final Option<Double> EPOCH = new Option<>(
            "epoch", DATES, null, "When the stations' coordinates hold. Without it nothing is moved in time.");

    public static final Option<Plate> PLATE = new Option<>(
            "plate",
            ValueTypes.text("one of " + Plate.known(), text -> found(Plate.named(text))),
            null,
            "Tectonic plate of the stations that have neither a velocity nor a plate of their own.");

    public static final List<Option<?>> ALL = List.of(FRAME, EPOCH, PLATE);

    private FrameOptions() {}

    private static <T> T found(@Nullable T value) {
        if (value == null) {
            throw new IllegalArgumentException();
        }
        return value;
    }
}
