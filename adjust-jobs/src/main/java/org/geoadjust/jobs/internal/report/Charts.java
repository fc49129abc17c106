package org.geoadjust.jobs.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Angles;

/** The report's plots, as SVG. */
final class Charts {
    /** Okabe and Ito's colours, each with a dash of its own. */
    private static final List<String> COLOURS =
            List.of("#D55E00", "#0072B2", "#009E73", "#CC79A7", "#E69F00", "#000000");

    private static final List<String> DASHES = List.of("none", "7 3", "2 3", "10 3 2 3", "4 4", "1 2");

    static final int MOST_SERIES = COLOURS.size();

    private static final double REACH = 5;
    private static final int BINS = 40;

    private Charts() {}

    /** Of standardised residuals, against the normal curve; the outer bars hold all that lies beyond. */
    static Markup histogram(double[] values) {
        double bin = 2 * REACH / BINS;
        int[] counts = new int[BINS];
        for (double value : values) {
            counts[(int) Math.max(0, Math.min(BINS - 1, (value + REACH) / bin))]++;
        }
        DoubleUnaryOperator expected = w -> values.length * bin * Math.exp(-w * w / 2) / Math.sqrt(Angles.CIRCLE);
        double perCount = 150
                / Math.max(
                        expected.applyAsDouble(0), Arrays.stream(counts).max().orElse(1));
        DoubleUnaryOperator x = w -> 330 + 60 * w;
        Markup svg = new Markup().openSvg(660, 195, "Histogram of the standardised residuals");
        for (int k = 0; k < BINS; k++) {
            double height = counts[k] == 0 ? 0 : Math.max(1.5, counts[k] * perCount);
            svg.element(
                    "rect",
                    "",
                    "x",
                    x.applyAsDouble(k * bin - REACH),
                    "y",
                    160 - height,
                    "width",
                    14,
                    "height",
                    height,
                    "fill",
                    "#56B4E9");
        }
        StringBuilder curve = new StringBuilder();
        for (double w = -REACH; w <= REACH; w += 0.125) {
            curve.append(curve.isEmpty() ? 'M' : 'L')
                    .append(Markup.at(x.applyAsDouble(w), 160 - perCount * expected.applyAsDouble(w)));
        }
        svg.element("path", "", "d", curve, "fill", "none", "stroke", "#222");
        for (int w = -5; w <= 5; w++) {
            svg.element(
                    "text",
                    (w == -5 ? "≤ " : w == 5 ? "≥ " : "") + w,
                    "x",
                    x.applyAsDouble(w),
                    "y",
                    176,
                    "text-anchor",
                    "middle");
        }
        return svg.element("text", "w", "x", 330, "y", 192, "text-anchor", "middle")
                .close("svg");
    }

    /** Values by step, from 0 up or on a logarithmic axis; a NaN breaks the line. */
    static Markup steps(String title, Map<String, double[]> series, boolean logarithmic) {
        DoubleUnaryOperator axis = value -> logarithmic ? Math.log10(value) : value;
        double[] all = series.values().stream()
                .flatMapToDouble(Arrays::stream)
                .map(axis)
                .filter(Double::isFinite)
                .toArray();
        double low = Math.min(0, Math.floor(Arrays.stream(all).min().orElse(0)));
        double high = Math.max(
                logarithmic ? 0 : Double.MIN_NORMAL, Arrays.stream(all).max().orElse(1));
        int last = Math.max(1, series.values().iterator().next().length - 1);
        Markup svg =
                new Markup().openSvg(470, 200, title).element("text", title, "x", 60, "y", 14, "font-weight", "bold");
        svg.element("path", "", "d", "M60 25V170H370", "fill", "none", "stroke", "#888");
        for (double[] tick : new double[][] {{low, 174}, {high, 30}}) {
            svg.element(
                    "text",
                    Words.format("%.2g", logarithmic ? Math.pow(10, tick[0]) : tick[0]),
                    "x",
                    56,
                    "y",
                    tick[1],
                    "text-anchor",
                    "end");
        }
        svg.element("text", "least squares", "x", 60, "y", 186)
                .element("text", "step " + last, "x", 370, "y", 186, "text-anchor", "end");
        int index = 0;
        for (Map.Entry<String, double[]> line : series.entrySet()) {
            StringBuilder path = new StringBuilder("M378 " + (32 + 16 * index) + "h22");
            boolean drawing = false;
            for (int step = 0; step < line.getValue().length; step++) {
                double y =
                        170 - 145 * (axis.applyAsDouble(line.getValue()[step]) - low) / (high == low ? 1 : high - low);
                if (Double.isFinite(y)) {
                    path.append(drawing ? 'L' : 'M')
                            .append(Markup.at(60 + 310.0 * step / last, y))
                            .append("h0.5");
                }
                drawing = Double.isFinite(y);
            }
            svg.element(
                    "path",
                    "",
                    "d",
                    path,
                    "fill",
                    "none",
                    "stroke-width",
                    2,
                    "stroke-linecap",
                    "round",
                    "stroke",
                    COLOURS.get(index),
                    "stroke-dasharray",
                    DASHES.get(index));
            svg.element("text", line.getKey(), "x", 404, "y", 36 + 16 * index++);
        }
        return svg.close("svg");
    }
}
