package org.geoadjust.jobs.internal.crs;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The projection methods that can be computed. The first name is written in WKT 1; EPSG's and ESRI's follow. */
enum ProjectionMethod {
    TRANSVERSE_MERCATOR(false, "Transverse_Mercator", "Gauss_Kruger", "Transverse Mercator 3D"),
    TRANSVERSE_MERCATOR_SOUTH(false, "Transverse_Mercator_South_Orientated"),
    LAMBERT_1SP(false, "Lambert_Conformal_Conic_1SP", "Lambert Conic Conformal (1SP)"),
    LAMBERT_2SP(false, "Lambert_Conformal_Conic_2SP", "Lambert Conic Conformal (2SP)", "Lambert_Conformal_Conic"),
    LAMBERT_BELGIUM(false, "Lambert_Conformal_Conic_2SP_Belgium", "Lambert Conic Conformal (2SP Belgium)"),
    LAMBERT_MICHIGAN(false, "Lambert Conic Conformal (2SP Michigan)"),
    MERCATOR_1SP(false, "Mercator_1SP", "Mercator (variant A)"),
    MERCATOR_2SP(false, "Mercator_2SP", "Mercator (variant B)", "Mercator"),
    WEB_MERCATOR(false, "Popular Visualisation Pseudo Mercator", "Mercator_Auxiliary_Sphere"),
    OBLIQUE_STEREOGRAPHIC(false, "Oblique_Stereographic", "Double_Stereographic"),
    POLAR_STEREOGRAPHIC(false, "Polar_Stereographic", "Polar Stereographic (variant A)"),
    POLAR_STEREOGRAPHIC_B(
            false, "Polar Stereographic (variant B)", "Stereographic_South_Pole", "Stereographic_North_Pole"),
    HOTINE_A(
            true,
            "Hotine_Oblique_Mercator",
            "Hotine Oblique Mercator (variant A)",
            "Hotine_Oblique_Mercator_Azimuth_Natural_Origin",
            "Rectified_Skew_Orthomorphic_Natural_Origin"),
    HOTINE_B(
            true,
            "Hotine_Oblique_Mercator_Azimuth_Center",
            "Hotine Oblique Mercator (variant B)",
            "Oblique_Mercator",
            "Rectified_Skew_Orthomorphic_Center"),
    KROVAK(true, "Krovak", "Krovak (North Orientated)"),
    KROVAK_MODIFIED(true, "Krovak_Modified", "Krovak Modified (North Orientated)"),
    COLOMBIA_URBAN(true, "IGAC_Plano_Cartesiano", "Colombia Urban"),
    CASSINI(false, "Cassini_Soldner", "Cassini"),
    ALBERS(true, "Albers_Conic_Equal_Area", "Albers Equal Area", "Albers"),
    LAMBERT_AZIMUTHAL(true, "Lambert_Azimuthal_Equal_Area"),
    POLYCONIC(false, "Polyconic", "American Polyconic"),
    NEW_ZEALAND(false, "New_Zealand_Map_Grid");

    private final boolean centred;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> names;

    ProjectionMethod(boolean centred, String... names) {
        this.centred = centred;
        this.names = List.of(names);
    }

    static @Nullable ProjectionMethod named(String name) {
        String key = Names.key(name);
        for (ProjectionMethod method : values()) {
            for (String known : method.names) {
                if (Names.key(known).equals(key)) {
                    return method;
                }
            }
        }
        return null;
    }

    String wktName() {
        return names.get(0);
    }

    boolean isKrovak() {
        return this == KROVAK || this == KROVAK_MODIFIED;
    }

    boolean centred() {
        return centred;
    }
}
