package org.geoadjust.jobs.internal.output;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.sld.internal.Styles;

/** The ellipses that allow for the search having blamed the wrong fault, where that makes a difference. */
public record WideEllipses(Adjustment adjustment, Findings findings) {
    private static final double NOTICEABLE = Styles.NOTICEABLE;

    /** The stations of which a semi-axis grows noticeably, ascending. */
    public List<Integer> stations() {
        return findings.widening().keySet().stream()
                .filter(this::widensInPlan)
                .sorted()
                .toList();
    }

    /** Those whose ellipse or whose height is noticeably less certain. */
    List<Integer> doubtful() {
        return findings.widening().keySet().stream()
                .filter(station -> widensInPlan(station) || widensInHeight(station))
                .sorted()
                .toList();
    }

    private boolean widensInPlan(int station) {
        PointResult point = adjustment.points().get(station);
        Ellipse plain = Ellipse.of(point.covariance());
        Ellipse wide = Ellipse.of(covariance(station));
        return (point.observed() & Axes.XY) == Axes.XY
                && plain.b() > 0
                && (wide.a() > NOTICEABLE * plain.a() || wide.b() > NOTICEABLE * plain.b());
    }

    private boolean widensInHeight(int station) {
        double plain = adjustment.points().get(station).covariance().zz();
        return plain > 0 && covariance(station).zz() > NOTICEABLE * NOTICEABLE * plain;
    }

    private Sym3 covariance(int station) {
        return findings.wide(station, adjustment.points().get(station));
    }

    /** At the confidence level. */
    public Ellipse ellipse(int station, double enlargement) {
        double size = enlargement * Ellipse.factor(adjustment.settings().get(QualityOptions.CONFIDENCE));
        return Ellipse.of(covariance(station).times(size * size));
    }

    Layer<?> layer(Shapes shapes, double scale) {
        Fields<Integer> fields = new Fields<Integer>(Units.of(adjustment.settings()))
                .text(
                        "id",
                        station -> adjustment.network().stations().get(station).id())
                .ellipse("", station -> ellipse(station, 1))
                .ratio("confidence", station -> adjustment.settings().get(QualityOptions.CONFIDENCE))
                .ratio("scale", station -> scale);
        return shapes.layer(
                "wide",
                stations().stream().filter(shapes::isPlaced).toList(),
                fields.list(),
                List.of("id"),
                Shape.POLYGON,
                station -> shapes.ellipse(shapes.site(station), ellipse(station, 1), scale));
    }
}
