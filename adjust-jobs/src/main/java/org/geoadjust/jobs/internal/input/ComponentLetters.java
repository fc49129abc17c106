package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;

/**
 * Reads a column such as fix, which names components. People also fill it with Y and N for yes and no, or X for a tick,
 * and those are names of components too, so the whole column has to tell which is meant.
 */
final class ComponentLetters {
    private static final Set<String> NONE = Set.of("", "0", "-", "no", "none", "null", "false", "free");
    private static final String ADVICE = "Write xy, z or xyz for a station that is held, and leave the others empty.";

    private final Column field;
    private final List<String> loneN = new ArrayList<>();
    private String firstLoneN = "";
    private boolean loneX;
    private boolean loneY;
    private boolean saysNo;
    private boolean others;
    private boolean compass;

    ComponentLetters(Column field) {
        this.field = field;
    }

    /** The {@link Axes} that the row names. */
    int read(Row row, String id) {
        String text = row.text(field).toLowerCase(Locale.ROOT);
        if (NONE.contains(text)) {
            saysNo |= text.equals("no");
            return Axes.NONE;
        }
        int mask = Axes.NONE;
        for (char letter : text.toCharArray()) {
            int axis = "xyzenu".indexOf(letter);
            if (axis < 0 && ",+ ".indexOf(letter) < 0) {
                row.fault(
                        field,
                        "'" + Cells.shown(row.text(field)) + "' does not name components. Write xy, z, xyz, x or y,"
                                + " or leave it empty. If the column means something else, give --field "
                                + field.label() + "=-.");
                return Axes.NONE;
            }
            compass |= letter == 'e' || letter == 'u';
            mask |= axis < 0 ? 0 : 1 << axis % 3;
        }
        switch (text) {
            case "x" -> loneX = true;
            case "y" -> loneY = true;
            case "n" -> {
                firstLoneN = loneN.isEmpty() ? row.origin().toString() : firstLoneN;
                loneN.add(id);
            }
            default -> others = true;
        }
        return mask;
    }

    /** Call it after the last row. */
    void reportDoubts(Columns columns, InputProblems findings) {
        String place = columns.table().name() + ", field " + columns.name(field);
        if (!loneN.isEmpty() && !compass) {
            findings.fault(
                    "ambiguous-fix",
                    firstLoneN + ", field " + columns.name(field) + ": 'N' could mean no, or the north component ("
                            + Words.list(loneN) + "). " + ADVICE + " For north alone, write y.");
        } else if (loneY && saysNo && !others && !loneX) {
            findings.fault("ambiguous-fix", place + ": 'Y' could mean yes, or the component y. " + ADVICE);
        } else if (loneX != loneY && !others) {
            String letter = loneX ? "x" : "y";
            findings.warn(
                    "ambiguous-fix",
                    place + ": its only entry is '" + letter + "', which is read as the component " + letter
                            + " alone, not as " + (loneX ? "a tick" : "yes") + ". " + ADVICE);
        }
    }
}
