package org.geoadjust.formats.internal.dynaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.crs.Model;
import org.geoadjust.jobs.internal.geoid.GeoidGrid;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.GeoidOption;
import org.geoadjust.jobs.internal.input.Sexagesimal;
import org.jspecify.annotations.Nullable;

/** The stations of DynaML files, which may be geographic, geocentric or in UTM zones, brought into one CRS. */
final class DynamlStations {
    private static final Set<String> PARTS = Set.of("Name", "Constraints", "Type", "StationCoord", "Description");
    private static final Pattern ZONE = Pattern.compile("([NS]?)\\s*(\\d{1,2})\\s*([NS]?)", Pattern.CASE_INSENSITIVE);

    /**
     * @param position with the height above the ellipsoid
     * @param geoid 0 without a grid
     * @param zone the CRS of its UTM zone, or empty
     */
    record Place(DraftRow row, Vec3 position, double geoid, String zone) {}

    private final Draft draft;
    private final String defaultCrs;
    private final Frame frame;
    private final @Nullable GeoidGrid grid;
    private final Map<String, String> zones = new HashMap<>();
    private final Map<String, Frame> zoneFrames = new HashMap<>();
    private final List<Place> places = new ArrayList<>();
    private final Map<String, Place> byName = new HashMap<>();

    /** @param crs gives the datum */
    DynamlStations(Draft draft, String crs, @Nullable GeoidGrid grid) {
        this.draft = draft;
        this.grid = grid;
        defaultCrs = crs;
        frame = Frame.of(crs, Model.ELLIPSOID);
    }

    Surface surface() {
        return frame.surface();
    }

    /** Null if there is none of that name: that fault is reported with the observation. */
    @Nullable
    Place place(String name) {
        return byName.get(name);
    }

    void read(XmlElement station) {
        station.allowChildren(PARTS);
        XmlElement written = station.child("StationCoord");
        String name = station.child("Name").text();
        String type = station.child("Type").text();
        String zone = type.equals("UTM") ? zone(written.child("HemisphereZone")) : "";
        double height = written.childNumber("Height");
        Vec3 position =
                switch (type) {
                    case "LLH", "LLh" -> geodetic(written.child("XAxis"), written.child("YAxis"), height);
                    case "XYZ" -> surface().position(plain(written), Plumb.NONE);
                    case "UTM" ->
                        zoneFrames
                                .computeIfAbsent(zone, crs -> Frame.of(crs, null))
                                .toPosition(plain(written), Plumb.NONE);
                    default -> throw station.fault("the type of station " + name + " must be LLH, LLh, XYZ or UTM.");
                };
        if (Double.isNaN(position.x()) || Math.abs(position.z()) > 1e6) {
            throw written.fault("these " + type + " coordinates of station " + name + " are no place on the Earth.");
        }
        double geoid = geoid(station, name, position);
        DraftRow row = draft.addStation(station.origin(), name).set(Column.FIX, fix(station, type));
        Vec3 deflection = grid == null ? Vec3.UNKNOWN : grid.deflection(position);
        row.set(Column.XI, deflection.y()).set(Column.ETA, deflection.x());
        row.set(Column.X, zone.isEmpty() ? Vec3.UNKNOWN : plain(written));
        boolean aboveGeoid = type.equals("LLH") || type.equals("UTM");
        Place place = new Place(row, position.plus(new Vec3(0, 0, aboveGeoid ? geoid : 0)), geoid, zone);
        places.add(place);
        byName.putIfAbsent(name, place);
    }

    /**
     * Gives the stations their coordinates, and returns their CRS.
     *
     * @param mayChoose whether a UTM zone that all share may take the place of the CRS that gave the datum
     */
    String settle(boolean mayChoose) {
        String zone = places.isEmpty() ? "" : places.get(0).zone();
        if (mayChoose
                && !zone.isEmpty()
                && places.stream().allMatch(place -> place.zone().equals(zone))) {
            return zone;
        }
        for (Place place : places) {
            Vec3 position = place.position().minus(new Vec3(0, 0, place.geoid()));
            place.row().set(Column.X, frame.toCoordinates(position, new Plumb(place.geoid(), 0, 0)));
        }
        return defaultCrs;
    }

    /** Of elements that hold a latitude and a longitude as D.MMSSsss. */
    static Vec3 geodetic(XmlElement latitude, XmlElement longitude, double height) {
        if (Math.abs(angle(latitude)) > Math.PI / 2) {
            throw latitude.fault("a latitude is at most 90 degrees. It comes first, and the longitude second.");
        }
        return new Vec3(angle(longitude), angle(latitude), height);
    }

    /** Radians of an element that holds D.MMSSsss. */
    static double angle(XmlElement element) {
        try {
            return Math.toRadians(Sexagesimal.unpack(element.parse(element.text())));
        } catch (IllegalArgumentException e) {
            throw element.fault(element.text() + " " + e.getMessage() + ", read as D.MMSSsss.");
        }
    }

    private static Vec3 plain(XmlElement written) {
        return new Vec3(written.childNumber("XAxis"), written.childNumber("YAxis"), written.childNumber("Height"));
    }

    private double geoid(XmlElement station, String name, Vec3 position) {
        double geoid = grid == null ? 0 : grid.at(position);
        if (grid != null && Double.isNaN(geoid)) {
            Problem outside = GeoidOption.outside(grid, name, station.origin(), position);
            throw new GeoAdjustException(GeoAdjustException.Kind.INPUT, List.of(outside));
        }
        return geoid;
    }

    /** A zone without a hemisphere is southern. */
    private String zone(XmlElement element) {
        return zones.computeIfAbsent(element.text(), text -> {
            Matcher parts = ZONE.matcher(text);
            int number = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
            if (number < 1 || number > 60) {
                throw element.fault("it must be a zone from 1 to 60, such as 55, S55 or N32.");
            }
            return CrsCatalog.utm(frame, number, !(parts.group(1) + parts.group(3)).equalsIgnoreCase("N"));
        });
    }

    private static String fix(XmlElement station, String type) {
        String letters = station.child("Constraints").text().toUpperCase(Locale.ROOT);
        if (letters.length() != 3 || !letters.replace("C", "").replace("F", "").isEmpty()) {
            throw station.child("Constraints").fault("it must be three letters, each C or F.");
        }
        int mask = Axes.NONE;
        for (int i = 0; i < 3; i++) {
            int axis = i < 2 && type.startsWith("LL") ? 1 - i : i;
            mask |= letters.charAt(i) == 'C' ? 1 << axis : 0;
        }
        if (type.equals("XYZ") && mask != Axes.NONE && mask != Axes.XYZ) {
            throw station.fault(
                    "the constraints " + letters + " of station " + station.childText("Name") + " hold only some"
                            + " geocentric axes, which is not supported. Use CCC or FFF, or give the station as LLh.");
        }
        return Axes.letters(mask);
    }
}
