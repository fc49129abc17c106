package org.geoadjust.jobs.internal.proof;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.adjust.AdjustCommand;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.input.TextTable;
import org.geoadjust.jobs.internal.table.Table;

/**
 * A simulated job: its tables, its options and the truth. The errors are normal, with exactly the stated sigmas. A test
 * may change rows and options before it runs the job.
 *
 * <pre>{@code
 * FieldJob job = FieldJob.of(JobKind.SETS, Ground.PROJECTED, seed).option("robust", "huber");
 * job.blunder(job.pick(job.observations()), 20);
 * List<JobResult.Miss> misses = job.adjust().misses();
 * }</pre>
 */
public final class FieldJob {
    private final Ground ground;
    private final SplittableRandom random;
    private final Map<String, double[]> truth = new LinkedHashMap<>();
    private final List<BookedRow> stations = new ArrayList<>();
    private final List<BookedRow> observations = new ArrayList<>();
    private final Map<String, String> options = new LinkedHashMap<>();

    private FieldJob(Ground ground, long seed) {
        this.ground = ground;
        random = new SplittableRandom(seed);
        if (ground == Ground.PROJECTED) {
            option("crs", "EPSG:25832");
        }
    }

    /** The same arguments give the same job. */
    public static FieldJob of(JobKind kind, Ground ground, long seed) {
        FieldJob job = new FieldJob(ground, seed);
        kind.survey(new Crew(job));
        return job;
    }

    /** A {@link TapedBlock}, with its right angles and alignments measured or held as conditions. */
    public static FieldJob taped(boolean conditions, Ground ground, long seed) {
        FieldJob job = new FieldJob(ground, seed);
        new TapedBlock(new Crew(job), conditions).survey();
        return job;
    }

    public Ground ground() {
        return ground;
    }

    /** The job's own seeded generator, for whatever else a test draws. */
    public SplittableRandom random() {
        return random;
    }

    /** The true x, y and z of each station. */
    public Map<String, double[]> truth() {
        return truth;
    }

    public List<BookedRow> stations() {
        return stations;
    }

    public List<BookedRow> observations() {
        return observations;
    }

    /** The observations of some types. */
    public List<BookedRow> rows(String... types) {
        return observations.stream().filter(row -> row.is(types)).toList();
    }

    public <T> T pick(List<T> among) {
        return among.get(random.nextInt(among.size()));
    }

    /** Sets an option, named as on the command line without its dashes. A flag takes {@code true}. */
    public FieldJob option(String name, String value) {
        options.put(name, value);
        return this;
    }

    /** Spoils an observation by so many of its sigmas, with a random sign; a vector in one random component. */
    public void blunder(BookedRow row, double sigmas) {
        double signed = random.nextBoolean() ? sigmas : -sigmas;
        if (row.is("gnss")) {
            String axis = pick(List.of("x", "y", "z"));
            row.add("d" + axis, signed * Math.sqrt(row.number("c" + axis + axis)));
        } else if (row.is("direction", "angle", "azimuth", "zenith", "crossing")) {
            row.set("value", Crew.onCircle(row.number("value") + signed * row.number("sigma") / 3600));
        } else {
            row.add("value", signed * row.number("sigma"));
        }
    }

    public JobResult adjust() {
        return run(new AdjustCommand());
    }

    /** Runs a command with those of the job's options that were set. A refusal is a result too. */
    public JobResult run(Command command) {
        Settings settings = Settings.DEFAULTS;
        for (Map.Entry<String, String> given : options.entrySet()) {
            Option<?> option = command.options().stream()
                    .filter(each -> each.name().equals(given.getKey()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("There is no option " + given.getKey() + "."));
            settings = settings.with(option, given.getValue());
        }
        Map<String, List<Table>> tables = Map.of(
                "stations", List.of(TextTable.of("stations", BookedRow.csv(stations))),
                "observations", List.of(TextTable.of("observations", BookedRow.csv(observations))));
        try {
            return new JobResult(truth, command.run(new Job(tables, settings, List.of(), Progress.NONE)), null);
        } catch (GeoAdjustException refusal) {
            return new JobResult(truth, null, refusal);
        }
    }

    /** The options and both tables, from which a failure can be repeated on the command line. */
    @Override
    public String toString() {
        return options + "\n" + BookedRow.csv(stations) + "\n" + BookedRow.csv(observations);
    }
}
