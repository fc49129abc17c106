package org.geoadjust.cli.internal;

import java.util.ArrayList;
import java.util.List;

/** The examples at the foot of the help. */
final class Examples {
    private static final String GNSS =
            " --stations examples/gnss/stations.shp --observations examples/gnss/observations.shp";
    private static final String OWN = " --stations marks.csv --observations sights.csv";

    private static final List<String> LINES = List.of(
            "adjust" + GNSS + " --out result",
            "adjust" + OWN + " --crs EPSG:25832 --snoop iterative --format gpkg --out result",
            "adjust --network stn.xml msr.xml --robust huber --out postgresql://me@localhost/survey#adjusted",
            "import --network day1.gsi levels.dat --stations control.csv --format gpkg --out layers",
            "publish" + GNSS + " --url http://localhost:8080/geoserver --workspace survey",
            "check" + OWN + " --out checked",
            "compare --stations marks.csv --before 2025.csv --after 2026.csv --snoop iterative --out moved",
            "design" + GNSS + " --suggest --out plan",
            "simulate" + OWN + " --methods iterative,boost,huber --calibrate 0.05 --out rates");

    private static final List<String> PREFACE = List.of(
            "",
            "A SOURCE is a .shp, a .zip of one, a .gpkg#layer, a .geojson, a .csv, an .xlsx#sheet, or",
            "postgresql://user@host:port/db#schema.table.");

    private Examples() {}

    /** For one subcommand, or for all if its name is empty. */
    static String[] of(String subcommand) {
        List<String> footer = new ArrayList<>(PREFACE);
        for (String line : LINES) {
            if (line.startsWith(subcommand)) {
                footer.add("");
                footer.add("  geoadjust "
                        + line.replaceFirst("(--observations \\S+|msr.xml) ", "$1 \\\\%n      ")
                                .replace(" --observations", " \\%n      --observations"));
            }
        }
        return footer.size() > PREFACE.size() ? footer.toArray(String[]::new) : new String[0];
    }
}
