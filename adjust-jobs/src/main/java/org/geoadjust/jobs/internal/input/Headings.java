package org.geoadjust.jobs.internal.input;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The headings of people's own tables: in other words and languages, and with a unit. They count only where a field has
 * none of the names in {@link Column}.
 */
public final class Headings {
    private static final Pattern BRACKETS = Pattern.compile("([^(\\[]+)[(\\[]([^)\\]]+)[)\\]]");
    private static final Pattern SUFFIX = Pattern.compile("(.+?)(?:[ _](?:in|en))?[ _/]([^ _/]+)");
    /** Height systems, as in "Height (MSL)". */
    private static final Pattern HEIGHT_SYSTEM =
            Pattern.compile("nh?n|dhhn\\d*|ngf|ign69|nap|odn|ahd|navd88|ngvd29|a?msl");

    private static final int LONGEST = 80;

    /** For each name, the fields that may go by it and its rank among the names of each. */
    private static final Map<String, Map<Column, Integer>> RANKS = new HashMap<>();

    private static final int FIRST_OTHER_RANK = 10;

    static {
        for (Column field : Column.values()) {
            List<List<String>> groups = field.names();
            for (int rank = 0; rank < groups.size(); rank++) {
                for (String name : groups.get(rank)) {
                    add(field, name, rank);
                }
            }
        }
        add(
                Column.STATION,
                "pointnumber pointno pointnr pointnum ptno ptnum ptname stationnumber stationno pnt"
                        + " punktnummer punktnr punktname pktnr pnr punkt pkt nummer"
                        + " matricule numerodepoint numerodupoint nopoint nomdupoint numero nom"
                        + " numerodepunto nopunto punto pto vertice estacion nombre no p");
        add(
                Column.X,
                "pointeasting grideasting eastings rechtswert rechts rw ostwert ost xkoordinate xkoord xwert xcoordinate coordx coordonneex est coordenadax este");
        add(
                Column.Y,
                "pointnorthing gridnorthing northings hochwert hoch hw nordwert nord ykoordinate ykoord ywert ycoordinate coordy coordonneey coordenaday norte");
        add(
                Column.Z,
                "pointelevation pointheight reducedlevel hohe hoehe zkoordinate zkoord zwert zcoordinate coordz coordonneez coordenadaz cota elevacion altitud altura elevation");
        add(Column.LONGITUDE, "geographischelange geografischelange langengrad lange laenge longitud");
        add(Column.LATITUDE, "geographischebreite geografischebreite breitengrad breite latitud");
        add(
                Column.CODE,
                "featurecode pointcode punktcode codigo description rawdescription fulldescription pointdescription"
                        + " desc descr beschreibung punktart descripcion d");
        add(Column.TYPE, "observationtype beobachtungsart typ art tipo");
        add(Column.FROM, "standpunkt von de depuis desde estacion");
        add(Column.TO, "zielpunkt ziel nach vers pointvise vise hasta visado");
        add(Column.VALUE, "messwert wert beobachtung valeur mesure valor medida");
        add(Column.SIGMA, "standardabweichung stdabw ecarttype desviaciontipica desviacionestandar desviacion");
        add(Column.HI, "instrumentenhohe instrumentenhoehe hauteurinstrument alturainstrumento");
        add(Column.HT, "zielhohe zielhoehe reflektorhohe reflektorhoehe hauteurprisme hauteurcible alturaprisma");
        add(Column.SESSION, "aufstellung satz sesion");
        add(Column.DIRECTION, "horizontalrichtung lecturehorizontale lecturahorizontal");
        add(Column.ZENITH, "zenitdistanz anglezenithal angulocenital");
        add(
                Column.SLOPE,
                "schragstrecke schraegstrecke schragdistanz distanceinclinee distanciainclinada distanciageometrica");
        add(
                Column.DISTANCE,
                "horizontalstrecke horizontaldistanz distancehorizontale distanciahorizontal distanciareducida");
        add(Column.DH, "hohenunterschied hoehenunterschied denivelee desnivel");
    }

    /**
     * A heading taken apart.
     *
     * @param key its name as {@link Column#key} gives it, without accents
     */
    record Parts(String key, @Nullable HeadingUnit unit) {}

    private Headings() {}

    private static void add(Column field, String names) {
        int rank = FIRST_OTHER_RANK;
        for (String name : names.split(" ")) {
            add(field, name, rank++);
        }
    }

    private static void add(Column field, String name, int rank) {
        if (!name.isEmpty()) {
            RANKS.computeIfAbsent(name, key -> new EnumMap<>(Column.class)).putIfAbsent(field, rank);
        }
    }

    /** Whether any field may go by this heading. */
    public static boolean isKnown(String heading) {
        return RANKS.containsKey(parts(heading).key());
    }

    /** Whether this field may go by this heading. */
    public static boolean names(String heading, Column field) {
        return rank(parts(heading).key(), field) >= 0;
    }

    /** Whether two words are one heading, such as "Point Number" or "Northing (m)". */
    public static boolean continues(String first, String second) {
        if (second.startsWith("(") || second.startsWith("[")) {
            return isKnown(first);
        }
        return isKnown(first + second)
                && Arrays.stream(Column.values())
                        .anyMatch(field -> names(first, field) && names(second, field) && names(first + second, field));
    }

    /** 0 for the field's own name, more for less telling ones, and −1 for a name that is none of its. */
    static int rank(String key, Column field) {
        return RANKS.getOrDefault(key, Map.of()).getOrDefault(field, -1);
    }

    static Parts parts(String heading) {
        String text = heading.length() > LONGEST ? "" : Cells.text(heading);
        if (isPlain(text)) {
            return new Parts(text.toLowerCase(Locale.ROOT), null);
        }
        Matcher brackets = BRACKETS.matcher(text);
        Matcher suffix = SUFFIX.matcher(text);
        if (brackets.matches()) {
            return bracketed(folded(brackets.group(1)), brackets.group(2), folded(text));
        }
        HeadingUnit unit = suffix.matches() ? HeadingUnit.named(suffix.group(2)) : null;
        return new Parts(folded(unit == null ? text : suffix.group(1)), unit);
    }

    /** Most headings and names are ASCII letters and digits, and need no taking apart. */
    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 'z' || !Character.isLetterOrDigit(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** In "Easting (Y)" and "Y (East)" it is the word that tells the axis, since countries differ on the letters. */
    private static Parts bracketed(String before, String within, String whole) {
        HeadingUnit unit = HeadingUnit.named(within);
        String inner = folded(within);
        if (rank(before, Column.Z) >= 0 && HEIGHT_SYSTEM.matcher(inner).matches()) {
            return new Parts(before, null);
        }
        if (unit != null || (inner.matches("[xyzen]") && !before.matches("[xy]"))) {
            return new Parts(before, unit);
        }
        boolean axis = before.matches("[xy]") && (rank(inner, Column.X) > 0 || rank(inner, Column.Y) > 0);
        return new Parts(axis ? inner : whole, null);
    }

    /** "N°", "Nº" and "Point #" end in "no". */
    static String folded(String name) {
        String letters = Normalizer.normalize(name.replace('\u00B0', 'o').replace("#", "no"), Normalizer.Form.NFKD);
        StringBuilder folded = new StringBuilder();
        for (char c : Column.key(letters).toCharArray()) {
            if (Character.getType(c) != Character.NON_SPACING_MARK) {
                folded.append(c);
            }
        }
        return folded.toString();
    }
}
