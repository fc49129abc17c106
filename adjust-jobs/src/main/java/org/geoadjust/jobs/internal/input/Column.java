package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.geoadjust.jobs.internal.command.Input;

/**
 * A field of the input, with the other names under which it needs no {@code --field}. Aliases after a bar count only
 * where none before it is there.
 */
public enum Column {
    STATION("id", "name station point stationid pointid stationname pointname ptid stn pt|mark label nr no number"),
    X("x", "easting east xcoord pointx|e"),
    Y("y", "northing north ycoord pointy|n"),
    Z("z", "height elevation elev altitude alt zcoord pointz|h"),
    LONGITUDE("lon", "longitude long lng"),
    LATITUDE("lat", "latitude"),
    FIX("fix", "fixed"),
    SX("sx", "sigmax sigmae stdevx"),
    SY("sy", "sigmay sigman stdevy"),
    SZ("sz", "sigmaz sigmau sigmah stdevz"),
    DATUM("datum", ""),
    CODE("code", ""),
    REFERENCE("reference", ""),
    GEOID("geoid", "geoidheight undulation"),
    CENTRING("centring", "centering"),
    VE("ve", ""),
    VN("vn", ""),
    VU("vu", ""),
    PLATE("plate", ""),
    XI("xi", ""),
    ETA("eta", ""),

    ID("id", "obsid observationid|name nr no number"),
    TYPE("type", "obstype kind"),
    FROM("from_id", "from fromstation frompoint fromstn|station at"),
    TO("to_id", "to tostation topoint tostn|target foresight"),
    BACK("back_id", "back backsight backstation|bs"),
    FROM2("from2_id", ""),
    TO2("to2_id", ""),
    VALUE("value", "observed measured measurement observation reading|val obs"),
    SIGMA("sigma", "stdev stddev standarddeviation|std sd"),
    DX("dx", "deltax"),
    DY("dy", "deltay"),
    DZ("dz", "deltaz"),
    CXX("cxx", "covxx"),
    CXY("cxy", "covxy cyx"),
    CXZ("cxz", "covxz czx"),
    CYY("cyy", "covyy"),
    CYZ("cyz", "covyz czy"),
    CZZ("czz", "covzz"),
    HI("hi", "instrumentheight instheight|ih"),
    HT("ht", "targetheight targheight|th"),
    LENGTH("length", "lengthkm km"),
    SESSION("session", "setup|set"),
    GROUP("grp", "group"),
    ACTIVE("active", "enabled"),
    HOLD("hold", ""),
    FRAME("frame", ""),
    EPOCH("epoch", ""),
    FACE("face", ""),

    DIRECTION("direction", "dir hz|richtung"),
    ZENITH("zenith", "zenithangle za|zenitwinkel"),
    SLOPE("slope", "slopedistance slopedist"),
    DISTANCE("distance", "dist horizontaldistance hd"),
    DH("dh", "heightdifference"),
    S_DIRECTION("s_dir", "sigmadirection directionsigma sigmadir"),
    S_ZENITH("s_zenith", "sigmazenith zenithsigma"),
    S_SLOPE("s_slope", "sigmaslope slopesigma"),
    S_DISTANCE("s_dist", "sigmadistance distancesigma sigmadist"),
    S_DH("s_dh", "sigmadh dhsigma"),

    ID_A("id_a", ""),
    COMPONENT_A("comp_a", ""),
    ID_B("id_b", ""),
    COMPONENT_B("comp_b", ""),
    COVARIANCE("value", "covariance cov"),

    CEE("cee", ""),
    CEN("cen", ""),
    CEU("ceu", ""),
    CNN("cnn", ""),
    CNU("cnu", ""),
    CUU("cuu", ""),

    MAP_X("map_x", ""),
    MAP_Y("map_y", ""),
    PARCEL("id", "parcelid"),
    LEGAL_AREA("legal_area", "");

    public static final Set<Column> OF_STATIONS = Collections.unmodifiableSet(EnumSet.range(STATION, ETA));
    public static final Set<Column> OF_OBSERVATIONS = Collections.unmodifiableSet(EnumSet.range(ID, FACE));
    static final Set<Column> OF_SIGHTS = Collections.unmodifiableSet(EnumSet.range(DIRECTION, S_DH));
    public static final Set<Column> OF_COVARIANCES = Collections.unmodifiableSet(EnumSet.range(ID_A, COVARIANCE));

    /** The upper triangle, by rows. */
    public static final List<Column> COVARIANCE_MATRIX = List.of(CXX, CXY, CXZ, CYY, CYZ, CZZ);

    private static final Set<String> KNOWN = new HashSet<>();

    static {
        for (Column column : values()) {
            for (List<String> group : column.names()) {
                KNOWN.addAll(group);
            }
        }
        KNOWN.remove("");
    }

    private final String label;
    private final String aliases;

    Column(String label, String aliases) {
        this.label = label;
        this.aliases = aliases;
    }

    /** The fields of the parcels, or of the features to carry. */
    public static Set<Column> ofFeatures(Input input) {
        return input.equals(Input.PARCELS) ? EnumSet.of(PARCEL, LEGAL_AREA) : EnumSet.of(PARCEL);
    }

    public String label() {
        return label;
    }

    /** Its names as {@link #key} gives them, in groups from the most to the least telling. */
    List<List<String>> names() {
        List<List<String>> groups = new ArrayList<>();
        groups.add(List.of(key(label)));
        for (String group : aliases.isEmpty() ? new String[0] : aliases.split("\\|")) {
            groups.add(List.of(group.split(" ")));
        }
        return groups;
    }

    public boolean goesBy(String name) {
        return names().stream().anyMatch(group -> group.contains(key(name)));
    }

    /** Whether any field goes by this name. */
    public static boolean isKnown(String name) {
        return KNOWN.contains(key(name));
    }

    /** A name in lower case, without spaces, underscores, hyphens and dots. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder();
        for (char c : name.toLowerCase(Locale.ROOT).toCharArray()) {
            if (!Cells.isBlank(c) && "_-.".indexOf(c) < 0) {
                key.append(c);
            }
        }
        return key.toString();
    }
}
