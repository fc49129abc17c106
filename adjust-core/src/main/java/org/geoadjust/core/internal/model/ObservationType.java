package org.geoadjust.core.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The register of observation types. */
public enum ObservationType {
    GNSS(new Baseline()),
    POSITION(new ObservedPosition()),
    /** An azimuth, less the orientation unknown of its set. */
    DIRECTION(Azimuth.circleReading()),
    ANGLE(new HorizontalAngle()),
    AZIMUTH(Azimuth.aboutPlumbLine()),
    GEOAZIMUTH(Azimuth.aboutNormal()),
    BEARING(new GridBearing()),
    DISTANCE(new Arc(Arc.Level.MEAN_HEIGHT)),
    ARC(new Arc(Arc.Level.ELLIPSOID)),
    MSL(new Arc(Arc.Level.GEOID)),
    GRID(new GridDistance()),
    SLOPE(new SlopeDistance()),
    ZENITH(new VerticalAngle(true)),
    VERTICAL(new VerticalAngle(false)),
    DH(new HeightDifference()),
    HEIGHT(new Height()),
    LATITUDE(new Graticule(true)),
    LONGITUDE(new Graticule(false)),
    CHAINAGE(new Orthogonal(Role.CHAINAGE)),
    OFFSET(new Orthogonal(Role.OFFSET)),
    CROSSING(new Crossing()),
    /**
     * Weighted control: the shift (east, north, up) of a station from its given position, observed as zero. The engine
     * makes these from the stations' standard deviations; {@code to} of the scene is the given position.
     */
    CONTROL(new ControlShift());

    @SuppressWarnings("ImmutableEnumChecker")
    private final ObservationModel model;

    private final Traits traits;
    private final String label = name().toLowerCase(Locale.ROOT);

    ObservationType(ObservationModel model) {
        this.model = model;
        this.traits = model.traits();
    }

    /** The types that users may write in their observations. */
    public static List<ObservationType> observable() {
        return Arrays.stream(values()).filter(type -> type != CONTROL).toList();
    }

    /** The name in users' data. */
    public String label() {
        return label;
    }

    public Traits traits() {
        return traits;
    }

    public Quantity quantity() {
        return traits.quantity();
    }

    public Role role() {
        return traits.role();
    }

    public ValueRange range() {
        return traits.range();
    }

    /** Whether it needs a projected CRS when the network is on the ellipsoid. */
    public boolean needsProjection() {
        return this == BEARING || this == GRID;
    }

    /** The value that the scene implies, with its derivatives; {@code component} is 0 except in a vector. */
    public Equation evaluate(Scene scene, int component) {
        Equation equation = model.evaluate(scene, component);
        return scene.profile() ? equation.inProfile() : equation;
    }
}
