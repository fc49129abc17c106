package org.geoadjust.jobs.internal.crs;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.jobs.internal.crs.CrsDefinition.Kind;
import org.geoadjust.jobs.internal.crs.CrsDefinition.Vertical;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.jspecify.annotations.Nullable;

/** Finds coordinate reference systems by code or by WKT. */
public final class CrsCatalog {
    private static final int WGS84 = 4326;
    private static final int SHOWN_CHARACTERS = 60;

    /** EPSG:7855, 7855 and EPSG:25832+7837, and the URN and URL forms of a code. */
    private static final Pattern CODE = Pattern.compile(
            "(?:(?:urn:(?:x-)?ogc:def:crs:|https?://www\\.opengis\\.net/(?:def/crs|gml/srs)/)?epsg"
                    + "(?:\\.xml#|[:/][\\d.]*[:/]|\\s*[: ]\\s*))?(\\d{1,8})(?:\\s*\\+\\s*(?:epsg:)?(\\d{1,8}))?",
            Pattern.CASE_INSENSITIVE);

    /** The URN and the URL of a compound CRS, which GDAL writes into GeoJSON and GML. */
    private static final Pattern COMPOUND_CODE = Pattern.compile(
            "urn:(?:x-)?ogc:def:crs,crs:([^,]+),crs:([^,]+)|https?://www\\.opengis\\.net/def/crs-compound\\?1=([^&]+)&2=([^&]+)",
            Pattern.CASE_INSENSITIVE);

    private CrsCatalog() {}

    public static boolean isRegistered(int code) {
        return EpsgIndex.find(code) != null;
    }

    /** What a source means that stores both: the code, unless it is newer than our register. */
    public static String codeOrDefinition(String code, String definition) {
        boolean known = code.matches("\\d{1,8}") && isRegistered(Integer.parseInt(code));
        return known || !isWkt(definition) ? "EPSG:" + code : definition;
    }

    /** Whether a text is the code that a definition gives itself, and our register lacks it. */
    public static boolean isNewerCodeOf(String code, String definition) {
        Matcher parts = CODE.matcher(code.strip());
        try {
            return parts.matches()
                    && parts.group(2) == null
                    && isWkt(definition)
                    && WktReader.code(WktNode.parse(definition)) == Integer.parseInt(parts.group(1))
                    && !isRegistered(Integer.parseInt(parts.group(1)));
        } catch (IllegalArgumentException unreadable) {
            return false;
        }
    }

    /**
     * Several codes can have one definition, as New Jersey and New York East do. Where its name does not choose among
     * them, a station does.
     *
     * @param station gives the coordinates of one, or NaN; it is only asked if there is a choice
     * @return the code whose area of use is nearest to the station, or else the text as it came
     */
    public static String placed(String codeOrWkt, Supplier<Vec3> station) {
        WktNode node = isWkt(codeOrWkt) ? WktNode.parse(codeOrWkt.strip()) : null;
        List<CrsDefinition> equals = node == null || !node.is("PROJCS", "PROJCRS", "PROJECTEDCRS")
                ? List.of()
                : EpsgMatcher.matches(WktReader.read(node));
        if (equals.size() < 2
                || Objects.requireNonNull(equals.get(0).conversion()).method() == null) {
            return codeOrWkt;
        }
        Vec3 place = station.get();
        CrsDefinition nearest = Collections.min(
                equals, Comparator.comparingDouble(crs -> AreaCheck.distanceToArea(Frame.curved(crs, null), place)));
        return nearest.epsg() == equals.get(0).epsg() ? codeOrWkt : "EPSG:" + nearest.epsg();
    }

    /**
     * WKT is matched to its EPSG code where it has one, whatever names it uses.
     *
     * @throws GeoAdjustException if the text is neither a known code nor WKT
     */
    public static LayerCrs resolve(String codeOrWkt) {
        return layerCrs(define(codeOrWkt), codeOrWkt);
    }

    /** The WKT of a layer, reworded where GeoTools would misread it. */
    public static String wktForGeoTools(LayerCrs crs) {
        CrsDefinition definition = define(crs.epsg() == 0 ? crs.wkt() : crs.identifier());
        Conversion conversion = definition.conversion();
        boolean misread = conversion != null && conversion.method() == ProjectionMethod.POLAR_STEREOGRAPHIC_B;
        return misread ? WktWriter.forGeoTools(definition) : crs.wkt();
    }

    /** A local system with the name, the code and the unit of a layer's CRS, for a library that lacks its projection. */
    public static String asLocalWkt(LayerCrs crs) {
        CrsDefinition definition = define(crs.identifier());
        return WktWriter.write(CrsDefinition.local(crs.epsg(), definition.name(), definition.unit()));
    }

    /** The code of the geographic CRS that has a name such as GDA2020 or ITRF2014; null if there is none. */
    public static @Nullable String geographicNamed(String name) {
        for (GeodeticDatum datum : EpsgIndex.datums()) {
            if (Names.datumKey(datum.crsName()).equals(Names.datumKey(name))) {
                return EpsgIndex.onDatum(Kind.GEOGRAPHIC, datum).stream()
                        .map(crs -> "EPSG:" + crs.epsg())
                        .findFirst()
                        .orElse(null);
            }
        }
        return null;
    }

    /** The code, or else the WKT, of a UTM zone on the datum of a frame that is on the ellipsoid. */
    public static String utm(Frame frame, int zone, boolean south) {
        GeodeticDatum datum = frame.definition().geodeticDatum();
        Map<Parameter, Double> parameters = Map.of(
                Parameter.LATITUDE, 0.0,
                Parameter.LONGITUDE, zone * 6.0 - 183,
                Parameter.SCALE, 0.9996,
                Parameter.EASTING, 500_000.0,
                Parameter.NORTHING, south ? 10_000_000.0 : 0);
        Conversion conversion = Conversion.of(ProjectionMethod.TRANSVERSE_MERCATOR.wktName(), parameters);
        String name = datum.crsName() + " / UTM zone " + zone + (south ? "S" : "N");
        CrsDefinition grid =
                new CrsDefinition(Kind.PROJECTED, 0, name, datum, conversion, Unit.METRE, false, false, null, null);
        return layerCrs(EpsgMatcher.match(grid), "").identifier();
    }

    static CrsDefinition define(String codeOrWkt) {
        String text = codeOrWkt.strip();
        try {
            CrsDefinition crs = isWkt(text) ? fromWkt(WktNode.parse(text)) : fromCode(text);
            Vertical heights = crs.vertical();
            if (heights != null && heights.depth()) {
                throw new IllegalArgumentException("it measures depths, and z must be a height");
            }
            return crs;
        } catch (IllegalArgumentException e) {
            String shown = text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "The CRS '" + shown + "' cannot be used: "
                            + Objects.toString(e.getMessage(), "a number is too large")
                            + ". Give an EPSG code, such as EPSG:25832, or WKT.");
        }
    }

    /** WKT 1 that matches no code is passed on as it came, with any datum shift that it holds. */
    static LayerCrs layerCrs(CrsDefinition crs, String source) {
        String text = source.strip();
        boolean verbatim = crs.epsg() == 0
                && crs.vertical() == null
                && isWkt(text)
                && WktNode.parse(text).is("PROJCS", "GEOGCS", "GEOCCS", "LOCAL_CS");
        return new LayerCrs(crs.epsg(), verbatim ? text : WktWriter.write(crs), crs.kind() == Kind.GEOGRAPHIC);
    }

    private static boolean isWkt(String text) {
        return text.indexOf('"') >= 0;
    }

    private static CrsDefinition fromCode(String text) {
        Matcher parts = COMPOUND_CODE.matcher(text);
        if (parts.matches()) {
            int first = parts.group(1) == null ? 3 : 1;
            return compound(fromCode(parts.group(first)), fromCode(parts.group(first + 1)));
        }
        String key = Names.key(text);
        if (key.endsWith("crs84") || key.endsWith("crs84h")) {
            return registered(WGS84);
        }
        Matcher code = CODE.matcher(text);
        if (!code.matches()) {
            throw new IllegalArgumentException("it is neither an EPSG code nor WKT");
        }
        CrsDefinition crs = registered(Integer.parseInt(code.group(1)));
        return code.group(2) == null ? crs : compound(crs, registered(Integer.parseInt(code.group(2))));
    }

    private static CrsDefinition registered(int code) {
        CrsDefinition indexed = EpsgIndex.find(code);
        if (indexed != null) {
            return indexed;
        }
        Referencing library = Referencing.installed();
        String wkt = library == null ? null : library.wktOf("EPSG:" + code);
        if (wkt == null) {
            throw new IllegalArgumentException("our EPSG register, version " + EpsgIndex.version() + ", has no CRS "
                    + code + "; a newer one can be given by its WKT");
        }
        CrsDefinition crs = fromWkt(WktNode.parse(wkt));
        return crs.withVertical(code, crs.name(), crs.vertical());
    }

    private static CrsDefinition fromWkt(WktNode node) {
        if (!node.is(WktReader.COMPOUND)) {
            return EpsgMatcher.match(WktReader.read(node));
        }
        if (node.children().size() < 2) {
            throw new IllegalArgumentException("a compound CRS needs two parts");
        }
        return compound(
                fromWkt(node.children().get(0)), WktReader.read(node.children().get(1)));
    }

    private static CrsDefinition compound(CrsDefinition horizontal, CrsDefinition second) {
        Vertical heights = second.vertical();
        if (heights == null
                || second.kind() != Kind.LOCAL
                || horizontal.vertical() != null
                || horizontal.kind() == Kind.GEOCENTRIC) {
            throw new IllegalArgumentException("a compound CRS is a horizontal CRS and a vertical one");
        }
        return EpsgMatcher.compound(horizontal, heights);
    }
}
