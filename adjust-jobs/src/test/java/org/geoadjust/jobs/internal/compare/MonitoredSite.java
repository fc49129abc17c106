package org.geoadjust.jobs.internal.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntPredicate;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.TextTable;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;

/** Ten marks on a hillside, surveyed by formulas that share nothing with the engine. M0 to M5 are reference marks. */
final class MonitoredSite {
    static final int MARKS = 10;
    static final int REFERENCES = 6;

    private static final double ANGLE_SECONDS = 1;
    private static final double SIGMA = 0.001;
    private static final double A = 6378137;
    private static final double E2 = 0.00669438002290;

    /** What a survey measures between each pair of neighbours. */
    enum Kit {
        LEVEL,
        HORIZONTAL,
        ANGLES,
        TOTAL_STATION,
        GNSS
    }

    private final boolean curved;

    /** x, y and z, or longitude, latitude and height. */
    private final Vec3[] given = new Vec3[MARKS];

    /** @param size of the site, in metres */
    MonitoredSite(boolean curved, double size) {
        this.curved = curved;
        Random random = new Random(4);
        for (int k = 0; k < MARKS; k++) {
            double radius = size * (k < REFERENCES ? 0.5 : 0.2) * (0.8 + 0.4 * random.nextDouble());
            double turn =
                    2 * Math.PI * k / (k < REFERENCES ? REFERENCES : MARKS - REFERENCES) + 0.4 * random.nextDouble();
            double east = radius * Math.sin(turn);
            double north = 0.6 * radius * Math.cos(turn);
            double height = 300 + 40 * random.nextDouble();
            given[k] =
                    curved ? new Vec3(9 + east / 71_500, 50 + north / 111_200, height) : new Vec3(east, north, height);
        }
    }

    Settings settings() {
        return curved ? Settings.DEFAULTS.with(InputOptions.CRS, "EPSG:4937") : Settings.DEFAULTS;
    }

    String stations(IntPredicate reference) {
        StringBuilder text = new StringBuilder("id,x,y,z,reference\n");
        for (int k = 0; k < MARKS; k++) {
            text.append("M" + k + "," + given[k].x() + "," + given[k].y() + "," + given[k].z() + ","
                    + (reference.test(k) ? 1 : 0) + "\n");
        }
        return text.toString();
    }

    /** East, north and up. */
    private Vec3[] axes(int mark) {
        if (!curved) {
            return new Vec3[] {Vec3.unit(0), Vec3.unit(1), Vec3.unit(2)};
        }
        double lon = Math.toRadians(given[mark].x());
        double lat = Math.toRadians(given[mark].y());
        Vec3 east = new Vec3(-Math.sin(lon), Math.cos(lon), 0);
        Vec3 up = new Vec3(Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat));
        return new Vec3[] {east, up.cross(east), up};
    }

    private Vec3 place(int mark, Vec3 move) {
        Vec3[] axes = axes(mark);
        Vec3 place = given[mark];
        if (curved) {
            double radius = A / Math.sqrt(1 - E2 * axes[2].z() * axes[2].z());
            place = axes[2].times(radius + given[mark].z()).minus(new Vec3(0, 0, E2 * radius * axes[2].z()));
        }
        return place.plus(axes[0].times(move.x())).plus(axes[1].times(move.y())).plus(axes[2].times(move.z()));
    }

    /**
     * @param moves east, north and up, by mark
     * @param collimation in arc seconds; unless it is 0, angles are read in both faces
     */
    String survey(Kit kit, Map<Integer, Vec3> moves, double collimation, Random random) {
        StringBuilder text = new StringBuilder("type,from_id,to_id,value,sigma,face,dx,dy,dz\n");
        for (int from = 0; from < MARKS; from++) {
            double zero = 360 * random.nextDouble();
            for (int step : new int[] {1, 3, 6, 8}) {
                int to = (from + step) % MARKS;
                Vec3 first = moves.getOrDefault(from, Vec3.ZERO);
                Vec3 second = moves.getOrDefault(to, Vec3.ZERO);
                Vec3 line = place(to, second).minus(place(from, first));
                Vec3[] axes = axes(from);
                double level = Math.hypot(line.dot(axes[0]), line.dot(axes[1]));
                double direction = Math.toDegrees(Math.atan2(line.dot(axes[0]), line.dot(axes[1]))) + zero;
                double zenith = Math.atan2(level, line.dot(axes[2]));
                String ends = ",M" + from + ",M" + to + ",";
                if (kit == Kit.GNSS) {
                    Vec3 vector = line.plus(
                            new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(SIGMA));
                    text.append("gnss" + ends + "," + SIGMA + ",," + vector.x() + "," + vector.y() + "," + vector.z()
                            + "\n");
                } else if (kit == Kit.LEVEL) {
                    text.append(length("dh" + ends, given[to].z() + second.z() - given[from].z() - first.z(), random));
                } else {
                    double skew = collimation / 3600 / (kit == Kit.TOTAL_STATION ? Math.sin(zenith) : 1);
                    text.append(angle("direction" + ends, direction + skew, 1, random));
                    text.append(collimation == 0 ? "" : angle("direction" + ends, direction + 180 - skew, 2, random));
                }
                if (kit == Kit.HORIZONTAL) {
                    text.append(length("distance" + ends, level, random));
                } else if (kit == Kit.TOTAL_STATION) {
                    text.append(length("slope" + ends, line.length(), random));
                    text.append(angle("zenith" + ends, Math.toDegrees(zenith), 1, random));
                }
            }
        }
        return text.toString();
    }

    private static String length(String start, double metres, Random random) {
        return start + (metres + SIGMA * random.nextGaussian()) + "," + SIGMA + ",,,,\n";
    }

    private static String angle(String start, double degrees, int face, Random random) {
        double read = (degrees + 720 + ANGLE_SECONDS * random.nextGaussian() / 3600) % 360;
        return start + Words.format("%.9f", read) + "," + ANGLE_SECONDS + "," + face + ",,,\n";
    }

    /** @param options names and values in turn */
    Outcome compare(String stations, String before, String after, String... options) {
        return compare(settings(), Map.of("stations", stations, "before", before, "after", after), options);
    }

    static Outcome compare(Settings usual, Map<String, String> texts, String... options) {
        CompareCommand command = new CompareCommand();
        Settings settings = usual;
        for (int k = 0; k < options.length; k += 2) {
            String name = options[k];
            Option<?> option = command.options().stream()
                    .filter(each -> each.name().equals(name))
                    .findFirst()
                    .orElseThrow();
            settings = settings.with(option, options[k + 1]);
        }
        Map<String, List<Table>> tables = new HashMap<>();
        texts.forEach((name, text) -> tables.put(name, List.of(TextTable.of(name, text))));
        return command.run(new Job(tables, settings, List.of(), Progress.NONE));
    }

    /** A cell as text; empty for null. */
    static <R> String text(Layer<R> layer, int row, String name) {
        Field<R> field = layer.fields().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        return Objects.toString(field.value(layer.rows().get(row)), "");
    }

    /** A cell of the displacements; 0 for null. */
    static double number(Outcome outcome, int row, String name) {
        String text = text(outcome.layer("displacements"), row, name);
        return text.isEmpty() ? 0 : Double.parseDouble(text);
    }

    static Vec3 shift(Outcome outcome, int row) {
        return new Vec3(number(outcome, row, "d_e"), number(outcome, row, "d_n"), number(outcome, row, "d_u"));
    }

    static String status(Outcome outcome, int row) {
        return text(outcome.layer("displacements"), row, "status");
    }
}
