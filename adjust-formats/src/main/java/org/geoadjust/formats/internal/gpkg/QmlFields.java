package org.geoadjust.formats.internal.gpkg;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;

/** What QGIS shows of a result's fields: an alias with the unit for each, and a map tip with the main ones. */
final class QmlFields {
    /**
     * Lines of a field, or layer.field, and its alias. L stands for the length unit, Q for its square, A for the
     * unit of a value and S for that of a sigma. The fields with a star are in the map tip.
     */
    private static final String ALIASES =
            """
            id Name
            *type Type
            *from_id From
            *to_id To
            back_id Backsight, or end of line
            from2_id Second line from
            to2_id Second line to
            *station Station
            *session Session
            *code Code
            *status Status
            *reason Reason
            side Side shot
            x East or longitude, x (CRS unit)
            y North or latitude, y (CRS unit)
            z Height, z (CRS unit)
            lat Latitude (°)
            lon Longitude (°)
            h Ellipsoidal height (m)
            ecef_x Geocentric X (m)
            ecef_y Geocentric Y (m)
            ecef_z Geocentric Z (m)
            *sd_e Std. dev. east {L}
            *sd_n Std. dev. north {L}
            *sd_u Std. dev. up {L}
            sd_x Std. dev. X {L}
            sd_y Std. dev. Y {L}
            sd_z Std. dev. Z {L}
            ell_a Standard ellipse, major {L}
            ell_b Standard ellipse, minor {L}
            ell_az Standard ellipse, azimuth (°)
            wide_a Widened ellipse, major {L}
            wide_b Widened ellipse, minor {L}
            wide_az Widened ellipse, azimuth (°)
            wide_u Widened std. dev. up {L}
            released Held mark that was released
            *fix_check Check of the held mark
            *mdb_a Move of the held mark that could be missed {L}
            mdb_az Its azimuth (°)
            *mdb_u Rise of the held mark that could be missed {L}
            estimated Antenna height was estimated
            severity Largest test statistic of its outliers
            cause Number of the likely cause
            shift_e Shift east {L}
            shift_n Shift north {L}
            shift_u Shift up {L}
            *d_e Displacement east {L}
            *d_n Displacement north {L}
            *d_u Displacement up {L}
            *mdd Smallest detectable displacement {L}
            *radius Positional uncertainty {L}
            *acc_class Accuracy class
            ext_rel Shift by an unnoticed blunder {L}
            *a Major semi-axis {L}
            *b Minor semi-axis {L}
            *az Azimuth (°)
            confidence Confidence level
            scale Enlargement
            *r_min Redundancy, least
            *w_max Test statistic w, largest
            *mdb_max Smallest detectable blunder {S}
            *p_blunder Probability of a blunder
            v_e Residual east {L}
            v_n Residual north {L}
            v_u Residual up {L}
            comp Component
            observed Observed {A}
            adjusted Adjusted {A}
            v Residual {S}
            sd_v Std. dev. of the residual {S}
            r Redundancy
            w Test statistic w (Baarda)
            tau Test statistic tau (Pope)
            mdb Smallest detectable blunder {S}
            bnr Bias-to-noise ratio
            blunder Estimated blunder {S}
            factor Final over initial weight
            s_e Sensitivity east
            s_n Sensitivity north
            s_u Sensitivity up
            *err_e Setup error east {L}
            *err_n Setup error north {L}
            *err_u Setup error up {L}
            *test Test statistic
            *setups.allowed Allowed error {L}
            *relative.allowed Tolerance {L}
            *relative.distance Distance {L}
            *misclosure Misclosure {S}
            *misclosures.allowed Allowed {S}
            *loops.allowed Allowed {S}
            *loops.length Length {L}
            *vectors.length Length {L}
            mis_e Misclosure east {L}
            mis_n Misclosure north {L}
            mis_u Misclosure up {L}
            *span Length {L}
            *cures Checks
            *area Area {Q}
            *sd_area Std. dev. of the area {Q}
            *legal_area Legal area {Q}
            *area_diff Area less legal area {Q}
            *parcels.allowed Allowed difference {Q}
            shift_max Largest shift of a vertex {L}
            unmeasured Vertices that are no station
            *doubt Doubt
            """;

    private final Map<String, String> aliases = new HashMap<>();
    private final Map<String, String> inTip = new HashMap<>();

    /** @param summary of the result; without the units among its settings, the aliases name none */
    QmlFields(Map<String, ?> summary) {
        Map<?, ?> settings = summary.get("settings") instanceof Map<?, ?> given ? given : Map.of();
        String length = Objects.toString(settings.get("length-unit"), "");
        String angle = Objects.toString(settings.get("angle-unit"), "");
        // D.MMSS is only a way to give angles. Results are then in decimal degrees.
        String large = angle.equals("gon") ? "gon" : "°";
        String small = angle.equals("gon") ? "mgon" : "″";
        for (String line : ALIASES.lines().toList()) {
            String alias = line.substring(line.indexOf(' ') + 1)
                    .replace(" {L}", unit(length, length))
                    .replace(" {Q}", unit(length, length + "²"))
                    .replace(" {A}", unit(angle, length + " or " + large))
                    .replace(" {S}", unit(angle, length + " or " + small));
            String name = line.substring(line.startsWith("*") ? 1 : 0, line.indexOf(' '));
            aliases.put(name, alias);
            if (line.startsWith("*")) {
                inTip.put(name, alias);
            }
        }
    }

    private static String unit(String known, String text) {
        return known.isEmpty() ? "" : " (" + text + ")";
    }

    /** The elements of a QML document. */
    String of(Layer<?> layer) {
        StringBuilder named = new StringBuilder();
        StringBuilder tip = new StringBuilder();
        List<String> key = layer.key().stream().map(Sql::quote).toList();
        String title = key.isEmpty() ? "$id" : "concat(" + String.join(", ' ', ", key) + ")";
        tip.append("<b>[% ").append(escaped(title)).append(" %]</b>");
        for (Field<?> field : layer.fields()) {
            String alias = find(aliases, layer, field);
            if (!alias.isEmpty()) {
                named.append(Qml.element("alias", "", "field", field.name(), "name", alias));
            }
            if (!find(inTip, layer, field).isEmpty() && !layer.key().contains(field.name())) {
                String column = Sql.quote(field.name());
                String value = field instanceof Field.Real ? "format_number(" + column + ", 4)" : escaped(column);
                tip.append("[% if(" + column + " IS NULL, '', concat('<br>" + alias + ": ', " + value + ")) %]");
            }
        }
        return Qml.element("aliases", named)
                + Qml.element("previewExpression", Qml.escaped(title))
                + Qml.element("mapTip", Qml.escaped(tip.toString()));
    }

    private static String find(Map<String, String> words, Layer<?> layer, Field<?> field) {
        return field instanceof Field.Copied
                ? ""
                : words.getOrDefault(layer.name() + "." + field.name(), words.getOrDefault(field.name(), ""));
    }

    /** A tip is HTML, and a station may have any name. */
    private static String escaped(String expression) {
        return "replace(replace(" + expression + ", '&', '&amp;'), '<', '&lt;')";
    }
}
