package org.geoadjust.jobs.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;

/** Chooses how much to enlarge ellipses. */
public final class EllipseScale {
    /** A large ellipse's major semi-axis is drawn at about this share of a usual line. */
    private static final double SHARE_OF_A_LINE = 0.25;

    private static final int SAMPLE = 2000;

    private EllipseScale() {}

    /** A round number, and at least 1. */
    static double of(Adjustment adjustment) {
        Settings settings = adjustment.settings();
        return settings.find(OutputOptions.ELLIPSE_SCALE).orElseGet(() -> {
            double line = quantile(adjustment.network().observations(), 0.5, row -> length(adjustment, row));
            double axis = Ellipse.factor(settings.get(QualityOptions.CONFIDENCE))
                    * quantile(adjustment.points(), 0.9, point -> Ellipse.of(point.covariance())
                            .a());
            double scale = SHARE_OF_A_LINE * line / axis;
            return scale > 1 ? rounded(Math.min(scale, 1e7)) : 1;
        });
    }

    /** Down to 1, 2 or 5 times a power of ten. */
    public static double rounded(double scale) {
        double power = Math.pow(10, Math.floor(Math.log10(scale)));
        return power * (scale >= 5 * power ? 5 : scale >= 2 * power ? 2 : 1);
    }

    private static double length(Adjustment adjustment, Observation row) {
        if (!row.active() || row.ends() < 2) {
            return Double.NaN;
        }
        Vec3[] ends = new Vec3[2];
        for (int end = 0; end < 2; end++) {
            Vec3 position =
                    Axes.pick(Axes.XY, adjustment.points().get(row.station(end)).position(), Vec3.ZERO);
            ends[end] =
                    adjustment.network().surface().site(position, Plumb.NONE).cartesian();
        }
        return ends[1].minus(ends[0]).length();
    }

    /** Of the positive values in an evenly spread sample; NaN if there are none. */
    static <T> double quantile(List<T> rows, double share, ToDoubleFunction<T> value) {
        double[] values = new double[Math.min(rows.size(), SAMPLE)];
        int count = 0;
        for (int k = 0; k < values.length; k++) {
            values[count] = value.applyAsDouble(rows.get((int) ((long) k * rows.size() / values.length)));
            count += values[count] > 0 ? 1 : 0;
        }
        Arrays.sort(values, 0, count);
        return count == 0 ? Double.NaN : values[(int) (share * count)];
    }
}
