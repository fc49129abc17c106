package org.geoadjust.core.internal.model;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;

/** A horizontal distance: the geodesic between two stations, enlarged to the level at which it was given. */
final class Arc implements ObservationModel {
    enum Level {
        MEAN_HEIGHT,
        ELLIPSOID,
        GEOID
    }

    private final Level level;

    Arc(Level level) {
        this.level = level;
    }

    @Override
    public Traits traits() {
        return new Traits(
                Quantity.LENGTH,
                Figure.LINE,
                Axes.XY,
                Motion.shiftsAnd(Motion.TURN),
                ValueRange.POSITIVE,
                Role.LEVEL_DISTANCE);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        if (!(scene.surface() instanceof Surface.Curved curved)) {
            return level == Level.MEAN_HEIGHT && BentSight.applies(scene)
                    ? BentSight.atMeanHeight(scene)
                    : LineOfSight.of(scene).levelLength();
        }
        Site from = scene.from();
        Site to = scene.to();
        Ellipsoid ellipsoid = curved.ellipsoid();
        GeodesicData line = new Geodesic(ellipsoid.a(), ellipsoid.f())
                .Inverse(
                        Math.toDegrees(from.position().y()),
                        Math.toDegrees(from.position().x()),
                        Math.toDegrees(to.position().y()),
                        Math.toDegrees(to.position().x()));
        End start = End.of(ellipsoid, from, Math.toRadians(line.azi1));
        End finish = End.of(ellipsoid, to, Math.toRadians(line.azi2));
        double curvature = (start.curvature() + finish.curvature()) / 2;
        double enlargement = 1 + curvature * (height(from) + height(to)) / 2;
        Vec3 byHeight = new Vec3(0, 0, level == Level.MEAN_HEIGHT ? line.s12 * curvature / 2 : 0);
        return new Equation(
                line.s12 * enlargement,
                byHeight.minus(start.advance().times(enlargement)),
                byHeight.plus(finish.advance().times(enlargement)));
    }

    private double height(Site site) {
        return switch (level) {
            case MEAN_HEIGHT -> site.position().z() + site.plumb().separation();
            case GEOID -> site.plumb().separation();
            case ELLIPSOID -> 0;
        };
    }

    /**
     * @param advance how far a station's foot point goes along the geodesic when the station moves
     * @param curvature of the ellipsoid along the geodesic, by Euler's formula
     */
    private record End(Vec3 advance, double curvature) {
        static End of(Ellipsoid ellipsoid, Site site, double azimuth) {
            double sin = Math.sin(azimuth);
            double cos = Math.cos(azimuth);
            double n = ellipsoid.primeVerticalRadius(site.horizon().up().z());
            double m = ellipsoid.meridianRadius(site.horizon().up().z());
            return new End(
                    new Vec3(sin * n * site.eastCurvature(), cos * m * site.northCurvature(), 0),
                    sin * sin / n + cos * cos / m);
        }
    }
}
