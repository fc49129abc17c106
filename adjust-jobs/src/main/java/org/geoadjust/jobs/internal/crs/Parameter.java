package org.geoadjust.jobs.internal.crs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A parameter of a map projection, with the names that WKT 1, ESRI and EPSG give it. */
enum Parameter {
    LATITUDE(
            "latitude_of_origin",
            "latitude_of_center",
            "latitude of natural origin",
            "latitude of false origin",
            "latitude of projection centre"),
    LONGITUDE(
            "central_meridian",
            "longitude_of_center",
            "longitude of origin",
            "longitude of natural origin",
            "longitude of false origin",
            "longitude of projection centre"),
    PARALLEL_1("standard_parallel_1", "latitude of 1st standard parallel", "latitude of standard parallel"),
    PARALLEL_2("standard_parallel_2", "latitude of 2nd standard parallel"),
    PSEUDO_PARALLEL("pseudo_standard_parallel_1", "latitude of pseudo standard parallel"),
    AZIMUTH("azimuth", "azimuth of initial line", "azimuth at projection centre", "co-latitude of cone axis"),
    SKEW("rectified_grid_angle", "angle from rectified to skew grid", "xy_plane_rotation"),
    SCALE(
            "scale_factor",
            "scale factor at natural origin",
            "scale factor on initial line",
            "scale factor at projection centre",
            "scale factor on pseudo standard parallel",
            "ellipsoid scaling factor"),
    EASTING("false_easting", "easting at false origin", "easting at projection centre"),
    NORTHING("false_northing", "northing at false origin", "northing at projection centre"),
    HEIGHT("height", "projection plane origin height");

    private static final Map<String, Parameter> BY_NAME = new HashMap<>();

    static {
        for (Parameter parameter : values()) {
            for (String name : parameter.names) {
                BY_NAME.put(Names.key(name), parameter);
            }
        }
    }

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> names;

    Parameter(String... names) {
        this.names = List.of(names);
    }

    static @Nullable Parameter named(String name) {
        return BY_NAME.get(Names.key(name));
    }

    boolean isAngle() {
        return compareTo(SCALE) < 0;
    }

    boolean isLength() {
        return compareTo(SCALE) > 0;
    }

    /** @param centred whether the method calls its origin a centre */
    String wktName(boolean centred) {
        return names.get(centred && (this == LATITUDE || this == LONGITUDE) ? 1 : 0);
    }
}
