package org.geoadjust.jobs.internal.crs;

import java.util.EnumMap;
import java.util.Map;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A projection method with its parameters, in one form whoever wrote them down.
 *
 * @param method null for one that cannot be computed
 * @param parameters in degrees and metres
 */
record Conversion(String methodName, @Nullable ProjectionMethod method, Map<Parameter, Double> parameters) {
    /** Definitions round their constants differently: these are about a millimetre. */
    private static final double ANGLE_TOLERANCE = 1e-8;

    private static final double SCALE_TOLERANCE = 1e-9;
    private static final double LENGTH_TOLERANCE = 1e-3;

    private static final double KROVAK_AXIS = 30 + 17 / 60. + 17.30311 / 3600;
    private static final double KROVAK_PARALLEL = 78.5;

    static Conversion of(String methodName, Map<Parameter, Double> written) {
        Map<Parameter, Double> parameters = new EnumMap<>(Parameter.class);
        parameters.putAll(written);
        ProjectionMethod named = ProjectionMethod.named(methodName);
        if (named == null) {
            return new Conversion(methodName, null, parameters);
        }
        ProjectionMethod method = normalise(named, parameters);
        return new Conversion(method.wktName(), method, parameters);
    }

    double get(Parameter parameter) {
        return parameters.getOrDefault(parameter, parameter == Parameter.SCALE ? 1.0 : 0.0);
    }

    double radians(Parameter parameter) {
        return Math.toRadians(get(parameter));
    }

    /** The false easting and northing. */
    Vec3 falseOrigin() {
        return new Vec3(get(Parameter.EASTING), get(Parameter.NORTHING), 0);
    }

    Conversion with(Parameter parameter, double value) {
        Map<Parameter, Double> changed = new EnumMap<>(parameters);
        changed.put(parameter, value);
        return new Conversion(methodName, method, changed);
    }

    /** WKT 1 has one polar stereographic method, whose origin is the standard parallel if it is not the pole. */
    Conversion inWktForm() {
        if (method != ProjectionMethod.POLAR_STEREOGRAPHIC_B) {
            return this;
        }
        Map<Parameter, Double> renamed = new EnumMap<>(parameters);
        renamed.remove(Parameter.PARALLEL_1);
        renamed.put(Parameter.LATITUDE, get(Parameter.PARALLEL_1));
        return new Conversion(
                ProjectionMethod.POLAR_STEREOGRAPHIC.wktName(), ProjectionMethod.POLAR_STEREOGRAPHIC, renamed);
    }

    /** ESRI gives Mercator's projection a standard parallel where EPSG gives it the scale that follows from that. */
    Conversion withScaleOn(Ellipsoid ellipsoid) {
        if (method != ProjectionMethod.MERCATOR_2SP) {
            return this;
        }
        Map<Parameter, Double> scaled = new EnumMap<>(parameters);
        scaled.remove(Parameter.PARALLEL_1);
        scaled.put(
                Parameter.SCALE,
                get(Parameter.SCALE)
                        * ellipsoid.primeVerticalRadius(Math.sin(radians(Parameter.PARALLEL_1)))
                        * Math.cos(radians(Parameter.PARALLEL_1))
                        / ellipsoid.a());
        return of(ProjectionMethod.MERCATOR_1SP.wktName(), scaled);
    }

    boolean isSameAs(Conversion other) {
        if (!Names.key(methodName).equals(Names.key(other.methodName))) {
            return false;
        }
        if (agrees(other)) {
            return true;
        }
        return parameters.containsKey(Parameter.PARALLEL_2)
                && with(Parameter.PARALLEL_1, get(Parameter.PARALLEL_2))
                        .with(Parameter.PARALLEL_2, get(Parameter.PARALLEL_1))
                        .agrees(other);
    }

    boolean agrees(Conversion other) {
        for (Parameter parameter : Parameter.values()) {
            double difference = get(parameter) - other.get(parameter);
            boolean close = parameter.isAngle()
                    ? Math.abs(Math.IEEEremainder(difference, 360)) < ANGLE_TOLERANCE
                    : Math.abs(difference) < (parameter.isLength() ? LENGTH_TOLERANCE : SCALE_TOLERANCE);
            if (!close) {
                return false;
            }
        }
        return true;
    }

    /** ESRI and GDAL use one name for several of EPSG's methods, and tell them apart by their parameters. */
    private static ProjectionMethod normalise(ProjectionMethod method, Map<Parameter, Double> parameters) {
        double parallel = parameters.getOrDefault(Parameter.PARALLEL_1, 0.0);
        double latitude = parameters.getOrDefault(Parameter.LATITUDE, parallel);
        double scale = parameters.getOrDefault(Parameter.SCALE, 1.0);
        if (method == ProjectionMethod.TRANSVERSE_MERCATOR && scale < 0) {
            parameters.put(Parameter.SCALE, -scale);
            return ProjectionMethod.TRANSVERSE_MERCATOR_SOUTH;
        }
        if (method == ProjectionMethod.LAMBERT_2SP) {
            parameters.putIfAbsent(Parameter.PARALLEL_2, parallel);
            if (parallel == latitude && parameters.getOrDefault(Parameter.PARALLEL_2, parallel) == parallel) {
                parameters.remove(Parameter.PARALLEL_1);
                parameters.remove(Parameter.PARALLEL_2);
                parameters.put(Parameter.LATITUDE, latitude);
                return ProjectionMethod.LAMBERT_1SP;
            }
            return scale == 1 ? method : ProjectionMethod.LAMBERT_MICHIGAN;
        } else if ((method == ProjectionMethod.MERCATOR_2SP || method == ProjectionMethod.WEB_MERCATOR)
                && parallel == 0) {
            parameters.remove(Parameter.PARALLEL_1);
            return method == ProjectionMethod.MERCATOR_2SP ? ProjectionMethod.MERCATOR_1SP : method;
        } else if (method == ProjectionMethod.POLAR_STEREOGRAPHIC && Math.abs(latitude) != 90) {
            parameters.remove(Parameter.LATITUDE);
            parameters.put(Parameter.PARALLEL_1, latitude);
            return ProjectionMethod.POLAR_STEREOGRAPHIC_B;
        } else if (method == ProjectionMethod.HOTINE_A || method == ProjectionMethod.HOTINE_B) {
            parameters.putIfAbsent(Parameter.SKEW, parameters.getOrDefault(Parameter.AZIMUTH, 0.0));
        } else if (method.isKrovak()) {
            parameters.remove(Parameter.SKEW);
            parameters.putIfAbsent(Parameter.PSEUDO_PARALLEL, KROVAK_PARALLEL);
            // Some definitions round the axis to 17.303", which is 3 mm off EPSG's own worked examples and off PROJ.
            if (Math.abs(parameters.getOrDefault(Parameter.AZIMUTH, KROVAK_AXIS) - KROVAK_AXIS) < 1e-7) {
                parameters.put(Parameter.AZIMUTH, KROVAK_AXIS);
            }
        }
        return method;
    }
}
