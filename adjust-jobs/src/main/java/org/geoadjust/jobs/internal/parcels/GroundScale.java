package org.geoadjust.jobs.internal.parcels;

import java.util.Arrays;
import java.util.List;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.jobs.internal.crs.Frame;
import org.jspecify.annotations.Nullable;

/** What the map's coordinates are on the ground: areas, and how a corner's coordinates follow its unknowns. */
final class GroundScale {
    /** In metres. A projection's derivatives change by less than a millionth over it. */
    private static final double STEP = 1;

    private final MovedMap map;
    private final Nodes nodes;
    private final Frame frame;
    private final @Nullable Ellipsoid ellipsoid;

    /** On the ellipsoid, by node: its normal; and for a corner its height, and the map's steps for a metre east and north. */
    private final Vec3[] normals;

    private final double[] heights;
    private final Vec3[] east;
    private final Vec3[] north;
    private final double meanHeight;

    /** @param start the sites that the adjustment began with, which hold the heights that it assumed */
    GroundScale(MovedMap map, Frame frame, List<PointResult> points, Site[] start, Progress progress) {
        this.map = map;
        this.frame = frame;
        nodes = map.fabric().nodes();
        ellipsoid = frame.surface() instanceof Surface.Curved curved ? curved.ellipsoid() : null;
        normals = new Vec3[ellipsoid == null ? 0 : nodes.count()];
        heights = new double[normals.length];
        east = new Vec3[normals.length];
        north = new Vec3[normals.length];
        Parallel.ranges(normals.length, progress, (from, to) -> {
            for (int node = from; node < to; node++) {
                int station = nodes.station(node);
                if (station < 0) {
                    Vec3 position = frame.toPosition(new Vec3(map.x(node), map.y(node), 0), Plumb.NONE);
                    normals[node] = Horizon.at(position.x(), position.y()).up();
                } else {
                    Vec3 position = points.get(station).position();
                    Vec3 complete = Axes.pick(Axes.known(position), position, start[station].position());
                    describe(node, frame.surface().site(complete, start[station].plumb()));
                }
            }
        });
        meanHeight = ellipsoid == null
                ? 0
                : Arrays.stream(map.warp().corners())
                        .mapToDouble(corner -> heights[corner])
                        .average()
                        .orElse(0);
    }

    private void describe(int corner, Site site) {
        normals[corner] = site.horizon().up();
        heights[corner] = site.position().z() + site.plumb().separation();
        double longitude = STEP * site.eastCurvature() / site.horizon().north().z();
        east[corner] = step(corner, site, new Vec3(longitude, 0, 0));
        north[corner] = step(corner, site, new Vec3(0, STEP * site.northCurvature(), 0));
    }

    private Vec3 step(int corner, Site site, Vec3 angles) {
        Vec3 there = frame.toCoordinates(site.position().plus(angles), site.plumb());
        return new Vec3((there.x() - map.x(corner)) / STEP, (there.y() - map.y(corner)) / STEP, 0);
    }

    /** Derivatives by a corner's map coordinates as those by metres east, north and up. */
    Vec3 partials(int corner, double byX, double byY) {
        Vec3 byMap = new Vec3(byX, byY, 0);
        return ellipsoid == null
                ? new Vec3(byX / frame.scale().x(), byY / frame.scale().y(), 0)
                : new Vec3(byMap.dot(east[corner]), byMap.dot(north[corner]), 0);
    }

    /**
     * In square metres; NaN if a vertex is no place in the CRS. On the ellipsoid all vertices get the mean height of the
     * parcel's corners, and are projected on the horizon at the middle of its first ring.
     *
     * @param distinct the parcel's nodes, each once
     * @param onMap its area in the map's coordinates
     */
    double area(List<Ring> rings, int[] distinct, double onMap) {
        if (ellipsoid == null) {
            return onMap * Math.abs(frame.scale().x() * frame.scale().y());
        }
        double height = Arrays.stream(distinct)
                .filter(nodes::isCorner)
                .mapToDouble(corner -> heights[corner])
                .average()
                .orElse(meanHeight);
        Vec3 middle = Vec3.ZERO;
        for (int node : rings.get(0).nodes()) {
            middle = middle.plus(normals[node]);
        }
        Vec3 up = middle.times(1 / middle.length());
        double area = 0;
        for (Ring ring : rings) {
            Vec3 origin = ellipsoid.toGeocentric(normals[ring.node(0)], height);
            Vec3 last = Vec3.ZERO;
            double twice = 0;
            for (int place = 1; place < ring.size(); place++) {
                Vec3 next = ellipsoid
                        .toGeocentric(normals[ring.node(place)], height)
                        .minus(origin);
                twice += last.cross(next).dot(up);
                last = next;
            }
            area += Math.abs(twice) / (ring.hole() ? -2 : 2);
        }
        return area;
    }
}
