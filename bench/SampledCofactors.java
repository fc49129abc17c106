import java.util.List;
import java.util.Map;
import java.util.Random;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.Unknowns;
import org.geoadjust.formats.internal.Sources;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.NetworkReader;

/** Prints the largest relative difference between the selected inverse and direct solves, at 30 random stations. */
final class SampledCofactors {
    private SampledCofactors() {}

    /** Takes a network's folder and its CRS. */
    public static void main(String[] arguments) {
        Settings settings = Settings.DEFAULTS.with(InputOptions.CRS, arguments[1]);
        Job job = new Job(
                Map.of(
                        "stations", List.of(Sources.open(arguments[0] + "/stations.csv", settings)),
                        "observations", List.of(Sources.open(arguments[0] + "/observations.csv", settings))),
                settings,
                List.of(),
                Progress.NONE);
        Solution solution = Adjuster.plan(NetworkReader.read(job).network(), settings, Progress.NONE)
                .solution();
        Unknowns unknowns = solution.fit().layout().unknowns();
        int stations = solution.fit().layout().network().stations().size();
        double worst = 0;
        for (int station : new Random(1).ints(30, 0, stations).toArray()) {
            int axis = station % 3;
            if (unknowns.column(station, axis) >= 0) {
                double[] unit = new double[unknowns.columns()];
                unit[unknowns.column(station, axis)] = 1;
                Sym3 selected = solution.cofactors().ofStation(station);
                double[] solved = solution.cofactorsTimes(unit);
                for (int other = 0; other < 3; other++) {
                    double difference = solved[unknowns.column(station, other)] - selected.get(axis, other);
                    worst = Math.max(worst, Math.abs(difference) / selected.get(axis, axis));
                }
            }
        }
        System.out.println(worst);
    }
}
