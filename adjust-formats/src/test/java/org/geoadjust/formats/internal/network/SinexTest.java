package org.geoadjust.formats.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.sinex.SinexFormat;
import org.geoadjust.jobs.internal.frames.FrameOptions;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.geoadjust.jobs.internal.input.Survey;
import org.geoadjust.jobs.internal.input.TextTable;
import org.junit.jupiter.api.Test;

/** Two sites whose X have the variance 2 and the covariance 1, in mm², and whose Y and Z have the variance 1. */
class SinexTest {
    private static final Settings ITRF = Settings.DEFAULTS.with(InputOptions.CRS, "EPSG:7789");
    private static final String SITES =
            three(1, "STA", "AAAA", 6378137.003, 0, 0) + three(4, "STA", "BBBB", 6378137, 100, 0);
    private static final String COVA =
            matrix("L COVA", "1 1 2e-6/2 2 1e-6/3 3 1e-6/4 1 1e-6 0 0/4 4 2e-6/5 5 1e-6/6 6 1e-6");

    private static String three(int index, String kind, String site, double... values) {
        StringBuilder lines = new StringBuilder();
        for (int axis = 0; axis < 3; axis++) {
            lines.append(Words.format(
                    " %5d %s%c   %s  A    1 10:001:00000 %-4s 1 %21.14E %.5E\n",
                    index + axis,
                    kind,
                    "XYZ".charAt(axis),
                    site,
                    kind.equals("STA") ? "m" : "m/y",
                    values[axis],
                    axis == 0 ? 0.002 : 0));
        }
        return lines.toString();
    }

    private static String matrix(String kind, String lines) {
        return "+SOLUTION/MATRIX_ESTIMATE " + kind + "\n " + lines.replace("/", "\n ")
                + "\n-SOLUTION/MATRIX_ESTIMATE\n";
    }

    private static String file(String estimates, String rest) {
        return "%=SNX 2.02 --- 10:001:00000 --- 10:001:00000 10:001:00000 P 00006 1 S\n+SOLUTION/ESTIMATE\n" + estimates
                + "-SOLUTION/ESTIMATE\n" + rest + "%ENDSNX\n";
    }

    private static Settings with(String name, String value) {
        return ITRF.with(
                SinexFormat.OPTIONS.stream()
                        .filter(option -> option.name().equals(name))
                        .findFirst()
                        .orElseThrow(),
                value);
    }

    private static Survey read(Settings settings, String text) {
        return NetworkReader.read(BookRun.job(
                settings, Map.of("stations", List.of(TextTable.of("s.csv", "id,x,y,z\nAAAA,,,\nbbbb,,,"))), text));
    }

    private static Reading first(Settings settings, String text) {
        return read(settings, text).network().observations().get(0).reading();
    }

    private static void assertRefused(Settings settings, String text, String reason) {
        String message = assertThrows(GeoAdjustException.class, () -> read(settings, text))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void eachFormOfTheMatrixGivesTheSameCovariance() {
        String correlations = matrix(
                "U CORR", "1 1 1.41421356237D-3/1 4 0.5/2 2 1e-3/3 3 1e-3/4 4 1.41421356237e-3/5 5 1e-3/6 6 1e-3");
        String weights = matrix(
                "L INFO", "1 1 666666.666667/2 2 1e6/3 3 1e6/4 1 -333333.333333/4 4 666666.666667/5 5 1e6/6 6 1e6");
        for (String matrix : List.of(COVA, correlations, weights)) {
            Network network = read(ITRF, file(SITES, matrix)).network();
            assertEquals("book1:BBBB", network.observations().get(1).id());
            assertEquals(2e-6, network.observations().get(1).reading().covariance(0, 0), 1e-15);
            assertEquals(1, network.covariances().size());
            assertEquals(1e-6, network.covariances().get(0).value(), 1e-15);
        }
    }

    @Test
    void aBaselineLosesWhatItsEndsShare() {
        Reading baseline = first(with("sinex-as", "baselines"), file(SITES, COVA));
        assertEquals(-0.003, baseline.value(0), 1e-8);
        assertEquals(2e-6, baseline.covariance(0, 0), 1e-15);
    }

    /** A weight of 1/4 comes off one of 1/2, so the first site lies twice as far from its a priori value. */
    @Test
    void aConstraintIsRemovedOrWarnedOf() {
        String apriori = "+SOLUTION/APRIORI\n" + three(1, "STA", "AAAA", 6378137, 0, 0) + "-SOLUTION/APRIORI\n";
        String text = file(SITES, apriori + COVA);
        Network free = read(with("unconstrain", "true"), text).network();
        assertEquals(6378137.006, free.observations().get(0).reading().value(0), 1e-8);
        assertEquals(4e-6, free.observations().get(0).reading().covariance(0, 0), 1e-15);
        assertEquals(6378137.0015, free.observations().get(1).reading().value(0), 1e-8);
        assertTrue(read(ITRF, text).warnings().toString().contains("constraints under 0.1 m on AAAA"));
        assertRefused(
                with("unconstrain", "true"),
                file(SITES, apriori.replace("2.00000E-03", "1.00000E-03") + COVA),
                "not positive definite");
    }

    @Test
    void velocitiesCarryASiteWithTheirCovariance() {
        String text = file(three(1, "STA", "AAAA", 6378137, 0, 0) + three(4, "VEL", "AAAA", 0.01, 0, 0), COVA);
        Reading carried = first(ITRF.with(FrameOptions.EPOCH, "2020"), text);
        assertEquals(6378137.1, carried.value(0), 1e-8);
        assertEquals(2e-6 + 20 * 1e-6 + 100 * 2e-6, carried.covariance(0, 0), 1e-15);
    }

    @Test
    void whatCannotBeUsedIsRefused() {
        String whole = file(SITES, COVA);
        assertRefused(ITRF, whole.replace("%ENDSNX", ""), "cut short");
        assertRefused(ITRF, whole.replace("00006", "60000"), "limit of 6000");
        assertRefused(ITRF, whole.replace("AAAA", "CCCC").replace("BBBB", "DDDD"), "CCCC");
        assertRefused(ITRF, whole.replace("6 6 1e-6", "7 7 1e-6"), "index 7");
        assertRefused(Settings.DEFAULTS, whole, "--crs");
        assertRefused(with("unconstrain", "true"), whole, "SOLUTION/APRIORI");
    }
}
